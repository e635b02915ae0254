package dlr

import (
	"slices"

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

const (
	tableSteps = 30000
	// This is 2 / (β · 1.28), where 1.28 is a pair's summed squared drive at rest.
	tableLearningRate = 3.125
)

var holdoutParam = declare.Real{
	Name: "holdout", Label: "held out", Origin: model.Ours, Default: 0.3, Restarts: true,
	Help:   "The share of each class's rows that is never trained on, and gives the scores.",
	Slider: declare.Span(0.1, 0.9), Limits: declare.Span(0.01, 0.99),
}

// The parameters that act only when a neuron has several branches.
var (
	tableBranchesParam = declare.Integer{
		Name: "branches", Symbol: "B", Label: "branches", Origin: model.Ours, Restarts: true,
		Help:   "How many branches a neuron has. One can only draw a line between the classes; several can draw more.",
		Slider: declare.Span(1, 8), Limits: declare.Span(1, 32),
	}
	tableThetaParam = onlyWithBranches(declare.Real{
		Name: "theta", Symbol: "θ", Label: "threshold", Origin: model.Ours,
		Help:   "The sum of the branches' outputs at which the prediction is one half; by default 0.35 for each branch.",
		Slider: declare.Span(0.2, 8), Limits: declare.Span(0, 32), Log: true,
		Derive: func(v model.Values) float64 { return 35 * tableBranchesParam.Float(v) / 100 },
	})
	tableAlphaParam  = onlyWithBranches(alphaParam.With(8, model.Ours))
	tableSpreadParam = onlyWithBranches(declare.Real{
		Name: "w_init_sd", Label: "their spread", Origin: model.Ours, Default: 4.5, Restarts: true,
		Help:   "How far the starting weights scatter, which gives each branch a line of its own; it shrinks with the root of the number of features.",
		Slider: declare.Span(0, 20), Limits: declare.Span(0, 1000),
	})
)

func onlyWithBranches(p declare.Real) declare.Real {
	p.Idle = func(v model.Values) string { return idleIf(tableBranchesParam.Of(v) == 1, "there is one branch") }
	p.Wake = func(model.Values) model.Values { return tableBranchesParam.To(4) }
	return p
}

// tableExperiment trains neurons to predict one column of a table from the others: one
// neuron for two classes, or else one for each class. The label plays the part of the
// Ca²⁺ spike. The neurons are scored on held-out rows, next to ordinary logistic
// regression. The rules are the paper's, but the way that a table is turned into rates is ours.
//
// One step presents one training row, drawn at random. [tableSim.learn] applies
// [rules.DLR] or, with several branches, [rules.BranchDLR].
var tableExperiment = newTableExperiment("dlr-table", breastCancerTable, 1, nil)

// xorTableExperiment starts from a table that no line can divide, and from several branches.
var xorTableExperiment = newTableExperiment("dlr-table-xor", xorTable, 4, &model.Metric{
	Name: "stuck", Label: "stuck", Form: model.AsYesNo,
	Help: "Whether under 85% of the held-out rows are right. A neuron that misses one of the XOR's four groups gets about 75%.",
})

const stuckBelow = 0.85

var tableMetrics = []model.Metric{
	{Name: "nll", Label: "held-out loss", Unit: "nats", Help: "The neurons' mean loss on the held-out rows, in nats."},
	{Name: "lr_nll", Label: "the regression's loss", Unit: "nats", Help: "The same for logistic regression with an L2 penalty, fitted to the training rows."},
	{Name: "nll_gap", Label: "loss above the regression's", Unit: "nats", Help: "The neurons' loss minus the regression's, in nats."},
	{Name: "accuracy", Label: "right answers", Form: model.AsPercent, Help: "The share of held-out rows whose class the neurons find the likeliest."},
	{Name: "lr_accuracy", Label: "a regression gets", Form: model.AsPercent, Help: "The same for logistic regression."},
	{Name: "chance_nll", Label: "loss by guessing", Unit: "nats", Help: "The held-out loss of always predicting each class's share of the training rows, in nats."},
	{Name: "effect_correlation", Label: "agreement of the effects", Help: "The correlation of the features' effects, summed over a neuron's branches, with logistic regression's."},
	{Name: "rows", Label: "rows", Help: "The number of rows that have a label, trained on or held out."},
	{Name: "features", Label: "features", Help: "The number of features, counting each indicator of a text column."},
}

// newTableExperiment declares an experiment with so many branches by default. stuck is
// nil unless the built-in table makes that metric meaningful.
func newTableExperiment(name string, builtin builtinTable, branches int, stuck *model.Metric) *model.Experiment {
	metrics := tableMetrics
	if stuck != nil {
		metrics = append(slices.Clip(metrics), *stuck)
	}
	return &model.Experiment{
		Name:    name,
		Params:  tableParams(branches),
		Metrics: metrics,
		Length:  func(model.Values) int { return tableSteps },
		Memory:  builtin.memory,
		Sites:   tableSites,
		New:     func(s model.Setup) (model.Sim, error) { return newTableSim(s, builtin, stuck != nil) },
		FromData: func(data *model.Data) (model.Values, error) {
			_, err := builtin.load(data)
			return nil, err
		},
		DataDefaults: builtin.defaults,
		DataNotes:    builtin.notes,
		DataLabel: func(data *model.Data) model.Labelling {
			loaded, _ := builtin.load(data) // a refused table may still offer choices
			return loaded.labelling
		},
	}
}

// tableParams adapts the shared parameters. The learning rate and the midpoint are
// given for one feature, and [tableSim.Tune] scales them to the table's width.
func tableParams(branches int) model.Params {
	rate := learningRateAround(tableLearningRate)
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
		rate, tableBranchesParam.With(branches, model.Ours), inputModeParam.With(dendrite.ByRate, model.Ours), window, etaDecayParam.With(20, model.Ours),
		betaParam.With(0.5, model.Ours), midpoint, nonNegativeParam, first, holdoutParam,
		decayStepsParam.With(tableSteps, model.Ours), tableThetaParam, tableAlphaParam, tableSpreadParam,
	)
}

// defaults raises the learning rate with the number of classes, because each neuron
// then sees its own class less often.
func (builtin builtinTable) defaults(data *model.Data) model.Values {
	loaded, _ := builtin.load(data) // FromData has accepted it
	return learningRateParam.To(tableLearningRate * float64(len(loaded.examples.Classes)) / 2)
}

// memory estimates the bytes that a run needs.
func (builtin builtinTable) memory(s model.Setup) float64 {
	const (
		fixed      = 1 << 20
		perFeature = 600
		perLine    = 48 // for each feature: two weights, and the copies of its effect
		perRow     = 24
	)
	loaded, err := builtin.load(s.Data)
	if err != nil {
		return fixed
	}
	e := loaded.examples
	rows, features, neurons := len(e.Labels), len(e.Features), neuronsFor(e.Classes)
	lines := neurons * tableBranchesParam.Of(s.Values)
	bytes := fixed + e.Bytes() + perRow*rows + (perFeature+perLine*lines+8*subsetRows(rows, features*neurons))*features
	return float64(bytes + 8*min(rows*features, maxKeptCells))
}
