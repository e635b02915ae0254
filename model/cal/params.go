package cal

import (
	"fmt"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/declare"
)

var unit = declare.Span(0, 1)

// The parameters that the experiments share, with the values of Fig 3A.
var (
	beta = model.Param{
		Name: "beta", Symbol: "β", Label: "slope", Default: tuft.Beta, Origin: model.FromPaper,
		Help:   "How steeply the chance of an NMDA spike rises with a branch's potential.",
		Slider: declare.Span(5, 40), Limits: declare.Span(0.1, 500),
	}
	midpoint = model.Param{
		Name: "u0", Symbol: "u₀", Label: "midpoint", Default: tuft.Midpoint, Origin: model.FromPaper,
		Help:   "The potential at which a branch fires an NMDA spike about half the time.",
		Slider: declare.Span(0.3, 0.9), Limits: unit,
	}
	calciumThreshold = model.Param{
		Name: "n_ca", Label: "Ca²⁺ threshold", Unit: "spikes", Kind: model.Integer, Default: 1, Origin: model.FromPaper,
		Help:   "How many branches must fire NMDA spikes together for a Ca²⁺ spike.",
		Slider: declare.Span(1, 4), Limits: declare.Span(1, 8),
	}
	inputNoise = model.Param{
		Name: "input_noise", Label: "input noise", Origin: model.Ours,
		Help:   "The chance, at each presentation, that an active input is swapped for a silent one.",
		Slider: declare.Span(0, 0.5), Limits: unit,
	}
	backpropProb = model.Param{
		Name: "backprop_prob", Symbol: "B", Label: "soma fires", Default: 1, Origin: model.Ours,
		Help:   "The chance that the soma fires, and back-propagates, when a pattern is shown.",
		Slider: unit, Limits: unit,
	}
	lambdaReg    = regulariser(model.Reconstructed, inverseMaxWeight)
	learningRate = model.Param{
		Name: "learning_rate", Symbol: "η", Label: "learn rate", Default: 0.04, Origin: model.Reconstructed,
		Help:   "The size of a weight's steps, in units of w_max.",
		Slider: declare.Span(0.01, 0.3), Limits: declare.Span(0, 10), Log: true,
	}
	patternCount = model.Param{
		Name: "patterns", Symbol: "N", Label: "patterns", Kind: model.Integer, Default: 5, Origin: model.FromPaper,
		Help:   "The number of context patterns.",
		Slider: declare.Span(1, 60), Limits: declare.Span(1, 2000), Restarts: true,
	}
	inputCount = model.Param{
		Name: "inputs", Symbol: "n", Label: "inputs", Kind: model.Integer, Default: 12, Origin: model.FromPaper,
		Help:   "The number of context inputs, which all branches share.",
		Slider: declare.Span(8, 1000), Limits: declare.Span(1, 10_000), Log: true, Restarts: true,
	}
	activeInputs = model.Param{
		Name: "active_inputs", Symbol: "a", Label: "active", Kind: model.Integer, Default: 4, Origin: model.FromPaper,
		Help:   "How many inputs are on in a pattern.",
		Slider: declare.Span(2, 200), Limits: declare.Span(1, 10_000), Log: true, Restarts: true,
	}
	maxOverlap = model.Param{
		Name: "max_overlap", Label: "max overlap", Default: 0.4, Origin: model.FromPaper,
		Help:   "The largest share of their active inputs that two patterns have in common.",
		Slider: declare.Span(0.25, 1), Limits: unit, Restarts: true,
	}
	stepsPerPattern = model.Param{
		Name: "steps_per_pattern", Label: "steps each", Kind: model.Integer, Default: 80, Origin: model.FromPaper,
		Help:   "How many times in a row each pattern is shown.",
		Slider: declare.Span(10, 300), Limits: declare.Span(1, 100_000), Restarts: true,
	}
	maxWeight = model.Param{
		Name: "w_max", Label: "max weight", Origin: model.FromPaper,
		Help:   "The largest weight; unless set, a whole pattern can just raise a branch's potential to 1.",
		Derive: func(v model.Values) float64 { return 1 / (v.Float("active_inputs") * v.Float("connectivity")) },
		Slider: declare.Span(0.005, 0.5), Limits: declare.Span(1e-5, 100), Log: true, Restarts: true,
	}
	connectivity = model.Param{
		Name: "connectivity", Label: "connectivity", Default: 1, Origin: model.FromPaper,
		Help:   "The share of the inputs that have a synapse on a given branch.",
		Slider: declare.Span(0.05, 1), Limits: declare.Span(0.01, 1), Restarts: true,
	}
	initSparsity = model.Param{
		Name: "init_sparsity", Label: "start at 0", Origin: model.FromPaper,
		Help:   "The share of the weights that start at 0, from where they can grow.",
		Slider: declare.Span(0, 0.8), Limits: unit, Restarts: true,
	}
)

