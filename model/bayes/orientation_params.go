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
		{Name: "accuracy_vt", Help: "Right answers of the network with both cues, in percent."},
		{Name: "cue_weight", Help: "How much sight counts in the network's answer when the cues conflict: 1 if only sight does, 0 if only touch; unknown until the answer flips between 0° and 90°."},
		{Name: "accuracy_map", Help: "Right answers of the ideal observer, in percent."},
		{Name: "accuracy_average", Help: "Right answers of the plain average of the cues, in percent."},
		{Name: "accuracy_v", Help: "Right answers of the network with sight alone, in percent."},
		{Name: "accuracy_t", Help: "Right answers of the network with touch alone, in percent."},
		{Name: "ideal_cue_weight", Help: "How much sight counts for the ideal observer, σT²/(σV² + σT²)."},
		{Name: "gap_to_map", Help: "accuracy_map minus accuracy_vt, in points."},
		{Name: "gain_over_v", Help: "accuracy_vt minus accuracy_v, in points."},
		{Name: "gain_over_average", Help: "accuracy_vt minus accuracy_average, in points."},
		{Name: "width_vt", Help: "The width of the psychometric curve with both cues, in degrees."},
		{Name: "width_v", Help: "The width of the psychometric curve with sight alone, in degrees."},
		{Name: "width_t", Help: "The width of the psychometric curve with touch alone, in degrees."},
		{Name: "sharpening", Help: "width_v minus width_vt, in degrees."},
		{Name: "centre_vt", Help: "The middle of the psychometric curve with both cues, in degrees."},
	},
	Length:  trialsParam.Of,
	Memory:  trainingMemory,
	Opening: trainingOpening,
	New: func(setup model.Setup) (model.Sim, error) {
		return &orientation{training: newTraining(setup), seed: setup.Seed}, nil
	},
}
