package coincidence

import (
	"fmt"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// learningRule is the rule that changes the basal weights.
type learningRule int

const (
	hebbRule learningRule = iota
	bcmRule
	ruleCount
)

var (
	ruleKeys  = [ruleCount]string{hebbRule: "hebb", bcmRule: "bcm"} // in settings, metric names and panel IDs
	ruleNames = [ruleCount]string{hebbRule: "Hebb", bcmRule: "BCM"} // in text
)

// thresholdKind says how the compartment neuron's BCM threshold θM is set.
type thresholdKind int

const (
	slidingThreshold thresholdKind = iota
	fixedThreshold
)

// readout says what is compared between two neurons to name a sample's class.
type readout int

const (
	currentReadout readout = iota
	rateReadout
)

// The parameters that the paper's maps vary. A comparison runs at one setting of them.
var (
	distractionParam = declare.Real{
		Name: "dist_scale", Symbol: "s", Label: "distraction",
		Default: 2, Slider: declare.Span(0, 10), Limits: declare.Span(0, 100), Origin: model.Reconstructed,
		Help: "How far the input is stretched along directions that say nothing about the teacher.",
		Idle: idleWithoutDistractors,
		Wake: func(v model.Values) model.Values { return distractorsParam.To(inputsParam.Of(v) / 2) },
	}
	ruleParam = declare.Choice[learningRule]{
		Name: "rule", Label: "rule", Choices: ruleKeys[:], ChoiceLabels: ruleNames[:], Origin: model.FromPaper,
		Help: "Hebb strengthens active inputs when the rate is above its mean; BCM when it is above the threshold θM.",
	}
	distractorsParam = declare.Integer{
		Name: "n_dist", Symbol: "Nd", Label: "distractors",
		Slider: declare.Span(0, 99), Limits: declare.Span(0, maxInputs-1), Origin: model.Reconstructed,
		Help:   "How many directions are stretched; by default half the number of inputs.",
		Derive: func(v model.Values) float64 { return float64(inputsParam.Of(v) / 2) },
	}
)

// settingParams lists those three for a task in which the directions other than signal
// and distractors have the given scale.
func settingParams(otherScale float64) model.Params {
	distractors := distractorsParam
	distractors.Idle = func(v model.Values) string {
		if distractionParam.Of(v) == otherScale {
			return "at this distraction, a distractor is like any unused direction"
		}
		return ""
	}
	distractors.Wake = func(model.Values) model.Values { return distractionParam.To(distractionParam.Default) }
	return declare.List(distractionParam, ruleParam, distractors)
}

// The parameters of the two neuron models.
var (
	alphaParam = declare.Real{
		Name: "alpha", Symbol: "α", Label: "basal alone",
		Default: 0.3, Slider: declare.Span(0, 1), Limits: declare.Span(0, 1), Origin: model.FromPaper,
		Help: "The compartment neuron's rate for basal input alone; at 0 it fires only on coincidence.",
	}
	thetaP1Param    = thresholdParam("theta_p1", "θp1", "if boosted", -1, model.FromPaper, "The basal threshold while the apical input is on.")
	thetaP0Param    = thresholdParam("theta_p0", "θp0", "unboosted", 0, model.FromPaper, "The basal threshold while the apical input is off.")
	thetaDParam     = thresholdParam("theta_d", "θd", "apical", 0, model.FromPaper, "The apical current at which the apical input counts as on.")
	thetaPointParam = thresholdParam("theta_point", "θ", "point", 0, model.FromCode, "The point neuron's threshold on the sum of both currents.")
)

func thresholdParam(name, symbol, label string, value float64, origin model.Origin, help string) declare.Real {
	return declare.Real{
		Name: name, Symbol: symbol, Label: label, Help: help, Origin: origin,
		Default: value, Slider: declare.Span(-2, 2), Limits: declare.Span(-20, 20),
	}
}

// The parameters of the learning rules.
var (
	learningRateParam = declare.Real{
		Name: "learning_rate", Symbol: "μw", Label: "learn rate",
		Default: 5e-4, Slider: declare.Span(1e-5, 2e-3), Limits: declare.Span(0, 0.1), Log: true, Origin: model.FromCode,
		Help: "The step size of the weights. The paper prints a tenth of this default, which needs about ten times the steps.",
	}
	teacherParam = declare.Switch{
		Name: "teacher", Label: "teacher", Default: declare.On, Origin: model.Ours,
		Help: "Whether the apical current reaches the soma. Off is the control: nothing marks the signal.",
	}
	bcmThresholdParam = declare.Choice[thresholdKind]{
		Name: "bcm_threshold", Symbol: "θM", Label: "threshold", Choices: []string{slidingThreshold: "sliding", fixedThreshold: "fixed"},
		Origin: model.FromCode, Idle: idleUnderHebb, Wake: chooseBCM,
		Help: "The compartment neuron's BCM threshold: the running mean of y², or (1 + α)/2 as printed. The point neuron's always slides.",
	}
	bcmCentreParam = declare.Switch{
		Name: "bcm_centre_input", Label: "BCM centred", Default: declare.On, Origin: model.FromCode, Idle: idleUnderHebb, Wake: chooseBCM,
		Help: "Whether BCM subtracts each input's running mean. As printed it does not, and then nothing aligns.",
	}
	pointBCMGainParam = declare.Switch{
		Name: "point_bcm_gain", Label: "point BCM gain", Origin: model.FromCode, Idle: idleUnderHebb, Wake: chooseBCM,
		Help: "Whether the point neuron's basal gain adapts under BCM. As printed it does; the figures need it frozen.",
	}
	weightDecayParam = declare.Real{
		Name: "weight_decay", Symbol: "ε", Label: "decay",
		Default: 0.1, Slider: declare.Span(0.01, 1), Limits: declare.Span(0, 10), Log: true, Origin: model.FromPaper,
		Help: "How strongly every weight is drawn towards 0.",
	}

	learningParams = declare.List(learningRateParam, teacherParam, bcmThresholdParam, bcmCentreParam, pointBCMGainParam, weightDecayParam)
)

// The parameters of homeostasis, which adapts the gain and the bias of each current.
var (
	biasRateParam = declare.Real{
		Name: "mu_bias", Symbol: "μb", Label: "bias rate",
		Default: 1e-3, Slider: declare.Span(0, 1e-2), Limits: declare.Span(0, 1), Origin: model.FromPaper,
		Help: "How fast the biases bring each current's mean to its target.",
	}
	gainRateParam = declare.Real{
		Name: "mu_gain", Symbol: "μn", Label: "gain rate",
		Default: 1e-4, Slider: declare.Span(0, 1e-3), Limits: declare.Span(0, 0.1), Origin: model.FromPaper,
		Help: "How fast the gains bring each current's variance to its target.",
	}
	averageRateParam = declare.Real{
		Name: "mu_avg", Symbol: "μav", Label: "averaging",
		Default: 5e-3, Slider: declare.Span(1e-3, 5e-2), Limits: declare.Span(0, 1), Log: true, Origin: model.FromPaper,
		Help: "How fast the running means follow the inputs, the currents and the rate.",
	}
	targetMeanParam = declare.Real{
		Name: "target_mean", Symbol: "It", Label: "target mean",
		Slider: declare.Span(-1, 1), Limits: declare.Span(-10, 10), Origin: model.FromPaper,
		Help: "The mean that homeostasis holds both currents at.",
	}
	targetVarianceParam = declare.Real{
		Name: "target_var", Symbol: "Vt", Label: "variance",
		Default: 0.25, Slider: declare.Span(0.05, 1), Limits: declare.Span(1e-4, 10), Origin: model.FromPaper,
		Help: "The variance that homeostasis holds both currents at.",
	}
	gainFloorParam = declare.Real{
		Name: "gain_floor", Label: "gain floor",
		Default: 1e-6, Slider: declare.Span(1e-6, 0.1), Limits: declare.Span(-1000, 1), Log: true, Origin: model.Reconstructed,
		Help: "The least basal gain. Paper and code have none, and then a strong distraction can make the gain run away.",
	}

	homeostasisParams = declare.List(biasRateParam, gainRateParam, averageRateParam, targetMeanParam, targetVarianceParam, gainFloorParam)
)

const (
	maxInputs = 1000
	// maxTestValues limits test samples × inputs, so that one measurement takes
	// no more than some tens of milliseconds.
	maxTestValues = 2e7
)

// The sizes of the neuron and of its test set.
var (
	inputsParam = declare.Integer{
		Name: "n_inputs", Symbol: "N", Label: "inputs",
		Default: 100, Slider: declare.Span(2, 200), Limits: declare.Span(2, maxInputs), Restarts: true, Origin: model.FromPaper,
		Help: "The number of plastic basal inputs.",
	}
	testSamplesParam = declare.Integer{
		Name: "test_steps", Label: "test samples",
		Default: 10000, Slider: declare.Span(1000, 100000), Limits: declare.Span(shownSamples, 1e6), Log: true, Restarts: true, Origin: model.FromCode,
		Help: "How many fresh samples the frozen neurons are tested on.",
	}

	sizeParams = declare.List(inputsParam, testSamplesParam)
)

// The parameters of the classification task.
var (
	classCentreParam = declare.Real{
		Name: "class_offset", Symbol: "c", Label: "class centre",
		Default: 1, Slider: declare.Span(0.25, 2), Limits: declare.Span(0.01, 20), Restarts: true, Origin: model.FromCode,
		Help: "The classes lie at ±c along the signal direction. The paper prints 0.5, which halves the distraction that is withstood.",
	}
	classSDParam = declare.Real{
		Name: "cluster_sd", Symbol: "σa", Label: "class width",
		Default: 0.25, Slider: declare.Span(0, 1), Limits: declare.Span(0, 10), Restarts: true, Origin: model.FromPaper,
		Help: "The spread of each class along the signal direction.",
	}
	inputOffsetParam = declare.Switch{
		Name: "input_offset", Label: "input offset", Restarts: true, Origin: model.FromCode,
		Help: "Whether a fixed random vector is added to every input, as printed. Centred rules hardly notice.",
	}
	readoutParam = declare.Choice[readout]{
		Name: "readout", Label: "read-out", Choices: []string{currentReadout: "current", rateReadout: "rate"}, Origin: model.FromCode,
		Help: "What names the class: the larger basal current, or as printed the larger rate with the teacher off.",
	}

	classParams = declare.List(classCentreParam, classSDParam, inputOffsetParam, readoutParam)
)

func idleWithoutDistractors(v model.Values) string {
	if distractorsParam.Of(v) == 0 {
		return "there are no distractors"
	}
	return ""
}

func idleUnderHebb(v model.Values) string {
	if ruleParam.Of(v) == hebbRule {
		return "it belongs to BCM, and the rule is Hebb"
	}
	return ""
}

func chooseBCM(model.Values) model.Values { return ruleParam.To(bcmRule) }

// forMap adapts parameters to a map. A map is computed at one setting throughout,
// so any change restarts it. It runs both rules, so no parameter is ever idle.
func forMap(groups ...model.Params) model.Params {
	params := declare.Restarting(groups...)
	for i := range params {
		params[i].Idle, params[i].Wake = nil, nil
	}
	return params
}

// checkSizes refuses sizes that are each within their limits but do not fit together.
func checkSizes(v model.Values) error {
	inputs := inputsParam.Of(v)
	if distractors := distractorsParam.Of(v); distractors >= inputs {
		return fmt.Errorf("%s = %d leaves no direction for the signal among %d inputs; use at most %d, or raise %s",
			distractorsParam.Name, distractors, inputs, inputs-1, inputsParam.Name)
	}
	if tests := testSamplesParam.Of(v); tests*inputs > maxTestValues {
		return fmt.Errorf("%s = %d is too many for %d inputs; use at most %d", testSamplesParam.Name, tests, inputs, maxTestValues/inputs)
	}
	return nil
}
