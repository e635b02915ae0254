package bayes

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var (
	contrastParam = declare.Real{
		Name: "contrast", Symbol: "c", Label: "contrast", Default: strongContrast, Origin: model.Ours,
		Slider: contrasts, Limits: declare.Span(0, 1e6), Log: true,
		Help: "A factor on the rates of all detectors; the sweep ends here.",
	}
	visualAngleParam  = newAngleParam("theta_v", "θV", "seen angle", 65, model.FromCode, declare.Span(45, 90), "The visual cue; the paper's table swaps it with the tactile one.")
	tactileAngleParam = newAngleParam("theta_t", "θT", "felt angle", 50, model.FromCode, declare.Span(45, 90), "The tactile cue.")
)

var suppressionExperiment = model.Experiment{
	Name:   "bayes-suppression",
	Params: slices.Concat(declare.List(contrastParam, visualAngleParam, tactileAngleParam), frozenParams),
	Metrics: []model.Metric{
		{Name: "index_weak", Help: "The rate with both cues over the higher rate with one, at contrast 0.1."},
		{Name: "index_strong", Help: "The same index at contrast 100; below 1, the second cue suppresses."},
		{Name: "index", Help: "The same index at the chosen contrast."},
		{Name: "crossing", Help: "The contrast at which the index falls through 1; unknown if it never does."},
		{Name: "rate_rest", Help: "The rate without a cue, in 1/s."},
		{Name: "rate_v", Help: "The rate with sight alone at the chosen contrast, in 1/s."},
		{Name: "rate_t", Help: "The rate with touch alone at the chosen contrast, in 1/s."},
		{Name: "rate_vt", Help: "The rate with both cues at the chosen contrast, in 1/s."},
		{Name: "order_margin", Help: "The smaller of rate_v − rate_vt and rate_vt − rate_t, in 1/s."},
	},
	Length:  func(v model.Values) int { return trialsParam.Of(v) + rampSteps },
	Memory:  trainingMemory,
	Opening: trainingOpening,
	New: func(setup model.Setup) (model.Sim, error) {
		return &suppression{trainThenTest: trainThenTest{training: newTraining(setup)}}, nil
	},
}
