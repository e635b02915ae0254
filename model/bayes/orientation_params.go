package bayes

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var testTrialsParam = declare.Integer{
	Name: "test_trials", Label: "test trials", Default: 100_000, Origin: model.Reconstructed,
	Slider: declare.Span(1e4, 5e5), Limits: declare.Span(1000, 1e6), Log: true,
	Help: "The fresh trials on which the metrics are measured; the paper has 500000.",
}

var orientationExperiment = model.Experiment{
	Name: "bayes-orientation",
	Params: slices.Concat(taskParams, declare.List(
		withHelp(lambdaParam, "Scales the noise of the soma outside training; it widens the beliefs, and changes no answer."),
		testTrialsParam,
		withHelp(trialsParam, "The usual number of training trials; steps cuts the training short or prolongs it."),
	)),
	Metrics: []model.Metric{
		{Name: "accuracy_vt", Label: "right answers", Unit: "%", Help: "Right answers of the network with both cues, in percent."},
		{Name: "cue_weight", Label: "trust in sight", Form: model.AsPercent, Help: "How much sight counts in the network's answer when the cues conflict: all, if only sight does, and nothing if only touch; unknown until the answer flips between 0° and 90°."},
		{Name: "accuracy_map", Label: "ideal observer", Unit: "%", Help: "Right answers of the ideal observer, in percent."},
		{Name: "accuracy_average", Label: "right by plain average", Unit: "%", Help: "Right answers of the plain average of the cues, in percent."},
		{Name: "accuracy_v", Label: "right by sight alone", Unit: "%", Help: "Right answers of the network with sight alone, in percent."},
		{Name: "accuracy_t", Label: "right by touch alone", Unit: "%", Help: "Right answers of the network with touch alone, in percent."},
		{Name: "ideal_cue_weight", Label: "ideal trust in sight", Form: model.AsPercent, Help: "How much sight counts for the ideal observer, σT²/(σV² + σT²)."},
		{Name: "gap_to_map", Label: "behind the ideal observer", Unit: "points", Help: "The ideal observer's percentage of right answers minus the network's."},
		{Name: "gain_over_v", Label: "ahead of sight alone", Unit: "points", Help: "The network's percentage of right answers with both cues minus that with sight alone."},
		{Name: "gain_over_average", Label: "ahead of the plain average", Unit: "points", Help: "The network's percentage of right answers minus that of the plain average of the cues."},
		{Name: "width_vt", Label: "blur with both cues", Unit: "°", Help: "The width of the psychometric curve with both cues, in degrees."},
		{Name: "width_v", Label: "blur with sight alone", Unit: "°", Help: "The width of the psychometric curve with sight alone, in degrees."},
		{Name: "width_t", Label: "blur with touch alone", Unit: "°", Help: "The width of the psychometric curve with touch alone, in degrees."},
		{Name: "sharpening", Label: "blur that touch removes", Unit: "°", Help: "The width of the psychometric curve with sight alone minus that with both cues, in degrees."},
		{Name: "centre_vt", Label: "where the answer flips", Unit: "°", Help: "The middle of the psychometric curve with both cues, in degrees."},
	},
	Length:  trialsParam.Of,
	Memory:  trainingMemory,
	Opening: trainingOpening,
	Sites:   networkSites,
	New: func(setup model.Setup) (model.Sim, error) {
		return &orientation{training: newTraining(setup), seed: setup.Seed}, nil
	},
}
