package twosite

import (
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// fixedLength returns an experiment's Length that does not depend on the parameters.
func fixedLength(steps int) func(model.Values) int { return func(model.Values) int { return steps } }

// The parameters of the cell and the rule, which every experiment has.
var (
	learningRateParam = declare.Real{
		Name: "learning_rate", Symbol: "η", Label: "learn rate", Origin: model.FromPaper,
		Help:    "How far one learning event moves the weights towards the input.",
		Default: 0.005, Slider: declare.Span(0.0005, 0.05), Limits: declare.Span(0, 1), Log: true,
	}
	tauThetaParam = declare.Real{
		Name: "tau_theta", Symbol: "τΘ", Label: "adaptation", Origin: model.FromPaper,
		Help:    "How fast a cell's threshold adapts: it sinks this far in each step without a learning event.",
		Default: 2e-5, Slider: declare.Span(2e-6, 1e-3), Limits: declare.Span(0, 1), Log: true,
	}
	deltaThetaParam = declare.Real{
		Name: "delta_theta", Symbol: "ΔΘ", Label: "quiet steps", Origin: model.FromPaper,
		Help:    "A learning event raises the threshold as far as it sinks in this many steps, so that is the mean wait for the next.",
		Default: 10, Slider: declare.Span(0.1, 100), Limits: declare.Span(0, 1e4), Log: true,
	}
	selfGainParam = declare.Real{
		Name: "self_gain", Label: "self gain", Origin: model.FromPaper,
		Help:    "How much of a cell's own activity reaches its apical dendrite.",
		Default: 1, Slider: declare.Span(0, 1), Limits: declare.Span(-10, 10),
	}
	inhibitionGainParam = declare.Real{
		Name: "inhibition_gain", Label: "inhibition", Origin: model.FromPaper,
		Help:    "How strongly the layer's mean activity inhibits every apical dendrite; the paper has 1 throughout.",
		Default: 1, Slider: declare.Span(0, 1), Limits: declare.Span(-10, 10),
	}
	initNoiseParam = declare.Real{
		Name: "init_noise", Label: "start noise", Origin: model.FromPaper, Restarts: true,
		Help:    "Starting weights are equal but for uniform noise of this relative size.",
		Default: 0.1, Slider: declare.Span(0, 0.5), Limits: declare.Span(0, 1),
	}
)

var eventFraction = model.Metric{
	Name: "event_fraction", Label: "steps with learning", Form: model.AsPercent,
	Help: "Share of the last 5,000 steps in which a cell had a learning event, averaged over cells.",
}
