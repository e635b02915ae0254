package bayes

import (
	"fmt"

	"github.com/apical/apical/model"
)

// explain tells the user what the latest trial does to the watched weight. It must be
// called before the trial is added to the gradient.
func (t *training) explain() {
	s := t.Watched.Synapse
	neuron, kind, index := s.Index[0], s.Index[1], t.weightIndex(s)
	slot, size := t.batch(t.trial)
	update := weightUpdate{
		rule: t.typed.declared, weights: &t.weights, index: index, kind: kind, eta: t.stepSize(size),
		rate: t.rates[index/weightsPerInput], traces: t.typed.Traces(s.Layer*weightsPerInput+2*neuron+kind, s.Index[2]),
		trial: slot + 1, batchSize: size, earlier: t.gradient[index],
	}
	r := &t.responses[neuron]
	update.shared.set(reversalOf(&t.cell, kind), t.targets[neuron], r.soma, t.rule.withFactor(r.opinions[s.Layer]))
	update.explain(t.Watched)
}

// Layers has one layer for each dendrite.
func (t *training) Layers() []model.Layer {
	neuron := model.Dim{Name: "neuron", Size: neurons, Labels: neuronNames[:]}
	detector := model.Dim{Name: "detector", Size: t.detectors.Count()}
	for j := range detector.Size {
		detector.Labels = append(detector.Labels, fmt.Sprintf("%.1f°", t.detectors.Preferred(j)))
	}
	return []model.Layer{
		sight: {Name: "sight", Dims: []model.Dim{neuron, kindDim, detector}},
		touch: {Name: "touch", Dims: []model.Dim{neuron, kindDim, detector}},
		prior: {Name: "prior", Dims: []model.Dim{neuron, kindDim}},
	}
}

// weightIndex returns a synapse's place in t.weights.W. Its layer is the dendrite, and its
// index is neuron, kind and detector.
func (t *training) weightIndex(s model.Synapse) int {
	first, _ := t.inputsOf(s.Layer)
	return weightsPerInput*(first+s.Index[2]) + 2*s.Index[0] + s.Index[1]
}

func (t *training) Weight(s model.Synapse) float64 { return t.weights.W[t.weightIndex(s)] }

// Notable picks neuron 0's excitatory synapse from the detector that fired most in the last trial.
func (t *training) Notable() model.Synapse {
	rates := t.rates[:t.inputs()-1] // without the prior's input
	best := 0
	for i, rate := range rates {
		if rate > rates[best] {
			best = i
		}
	}
	count := t.detectors.Count()
	return model.Synapse{Layer: best / count, Index: [3]int{0, excitatory, best % count}}
}
