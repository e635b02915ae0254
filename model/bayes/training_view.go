package bayes

import (
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// cueWeightPanel has a linear axis that grows with the run. On a logarithmic one, the
// effect of a knob that is turned late would hide in the last columns.
func (t *training) cueWeightPanel() model.Panel {
	trials := declare.Span(0, float64(max(t.trial, 10*firstTracedTrial)))
	ideal := idealShare(t.task.VisualSD, t.task.TactileSD)
	network := t.cueWeights.Series(0, "network", bothTone)
	// End on the present value, so that the line agrees with the metric.
	if n := len(network.X); n > 0 && network.Thinned == 1 && network.X[n-1] < float64(t.trial) {
		network.X, network.Y = append(network.X, float64(t.trial)), append(network.Y, t.probe().cueWeight())
	}
	return model.Panel{
		Kind: model.Scatter, ID: "cue_weight", Title: "How much it trusts sight",
		Read: "How much sight counts in the answer when the cues conflict, measured now and then, beside what is ideal at the present noise levels. Nobody tells the network those.",
		X:    model.Axis{Label: "training trials", CSVName: "training trial", Range: trials, Steps: true},
		Y:    model.Axis{Label: "sight's share", CSVName: "weight", Range: declare.Span(0, 1), Grow: true, Percent: true},
		Series: []model.Series{
			{Name: "ideal", Tone: idealTone, Style: model.Dashed, X: []float64{trials.Min, trials.Max}, Y: []float64{ideal, ideal}},
			network,
		},
	}
}

// weightPanel maps the weights of one neuron, on a scale that both neurons share.
func (t *training) weightPanel(neuron int) model.Panel {
	count := t.detectors.Count()
	first, last := t.detectors.Preferred(0), t.detectors.Preferred(count-1)
	margin := (last - first) / float64(count-1) / 2
	return model.Panel{
		Kind: model.Heat, ID: "weights_" + [neurons]string{"above", "below"}[neuron], Title: "Weights of the neuron for " + neuronNames[neuron],
		Read: "Each cell is the weight of an exciting or an inhibiting synapse from one angle detector; the scale ends at about four times the mean weight.",
		X:    model.Axis{Label: "detector's angle (°)", CSVName: "angle (°)", Range: declare.Span(first-margin, last+margin)},
		Y: model.Axis{
			Names:    []string{"sight excites", "touch excites", "sight inhibits", "touch inhibits"},
			CSVNames: []string{"sight exc", "touch exc", "sight inh", "touch inh"},
		},
		Grids: []model.Grid{model.NewGrid(2*senses, count, func(row, j int) float64 {
			return t.Weight(model.Synapse{Layer: row % senses, Index: [3]int{neuron, row / senses, j}})
		})},
		Scale: model.Scale{Label: "nS·s", Range: declare.Span(0, t.strongWeight())},
	}
}
