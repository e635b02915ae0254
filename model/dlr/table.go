package dlr

import (
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// Weights cannot be negative, so each feature gets a pair of inputs: one fires more
// when the feature is high, and the other when it is low. For a value s, in standard
// deviations from the mean, their rates are tableRestHz · (1 ± s/tableClipSD).
// A pair's summed rate is constant, so no separate bias input is needed.
const (
	tableRestHz = 100.0
	tableClipSD = 3.0
	pairDrive   = 1.6 // a pair's summed drive: 2 · 100 Hz · 8 ms
)

const tableSteps = 30000

var holdoutParam = declare.Real{
	Name: "holdout", Label: "held out", Origin: model.Ours, Default: 0.3, Restarts: true,
	Help:   "The share of each class's rows that is never trained on, and gives the scores.",
	Slider: declare.Span(0.1, 0.9), Limits: declare.Span(0.01, 0.99),
}

// tableExperiment trains one branch to predict a yes-or-no column of a table from the
// other columns. A positive label plays the part of the Ca²⁺ spike. The branch is
// scored on held-out rows, next to ordinary logistic regression. The rule is the
// paper's, but the way that a table is turned into rates is ours.
//
// One step presents one training row, drawn at random. [tableSim.Step] applies
// [rules.DLR].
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

// tableParams adapts the shared parameters. The learning rate and the midpoint are
// given for one feature, and [tableSim.Tune] scales them to the table's width.
func tableParams() model.Params {
	// The default is 2 / (β · 1.28), where 1.28 is a pair's summed squared drive at rest.
	rate := learningRateAround(3.125)
	rate.Origin = model.Ours
	rate.Unit = "÷ features"
	rate.Help = "The first size of a weight's steps, times the number of features, so that one value suits any table."

	midpoint := u0Param
	midpoint.Origin = model.Ours
	midpoint.Unit = "per feature"
	midpoint.Limits = declare.Span(-2000, 2000)
	midpoint.Help = "The potential at which q is one half; by default, where the first weights put every row."
	midpoint.Derive = func(v model.Values) float64 { return pairDrive * initMeanParam.Of(v) }

	// Long windows are ruled out, because a wide table has many inputs to draw spikes for.
	window := windowParam.With(400, model.Ours)
	window.Limits = declare.Span(1, 2000)

	first := initMeanParam.With(9, model.Ours)
	first.Help = "The weight with which every input starts."

	return declare.List(
		rate, inputModeParam.With(dendrite.ByRate, model.Ours), window, etaDecayParam.With(20, model.Ours),
		betaParam.With(0.5, model.Ours), midpoint, nonNegativeParam, first, holdoutParam,
		decayStepsParam.With(tableSteps, model.Ours),
	)
}

// tableMemory estimates the bytes that a run needs.
func tableMemory(s model.Setup) float64 {
	const (
		fixed      = 1 << 20
		perFeature = 600
		perRow     = 24
	)
	e, err := examplesOf(s.Data)
	if err != nil {
		return fixed
	}
	rows, features := len(e.Labels), len(e.Features)
	bytes := fixed + e.Bytes() + perRow*rows + (perFeature+8*subsetRows(rows, features))*features
	// Newton's method works on a standardised copy of the training rows.
	if features <= maxNewtonFeatures {
		bytes += 8 * rows * features
	}
	return float64(bytes)
}
