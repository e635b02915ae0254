package dlr

import (
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const (
	maxBranches = 128
	logicSteps  = 100000
	logicPoints = 2000 // held out for scoring
)

// interactionKind says how q depends on the branches' summed output F.
type interactionKind int

const (
	saturating interactionKind = iota // q rises with F, and stays high
	softXOR                           // q rises with F, and then falls again
)

// errorSignal says how the error signal g is worked out.
type errorSignal int

const (
	gatedRule errorSignal = iota // −1, 0 or +1
	exactRule                    // from the gradient of the loss
)

// The parameters of a neuron with several branches. The defaults that depend on
// the kind of neuron are filled in by logicParams.
var (
	thetaParam = declare.Real{
		Name: "theta", Symbol: "θ", Label: "threshold", Origin: model.FromPaper,
		Help:   "The summed output of the branches at which the prediction rises: below 1 one branch is enough, above 1 it takes two.",
		Slider: declare.Span(0.2, 8), Limits: declare.Span(0, maxBranches), Log: true,
	}
	alphaParam = declare.Real{
		Name: "alpha", Symbol: "α", Label: "gain", Origin: model.FromPaper,
		Help:   "How steeply the prediction depends on the summed output of the branches.",
		Slider: declare.Span(2, 20), Limits: declare.Span(0.01, 1000),
	}
	branchesParam = declare.Integer{
		Name: "branches", Symbol: "B", Label: "branches", Origin: model.FromPaper, Default: 2, Restarts: true,
		Help:   "How many branches there are, each with its own line; above two, a saturating θ defaults to 0.35 B.",
		Slider: declare.Span(2, 8), Limits: declare.Span(1, maxBranches),
	}
	interactionParam = declare.Choice[interactionKind]{
		Name: "interaction", Label: "interaction", Origin: model.FromPaper, Restarts: true,
		Choices:      []string{saturating: "saturating", softXOR: "soft-xor"},
		ChoiceLabels: []string{saturating: "saturating", softXOR: "soft XOR"},
		Help:         "Whether the prediction stays high as more branches are active, or falls again; it also sets the defaults of θ, α, β and η.",
	}
	thetaWidthParam = declare.Real{
		Name: "theta_width", Symbol: "Δθ", Label: "band width", Origin: model.FromPaper, Default: 1,
		Help:   "How far above θ a soft-XOR neuron's q falls again.",
		Slider: declare.Span(0.5, 1.5), Limits: declare.Span(0.01, maxBranches),
		Idle: func(v model.Values) string { return idleIf(!isSoftXOR(v), "the interaction is saturating") },
		Wake: func(model.Values) model.Values { return interactionParam.To(softXOR) },
	}
	ruleParam = declare.Choice[errorSignal]{
		Name: "rule", Label: "rule", Origin: model.FromPaper,
		Choices:      []string{gatedRule: "gated", exactRule: "exact"},
		ChoiceLabels: []string{gatedRule: "gated", exactRule: "exact"},
		Help:         "The error signal: −1, 0 or +1 as in the paper's simulations, or the exact gradient of the loss.",
	}
	qMinusParam = declare.Real{
		Name: "q_minus", Symbol: "q⁻", Label: "low gate", Origin: model.FromPaper, Default: 0.1,
		Help:   "Without a Ca²⁺ spike, a saturating neuron learns only if q is at least this.",
		Slider: declare.Span(0.01, 0.5), Limits: declare.Span(0, 1), Idle: idleWithExactRule, Wake: useGates,
	}
	qPlusParam = declare.Real{
		Name: "q_plus", Symbol: "q⁺", Label: "high gate", Origin: model.FromPaper, Default: 0.9,
		Help:   "With a Ca²⁺ spike, a saturating neuron learns only if q is at most this.",
		Slider: declare.Span(0.5, 0.99), Limits: declare.Span(0, 1), Idle: idleWithExactRule, Wake: useGates,
	}
	initNormParam = declare.Real{
		Name: "init_norm", Label: "first weights", Origin: model.Reconstructed, Default: 15, Restarts: true, Log: true,
		Help:   "The length of a branch's two starting weights; its line starts near the centre, at a random angle.",
		Slider: declare.Span(1, 60), Limits: declare.Span(0, 1e4),
	}
	logicModeParam        = inputModeParam.With(dendrite.ByRate, model.Ours)
	logicWindowParam      = windowParam.With(400, model.Reconstructed)
	logicBiasSpikesParam  = biasSpikesParam.With(false, model.Ours)
	logicNonNegativeParam = nonNegativeParam.With(false, model.FromPaper)
)

// logicParams lists the parameters of a neuron with this default interaction.
// pairTheta is its default threshold if it has two saturating branches.
func logicParams(interaction interactionKind, pairTheta float64) model.Params {
	theta := thetaParam
	theta.Derive = func(v model.Values) float64 { return defaultTheta(v, pairTheta) }

	rate := byInteraction(learningRateAround(4), 4, 0.3)
	rate.Help = "The size of a weight's steps; by default 4 if saturating and 0.3 for soft-XOR."
	rate.Slider = declare.Span(0.03, 40)

	return declare.List(
		theta, branchesParam, interactionParam.With(interaction, model.FromPaper), ruleParam, rate,
		byInteraction(alphaParam, 12, 8), byInteraction(betaParam, 0.1, 1), thetaWidthParam,
		onlyIfSaturating(qMinusParam), onlyIfSaturating(qPlusParam),
		u0Param.With(7, model.FromPaper), logicModeParam, logicWindowParam,
		biasParam.With(20, model.FromPaper), logicBiasSpikesParam, logicNonNegativeParam,
		etaDecayParam.With(1, model.FromPaper), decayStepsParam.With(logicSteps, model.Reconstructed),
		initNormParam, riseParam, fallParam,
	)
}

// defaultTheta returns the paper's threshold for each of its neurons.
func defaultTheta(v model.Values, pairTheta float64) float64 {
	branches := branchesParam.Float(v)
	switch {
	case isSoftXOR(v):
		return 0.5
	case branches > 2:
		// The paper has 1.4 for four branches and 2.1 for six. Dividing last gives
		// exactly those numbers, where 0.35 * 6 would be off in the last bit.
		return 35 * branches / 100
	}
	return pairTheta
}

func isSoftXOR(v model.Values) bool { return interactionParam.Of(v) == softXOR }

// byInteraction returns p with a default that follows the chosen interaction.
func byInteraction(p declare.Real, ifSaturating, ifSoftXOR float64) declare.Real {
	p.Derive = func(v model.Values) float64 {
		if isSoftXOR(v) {
			return ifSoftXOR
		}
		return ifSaturating
	}
	return p
}

// onlyIfSaturating returns a gate that is also marked as having no effect in a
// soft-XOR neuron, whose gates are the edges of its band.
func onlyIfSaturating(gate declare.Real) declare.Real {
	gate.Idle = func(v model.Values) string {
		if isSoftXOR(v) {
			return "the interaction is soft XOR"
		}
		return idleWithExactRule(v)
	}
	gate.Wake = func(v model.Values) model.Values {
		if isSoftXOR(v) {
			return interactionParam.To(saturating)
		}
		return useGates(v)
	}
	return gate
}

func idleWithExactRule(v model.Values) string {
	return idleIf(ruleParam.Of(v) == exactRule, "the rule is exact")
}

func useGates(model.Values) model.Values { return ruleParam.To(gatedRule) }
