// Package diagram helps the papers to fill in a [model.Circuit].
package diagram

import "github.com/apical/apical/model"

// Panel returns the panel that every experiment has. Read says how to read it.
func Panel(title, read string, c model.Circuit) model.Panel {
	return model.Panel{Kind: model.Diagram, ID: model.CircuitID, Title: title, Read: read, Circuit: c}
}

// Spread returns the indices of n inputs, or of as many evenly spaced ones as the
// widest drawing could show.
func Spread(n int) []int {
	const most = 70
	inputs := make([]int, min(n, most))
	for i := range inputs {
		inputs[i] = (2*i + 1) * n / (2 * len(inputs))
	}
	return inputs
}

// Pick returns the entries of all at the given indices, or nil if all is nil.
func Pick[T any](all []T, indices []int) []T {
	if all == nil {
		return nil
	}
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = all[index]
	}
	return picked
}

// WithSynapses returns d with a synapse from each of the inputs. The function
// gives that synapse's weight and its place in the Learner's layers.
func WithSynapses(d model.Dendrite, inputs []int, synapse func(input int) (float64, model.Synapse)) model.Dendrite {
	d.Weights = make([]float64, len(inputs))
	d.Synapses = make([]model.Synapse, len(inputs))
	for i, input := range inputs {
		d.Weights[i], d.Synapses[i] = synapse(input)
	}
	return d
}
