package bayes

import (
	"math"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var (
	visualExcParam = newCueParam("visual_exc", "sight exc", 0.8, "Excitation that the visual cue opens; it raises the dendrite's opinion and its confidence.")
	visualInhParam = newCueParam("visual_inh", "sight inh", 1.2, "Inhibition that the visual cue opens; it lowers the dendrite's opinion and raises its confidence.")
	audioExcParam  = newCueParam("audio_exc", "sound exc", 0.4, "Excitation that the auditory cue opens.")
	audioInhParam  = newCueParam("audio_inh", "sound inh", 7.6, "Inhibition that the auditory cue opens.")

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
	Length:  func(v model.Values) int { return int(math.Round(onsetDuration / dtParam.Of(v))) },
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
		Slider: declare.Span(0, onsetDuration), Limits: declare.Span(0, 1e7),
	}
}

func onsetMetrics() (metrics []model.Metric) {
	with := [conditions]string{"no cue", "the visual cue", "the auditory cue", "both cues"}
	for c, key := range slices.Backward(conditionKeys[:]) {
		neuron := "the neuron that gets " + with[c]
		metrics = append(metrics,
			model.Metric{Name: "mean_" + key, Help: "The posterior mean m of " + neuron + ", in mV."},
			model.Metric{Name: "sd_" + key, Help: "The posterior standard deviation √(λ/g) of " + neuron + ", in mV."},
			model.Metric{Name: "conductance_" + key, Help: "The total conductance g of " + neuron + ", in nS."})
		if condition(c).hasSampleMetrics() {
			metrics = append(metrics,
				model.Metric{Name: "mean_error_" + key, Help: "The mean sampled voltage of " + neuron + " minus m, in mV."},
				model.Metric{Name: "variance_ratio_" + key, Help: "The variance of the sampled voltage of " + neuron + " over λ/g."},
				model.Metric{Name: "tau_ratio_" + key, Help: "The correlation time of the voltage of " + neuron + " over C/g."})
		}
	}
	return append(metrics,
		model.Metric{Name: "opinion_v", Help: "The reversal potential of the visual dendrite, in mV."},
		model.Metric{Name: "opinion_a", Help: "The reversal potential of the auditory dendrite, in mV."},
		model.Metric{Name: "confidence_v", Help: "The conductance that the visual dendrite gives the soma, in nS."},
		model.Metric{Name: "confidence_a", Help: "The conductance that the auditory dendrite gives the soma, in nS."},
		model.Metric{Name: "plain_mean", Help: "The unweighted mean of the two dendrites' opinions, in mV."},
		model.Metric{Name: "narrowing", Help: "The variance with both cues over the smaller of those with one."})
}
