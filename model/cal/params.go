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
	beta = declare.Real{
		Name: "beta", Symbol: "β", Label: "slope", Default: tuft.Beta, Origin: model.FromPaper,
		Help:   "How steeply the chance of an NMDA spike rises with a branch's potential.",
		Slider: declare.Span(5, 40), Limits: declare.Span(0.1, 500),
	}
	midpoint = declare.Real{
		Name: "u0", Symbol: "u₀", Label: "midpoint", Default: tuft.Midpoint, Origin: model.FromPaper,
		Help:   "The potential at which a branch fires an NMDA spike about half the time.",
		Slider: declare.Span(0.3, 0.9), Limits: unit,
	}
	calciumThreshold = declare.Integer{
		Name: "n_ca", Label: "Ca²⁺ threshold", Unit: "spikes", Default: 1, Origin: model.FromPaper,
		Help:   "How many branches must fire NMDA spikes together for a Ca²⁺ spike.",
		Slider: declare.Span(1, 4), Limits: declare.Span(1, 8),
	}
	inputNoise = declare.Real{
		Name: "input_noise", Label: "input noise", Origin: model.Ours,
		Help:   "The chance, at each presentation, that an active input is swapped for a silent one.",
		Slider: declare.Span(0, 0.5), Limits: unit,
	}
	backpropProb = declare.Real{
		Name: "backprop_prob", Symbol: "B", HideSymbol: true, Label: "soma fires", Default: 1, Origin: model.Ours,
		Help:   "The chance that the soma fires when a context is shown. Its spike then runs up into the tuft.",
		Slider: unit, Limits: unit,
	}
	lambdaReg    = regulariser(model.Reconstructed, inverseMaxWeight)
	patternCount = declare.Integer{
		Name: "patterns", Symbol: "N", HideSymbol: true, Label: "contexts", Default: 5, Origin: model.FromPaper,
		Help:   "The number of contexts, each a pattern of active inputs.",
		Slider: declare.Span(1, 60), Limits: declare.Span(1, 2000), Restarts: true,
	}
	inputCount = declare.Integer{
		Name: "inputs", Symbol: "n", HideSymbol: true, Label: "inputs", Default: 12, Origin: model.FromPaper,
		Help:   "The number of inputs to the tuft, which all branches share.",
		Slider: declare.Span(8, 1000), Limits: declare.Span(1, 10_000), Log: true, Restarts: true,
	}
	activeInputs = declare.Integer{
		Name: "active_inputs", Symbol: "a", HideSymbol: true, Label: "active inputs", Default: 4, Origin: model.FromPaper,
		Help:   "How many inputs are on in a context.",
		Slider: declare.Span(2, 200), Limits: declare.Span(1, 10_000), Log: true, Restarts: true,
	}
	maxOverlap = declare.Real{
		Name: "max_overlap", Label: "max overlap", Default: 0.4, Origin: model.FromPaper,
		Help:   "The largest share of their active inputs that two contexts have in common.",
		Slider: declare.Span(0.25, 1), Limits: unit, Restarts: true,
	}
	stepsPerPattern = declare.Integer{
		Name: "steps_per_pattern", Label: "turn length", Default: 80, Origin: model.FromPaper,
		Help:   "How many times in a row each context is shown.",
		Slider: declare.Span(10, 300), Limits: declare.Span(1, 100_000), Restarts: true,
	}
	maxWeight = declare.Real{
		Name: "w_max", Label: "max weight", Origin: model.FromPaper,
		Help:   "The largest weight; unless set, a whole context can just raise a branch's potential to 1.",
		Derive: func(v model.Values) float64 { return 1 / (activeInputs.Float(v) * connectivity.Of(v)) },
		Slider: declare.Span(0.005, 0.5), Limits: declare.Span(1e-5, 100), Log: true, Restarts: true,
	}
	connectivity = declare.Real{
		Name: "connectivity", Label: "connectivity", Default: 1, Origin: model.FromPaper,
		Help:   "The share of the inputs that have a synapse on a given branch.",
		Slider: declare.Span(0.05, 1), Limits: declare.Span(0.01, 1), Restarts: true,
	}
	initSparsity = declare.Real{
		Name: "init_sparsity", Label: "zero weights", Origin: model.FromPaper,
		Help:   "The share of the weights that start at 0, from where they can grow.",
		Slider: declare.Span(0, 0.8), Limits: unit, Restarts: true,
	}
)

