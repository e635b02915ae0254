package bayes

import (
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (t *training) cueWeightPanel() model.Panel {
	trials := declare.Span(firstTracedTrial, float64(max(t.trials, t.trial, 10*firstTracedTrial)))
	ideal := idealShare(t.task.VisualSD, t.task.TactileSD)
	return model.Panel{
		Kind: model.Scatter, ID: "cue_weight", Title: "How much it trusts sight",
		Read: "The weight of sight in the answer when the cues conflict nears the ideal one, though nobody tells the network how noisy they are.",
		X:    model.Axis{Label: "training trial", Range: trials, Log: true, Steps: true}, Y: model.Axis{Label: "weight", Range: declare.Span(0, 1), Grow: true},
		Series: []model.Series{
			{Name: "ideal", Tone: idealTone, Style: model.Dashed, X: []float64{trials.Min, trials.Max}, Y: []float64{ideal, ideal}},
			t.cueWeights.Series(0, "network", bothTone),
		},
	}
}

// weightPanel maps the weights of one neuron, on a scale that both neurons share.
func (t *training) weightPanel(neuron int) model.Panel {
	count := t.detectors.Count()
	first, last := t.detectors.Preferred(0), t.detectors.Preferred(count-1)
	margin := (last - first) / float64(count-1) / 2
	// Softplus learning leaves a few weights far above the rest. A scale that reached them
	// would leave the rest of the map dark, so it ends at four times the mean.
	top := 4 * numeric.Mean(t.weights.W[:weightsPerInput*senses*count])
	return model.Panel{
		Kind: model.Heat, ID: "weights_" + [neurons]string{"above", "below"}[neuron], Title: "Weights of the neuron for " + neuronNames[neuron],
		Read: "Detectors of the angles that a neuron stands for come to excite it, and the others to inhibit it; the scale ends at about four times the mean weight.",
		X:    model.Axis{Label: "angle (°)", Range: declare.Span(first-margin, last+margin)},
		Y:    model.Axis{Names: []string{"sight exc", "touch exc", "sight inh", "touch inh"}},
		Grids: []model.Grid{model.NewGrid(2*senses, count, func(row, j int) float64 {
			return t.Weight(model.Synapse{Layer: row % senses, Index: [3]int{neuron, row / senses, j}})
		})},
		Scale: model.Scale{Label: "nS·s", Range: declare.Span(0, numeric.Round(top, 1))},
	}
}
