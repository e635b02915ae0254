package bayes

import (
	"math"
	"slices"

	"github.com/apical/apical/model"
)

// Probes implements [model.Probed].
func (o *onset) Probes() []model.Probe {
	var voltages, conductances [conditions]float64
	for c := range conditions {
		voltages[c], conductances[c] = o.somaVoltage(c), o.posterior(c).Conductance
	}
	soma := voltages[seenAndHeard]
	return []model.Probe{
		{Name: "voltage", Help: "The soma's voltage in the neurons with no cue, sight, sound and both, in mV.", Values: voltages[:]},
		{Name: "conductance", Help: "The total conductance of the same four neurons, in nS.", Values: conductances[:]},
		{
			Name: "dendrite_voltage", Help: "The voltage of the visual and the auditory dendrite in the neuron with both cues, in mV.",
			Values: []float64{o.opinion(seenAndHeard, visualDendrite).Voltage(soma), o.opinion(seenAndHeard, auditoryDendrite).Voltage(soma)},
		},
	}
}

// Probes implements [model.Probed].
func (r *reliability) Probes() []model.Probe {
	last := &r.last
	seen, felt := last.opinions[sight], last.opinions[touch]
	return []model.Probe{
		{Name: "rates", Help: "The true input rate, and then what sight and touch reported, in 1/s.", Values: []float64{last.trueRate, last.rates[sight], last.rates[touch]}},
		{Name: "target", Help: "The target voltage, in mV.", Values: []float64{last.target}},
		{Name: "voltage", Help: "The student's mean voltage, in mV.", Values: []float64{last.soma.Mean}},
		{Name: "conductance", Help: "The student's total conductance, in nS.", Values: []float64{last.soma.Conductance}},
		{Name: "opinion", Help: "The reversal potential of the visual and the tactile dendrite, in mV.", Values: []float64{seen.Reversal, felt.Reversal}},
		{Name: "confidence", Help: "The conductance that each of the two dendrites gives the soma, in nS.", Values: []float64{confidence(seen), confidence(felt)}},
	}
}

// Probes implements [model.Probed].
func (t *training) Probes() []model.Probe {
	above, below := t.responses[0].soma, t.responses[1].soma
	angles := []float64{t.grating.Angle, t.grating.Visual, t.grating.Tactile}
	for sense, present := range t.present {
		if !present {
			angles[1+sense] = math.NaN()
		}
	}
	return []model.Probe{
		{Name: "angles", Help: "The true, the seen and the felt angle of the latest training trial, in degrees; unknown for a cue that was left out.", Values: angles},
		{Name: "rates", Help: "The rates of the visual and then the tactile detectors in that trial, in 1/s.", Values: t.rates[:len(t.rates)-1]},
		{Name: "target", Help: "The target voltages of the neurons for above and for below 45° in that trial, in mV.", Values: t.targets[:]},
		{Name: "voltage", Help: "The two neurons' mean voltages in that trial, in mV.", Values: []float64{above.Mean, below.Mean}},
		{Name: "conductance", Help: "The two neurons' total conductances in that trial, in nS.", Values: []float64{above.Conductance, below.Conductance}},
	}
}

func unknown(n int) []float64 { return slices.Repeat([]float64{math.NaN()}, n) }

// Probes implements [model.Probed].
func (r *reversal) Probes() []model.Probe {
	voltages := unknown(sweepPoints)
	if !r.learning() {
		copy(voltages, r.play(1)[0].voltage[:])
	}
	return append(r.training.Probes(), model.Probe{
		Name: "sweep", Help: "The newest sweep's voltage every 2 ms, from 100 ms before the stimulus, in mV; unknown during the training.", Values: voltages,
	})
}

// Probes implements [model.Probed].
func (s *suppression) Probes() []model.Probe {
	values := unknown(4)
	if !s.learning() {
		c, shown := s.cues(), s.shownContrast()
		values = []float64{shown, c.rate(shown, 0), c.rate(0, shown), c.rate(shown, shown)}
	}
	return append(s.training.Probes(),
		model.Probe{Name: "shown_contrast", Help: "The contrast as it rises after the training; unknown until then.", Values: values[:1]},
		model.Probe{Name: "firing", Help: "The firing rate at that contrast with sight, touch and both, in 1/s.", Values: values[1:]})
}