// Two of the paper's equations do not work as they are printed. These switches
// select the printed forms, so that a user can see them fail.
var (
	printedSlope = declare.Switch{
		Name: "printed_slope", Label: "printed slope", Origin: model.Ours,
		Help: "Take the slope of the NMDA curve as equation 16 prints it: without the 1 + in its denominator, it grows without end.",
	}
	printedGate = declare.Switch{
		Name: "printed_gate", Label: "printed gate", Origin: model.Ours,
		Help: "Take the derivation's step function literally, so that association stops only at one spike above the Ca²⁺ threshold.",
	}
)

// regulariser declares λreg, which has to scale with 1/w_max.
func regulariser(origin model.Origin, inverseMaxWeight func(model.Values) float64) declare.Real {
	p := tuft.LambdaReg
	p.Origin = origin
	p.Derive = inverseMaxWeight
	p.Help = "How hard a branch that spikes shrinks its silent synapses and pulls its summed weight towards 1. Unless set, it is 1 ÷ the largest weight."
	return p
}

// inverseMaxWeight returns 1/w_max. Defaults are derived in the order in which the
// parameters are listed, and λreg comes before w_max. So w_max is still 0 here unless
// the user set it, and its default has to be worked out again.
func inverseMaxWeight(v model.Values) float64 {
	if given := maxWeight.Of(v); given > 0 {
		return 1 / given
	}
	return activeInputs.Float(v) * connectivity.Of(v)
}

// neuronParams returns the parameters of an experiment. Those in leading come
// first, and the neuron's other parameters follow in their usual order. A
// declaration in changed replaces the usual one of the same name.
func neuronParams(leading []declare.Declaration, changed ...declare.Declaration) model.Params {
	usual := declare.List(
		beta, midpoint, tuft.Lambda, tuft.Kappa, calciumThreshold, inputNoise, lambdaReg, tuft.LearningRate, tuft.Epsilon,
		tuft.Branches, patternCount, inputCount, activeInputs, maxOverlap, connectivity,
		initSparsity, tuft.InitMean, tuft.InitSD, maxWeight, printedSlope, printedGate,
	)
	params := declare.List(leading...)
	replacements := declare.List(changed...)
	for _, p := range usual {
		sameName := func(other model.Param) bool { return other.Name == p.Name }
		if slices.ContainsFunc(params, sameName) {
			continue
		}
		if i := slices.IndexFunc(replacements, sameName); i >= 0 {
			p = replacements[i]
		}
		params = append(params, p)
	}
	return params
}

const alwaysPaired = "it acts only when the soma stays silent, and the soma always fires"

// idleWhilePaired marks p as having no effect while the soma fires at every step.
func idleWhilePaired(p declare.Real) declare.Real {
	p.Idle = func(v model.Values) string {
		if backpropProb.Of(v) == 1 {
			return alwaysPaired
		}
		return ""
	}
	p.Wake = func(model.Values) model.Values { return backpropProb.To(0.7) }
	return p
}

// reconstructed marks p as a value that the paper does not give for this experiment.
func reconstructed[P declare.Real | declare.Integer](p P) P {
	param := model.Param(p)
	param.Origin = model.Reconstructed
	return P(param)
}

// maxTestWork is the most additions that one measurement may take. The neuron is
// measured for every frame, so more would make the screen lag.
const maxTestWork = 6e7

// testWorkPerBranch returns the additions needed to test one branch on all the trained
// and the novel patterns.
func testWorkPerBranch(v model.Values) float64 {
	return (patternCount.Float(v) + probeCount) * activeInputs.Float(v)
}

func checkNeuron(v model.Values) error {
	branches, active := tuft.Branches.Of(v), activeInputs.Of(v)
	switch {
	case calciumThreshold.Of(v) > branches:
		return fmt.Errorf("n_ca = %d needs more NMDA spikes than %d branches can fire; lower n_ca or add branches", calciumThreshold.Of(v), branches)
	case active > inputCount.Of(v):
		return fmt.Errorf("active_inputs = %d is more than the %d inputs; lower it or add inputs", active, inputCount.Of(v))
	case float64(branches)*testWorkPerBranch(v) > maxTestWork:
		return fmt.Errorf("%d patterns of %d active inputs on %d branches are too many to test at every frame; lower one of the three", patternCount.Of(v), active, branches)
	}
	return nil
}
