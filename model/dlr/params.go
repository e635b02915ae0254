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
	betaParam = model.Param{
		Name: "beta", Symbol: "β", Label: "slope", Origin: model.FromPaper, Default: 0.5, Log: true,
		Help:   "How steeply a branch's output rises with its potential u.",
		Slider: declare.Span(0.05, 5), Limits: declare.Span(0.001, 100),
	}
	u0Param = model.Param{
		Name: "u0", Symbol: "u₀", Label: "midpoint", Origin: model.FromPaper, Default: 20,
		Help:   "The potential at which a branch's output is one half.",
		Slider: declare.Span(0, 40), Limits: declare.Span(-1000, 1000),
	}
	inputModeParam = model.Param{
		Name: "input_mode", Label: "inputs", Origin: model.FromPaper, Kind: model.Choice,
		Choices: []string{dendrite.BySpikes: "spikes", dendrite.ByCount: "count", dendrite.ByRate: "rate"},
		Help:    "What a synapse is trained on: Poisson spikes, only their number, or the rate without noise.",
	}
	windowParam = model.Param{
		Name: "window_ms", Symbol: "T", Label: "window", Unit: "ms", Origin: model.FromPaper, Default: 400, Log: true,
		Help:   "How long a sample is shown; a short window holds few spikes, so the drives are noisy.",
		Slider: declare.Span(50, 2000), Limits: declare.Span(1, 10000), Idle: idleWithoutSpikes,
	}
	nonNegativeParam = model.Param{
		Name: "nonnegative", Label: "weights ≥ 0", Origin: model.FromPaper, Kind: model.Switch, Default: 1,
		Help: "Whether weights stop at 0, as those of excitatory synapses must.",
	}
	etaDecayParam = model.Param{
		Name: "eta_decay", Label: "η falls by", Origin: model.FromPaper, Default: 6, Log: true,
		Help:   "The factor by which the learning rate falls over decay_steps; 1 keeps it constant.",
		Slider: declare.Span(1, 30), Limits: declare.Span(1, 1e6),
	}
	decayStepsParam = model.Param{
		Name: "decay_steps", Label: "η falls over", Unit: "steps", Origin: model.FromPaper, Kind: model.Integer, Default: clusterSteps, Log: true,
		Help:   "The steps that the learning rate takes to reach its final value, however long the run is.",
		Slider: declare.Span(20, 500000), Limits: declare.Span(1, 1e9),
		Idle: func(v model.Values) string { return idleIf(v.Float("eta_decay") == 1, "eta_decay is 1") },
	}
	biasParam = model.Param{
		Name: "bias_hz", Label: "bias rate", Unit: "Hz", Origin: model.FromPaper, Default: 40,
		Help:   "The rate of a third, constant input, whose weight shifts the boundary.",
		Slider: declare.Span(5, 100), Limits: declare.Span(0.1, 1000),
	}
	biasSpikesParam = model.Param{
		Name: "bias_spikes", Label: "noisy bias", Origin: model.FromPaper, Kind: model.Switch, Default: 1,
		Help: "Whether the bias input spikes at random like the others, or gives a steady drive.",
		Idle: idleWithoutSpikes,
	}
	initMeanParam = model.Param{
		Name: "w_init_mean", Label: "first weights", Origin: model.FromPaper, Default: 9, Restarts: true,
		Help:   "The mean of the starting weights.",
		Slider: declare.Span(0, 20), Limits: declare.Span(0, 1000),
	}
	initSDParam = model.Param{
		Name: "w_init_sd", Label: "their spread", Origin: model.FromPaper, Default: 4.5, Restarts: true,
		Help:   "The standard deviation of the starting weights, which are cut at 0.",
		Slider: declare.Span(0, 20), Limits: declare.Span(0, 1000),
	}
	riseParam = model.Param{
		Name: "tau_rise_ms", Symbol: "τr", Label: "PSP rise", Unit: "ms", Origin: model.FromPaper, Default: 2,
		Help:   "The rise time of a postsynaptic potential, whose area is τf − τr.",
		Slider: declare.Span(0.5, 4), Limits: declare.Span(0.01, 100),
	}
	fallParam = model.Param{
		Name: "tau_fall_ms", Symbol: "τf", Label: "PSP fall", Unit: "ms", Origin: model.FromPaper, Default: 10,
		Help:   "The decay time of a postsynaptic potential; every drive grows with it.",
		Slider: declare.Span(5, 20), Limits: declare.Span(0.1, 200),
	}
)

func learningRateParam(usual float64) model.Param {
	return model.Param{
		Name: "learning_rate", Symbol: "η", Label: "learn rate", Origin: model.FromPaper, Default: usual, Log: true,
		Help:   "The size of a weight's steps, before any decay.",
		Slider: declare.Span(usual/10, usual*10), Limits: declare.Span(0, 1e4),
	}
}

func idleIf(idle bool, reason string) string {
	if idle {
		return reason
	}
	return ""
}

func idleWithoutSpikes(v model.Values) string {
	return idleIf(encodingOf(v) == dendrite.ByRate, "input_mode is rate")
}

func checkPSP(v model.Values) error {
	if psp := encoderOf(v).PSP; psp.Fall-psp.Rise < 0.01 {
		return fmt.Errorf("a PSP must rise faster than it falls; set tau_fall_ms (%g) at least 0.01 above tau_rise_ms (%g)", psp.Fall, psp.Rise)
	}
	return nil
}

func encodingOf(v model.Values) dendrite.Encoding { return dendrite.Encoding(v.Int("input_mode")) }

func encoderOf(v model.Values) dendrite.Encoder {
	return dendrite.Encoder{
		PSP:    dendrite.PSP{Rise: v.Float("tau_rise_ms"), Fall: v.Float("tau_fall_ms")},
		Window: v.Float("window_ms"), Encoding: encodingOf(v),
	}
}

func branchOf(v model.Values) dendrite.Logistic {
	return dendrite.Logistic{Beta: v.Float("beta"), U0: v.Float("u0")}
}

func decayOf(v model.Values, rate string) rules.HarmonicDecay {
	return rules.HarmonicDecay{Start: v.Float(rate), Ratio: v.Float("eta_decay"), Steps: v.Int("decay_steps")}
}

func firstWeight(rng *rand.Rand, mean, sd float64) float64 { return max(mean+sd*rng.NormFloat64(), 0) }

// pcgFrom starts a stream that is a plain value, and so can be copied and replayed.
func pcgFrom(rng *rand.Rand) rand.PCG { return *rand.NewPCG(rng.Uint64(), rng.Uint64()) }
