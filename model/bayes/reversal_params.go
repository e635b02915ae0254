package bayes

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var (
	stimulusMixParam = declare.Real{
		Name: "stimulus_mix", Symbol: "γ", Label: "stimulus", Default: 0.88, Origin: model.FromPaper,
		Slider: declare.Span(0, 1), Limits: declare.Span(0, 1),
		Help: "The share of the input that the stimulus takes over from the background.",
	}
	backgroundSDParam = declare.Real{
		Name: "background_sd", Label: "angle spread", Unit: "°", Default: 15, Origin: model.FromPaper,
		Slider: declare.Span(0, 45), Limits: declare.Span(0, 180),
		Help: "How much the background angle varies from sweep to sweep.",
	}
	sweepsParam = declare.Integer{
		Name: "sweeps", Label: "sweeps", Default: 40, Origin: model.FromPaper,
		Slider: declare.Span(10, 120), Limits: declare.Span(3, 400),
		Help: "How many of the latest sweeps are shown and measured.",
	}
	stimulusAngleParam  = newAngleParam("stimulus_angle", "", "stimulus angle", 44, model.FromPaper, declare.Span(0, 90), "The angle of the stimulus, which decides the reversal potential.")
	backgroundMeanParam = newAngleParam("background_mean", "", "background", 35, model.FromPaper, declare.Span(0, 90), "The mean of the background angle, which is drawn afresh for each sweep.")
)

var reversalExperiment = model.Experiment{
	Name: "bayes-reversal",
	Params: slices.Concat(declare.List(
		withHelp(lambdaParam.With(1, model.Reconstructed), "Scales the noise of the soma in the sweeps; the authors add theirs, with λ = 100, after the fact."),
		stimulusMixParam, idleWithoutStimulus(stimulusAngleParam), backgroundMeanParam, backgroundSDParam, capacitanceParam, sweepsParam, sweepDtParam(),
	), frozenParams),
	Metrics: []model.Metric{
		{Name: "reversal_mv", Label: "reverses at", Unit: "mV", Help: "The voltage before the stimulus at which the fitted response is 0, in mV."},
		{Name: "slope", Label: "slope of the response", Help: "The slope of the response, 10 ms after onset, against the voltage before it."},
		{Name: "correlation", Label: "response against start", Help: "The correlation of the response with the voltage before it."},
		{Name: "sd_ratio", Label: "spread left", Form: model.AsPercent, Help: "The spread between sweeps at the end of the stimulus over that before it."},
		{Name: "conductance_before", Label: "conductance before", Unit: "nS", Help: "The mean total conductance before the stimulus, in nS."},
		{Name: "conductance_after", Label: "conductance during", Unit: "nS", Help: "The mean total conductance during the stimulus, in nS."},
		{Name: "conductance_change", Label: "conductance, during/before", Help: "The mean total conductance during the stimulus over that before it."},
	},
	Length:  func(v model.Values) int { return trialsParam.Of(v) + sweepsParam.Of(v) },
	Memory:  func(s model.Setup) float64 { return trainingMemory(s) + 16*sweepPoints*sweepsParam.Float(s.Values) },
	Opening: trainingOpening,
	Sites:   networkSites,
	New: func(setup model.Setup) (model.Sim, error) {
		return &reversal{trainThenTest: trainThenTest{training: newTraining(setup)}, seed: setup.Seed}, nil
	},
}

// sweepDtParam returns the time step with a higher minimum. Every frame plays all
// the sweeps, so a very short step would stall the screen.
func sweepDtParam() declare.Real {
	p := dtParam
	p.Limits.Min = p.Slider.Min
	return p
}

func idleWithoutStimulus(p declare.Real) declare.Real {
	p.Idle = func(v model.Values) string {
		if stimulusMixParam.Of(v) == 0 {
			return "the stimulus has no share of the input"
		}
		return ""
	}
	p.Wake = func(model.Values) model.Values { return stimulusMixParam.To(stimulusMixParam.Default) }
	return p
}
