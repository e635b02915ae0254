package bayes

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
)

const settling = 50.0 // ms after a change before samples count

// The noisy voltages of the neuron that gets both cues.
const (
	somaChannel = iota
	visualChannel
	auditoryChannel
	voltageChannels
)

// The signals of the trace: the mean voltage of that neuron and of its current-based
// rival, and then the total conductance in each condition.
const (
	meanChannel = iota
	currentBasedChannel
	firstConductanceChannel
	onsetChannels = firstConductanceChannel + int(conditions)
)

// condition names one of the four neurons by the cues that reach it. It is a set
// of bits, in which bit d stands for the cue of dendrite d.
type condition int

const (
	noCue condition = iota
	seen
	heard
	seenAndHeard
	conditions
)

// The two dendrites of each neuron.
const (
	visualDendrite = iota
	auditoryDendrite
)

// onlyCueOf returns the condition in which just dendrite d gets its cue.
func onlyCueOf(d int) condition { return 1 << d }

// includes reports whether dendrite d gets its cue in this condition.
func (c condition) includes(d int) bool { return c&onlyCueOf(d) != 0 }

// hasSampleMetrics reports whether the metrics compare this neuron's voltages with its posterior.
func (c condition) hasSampleMetrics() bool { return c == noCue || c == seenAndHeard }

// conditionKeys are the endings of the metrics' names.
var conditionKeys = [conditions]string{"none", "v", "a", "va"}

// cueInputs holds a value for each of visual excitation, visual inhibition,
// auditory excitation and auditory inhibition.
type cueInputs [4]float64

// dendriteOfInput returns the dendrite that entry i of a cueInputs belongs to.
func dendriteOfInput(i int) int { return i / 2 }

// onset simulates the noisy voltage of four neurons as a visual and then an auditory cue
// begin (Fig 2). One neuron gets no cue, two get one cue each, and one gets both.
//
// One step advances time by dt. Nothing learns: the cues set the conductances directly,
// and tick draws each soma's next voltage.
type onset struct {
	knobs   onsetKnobs
	onsets  [2]float64 // of sight and sound, in ms
	dt      float64
	rng     *rand.Rand
	ticks   int       // time steps so far; a presentation by hand takes many in one Step
	gates   cueInputs // a factor on each input: 0 before its cue begins, and then 1 or the strength set by hand
	byHand  bool      // whether the last step was a presentation by hand
	voltage [conditions]float64

	// The statistics hold only while the input is constant. These are the knobs and gates
	// under which they were gathered; tick starts afresh when either changes.
	sampled      onsetKnobs
	sampledGates cueInputs
	settled      int // the tick from which voltages enter the statistics
	samples      [conditions]voltageStats
	opinions     [2]dendrite.Opinion // of the neuron that gets both cues

	voltages, trace scroll
}

// onsetKnobs are the settings that decide the distribution and the speed of the voltage.
type onsetKnobs struct {
	cell        dendrite.ConductanceCell
	cues        cueInputs
	capacitance float64
}

func newOnset(setup model.Setup) (model.Sim, error) {
	dt := dtParam.Of(setup.Values)
	return &onset{
		dt: dt, rng: setup.Stream("voltage"),
		voltages: newScroll(voltageChannels, dt, fineInterval), trace: newScroll(onsetChannels, dt, coarseInterval),
	}, nil
}

func (o *onset) Tune(v model.Values) {
	o.knobs = onsetKnobs{
		cell:        newCell(v, lambdaParam.Of(v)),
		cues:        cueInputs{visualExcParam.Of(v), visualInhParam.Of(v), audioExcParam.Of(v), audioInhParam.Of(v)},
		capacitance: capacitanceParam.Of(v),
	}
	o.onsets = [2]float64{visualOnsetParam.Of(v), audioOnsetParam.Of(v)}
}

func (o *onset) time() float64 { return float64(o.ticks) * o.dt }

// input returns the excitation and inhibition of dendrite 0 or 1 in a condition.
func (o *onset) input(c condition, d int) (exc, inh float64) {
	if !c.includes(d) {
		return 0, 0
	}
	exc = o.gates[2*d+excitatory] * o.knobs.cues[2*d+excitatory]
	inh = o.gates[2*d+inhibitory] * o.knobs.cues[2*d+inhibitory]
	return exc, inh
}

