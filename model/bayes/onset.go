package bayes

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
)

const (
	onsetDuration = 2250.0 // ms
	settling      = 50.0   // ms after a change before samples count
	traceInterval = 5.0    // ms between the points of the traces

	firstConductanceChannel = 3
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

// onset runs four noisy somas, which get no cue, either one or both (Fig 2).
type onset struct {
	knobs   onsetKnobs
	onsets  [2]float64 // of sight and sound, in ms
	dt      float64
	rng     *rand.Rand
	ticks   int       // a hand-made presentation takes many in one step
	gates   cueInputs // how far each input is on
	byHand  bool      // the last step was a presentation
	voltage [conditions]float64

	// The samples belong to one setting, and start afresh when it changes.
	sampled      onsetKnobs
	sampledGates cueInputs
	settled      int // the tick from which they count
	samples      [conditions]samples

	trace     model.Window // with both cues, the voltages of soma and dendrites; then each conductance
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
		trace: model.NewWindow(firstConductanceChannel+conditions, onsetDuration/traceInterval+1),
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
	o.byHand = false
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
		u := o.voltage[seenAndHeard]
		o.trace.Add(o.time(), u, o.opinion(seenAndHeard, 0).Voltage(u), o.opinion(seenAndHeard, 1).Voltage(u), g(noCue), g(seen), g(heard), g(seenAndHeard))
	}
}

func (o *onset) Measure() model.Metrics {
	visual, auditory := o.opinion(seenAndHeard, 0), o.opinion(seenAndHeard, 1)
	m := model.Metrics{
		"opinion_v": visual.Reversal, "confidence_v": visual.Forward * visual.Conductance,
		"opinion_a": auditory.Reversal, "confidence_a": auditory.Forward * auditory.Conductance,
		"plain_mean": (visual.Reversal + auditory.Reversal) / 2,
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
