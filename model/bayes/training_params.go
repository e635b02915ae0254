package bayes

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// The parameters of the training that three experiments share.
var (
	taskParams = slices.Concat(
		model.Params{
			{
				Name: "sigma_v_deg", Symbol: "σV", Label: "sight noise", Unit: "°", Default: 13.5, Origin: model.FromPaper,
				Slider: declare.Span(5, 45), Limits: declare.Span(0.5, 180), Help: "The standard deviation of the seen angle about the true one.",
			}, {
				Name: "sigma_t_deg", Symbol: "σT", Label: "touch noise", Unit: "°", Default: 28.5, Origin: model.FromPaper,
				Slider: declare.Span(5, 45), Limits: declare.Span(0.5, 180), Help: "The standard deviation of the felt angle about the true one.",
			},
		},
		ruleParams(2.5e-5),
		model.Params{
			{
				Name: "p_bimodal", Label: "both cues", Default: 0.9, Origin: model.FromPaper,
				Slider: declare.Span(0.5, 1), Limits: declare.Span(0, 1), Help: "The share of training with both cues; the rest has either one alone.",
			}, {
				Name: "kappa", Symbol: "κ", Label: "tuning", Default: 6, Origin: model.FromPaper, Restarts: true,
				Slider: declare.Span(1, 30), Limits: declare.Span(0.01, 1000), Log: true, Help: "How sharply each detector is tuned to its angle.",
			}, {
				Name: "kappa_unit", Label: "κ is per", Kind: model.Choice, Choices: []string{"rad2", "deg2"}, Origin: model.FromCode, Restarts: true,
				Help: "κ is per square radian in the authors' code; per square degree, as printed, most angles reach no detector.",
			}, {
				Name: "rate_offset", Label: "rate offset", Kind: model.Switch, Default: 1, Origin: model.FromCode, Restarts: true,
				Help: "Whether the firing rate counts voltage from rest; without that, as printed, no synapse can reach the targets.",
			}, {
				Name: "batch_size", Label: "batch", Kind: model.Integer, Default: 12, Origin: model.FromPaper, Restarts: true,
				Slider: declare.Span(1, 48), Limits: declare.Span(1, 1000), Help: "The trials between two updates of the weights.",
			}, {
				Name: "batch_update", Label: "batch update", Kind: model.Choice, Choices: []string{"sum", "mean"}, Origin: model.FromCode,
				Help: "Whether a batch's gradients are summed or averaged, which the paper leaves open.",
			}, {
				Name: "mode_draw", Label: "cues drawn per", Kind: model.Choice, Choices: []string{"batch", "trial"}, Origin: model.FromCode,
				Help: "Which cues are present is drawn once a batch in the authors' code, and once a trial in their text.",
			}, {
				Name: "lambda_train", Label: "λ in training", Unit: "nS·mV²", Default: 1, Origin: model.FromPaper,
				Slider: declare.Span(0.1, 100), Limits: lambdaParam.Limits, Log: true,
				Help: "The λ of the learning rule, which makes the conductance tend to λ over the squared error.",
			}, {
				Name: "detectors", Label: "detectors", Kind: model.Integer, Default: 70, Origin: model.FromPaper, Restarts: true,
				Slider: declare.Span(20, 200), Limits: declare.Span(2, 1000), Help: "The number of angle detectors for each sense.",
			}, {
				Name: "rate_low", Label: "low rate", Unit: "1/s", Default: 0.75, Origin: model.FromPaper, Restarts: true,
				Slider: declare.Span(0.1, 3), Limits: declare.Span(0.01, 4), Help: "The baseline of a detector, and the target of the neuron that should lose.",
			}, {
				Name: "rate_high", Label: "high rate", Unit: "1/s", Default: 16, Origin: model.FromPaper, Restarts: true,
				Slider: declare.Span(5, 30), Limits: declare.Span(5, 100), Help: "The peak of a detector, and the target of the neuron that should win.",
			},
		},
		couplingParams(), model.Params{couplingFactorParam}, declare.Restarting(membraneParams(1, 0.2)),
	)
	trialsParam = model.Param{
		Name: "trials", Label: "training", Kind: model.Integer, Default: 400_000, Origin: model.FromPaper, Restarts: true,
		Slider: declare.Span(1e4, 1e7), Limits: declare.Span(0, 1e8), Log: true, Help: "The number of training trials.",
	}
	// frozenParams serve the experiments that study the network once it is trained.
	frozenParams = declare.Restarting(slices.Concat(model.Params{trialsParam}, taskParams))
)

var trainingOpening = &model.Opening{
	Params: func() (names []string) {
		for _, p := range frozenParams {
			names = append(names, p.Name)
		}
		return names
	}(),
	Steps: func(v model.Values) int { return v.Int("trials") },
	Adopt: func(fresh, done model.Sim) { *fresh.(trained).shared() = *done.(trained).shared() },
}

// trained is a Sim that embeds a training.
type trained interface{ shared() *training }

func trainingMemory(setup model.Setup) float64 {
	inputs, batch := float64(2*setup.Values.Int("detectors")+1), setup.Values.Float("batch_size")
	return 8*inputs*(4*quad+batch) + 256*batch + 64<<10
}
