package dlr

import (
	"fmt"
	"math/rand/v2"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

// The parameters that several experiments share, with the defaults of dlr-clusters.
var (
	betaParam = declare.Real{
		Name: "beta", Symbol: "β", Label: "slope", Origin: model.FromPaper, Default: 0.5, Log: true,
		Help:   "How steeply a branch's output rises with its potential u.",
		Slider: declare.Span(0.05, 5), Limits: declare.Span(0.001, 100),
	}
	u0Param = declare.Real{
		Name: "u0", Symbol: "u₀", Label: "midpoint", Origin: model.FromPaper, Default: 20,
		Help:   "The potential at which a branch's output is one half.",
		Slider: declare.Span(0, 40), Limits: declare.Span(-1000, 1000),
	}
	inputModeParam = declare.Choice[dendrite.Encoding]{
		Name: "input_mode", Label: "inputs", Origin: model.FromPaper,
		Choices:      []string{dendrite.BySpikes: "spikes", dendrite.ByCount: "count", dendrite.ByRate: "rate"},
		ChoiceLabels: []string{dendrite.BySpikes: "spikes", dendrite.ByCount: "counts", dendrite.ByRate: "rates"},
		Help:         "What a synapse is trained on: Poisson spikes, only their number, or the rate without noise.",
	}
	windowParam = declare.Real{
		Name: "window_ms", Symbol: "T", Label: "window", Unit: "ms", Origin: model.FromPaper, Default: 400, Log: true,
		Help:   "How long a sample is shown; a short window holds few spikes, so the drives are noisy.",
		Slider: declare.Span(50, 2000), Limits: declare.Span(1, 10000), Idle: idleWithoutSpikes, Wake: useSpikes,
	}
	nonNegativeParam = declare.Switch{
		Name: "nonnegative", Label: "weights ≥ 0", Origin: model.FromPaper, Default: declare.On,
		Help: "Whether weights stop at 0, as those of excitatory synapses must.",
	}
	// Each experiment gives this a default and a slider with learningRateAround.
	learningRateParam = declare.Real{
		Name: "learning_rate", Symbol: "η", Label: "learn rate", Origin: model.FromPaper, Log: true,
		Help:   "The size of a weight's steps, before any decay.",
		Limits: declare.Span(0, 1e4),
	}
	etaDecayParam = declare.Real{
		Name: "eta_decay", Label: "η falls by", Origin: model.FromPaper, Default: 6, Log: true,
		Help:   "The factor by which the learning rate falls as the run goes on; 1 keeps it constant.",
		Slider: declare.Span(1, 30), Limits: declare.Span(1, 1e6),
	}
	decayStepsParam = declare.Integer{
		Name: "decay_steps", Label: "η falls over", Unit: "steps", Origin: model.FromPaper, Default: clusterSteps, Log: true,
		Help:   "The steps that the learning rate takes to reach its final value, however long the run is.",
		Slider: declare.Span(20, 500000), Limits: declare.Span(1, 1e9),
		Idle: func(v model.Values) string {
			return idleIf(etaDecayParam.Of(v) == 1, "the learning rate does not fall")
		},
		Wake: func(model.Values) model.Values { return etaDecayParam.To(etaDecayParam.Default) },
	}
	biasParam = declare.Real{
		Name: "bias_hz", Label: "bias rate", Unit: "Hz", Origin: model.FromPaper, Default: 40,
		Help:   "The rate of a third, constant input, whose weight shifts the boundary.",
		Slider: declare.Span(5, 100), Limits: declare.Span(0.1, 1000),
	}
	biasSpikesParam = declare.Switch{
		Name: "bias_spikes", Label: "noisy bias", Origin: model.FromPaper, Default: declare.On,
		Help: "Whether the bias input spikes at random like the others, or gives a steady drive.",
		Idle: idleWithoutSpikes, Wake: useSpikes,
	}
	initMeanParam = declare.Real{
		Name: "w_init_mean", Label: "first weights", Origin: model.FromPaper, Default: 9, Restarts: true,
		Help:   "The mean of the starting weights.",
		Slider: declare.Span(0, 20), Limits: declare.Span(0, 1000),
	}
	initSDParam = declare.Real{
		Name: "w_init_sd", Label: "their spread", Origin: model.FromPaper, Default: 4.5, Restarts: true,
		Help:   "The standard deviation of the starting weights, which are cut at 0.",
		Slider: declare.Span(0, 20), Limits: declare.Span(0, 1000),
	}
	riseParam = declare.Real{
		Name: "tau_rise_ms", Symbol: "τr", Label: "PSP rise", Unit: "ms", Origin: model.FromPaper, Default: 2,
		Help:   "The rise time of a postsynaptic potential, whose area is τf − τr.",
		Slider: declare.Span(0.5, 4), Limits: declare.Span(0.01, 100),
	}
	fallParam = declare.Real{
		Name: "tau_fall_ms", Symbol: "τf", Label: "PSP fall", Unit: "ms", Origin: model.FromPaper, Default: 10,
		Help:   "The decay time of a postsynaptic potential; every drive grows with it.",
		Slider: declare.Span(5, 20), Limits: declare.Span(0.1, 200),
	}
)

// learningRateAround returns the learning rate with this default, and a slider
// that reaches from a tenth of it to ten times as much.
func learningRateAround(usual float64) declare.Real {
	p := learningRateParam
	p.Default = usual
	p.Slider = declare.Span(usual/10, usual*10)
	return p
}

// idleIf helps to write [model.Param.Idle], which gives the reason why a parameter has
// no effect, or "" if it has one.
func idleIf(idle bool, reason string) string {
	if idle {
		return reason
	}
	return ""
}

func idleWithoutSpikes(v model.Values) string {
	return idleIf(inputModeParam.Of(v) == dendrite.ByRate, "the inputs are rates")
}

func useSpikes(model.Values) model.Values { return inputModeParam.To(dendrite.BySpikes) }

func checkPSP(v model.Values) error {
	if psp := encoderOf(v).PSP; psp.Fall-psp.Rise < 0.01 {
		return fmt.Errorf("a PSP must rise faster than it falls; set %s (%g) at least 0.01 above %s (%g)",
			fallParam.Name, psp.Fall, riseParam.Name, psp.Rise)
	}
	return nil
}

func encoderOf(v model.Values) dendrite.Encoder {
	return dendrite.Encoder{
		PSP:    dendrite.PSP{Rise: riseParam.Of(v), Fall: fallParam.Of(v)},
		Window: windowParam.Of(v), Encoding: inputModeParam.Of(v),
	}
}

func branchOf(v model.Values) dendrite.Logistic {
	return dendrite.Logistic{Beta: betaParam.Of(v), U0: u0Param.Of(v)}
}

// decayOf returns the schedule of a learning rate that starts at the value of rate.
func decayOf(v model.Values, rate declare.Real) rules.HarmonicDecay {
	return rules.HarmonicDecay{Start: rate.Of(v), Ratio: etaDecayParam.Of(v), Steps: decayStepsParam.Of(v)}
}

// initialWeight draws from a normal distribution, and raises a negative result to 0.
func initialWeight(rng *rand.Rand, mean, sd float64) float64 {
	return max(mean+sd*rng.NormFloat64(), 0)
}

// pcgFrom seeds a new random generator from rng. It is returned by value, so a copy of
// it can give the same numbers again.
func pcgFrom(rng *rand.Rand) rand.PCG { return *rand.NewPCG(rng.Uint64(), rng.Uint64()) }
