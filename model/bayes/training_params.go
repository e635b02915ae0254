package bayes

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// kappaUnit is the unit in which the detectors' sharpness κ is given.
type kappaUnit int

const (
	perSquareRadian kappaUnit = iota
	perSquareDegree
)

// batchUpdate is the way in which the gradients of a batch are combined.
type batchUpdate int

const (
	sumGradients batchUpdate = iota
	averageGradients
)

// modeDraw says how often the training draws which of the two cues are present.
type modeDraw int

const (
	drawPerBatch modeDraw = iota
	drawPerTrial
)

// The parameters of the training that the orientation, reversal and suppression experiments share.
var (
	networkLearningRateParam = newLearningRateParam(2.5e-5)

	visualAngleNoiseParam = declare.Real{
		Name: "sigma_v_deg", Symbol: "σV", Label: "sight noise", Unit: "°", Default: 13.5, Origin: model.FromPaper,
		Slider: declare.Span(5, 45), Limits: declare.Span(0.5, 180),
		Help: "The standard deviation of the seen angle about the true one.",
	}
	tactileAngleNoiseParam = declare.Real{
		Name: "sigma_t_deg", Symbol: "σT", Label: "touch noise", Unit: "°", Default: 28.5, Origin: model.FromPaper,
		Slider: declare.Span(5, 45), Limits: declare.Span(0.5, 180),
		Help: "The standard deviation of the felt angle about the true one.",
	}
	bimodalShareParam = declare.Real{
		Name: "p_bimodal", Label: "both cues", Default: 0.9, Origin: model.FromPaper,
		Slider: declare.Span(0.5, 1), Limits: declare.Span(0, 1),
		Help: "The share of training with both cues; the rest has either one alone.",
	}
	kappaParam = declare.Real{
		Name: "kappa", Symbol: "κ", Label: "tuning", Default: 6, Origin: model.FromPaper, Restarts: true,
		Slider: declare.Span(1, 30), Limits: declare.Span(0.01, 1000), Log: true,
		Help: "How sharply each detector is tuned to its angle.",
	}
	kappaUnitParam = declare.Choice[kappaUnit]{
		Name: "kappa_unit", Label: "κ is per",
		Choices:      []string{perSquareRadian: "rad2", perSquareDegree: "deg2"},
		ChoiceLabels: []string{perSquareRadian: "radian²", perSquareDegree: "degree²"},
		Origin:       model.FromCode, Restarts: true,
		Help: "κ is per square radian in the authors' code; per square degree, as printed, most angles reach no detector.",
	}
	rateOffsetParam = declare.Switch{
		Name: "rate_offset", Label: "rate offset", Default: declare.On, Origin: model.FromCode, Restarts: true,
		Help: "Whether the firing rate counts voltage from rest; without that, as printed, no synapse can reach the targets.",
	}
	batchSizeParam = declare.Integer{
		Name: "batch_size", Label: "batch", Default: 12, Origin: model.FromPaper, Restarts: true,
		Slider: declare.Span(1, 48), Limits: declare.Span(1, 1000),
		Help: "The trials between two updates of the weights.",
	}
	batchUpdateParam = declare.Choice[batchUpdate]{
		Name: "batch_update", Label: "batch update",
		Choices: []string{sumGradients: "sum", averageGradients: "mean"},
		Origin:  model.FromCode,
		Help:    "Whether a batch's gradients are summed or averaged, which the paper leaves open.",
		Idle: func(v model.Values) string {
			if batchSizeParam.Of(v) == 1 {
				return "a batch has just one trial"
			}
			return ""
		},
		Wake: func(model.Values) model.Values { return batchSizeParam.To(int(batchSizeParam.Default)) },
	}
	modeDrawParam = declare.Choice[modeDraw]{
		Name: "mode_draw", Label: "cues drawn per",
		Choices: []string{drawPerBatch: "batch", drawPerTrial: "trial"},
		Origin:  model.FromCode,
		Help:    "Which cues are present is drawn once a batch in the authors' code, and once a trial in their text.",
		Idle: func(v model.Values) string {
			if bimodalShareParam.Of(v) == 1 {
				return "every trial has both cues"
			}
			return ""
		},
		Wake: func(model.Values) model.Values { return bimodalShareParam.To(bimodalShareParam.Default) },
	}
	trainingLambdaParam = declare.Real{
		Name: "lambda_train", Label: "λ in training", Unit: "nS·mV²", Default: 1, Origin: model.FromPaper,
		Slider: declare.Span(0.1, 100), Limits: lambdaParam.Limits, Log: true,
		Help: "The λ of the learning rule, which makes the conductance tend to λ over the squared error.",
	}
	detectorsParam = declare.Integer{
		Name: "detectors", Label: "detectors", Default: 70, Origin: model.FromPaper, Restarts: true,
		Slider: declare.Span(20, 200), Limits: declare.Span(2, 1000),
		Help: "The number of angle detectors for each sense.",
	}
	rateLowParam = declare.Real{
		Name: "rate_low", Label: "low rate", Unit: "1/s", Default: 0.75, Origin: model.FromPaper, Restarts: true,
		Slider: declare.Span(0.1, 3), Limits: declare.Span(0.01, 4),
		Help: "The baseline of a detector, and the target of the neuron that should lose.",
	}
	rateHighParam = declare.Real{
		Name: "rate_high", Label: "high rate", Unit: "1/s", Default: 16, Origin: model.FromPaper, Restarts: true,
		Slider: declare.Span(5, 30), Limits: declare.Span(5, 100),
		Help: "The peak of a detector, and the target of the neuron that should win.",
	}
	trialsParam = declare.Integer{
		Name: "trials", Label: "training", Default: 400_000, Origin: model.FromPaper, Restarts: true,
		Slider: declare.Span(1e4, 1e7), Limits: declare.Span(0, 1e8), Log: true,
		Help: "The number of training trials.",
	}

	taskParams = slices.Concat(
		declare.List(
			visualAngleNoiseParam, tactileAngleNoiseParam, networkLearningRateParam, weightRuleParam, varianceTermParam,
			bimodalShareParam, kappaParam, kappaUnitParam, rateOffsetParam, batchSizeParam,
			batchUpdateParam, modeDrawParam, trainingLambdaParam, detectorsParam, rateLowParam,
			rateHighParam, toSomaParam, toDendriteParam, couplingFactorParam,
		),
		declare.Restarting(membraneParams),
	)
	// frozenParams are for the experiments that study the trained network. A change
	// to any of them restarts the run, because the network has to be trained again.
	frozenParams = declare.Restarting(declare.List(trialsParam), taskParams)
)

func paramNames(params model.Params) []string {
	names := make([]string, len(params))
	for i, p := range params {
		names[i] = p.Name
	}
	return names
}

// trainingOpening lets runs that agree on the training play it once and share the result.
var trainingOpening = &model.Opening{
	Params: paramNames(frozenParams),
	Steps:  trialsParam.Of,
	Adopt:  func(fresh, done model.Sim) { *fresh.(trained).shared() = *done.(trained).shared() },
}

// trained is a Sim that embeds a training.
type trained interface{ shared() *training }

// trainingMemory estimates the bytes that a training holds: four numbers for each
// weight, the rates of one trial, and 64 KiB for the rest.
func trainingMemory(setup model.Setup) float64 {
	inputs := senses*detectorsParam.Float(setup.Values) + 1
	return 8*inputs*(4*weightsPerInput+2) + 64<<10
}
