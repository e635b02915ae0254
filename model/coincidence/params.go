package coincidence

import (
	"fmt"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// The indices of the choices.
const (
	bcmRule        = 1
	fixedThreshold = 1
	rateReadout    = 1
)

// settingParams pick one cell of the paper's maps.
var settingParams = model.Params{
	{Name: "dist_scale", Symbol: "s", Label: "distraction", Default: 2, Slider: declare.Span(0, 10), Limits: declare.Span(0, 100), Origin: model.Reconstructed,
		Help: "How far the input is stretched along directions that say nothing about the teacher.",
		Idle: idleIf("n_dist", 0, "n_dist is 0")},
	{Name: "rule", Label: "rule", Kind: model.Choice, Choices: []string{"hebb", "bcm"}, Origin: model.FromPaper,
		Help: "Hebb strengthens active inputs when the rate is above its mean; BCM when it is above the threshold θM."},
	{Name: "n_dist", Symbol: "Nd", Label: "distractors", Kind: model.Integer, Slider: declare.Span(0, 99), Limits: declare.Span(0, maxInputs-1), Origin: model.Reconstructed,
		Help:   "How many directions are stretched; by default half the number of inputs.",
		Derive: func(v model.Values) float64 { return float64(v.Int("n_inputs") / 2) }},
}

var neuronParams = model.Params{
	{Name: "alpha", Symbol: "α", Label: "plateau", Default: 0.3, Slider: declare.Span(0, 1), Limits: declare.Span(0, 1), Origin: model.FromPaper,
		Help: "The compartment neuron's rate for basal input alone; at 0 it fires only on coincidence."},
	threshold("theta_p1", "θp1", "with apex", -1, model.FromPaper, "The basal threshold while the apical input is on."),
	threshold("theta_p0", "θp0", "no apex", 0, model.FromPaper, "The basal threshold while the apical input is off."),
	threshold("theta_d", "θd", "apical", 0, model.FromPaper, "The apical current at which the apical input counts as on."),
	threshold("theta_point", "θ", "point", 0, model.FromCode, "The point neuron's threshold on the sum of both currents."),
}

func threshold(name, symbol, label string, value float64, origin model.Origin, help string) model.Param {
	return model.Param{Name: name, Symbol: symbol, Label: label, Default: value, Slider: declare.Span(-2, 2), Limits: declare.Span(-20, 20), Origin: origin, Help: help}
}

var learningParams = model.Params{
	{Name: "learning_rate", Symbol: "μw", Label: "learning", Default: 5e-4, Slider: declare.Span(1e-5, 2e-3), Limits: declare.Span(0, 0.1), Log: true, Origin: model.FromCode,
		Help: "The step size of the weights. The paper prints 5e-5, which needs about ten times the steps."},
	{Name: "teacher", Label: "teacher", Kind: model.Switch, Default: 1, Origin: model.Ours,
		Help: "Whether the apical current reaches the soma. Off is the control: nothing marks the signal."},
	{Name: "bcm_threshold", Symbol: "θM", Label: "threshold", Kind: model.Choice, Choices: []string{"sliding", "fixed"}, Origin: model.FromCode, Idle: idleUnderHebb,
		Help: "The compartment neuron's BCM threshold: the running mean of y², or (1 + α)/2 as printed. The point neuron's always slides."},
	{Name: "bcm_centre_input", Label: "BCM centred", Kind: model.Switch, Default: 1, Origin: model.FromCode, Idle: idleUnderHebb,
		Help: "Whether BCM subtracts each input's running mean. As printed it does not, and then nothing aligns."},
	{Name: "point_bcm_gain", Label: "point BCM gain", Kind: model.Switch, Origin: model.FromCode, Idle: idleUnderHebb,
		Help: "Whether the point neuron's basal gain adapts under BCM. As printed it does; the figures need it frozen."},
	{Name: "weight_decay", Symbol: "ε", Label: "decay", Default: 0.1, Slider: declare.Span(0.01, 1), Limits: declare.Span(0, 10), Log: true, Origin: model.FromPaper,
		Help: "How strongly every weight is drawn towards 0."},
}

var homeostasisParams = model.Params{
	{Name: "mu_bias", Symbol: "μb", Label: "bias rate", Default: 1e-3, Slider: declare.Span(0, 1e-2), Limits: declare.Span(0, 1), Origin: model.FromPaper,
		Help: "How fast the biases bring each current's mean to its target."},
	{Name: "mu_gain", Symbol: "μn", Label: "gain rate", Default: 1e-4, Slider: declare.Span(0, 1e-3), Limits: declare.Span(0, 0.1), Origin: model.FromPaper,
		Help: "How fast the gains bring each current's variance to its target."},
	{Name: "mu_avg", Symbol: "μav", Label: "averaging", Default: 5e-3, Slider: declare.Span(1e-3, 5e-2), Limits: declare.Span(0, 1), Log: true, Origin: model.FromPaper,
		Help: "How fast the running means follow the inputs, the currents and the rate."},
	{Name: "target_mean", Symbol: "It", Label: "target mean", Slider: declare.Span(-1, 1), Limits: declare.Span(-10, 10), Origin: model.FromPaper,
		Help: "The mean that homeostasis holds both currents at."},
	{Name: "target_var", Symbol: "Vt", Label: "target var", Default: 0.25, Slider: declare.Span(0.05, 1), Limits: declare.Span(1e-4, 10), Origin: model.FromPaper,
		Help: "The variance that homeostasis holds both currents at."},
	{Name: "gain_floor", Label: "gain floor", Default: 1e-6, Slider: declare.Span(1e-6, 0.1), Limits: declare.Span(-1000, 1), Log: true, Origin: model.Reconstructed,
		Help: "The least basal gain. Paper and code have none, and then a strong distraction can make the gain run away."},
}

const (
	maxInputs     = 1000
	maxTestValues = 2e7 // keeps one measurement within some tens of milliseconds
)

var sizeParams = model.Params{
	{Name: "n_inputs", Symbol: "N", Label: "inputs", Kind: model.Integer, Default: 100, Slider: declare.Span(2, 200), Limits: declare.Span(2, maxInputs), Restarts: true, Origin: model.FromPaper,
		Help: "The number of plastic basal inputs."},
	{Name: "test_steps", Label: "test samples", Kind: model.Integer, Default: 10000, Slider: declare.Span(1000, 100000), Limits: declare.Span(shownSamples, 1e6), Log: true, Restarts: true, Origin: model.FromCode,
		Help: "How many fresh samples the frozen neurons are tested on."},
}

var classParams = model.Params{
	{Name: "class_offset", Symbol: "c", Label: "class centre", Default: 1, Slider: declare.Span(0.25, 2), Limits: declare.Span(0.01, 20), Restarts: true, Origin: model.FromCode,
		Help: "The classes lie at ±c along the signal direction. The paper prints 0.5, which halves the distraction that is withstood."},
	{Name: "cluster_sd", Symbol: "σa", Label: "class sd", Default: 0.25, Slider: declare.Span(0, 1), Limits: declare.Span(0, 10), Restarts: true, Origin: model.FromPaper,
		Help: "The spread of each class along the signal direction."},
	{Name: "input_offset", Label: "input offset", Kind: model.Switch, Restarts: true, Origin: model.FromCode,
		Help: "Whether a fixed random vector is added to every input, as printed. Centred rules hardly notice."},
	{Name: "readout", Label: "read-out", Kind: model.Choice, Choices: []string{"current", "rate"}, Origin: model.FromCode,
		Help: "What names the class: the larger basal current, or as printed the larger rate with the teacher off."},
}

func idleIf(name string, value float64, why string) func(model.Values) string {
	return func(v model.Values) string {
		if v.Float(name) == value {
			return why
		}
		return ""
	}
}

var idleUnderHebb = idleIf("rule", 0, "rule is hebb")

// restarting returns the parameters of a map, which holds both rules and is
// computed at one setting throughout.
func restarting(groups ...model.Params) model.Params {
	params := declare.Restarting(groups...)
	for i := range params {
		params[i].Idle = nil
	}
	return params
}

func checkDuel(v model.Values) error {
	inputs := v.Int("n_inputs")
	if distractors := v.Int("n_dist"); distractors >= inputs {
		return fmt.Errorf("n_dist = %d leaves no direction for the signal among %d inputs; use at most %d, or raise n_inputs", distractors, inputs, inputs-1)
	}
	if tests := v.Int("test_steps"); tests*inputs > maxTestValues {
		return fmt.Errorf("test_steps = %d is too many for %d inputs; use at most %d", tests, inputs, maxTestValues/inputs)
	}
	return nil
}
