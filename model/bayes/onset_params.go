package bayes

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var (
	visualExcParam = newCueParam("visual_exc", "sight excites", 0.8, "Excitation that the visual cue opens; it raises the dendrite's opinion and its confidence.")
	visualInhParam = newCueParam("visual_inh", "sight inhibits", 1.2, "Inhibition that the visual cue opens; it lowers the dendrite's opinion and raises its confidence.")
	audioExcParam  = newCueParam("audio_exc", "sound excites", 0.4, "Excitation that the auditory cue opens.")
	audioInhParam  = newCueParam("audio_inh", "sound inhibits", 7.6, "Inhibition that the auditory cue opens.")

	visualOnsetParam = newOnsetParam("visual_onset", "sight onset", 400, "When the visual cue begins.")
	audioOnsetParam  = newOnsetParam("audio_onset", "sound onset", 1200, "When the auditory cue begins.")
)

var onsetExperiment = model.Experiment{
	Name: "bayes-onset",
	Params: slices.Concat(
		declare.List(
			visualExcParam, visualInhParam, audioExcParam, audioInhParam, toSomaParam, toDendriteParam,
			lambdaParam.With(10, model.Reconstructed), capacitanceParam, visualOnsetParam, audioOnsetParam,
		),
		membraneParams,
		declare.Restarting(declare.List(dtParam)),
	),
	Metrics: onsetMetrics(),
	Length:  scrollSteps,
	New:     newOnset,
}

func newCueParam(name, label string, conductance float64, help string) declare.Real {
	return declare.Real{
		Name: name, Label: label, Unit: "nS", Help: help, Default: conductance, Origin: model.Reconstructed,
		Slider: declare.Span(0, 20), Limits: declare.Span(0, 1e4),
	}
}

func newOnsetParam(name, label string, at float64, help string) declare.Real {
	return declare.Real{
		Name: name, Label: label, Unit: "ms", Help: help, Default: at, Origin: model.FromPaper,
		Slider: declare.Span(0, scrollLength), Limits: declare.Span(0, 1e7),
	}
}

func onsetMetrics() (metrics []model.Metric) {
	with := [conditions]string{"no cue", "the visual cue", "the auditory cue", "both cues"}
	for c, key := range slices.Backward(conditionKeys[:]) {
		neuron, name := "the neuron that gets "+with[c], conditionLabels[c]
		metrics = append(metrics,
			model.Metric{Name: "mean_" + key, Label: name, Unit: "mV", Help: "The middle of the belief (the posterior mean) of " + neuron + ", in mV."},
			model.Metric{Name: "sd_" + key, Label: "spread, " + name, Unit: "mV", Help: "The standard deviation of the belief of " + neuron + ", in mV."},
			model.Metric{Name: "conductance_" + key, Label: "conductance, " + name, Unit: "nS", Help: "The total conductance of " + neuron + ", in nS."})
		if condition(c).hasSampleMetrics() {
			metrics = append(metrics,
				model.Metric{Name: "mean_error_" + key, Label: "sampling error, " + name, Unit: "mV", Help: "The mean sampled voltage of " + neuron + " minus the middle of its belief, in mV."},
				model.Metric{Name: "variance_ratio_" + key, Label: "variance ratio, " + name, Help: "The variance of the sampled voltage of " + neuron + " over that of its belief."},
				model.Metric{Name: "tau_ratio_" + key, Label: "time ratio, " + name, Help: "The correlation time of the voltage of " + neuron + " over its capacitance per conductance."})
		}
	}
	return append(metrics,
		model.Metric{Name: "opinion_v", Label: "sight's dendrite pulls to", Unit: "mV", Help: "The reversal potential of the visual dendrite, in mV; the bell for sight alone lies nearer to rest, since it takes in the prior."},
		model.Metric{Name: "opinion_a", Label: "sound's dendrite pulls to", Unit: "mV", Help: "The reversal potential of the auditory dendrite, in mV."},
		model.Metric{Name: "confidence_v", Label: "sight's confidence", Unit: "nS", Help: "The conductance that the visual dendrite gives the soma, in nS."},
		model.Metric{Name: "confidence_a", Label: "sound's confidence", Unit: "nS", Help: "The conductance that the auditory dendrite gives the soma, in nS."},
		model.Metric{Name: "plain_mean", Label: "current-based neuron", Unit: "mV", Help: "The voltage of a neuron that ignores confidence: the unweighted mean of the two dendrites' opinions, in mV."},
		model.Metric{Name: "narrowing", Label: "variance, both over one", Help: "The variance with both cues over the smaller of those with one."})
}