func (o *onset) opinion(c condition, d int) dendrite.Opinion {
	return o.knobs.cell.Opinion(o.input(c, d))
}

func (o *onset) posterior(c condition) dendrite.Posterior {
	return o.knobs.cell.Posterior(o.opinion(c, visualDendrite), o.opinion(c, auditoryDendrite))
}

func (o *onset) Step() error {
	o.byHand = false
	for i := range o.gates {
		o.gates[i] = 0
		// Compare at the middle of the step, so that rounding cannot shift an onset by a step.
		if o.time()+o.dt/2 > o.onsets[dendriteOfInput(i)] {
			o.gates[i] = 1
		}
	}
	o.tick()
	return nil
}

// tick advances all four voltages by dt.
func (o *onset) tick() {
	// The input has changed, so the statistics start again once the voltage has settled.
	if o.knobs != o.sampled || o.gates != o.sampledGates {
		o.sampled = o.knobs
		o.sampledGates = o.gates
		o.opinions = [2]dendrite.Opinion{o.opinion(seenAndHeard, visualDendrite), o.opinion(seenAndHeard, auditoryDendrite)}
		o.settled = o.ticks + int(math.Round(settling/o.dt))
		for c := range conditions {
			o.samples[c] = newVoltageStats(o.posterior(c), o.knobs.capacitance, o.dt)
		}
	}
	for c := range conditions {
		s := &o.samples[c]
		// Each soma starts at its mean.
		if o.ticks == 0 {
			o.voltage[c] = s.posterior.Mean
		}
		o.voltage[c] = s.step.Next(o.voltage[c], o.rng.NormFloat64())
		if o.ticks >= o.settled {
			s.add(o.voltage[c])
		}
	}
	o.ticks++
	o.recordTrace()
}

func (o *onset) recordTrace() {
	g := func(c condition) float64 { return o.samples[c].posterior.Conductance }
	soma, visual, auditory := o.voltage[seenAndHeard], o.opinions[visualDendrite], o.opinions[auditoryDendrite]
	o.voltages.add(o.time(), soma, visual.Voltage(soma), auditory.Voltage(soma))
	o.trace.add(o.time(), o.samples[seenAndHeard].posterior.Mean, currentBased(visual, auditory), g(noCue), g(seen), g(heard), g(seenAndHeard))
}

// currentBased returns the mean voltage of the current-based neuron of Fig 2b. The paper gives
// no equation for it. Here each dendrite injects a current in proportion to its opinion's
// distance from rest, whatever its conductance, so the soma ends at the plain mean of the two.
func currentBased(visual, auditory dendrite.Opinion) float64 {
	return (visual.Reversal + auditory.Reversal) / 2
}

// somaVoltage returns a neuron's voltage, which starts at its mean.
func (o *onset) somaVoltage(c condition) float64 {
	if o.ticks == 0 {
		return o.posterior(c).Mean
	}
	return o.voltage[c]
}

func (o *onset) Measure() model.Metrics {
	visual, auditory := o.opinion(seenAndHeard, visualDendrite), o.opinion(seenAndHeard, auditoryDendrite)
	m := model.Metrics{
		"opinion_v": visual.Reversal, "confidence_v": confidence(visual),
		"opinion_a": auditory.Reversal, "confidence_a": confidence(auditory),
		"plain_mean": currentBased(visual, auditory),
		"narrowing":  o.posterior(seenAndHeard).Variance / min(o.posterior(seen).Variance, o.posterior(heard).Variance),
	}
	for c := range conditions {
		key := conditionKeys[c]
		p := o.posterior(c)
		m["mean_"+key] = p.Mean
		m["sd_"+key] = math.Sqrt(p.Variance)
		m["conductance_"+key] = p.Conductance
		if c.hasSampleMetrics() {
			s := &o.samples[c]
			m["mean_error_"+key] = s.meanError()
			m["variance_ratio_"+key] = s.variance() / s.posterior.Variance
			m["tau_ratio_"+key] = s.tauRatio()
		}
	}
	return m
}