// The two readings of the paper's equations that fail.
var (
	printedSlope = model.Param{
		Name: "printed_slope", Label: "printed slope", Kind: model.Switch, Origin: model.Ours,
		Help: "Take the slope g as equation 16 prints it: without the 1 + in its denominator, it grows without end.",
	}
	printedGate = model.Param{
		Name: "printed_gate", Label: "printed gate", Kind: model.Switch, Origin: model.Ours,
		Help: "Take the derivation's step function literally, so that association stops only at one spike more than n_ca.",
	}
)

// regulariser declares λreg, which has to scale with 1/w_max.
func regulariser(origin model.Origin, inverseMaxWeight func(model.Values) float64) model.Param {
	p := tuft.LambdaReg
	p.Origin, p.Derive = origin, inverseMaxWeight
	p.Help = "The regulariser: how hard a branch that spikes shrinks its silent synapses; 1/w_max unless set."
	return p
}

// inverseMaxWeight returns 1/w_max. Defaults are derived in the order of the
// knobs, so w_max is still 0 here unless it was set.
func inverseMaxWeight(v model.Values) float64 {
	if given := v.Float("w_max"); given > 0 {
		return 1 / given
	}
	return v.Float("active_inputs") * v.Float("connectivity")
}

// neuronParams lists an experiment's leading knobs, then the rest of the
// neuron's, for which those in changed stand in.
func neuronParams(leading model.Params, changed ...model.Param) model.Params {
	params := slices.Clone(leading)
	for _, p := range (model.Params{
		beta, midpoint, tuft.Lambda, tuft.Kappa, calciumThreshold, inputNoise, lambdaReg, learningRate, tuft.Epsilon,
		tuft.Branches, patternCount, inputCount, activeInputs, maxOverlap, connectivity,
		initSparsity, tuft.InitMean, tuft.InitSD, maxWeight, printedSlope, printedGate,
	}) {
		named := func(other model.Param) bool { return other.Name == p.Name }
		if i := slices.IndexFunc(changed, named); i >= 0 {
			p = changed[i]
		}
		if !slices.ContainsFunc(leading, named) {
			params = append(params, p)
		}
	}
	return params
}

func idleWhilePaired(p model.Param) model.Param {
	p.Idle = func(v model.Values) string {
		if v.Float("backprop_prob") == 1 {
			return "the soma always fires (B is 1)"
		}
		return ""
	}
	return p
}

func reconstructed(p model.Param) model.Param {
	p.Origin = model.Reconstructed
	return p
}

// maxTestWork bounds the additions that one measurement takes.
const maxTestWork = 6e7

func testWorkPerBranch(v model.Values) float64 {
	return (v.Float("patterns") + probeCount) * v.Float("active_inputs")
}

func checkNeuron(v model.Values) error {
	branches, active := v.Int("branches"), v.Int("active_inputs")
	switch {
	case v.Int("n_ca") > branches:
		return fmt.Errorf("n_ca = %d needs more NMDA spikes than %d branches can fire; lower n_ca or add branches", v.Int("n_ca"), branches)
	case active > v.Int("inputs"):
		return fmt.Errorf("active_inputs = %d is more than the %d inputs; lower it or add inputs", active, v.Int("inputs"))
	case float64(branches)*testWorkPerBranch(v) > maxTestWork:
		return fmt.Errorf("%d patterns of %d active inputs on %d branches are too many to test at every frame; lower one of the three", v.Int("patterns"), active, branches)
	}
	return nil
}
