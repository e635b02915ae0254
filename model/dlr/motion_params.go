package dlr

import (
	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// The test movement that the maps show.
var (
	probeHeadingParam = declare.Real{
		Name: "probe_heading", Label: "arrow heading", Unit: "°", Origin: model.Ours, Default: 40,
		Help:   "The direction in which the test object seems to move, anticlockwise from the right; it does not affect learning.",
		Slider: declare.Span(0, 360), Limits: declare.Span(-360, 720),
	}
	probeSpeedParam = declare.Real{
		Name: "probe_speed", Label: "arrow length", Origin: model.Ours, Default: 14,
		Help:   "How many cells the test object seems to move; it does not affect learning.",
		Slider: declare.Span(4, 20), Limits: declare.Span(0, 30),
	}
	probeXParam = probePlaceParam("x", 8)
	probeYParam = probePlaceParam("y", 9)
)

// How a movement reaches the inputs.
var (
	noiseParam = declare.Real{
		Name: "noise_scale", Label: "noise", Origin: model.FromPaper, Default: 1, Log: true,
		Help:   "How unreliable the seen speed and heading are; at 1 they are off by 1.8 cells and 15°.",
		Slider: declare.Span(0.25, 3), Limits: declare.Span(0.01, 10),
	}
	totalRateParam = declare.Real{
		Name: "total_rate_hz", Label: "total rate", Unit: "Hz", Origin: model.FromPaper, Default: 250,
		Help:   "The summed firing rate of all 24,000 inputs.",
		Slider: declare.Span(100, 500), Limits: declare.Span(1, 2000),
	}
	tuningParam = declare.Choice[datasets.MotionTuning]{
		Name: "tuning", Label: "tuning", Origin: model.Reconstructed,
		Choices:      []string{datasets.SumTuning: "sum", datasets.WideTuning: "wide", datasets.ProductTuning: "product"},
		ChoiceLabels: []string{datasets.SumTuning: "Gaussian", datasets.WideTuning: "wide", datasets.ProductTuning: "as printed"},
		Help:         "The inputs' tuning curves: Gaussian, twice as wide, or with the product that the paper prints, which learns nothing.",
	}
	rateCutoffParam = declare.Real{
		Name: "rate_cutoff", Label: "rate cutoff", Origin: model.Ours, Default: 0.01,
		Help:   "Training on rates leaves out inputs weaker than this share of the strongest; 0 is exact, and very slow.",
		Slider: declare.Span(0, 0.1), Limits: declare.Span(0, 0.9),
		Idle: func(v model.Values) string {
			return idleIf(inputModeParam.Of(v) != dendrite.ByRate, "the inputs are not rates")
		},
		Wake: func(model.Values) model.Values { return inputModeParam.To(dendrite.ByRate) },
	}
)

func probePlaceParam(axis string, usual float64) declare.Real {
	return declare.Real{
		Name: "probe_" + axis, Label: "arrow start " + axis, Origin: model.Ours, Default: usual,
		Help:   "Where the test object starts along " + axis + "; a click on the maps sets it, and it does not affect learning.",
		Slider: declare.Span(3, 27), Limits: declare.Span(0, datasets.MotionSide),
	}
}
