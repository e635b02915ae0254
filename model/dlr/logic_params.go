package dlr

import (
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const (
	maxBranches = 128
	logicSteps  = 100000
	logicPoints = 2000
)

// The choices of interaction and rule.
const (
	saturating, softXOR  = 0, 1
	gatedRule, exactRule = 0, 1
)

var (
	ruleParam = model.Param{
		Name: "rule", Label: "rule", Origin: model.FromPaper, Kind: model.Choice,
		Choices: []string{gatedRule: "gated", exactRule: "exact"},
		Help:    "The error signal: −1, 0 or +1 as in the paper's simulations, or the exact gradient of the loss.",
	}
	qMinusParam = model.Param{
		Name: "q_minus", Symbol: "q⁻", Label: "low gate", Origin: model.FromPaper, Default: 0.1,
		Help:   "Without a Ca²⁺ spike, a saturating neuron learns only if q is at least this.",
		Slider: declare.Span(0.01, 0.5), Limits: declare.Span(0, 1), Idle: idleWithoutGates,
	}
	qPlusParam = model.Param{
		Name: "q_plus", Symbol: "q⁺", Label: "high gate", Origin: model.FromPaper, Default: 0.9,
		Help:   "With a Ca²⁺ spike, a saturating neuron learns only if q is at most this.",
		Slider: declare.Span(0.5, 0.99), Limits: declare.Span(0, 1), Idle: idleWithoutGates,
	}
	initNormParam = model.Param{
		Name: "init_norm", Label: "first weights", Origin: model.Reconstructed, Default: 15, Restarts: true, Log: true,
		Help:   "The length of a branch's two starting weights; its line starts near the centre, at a random angle.",
		Slider: declare.Span(1, 60), Limits: declare.Span(0, 1e4),
	}
	logicModeParam       = inputModeParam.With(float64(dendrite.ByRate), model.Reconstructed)
	logicWindowParam     = windowParam.With(400, model.Reconstructed)
	logicBiasSpikesParam = biasSpikesParam.With(0, model.Reconstructed)
)

// logicParams declares a neuron that starts with this interaction, and takes
// pairTheta as its threshold if it has two saturating branches.
func logicParams(interaction, pairTheta float64) model.Params {
	rate := byInteraction(learningRateParam(4), 4, 0.3)
	rate.Help, rate.Slider = "The size of a weight's steps; by default 4 if saturating and 0.3 for soft-XOR.", declare.Span(0.03, 40)
	return model.Params{
		{
			Name: "theta", Symbol: "θ", Label: "threshold", Origin: model.FromPaper,
			Help:   "The summed branch output F at which q rises: below 1 one branch is enough, above 1 it takes two.",
			Slider: declare.Span(0.2, 8), Limits: declare.Span(0, maxBranches), Log: true,
			Derive: func(v model.Values) float64 {
				switch branches := v.Float("branches"); {
				case isSoftXOR(v):
					return 0.5
				case branches > 2:
					return 35 * branches / 100
				}
				return pairTheta
			},
		},
		{
			Name: "branches", Symbol: "B", Label: "branches", Origin: model.FromPaper, Kind: model.Integer, Default: 2, Restarts: true,
			Help:   "How many branches there are, each with its own line; above two, a saturating θ defaults to 0.35 B.",
			Slider: declare.Span(2, 8), Limits: declare.Span(1, maxBranches),
		},
		{
			Name: "interaction", Label: "interaction", Origin: model.FromPaper, Kind: model.Choice, Default: interaction, Restarts: true,
			Choices: []string{saturating: "saturating", softXOR: "soft-xor"},
			Help:    "Whether q stays high as F grows, or falls again; it also sets the defaults of θ, α, β and η.",
		},
		ruleParam, rate,
		byInteraction(model.Param{
			Name: "alpha", Symbol: "α", Label: "gain", Origin: model.FromPaper,
			Help:   "How steeply q depends on the summed branch output F.",
			Slider: declare.Span(2, 20), Limits: declare.Span(0.01, 1000),
		}, 12, 8),
		byInteraction(betaParam, 0.1, 1),
		{
			Name: "theta_width", Symbol: "Δθ", Label: "band width", Origin: model.FromPaper, Default: 1,
			Help:   "How far above θ a soft-XOR neuron's q falls again.",
			Slider: declare.Span(0.5, 1.5), Limits: declare.Span(0.01, maxBranches),
			Idle: func(v model.Values) string { return idleIf(!isSoftXOR(v), "interaction is saturating") },
		},
		qMinusParam, qPlusParam, u0Param.With(7, model.FromPaper), logicModeParam, logicWindowParam,
		biasParam.With(20, model.FromPaper), logicBiasSpikesParam, nonNegativeParam.With(0, model.FromPaper),
		etaDecayParam.With(1, model.FromPaper), decayStepsParam.With(logicSteps, model.Reconstructed),
		initNormParam, riseParam, fallParam,
	}
}

func isSoftXOR(v model.Values) bool { return v["interaction"] == softXOR }

func byInteraction(p model.Param, ifSaturating, ifSoftXOR float64) model.Param {
	p.Derive = func(v model.Values) float64 {
		if isSoftXOR(v) {
			return ifSoftXOR
		}
		return ifSaturating
	}
	return p
}

func idleWithoutGates(v model.Values) string {
	if isSoftXOR(v) {
		return "interaction is soft-xor"
	}
	return idleIf(v.Int("rule") == exactRule, "rule is exact")
}
