package dlr

import (
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// A feature s, in standard deviations, drives two inputs at restHz (1 ± s/clipSD).
// Each pair's sum is constant, and so stands in for a bias input.
const (
	tableRestHz = 100.0
	tableClipSD = 3.0
	pairDrive   = 1.6 // of a pair together: 2 · 100 Hz · 8 ms
)

const tableSteps = 30000

var holdoutParam = declare.Real{
	Name: "holdout", Label: "held out", Origin: model.Ours, Default: 0.3, Restarts: true,
	Help:   "The share of each class's rows that is never trained on, and gives the scores.",
	Slider: declare.Span(0.1, 0.9), Limits: declare.Span(0.01, 0.99),
}

// tableExperiment trains one branch on a table. The recipe is ours, not the paper's.
var tableExperiment = &model.Experiment{
	Name:   "dlr-table",
	Params: tableParams(),
	Metrics: []model.Metric{
		{Name: "nll", Help: "The branch's mean loss on the held-out rows, in nats."},
		{Name: "lr_nll", Help: "The same for logistic regression with an L2 penalty, fitted to the training rows."},
		{Name: "nll_gap", Help: "nll minus lr_nll, in nats."},
		{Name: "accuracy", Help: "The share of held-out rows that the branch gets right, taking q ≥ 0.5 as a yes."},
		{Name: "lr_accuracy", Help: "The same for logistic regression."},
		{Name: "chance_nll", Help: "The held-out loss of always predicting the training rows' share of positives, in nats."},
		{Name: "effect_correlation", Help: "The correlation, over the features, of the branch's effects with logistic regression's."},
		{Name: "rows", Help: "The number of rows that have a label, trained on or held out."},
		{Name: "features", Help: "The number of features, counting each indicator of a text column."},
	},
	Length: func(model.Values) int { return tableSteps },
	Memory: tableMemory,
	New:    newTableSim,
	FromData: func(data *model.Data) (model.Values, error) {
		_, err := examplesOf(data)
		return nil, err
	},
	DataNotes: func(data *model.Data) []string {
		e, _ := examplesOf(data) // FromData has accepted it
		return e.Doubts()
	},
}

func tableParams() model.Params {
	rate := learningRateAround(3.125) // 2 / (β · 1.28), where 1.28 is a pair's summed squared drive at rest
	rate.Origin, rate.Unit = model.Ours, "÷ features"
	rate.Help = "The first size of a weight's steps, times the number of features, so that one value suits any table."
	midpoint := u0Param
	midpoint.Origin, midpoint.Unit, midpoint.Limits = model.Ours, "per feature", declare.Span(-2000, 2000)
	midpoint.Help = "The potential at which q is one half; by default, where the first weights put every row."
	midpoint.Derive = func(v model.Values) float64 { return pairDrive * initMeanParam.Of(v) }
	window := windowParam.With(400, model.Ours)
	window.Limits = declare.Span(1, 2000) // a wide table has many inputs to draw spikes for
	first := initMeanParam.With(9, model.Ours)
	first.Help = "The weight with which every input starts."
	return declare.List(
		rate, inputModeParam.With(dendrite.ByRate, model.Ours), window, etaDecayParam.With(20, model.Ours),
		betaParam.With(0.5, model.Ours), midpoint, nonNegativeParam, first, holdoutParam,
		decayStepsParam.With(tableSteps, model.Ours),
	)
}

func tableMemory(s model.Setup) float64 {
	const fixed, perFeature, perRow = 1 << 20, 600, 24
	e, err := examplesOf(s.Data)
	if err != nil {
		return fixed
	}
	rows, features := len(e.Labels), len(e.Features)
	bytes := fixed + e.Bytes() + perRow*rows + (perFeature+8*probeRows(rows, features))*features
	if features <= mostNewtonFeatures {
		bytes += 8 * rows * features
	}
	return float64(bytes)
}
