package bayes

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// The parameters of the soma's noisy voltage.
var (
	lambdaParam = declare.Real{
		Name: "lambda_e", Symbol: "λ", Label: "soma noise", Unit: "nS·mV²", Default: 1, Origin: model.FromPaper,
		Slider: declare.Span(0.1, 100), Limits: declare.Span(1e-6, 1e4), Log: true,
		Help: "Scales the soma's noise: the variance of its voltage is λ over its total conductance.",
	}
	capacitanceParam = declare.Real{
		Name: "capacitance", Symbol: "C", Label: "capacitance", Unit: "pF", Default: 50, Origin: model.FromPaper,
		Slider: declare.Span(10, 250), Limits: declare.Span(0.1, 1e4), Log: true,
		Help: "Sets how fast the voltage moves, with a time constant of C over the total conductance, but not where it goes.",
	}
	dtParam = declare.Real{
		Name: "dt", Label: "time step", Unit: "ms", Default: 0.2, Origin: model.FromPaper,
		Slider: declare.Span(0.05, 1), Limits: declare.Span(0.01, 2), Log: true,
		Help: "The voltage is drawn this often; each step is exact, whatever its length.",
	}
)

// The conductances that couple each dendrite to the soma, one for each direction.
var (
	toSomaParam = newCouplingParam("coupling_sd", "dendrite→soma",
		"The most confidence that one dendrite can give the soma; if just one of the two couplings is infinite, it takes the value of the other.")
	toDendriteParam = newCouplingParam("coupling_ds", "soma→dendrite",
		"How hard the soma pulls on a dendrite; if just one of the two couplings is infinite, it takes the value of the other.")
)

func newCouplingParam(name, label, help string) declare.Real {
	return declare.Real{
		Name: name, Label: label, Unit: "nS", Help: help, Default: math.Inf(1), Origin: model.FromPaper,
		Slider: declare.Span(0.5, 100), Limits: declare.Span(0.01, 1e6), Log: true, Infinite: true,
	}
}

// The parameters of the membrane. The limits of the three reversal potentials do
// not overlap, so that EI < EL < EE always holds.
var (
	somaLeakParam = declare.Real{
		Name: "g_leak_soma", Symbol: "g₀", Label: "soma leak", Unit: "nS", Default: 1, Origin: model.FromPaper,
		Slider: declare.Span(0.05, 5), Limits: declare.Span(1e-3, 1e3), Log: true,
		Help: "The confidence of the prior, which says that the voltage is at rest.",
	}
	dendriteLeakParam = declare.Real{
		Name: "g_leak_dend", Symbol: "gL", Label: "branch leak", Unit: "nS", Default: 0.2, Origin: model.FromPaper,
		Slider: declare.Span(0.01, 1), Limits: declare.Span(1e-4, 1e3), Log: true,
		Help: "The leak of each dendrite, which counts even when the dendrite is silent.",
	}
	excReversalParam = declare.Real{
		Name: "e_exc", Symbol: "EE", Label: "excites to", Unit: "mV", Default: 0, Origin: model.FromPaper,
		Slider: declare.Span(-20, 20), Limits: declare.Span(-40, 60),
		Help: "The voltage that excitation pulls towards.",
	}
	inhReversalParam = declare.Real{
		Name: "e_inh", Symbol: "EI", Label: "inhibits to", Unit: "mV", Default: -85, Origin: model.FromPaper,
		Slider: declare.Span(-100, -80), Limits: declare.Span(-120, -80),
		Help: "The voltage that inhibition pulls towards.",
	}
	leakReversalParam = declare.Real{
		Name: "e_leak", Symbol: "EL", Label: "rest", Unit: "mV", Default: -70, Origin: model.FromPaper,
		Slider: declare.Span(-79, -60), Limits: declare.Span(-79, -50),
		Help: "The resting voltage, which is the mean of the prior.",
	}

	membraneParams = declare.List(somaLeakParam, dendriteLeakParam, excReversalParam, inhReversalParam, leakReversalParam)
)

// newCell builds a neuron from the coupling and membrane parameters.
func newCell(v model.Values, lambda float64) dendrite.ConductanceCell {
	toSoma, toDendrite := toSomaParam.Of(v), toDendriteParam.Of(v)
	// With just one infinite coupling, the soma would either ignore its dendrites or be
	// infinitely sure. So the infinite one takes the value of the other.
	if math.IsInf(toSoma, 1) || math.IsInf(toDendrite, 1) {
		toSoma = min(toSoma, toDendrite)
		toDendrite = toSoma
	}
	return dendrite.ConductanceCell{
		EExc: excReversalParam.Of(v), EInh: inhReversalParam.Of(v), ELeak: leakReversalParam.Of(v),
		SomaLeak: somaLeakParam.Of(v), DendriteLeak: dendriteLeakParam.Of(v),
		ToSoma: toSoma, ToDendrite: toDendrite, Lambda: lambda,
	}
}

// withHelp returns p with another line of help.
func withHelp[P declare.Real | declare.Integer](p P, help string) P {
	changed := model.Param(p)
	changed.Help = help
	return P(changed)
}

func newAngleParam(name, symbol, label string, angle float64, origin model.Origin, slider model.Range, help string) declare.Real {
	return declare.Real{
		Name: name, Symbol: symbol, Label: label, Unit: "°", Default: angle, Origin: origin,
		Slider: slider, Limits: declare.Span(-270, 360), Help: help,
	}
}
