package bayes

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var (
	lambdaParam = model.Param{
		Name: "lambda_e", Symbol: "λ", Label: "soma noise", Unit: "nS·mV²", Default: 1, Origin: model.FromPaper,
		Slider: declare.Span(0.1, 100), Limits: declare.Span(1e-6, 1e4), Log: true,
		Help: "Scales the soma's noise: the variance of its voltage is λ over its total conductance.",
	}
	capacitanceParam = model.Param{
		Name: "capacitance", Symbol: "C", Label: "capacitance", Unit: "pF", Default: 50, Origin: model.FromPaper,
		Slider: declare.Span(10, 250), Limits: declare.Span(0.1, 1e4), Log: true,
		Help: "Sets how fast the voltage moves, with time constant C/g, but not where it goes.",
	}
	dtParam = model.Param{
		Name: "dt", Label: "time step", Unit: "ms", Default: 0.2, Origin: model.FromPaper,
		Slider: declare.Span(0.05, 1), Limits: declare.Span(0.01, 2), Log: true,
		Help: "The voltage is drawn this often; each step is exact, whatever its length.",
	}
)

func couplingParams() model.Params {
	coupling := func(name, label, help string) model.Param {
		return model.Param{
			Name: name, Label: label, Unit: "nS", Help: help, Default: math.Inf(1), Origin: model.FromPaper,
			Slider: declare.Span(0.5, 100), Limits: declare.Span(0.01, 1e6), Log: true, Infinite: true,
		}
	}
	return model.Params{
		coupling("coupling_sd", "dend → soma",
			"The most confidence that one dendrite can give the soma; inf beside a finite coupling_ds means the same as that."),
		coupling("coupling_ds", "soma → dend",
			"How hard the soma pulls on a dendrite; inf beside a finite coupling_sd means the same as that."),
	}
}

// membraneParams have limits that keep the reversal potentials in order.
func membraneParams(somaLeak, dendriteLeak float64) model.Params {
	return model.Params{
		{
			Name: "g_leak_soma", Symbol: "g₀", Label: "soma leak", Unit: "nS", Default: somaLeak, Origin: model.FromPaper,
			Slider: declare.Span(0.05, 5), Limits: declare.Span(1e-3, 1e3), Log: true,
			Help: "The confidence of the prior, which says that the voltage is at rest.",
		}, {
			Name: "g_leak_dend", Symbol: "gL", Label: "dend leak", Unit: "nS", Default: dendriteLeak, Origin: model.FromPaper,
			Slider: declare.Span(0.01, 1), Limits: declare.Span(1e-4, 1e3), Log: true,
			Help: "The leak of each dendrite, which counts even when the dendrite is silent.",
		}, {
			Name: "e_exc", Symbol: "EE", Label: "exc pull", Unit: "mV", Default: 0, Origin: model.FromPaper,
			Slider: declare.Span(-20, 20), Limits: declare.Span(-40, 60),
			Help: "The voltage that excitation pulls towards.",
		}, {
			Name: "e_inh", Symbol: "EI", Label: "inh pull", Unit: "mV", Default: -85, Origin: model.FromPaper,
			Slider: declare.Span(-100, -80), Limits: declare.Span(-120, -80),
			Help: "The voltage that inhibition pulls towards.",
		}, {
			Name: "e_leak", Symbol: "EL", Label: "rest", Unit: "mV", Default: -70, Origin: model.FromPaper,
			Slider: declare.Span(-79, -60), Limits: declare.Span(-79, -50),
			Help: "The resting voltage, which is the mean of the prior.",
		},
	}
}

// newCell reads couplingParams and membraneParams. One infinite coupling beside
// a finite one would make the soma deaf or infinitely sure, so it follows the other.
func newCell(v model.Values, lambda float64) dendrite.ConductanceCell {
	toSoma, toDendrite := v.Float("coupling_sd"), v.Float("coupling_ds")
	if math.IsInf(toSoma, 1) || math.IsInf(toDendrite, 1) {
		toSoma = min(toSoma, toDendrite)
		toDendrite = toSoma
	}
	return dendrite.ConductanceCell{
		EExc: v.Float("e_exc"), EInh: v.Float("e_inh"), ELeak: v.Float("e_leak"),
		SomaLeak: v.Float("g_leak_soma"), DendriteLeak: v.Float("g_leak_dend"),
		ToSoma: toSoma, ToDendrite: toDendrite, Lambda: lambda,
	}
}

// explained returns p with another line of help.
func explained(p model.Param, help string) model.Param {
	p.Help = help
	return p
}
