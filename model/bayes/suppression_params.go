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
		Help: "A factor on the rates of all detectors; after the training it rises to this value.",
	}
	visualAngleParam  = newAngleParam("theta_v", "θV", "seen angle", 65, model.FromCode, declare.Span(45, 90), "The visual cue; the paper's table swaps it with the tactile one.")
	tactileAngleParam = newAngleParam("theta_t", "θT", "felt angle", 50, model.FromCode, declare.Span(45, 90), "The tactile cue.")
)

var suppressionExperiment = model.Experiment{
	Name:   "bayes-suppression",
	Params: slices.Concat(declare.List(contrastParam, visualAngleParam, tactileAngleParam), frozenParams),
	Metrics: []model.Metric{
		{Name: "index_weak", Label: "faint: both/best", Form: model.AsPercent, Help: "The rate with both cues over the higher rate with one, at contrast 0.1."},
		{Name: "index_strong", Label: "strong: both/best", Form: model.AsPercent, Help: "The same ratio at contrast 100; below 1, the second cue suppresses."},
		{Name: "index", Label: "both over the best one", Form: model.AsPercent, Help: "The same ratio at the chosen contrast."},
		{Name: "crossing", Label: "suppression begins at", Help: "The contrast at which that ratio falls through 1; unknown if it never does."},
		{Name: "rate_rest", Label: "rate without a cue", Unit: "Hz", Help: "The rate without a cue, in 1/s."},
		{Name: "rate_v", Label: "sight alone", Unit: "Hz", Help: "The rate with sight alone at the chosen contrast, in 1/s."},
		{Name: "rate_t", Label: "touch alone", Unit: "Hz", Help: "The rate with touch alone at the chosen contrast, in 1/s."},
		{Name: "rate_vt", Label: "both senses", Unit: "Hz", Help: "The rate with both cues at the chosen contrast, in 1/s."},
		{Name: "order_margin", Label: "margin between the cues", Unit: "Hz", Help: "The smaller of two gaps: from the rate with both cues up to that with sight, and down to that with touch, in 1/s."},
	},
	Length:  func(v model.Values) int { return trialsParam.Of(v) + rampSteps },
	Memory:  trainingMemory,
	Opening: trainingOpening,
	Sites:   networkSites,
	New: func(setup model.Setup) (model.Sim, error) {
		return &suppression{trainThenTest: trainThenTest{training: newTraining(setup)}}, nil
	},
}
