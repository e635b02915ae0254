// Package tuft holds what the single neurons and the networks of Baronig & Legenstein
// 2024 have in common: the parameters of the learning rule, and the sentences that
// explain a weight change. A tuft is a neuron's set of apical branches.
package tuft

import (
	"math/rand/v2"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

// The slope β and the midpoint u₀ of the paper's NMDA curve.
const (
	Beta     = 20
	Midpoint = 0.7
)

// Likely is the probability above which an event counts as the usual outcome. A branch
// is "tuned" to a pattern if it is likely to spike for it, and a pattern is
// "associated" if the tuft is likely to fire enough spikes for a Ca²⁺ spike.
const Likely = 0.5

// The knobs of the rule and of the first weights, with the values of Fig 3A.
var (
	Lambda = declare.Real{
		Name: "lambda", Symbol: "λ", Label: "clustering", Default: 0.33, Origin: model.FromPaper,
		Help:   "How hard branches compete: one that spikes is strengthened, the others weakened.",
		Slider: model.Range{Max: 1.5}, Limits: model.Range{Max: 100},
	}
	Kappa = declare.Real{
		Name: "kappa", Symbol: "κ", Label: "dissociation", Default: 0.3, Origin: model.FromPaper,
		Help:   "How much active synapses are weakened when the soma stays silent.",
		Slider: model.Range{Max: 1.5}, Limits: model.Range{Max: 100},
	}
	LambdaReg = declare.Real{
		Name: "lambda_reg", Symbol: "λreg", Label: "shrinking", Default: 4, Origin: model.FromPaper,
		Help:   "How hard a branch that spikes shrinks its silent synapses and pulls its summed weight towards 1.",
		Slider: model.Range{Max: 80}, Limits: model.Range{Max: 1e5},
	}
	LearningRate = declare.Real{
		Name: "learning_rate", Symbol: "η", Label: "learn rate", Default: 0.04, Origin: model.Reconstructed,
		Help:   "The size of a weight's steps, as a share of the largest weight.",
		Slider: declare.Span(0.01, 0.3), Limits: declare.Span(0, 10), Log: true,
	}
	Epsilon = declare.Real{
		Name: "epsilon", Symbol: "ε", Label: "least growth", Default: 0.08, Origin: model.FromPaper,
		Help:   "Growth that lets a branch learn even while it is far from spiking.",
		Slider: model.Range{Max: 0.3}, Limits: model.Range{Max: 100},
	}
	Alpha = declare.Real{
		Name: "alpha", Symbol: "α", Label: "Ca²⁺ boost", Default: 0.5, Origin: model.FromCode,
		Help:   "What a Ca²⁺ spike adds to a neuron's output; the tuft's learning does not depend on it.",
		Slider: model.Range{Max: 2}, Limits: model.Range{Max: 100},
	}
	Branches = declare.Integer{
		Name: "branches", Symbol: "K", HideSymbol: true, Label: "branches", Default: 5, Origin: model.FromPaper,
		Help:   "The number of apical branches on a neuron.",
		Slider: model.Range{Min: 1, Max: 32}, Limits: model.Range{Min: 1, Max: 256}, Restarts: true,
	}
	InitMean = declare.Real{
		Name: "init_mean", Label: "start mean", Unit: "× max", Default: 0.4, Origin: model.FromPaper,
		Help:   "The mean of the starting apical weights, before they are clipped.",
		Slider: model.Range{Max: 1}, Limits: model.Range{Max: 1}, Restarts: true,
	}
	InitSD = declare.Real{
		Name: "init_sd", Label: "start spread", Unit: "× max", Default: 0.1, Origin: model.FromPaper,
		Help:   "The standard deviation of the starting apical weights, before they are clipped.",
		Slider: model.Range{Max: 0.5}, Limits: model.Range{Max: 1}, Restarts: true,
	}
)

// The counts of branches that most experiments report.
var (
	TunedBranches  = model.Metric{Name: "tuned_branches", Label: "tuned branches", Help: "Branches that spike more than half the time for some context."}
	SharedBranches = model.Metric{Name: "shared_branches", Label: "shared branches", Help: "Branches that are tuned to two contexts or more."}
)

// Rule returns context association learning (CAL) with the given parameter values.
func Rule(v model.Values, wMax float64) rules.CAL {
	return rules.CAL{
		Eta: LearningRate.Of(v), WMax: wMax, Lambda: Lambda.Of(v),
		LambdaReg: LambdaReg.Of(v), Kappa: Kappa.Of(v), Epsilon: Epsilon.Of(v),
	}
}

// DrawWeights fills w with normally distributed starting weights, clipped to [0,
// wMax].
func DrawWeights(w []float64, rng *rand.Rand, v model.Values, wMax float64) {
	mean, sd := InitMean.Of(v), InitSD.Of(v)
	for i := range w {
		w[i] = wMax * numeric.Clamp(mean+sd*rng.NormFloat64(), 0, 1)
	}
}
