package bayes

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
)

const (
	onsetDuration = 2250.0 // ms
	settling      = 50.0   // ms after a change before samples count
	traceInterval = 5.0    // ms between the points of the traces
)

// The four neurons of the onset experiment, by the cues that reach them.
// Bit 0 is sight and bit 1 is sound.
const (
	noCue = iota
	seen
	heard
	seenAndHeard
	conditions
)

var conditionKeys = [conditions]string{"none", "v", "a", "va"}

// cueInputs holds a value for each of visual excitation, visual inhibition,
// auditory excitation and auditory inhibition.
type cueInputs [4]float64

var onsetExperiment = model.Experiment{
	Name: "bayes-onset",
	Params: slices.Concat(
		model.Params{
			cueParam("visual_exc", "sight exc", 0.8, "Excitation that the visual cue opens; it raises the dendrite's opinion and its confidence."),
			cueParam("visual_inh", "sight inh", 1.2, "Inhibition that the visual cue opens; it lowers the dendrite's opinion and raises its confidence."),
			cueParam("audio_exc", "sound exc", 0.4, "Excitation that the auditory cue opens."),
			cueParam("audio_inh", "sound inh", 7.6, "Inhibition that the auditory cue opens."),
		},
		couplingParams(),
		model.Params{
			lambdaParam.With(10, model.Reconstructed), capacitanceParam,
			onsetParam("visual_onset", "sight onset", 400, "When the visual cue begins."),
			onsetParam("audio_onset", "sound onset", 1200, "When the auditory cue begins."),
		},
		membraneParams(1, 0.2),
		restarting(model.Params{dtParam}),
	),
	Metrics: onsetMetrics(),
	Length:  func(v model.Values) int { return int(math.Round(onsetDuration / v.Float("dt"))) },
	New:     newOnset,
}

func cueParam(name, label string, conductance float64, help string) model.Param {
	return model.Param{
		Name: name, Label: label, Unit: "nS", Help: help, Default: conductance, Origin: model.Reconstructed,
		Slider: span(0, 20), Limits: span(0, 1e4),
	}
}

func onsetParam(name, label string, at float64, help string) model.Param {
	return model.Param{
		Name: name, Label: label, Unit: "ms", Help: help, Default: at, Origin: model.Reconstructed,
		Slider: span(0, onsetDuration), Limits: span(0, 1e7),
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
		if c == noCue || c == seenAndHeard {
			metrics = append(metrics,
				model.Metric{Name: "mean_error_" + key, Help: "The mean sampled voltage of " + neuron + " minus m, in mV."},
				model.Metric{Name: "variance_ratio_" + key, Help: "The variance of the sampled voltage of " + neuron + " over λ/g."},
				model.Metric{Name: "tau_ratio_" + key, Help: "The correlation time of the voltage of " + neuron + " over C/g."})
		}
	}
	return append(metrics,
		model.Metric{Name: "plain_mean", Help: "The unweighted mean of the two dendrites' opinions, in mV."},
		model.Metric{Name: "narrowing", Help: "The variance with both cues over the smaller of those with one."})
}

// onset runs four noisy somas, which get no cue, either one or both (Fig 2).
type onset struct {
	knobs   onsetKnobs
	onsets  [2]float64 // of sight and sound, in ms
	dt      float64
	rng     *rand.Rand
	ticks   int       // a hand-made presentation takes many in one step
	gates   cueInputs // how far each input is on
	voltage [conditions]float64

	// The samples belong to one setting, and start afresh when it changes.
	sampled      onsetKnobs
	sampledGates cueInputs
	settled      int // the tick from which they count
	samples      [conditions]samples

	trace     model.Window // voltage and mean with both cues, then each conductance
	nextPoint float64
}

type onsetKnobs struct {
	cell        dendrite.ConductanceCell
	cues        cueInputs
	capacitance float64
}

func newOnset(setup model.Setup) (model.Sim, error) {
	return &onset{
		dt: setup.Values.Float("dt"), rng: setup.Stream("voltage"),
		trace: model.NewWindow(2+conditions, onsetDuration/traceInterval+1),
	}, nil
}

func (o *onset) Tune(v model.Values) {
	o.knobs = onsetKnobs{
		cell:        newCell(v, v.Float("lambda_e")),
		cues:        cueInputs{v.Float("visual_exc"), v.Float("visual_inh"), v.Float("audio_exc"), v.Float("audio_inh")},
		capacitance: v.Float("capacitance"),
	}
	o.onsets = [2]float64{v.Float("visual_onset"), v.Float("audio_onset")}
}

func (o *onset) time() float64 { return float64(o.ticks) * o.dt }

// input returns the excitation and inhibition of dendrite 0 or 1 in a condition.
func (o *onset) input(condition, d int) (exc, inh float64) {
	if condition>>d&1 == 0 {
		return 0, 0
	}
	return o.gates[2*d] * o.knobs.cues[2*d], o.gates[2*d+1] * o.knobs.cues[2*d+1]
}

func (o *onset) opinion(condition, d int) dendrite.Opinion {
	return o.knobs.cell.Opinion(o.input(condition, d))
}

func (o *onset) posterior(condition int) dendrite.Posterior {
	return o.knobs.cell.Posterior(o.opinion(condition, 0), o.opinion(condition, 1))
}

func (o *onset) Step() error {
	for i := range o.gates {
		o.gates[i] = 0
		if o.time()+o.dt/2 > o.onsets[i/2] {
			o.gates[i] = 1
		}
	}
	o.tick()
	return nil
}

func (o *onset) tick() {
	if o.knobs != o.sampled || o.gates != o.sampledGates {
		o.sampled, o.sampledGates = o.knobs, o.gates
		o.settled = o.ticks + int(math.Round(settling/o.dt))
		for c := range conditions {
			o.samples[c] = newSamples(o.posterior(c), o.knobs.capacitance, o.dt)
		}
	}
	for c := range conditions {
		s := &o.samples[c]
		if o.ticks == 0 {
			o.voltage[c] = s.of.Mean
		}
		o.voltage[c] = s.step.Next(o.voltage[c], o.rng.NormFloat64())
		if o.ticks >= o.settled {
			s.add(o.voltage[c])
		}
	}
	o.ticks++
	if o.time() >= o.nextPoint {
		o.nextPoint += traceInterval
		g := func(c int) float64 { return o.samples[c].of.Conductance }
		o.trace.Add(o.time(), o.voltage[seenAndHeard], o.samples[seenAndHeard].of.Mean, g(noCue), g(seen), g(heard), g(seenAndHeard))
	}
}

func (o *onset) Measure() model.Metrics {
	m := model.Metrics{
		"plain_mean": (o.opinion(seenAndHeard, 0).Reversal + o.opinion(seenAndHeard, 1).Reversal) / 2,
		"narrowing":  o.posterior(seenAndHeard).Variance / min(o.posterior(seen).Variance, o.posterior(heard).Variance),
	}
	for c, key := range conditionKeys {
		p, s := o.posterior(c), &o.samples[c]
		m["mean_"+key], m["sd_"+key], m["conductance_"+key] = p.Mean, math.Sqrt(p.Variance), p.Conductance
		if c == noCue || c == seenAndHeard {
			m["mean_error_"+key] = s.meanError()
			m["variance_ratio_"+key] = s.variance() / s.of.Variance
			m["tau_ratio_"+key] = s.tauRatio()
		}
	}
	return m
}
