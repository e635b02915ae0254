package coincidence

import (
	"math"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
)

// tally gathers how well one variant's proximal current p follows the teacher d.
// Its sums are taken about the first sample, which keeps a tiny variance accurate.
type tally struct {
	count, correct   float64
	firstP, firstD   float64
	p, d, pp, dd, pd float64
}

func (t *tally) add(p, d float64, correct bool) {
	if t.count == 0 {
		t.firstP, t.firstD = p, d
	}
	p, d = p-t.firstP, d-t.firstD
	t.count++
	t.correct += numeric.Indicator(correct)
	t.p, t.d = t.p+p, t.d+d
	t.pp, t.dd, t.pd = t.pp+p*p, t.dd+d*d, t.pd+p*d
}

func (t *tally) accuracy() float64 { return t.correct / t.count }
func (t *tally) mean() float64     { return t.firstP + t.p/t.count }
func (t *tally) variance() float64 { return (t.pp - t.p*t.p/t.count) / t.count }

// rho returns Pearson's correlation of p and d, or 0 if either is constant:
// a neuron whose weights or gain have died follows nothing.
func (t *tally) rho() float64 {
	spread := math.Sqrt(max(t.pp-t.p*t.p/t.count, 0)) * math.Sqrt(max(t.dd-t.d*t.d/t.count, 0))
	if spread == 0 {
		return 0
	}
	return (t.pd - t.p*t.d/t.count) / spread
}

// score adds one sample, given the proximal currents of a variant's neurons.
func (t *trial) score(into *tally, r *recipe, v variant, currents [2]float64, teacher float64) {
	first, second := currents[0], currents[1]
	if r.readRates {
		first, second = r.rate(v.point, first, t.apices[0].distal.Of(0)), r.rate(v.point, second, t.apices[1].distal.Of(0))
	}
	into.add(currents[0], t.apices[0].distal.Of(teacher), (first > second) == (teacher == 1))
}

// scoreLatest adds the sample that was just learnt from, to a tally per variant.
// It was new to the neurons when they responded, so this is a fair test.
func (t *trial) scoreLatest(tallies []tally, r *recipe, sample []float64) {
	teacher := t.task.Teacher(sample)
	for i := range tallies {
		neurons := t.of(i)
		t.score(&tallies[i], r, neurons[0].variant, [2]float64{neurons[0].current, neurons[len(neurons)-1].current}, teacher)
	}
}

// frozen is a neuron's proximal current as a function of an unstretched sample z:
// slopes · z + constant.
type frozen struct {
	slopes   []float64
	constant float64
}

func (f *frozen) current(sample []float64) float64 { return kernel.Dot(f.slopes, sample) + f.constant }

// freeze returns the present state of every neuron, in into if that is not nil.
func (t *trial) freeze(into []frozen) []frozen {
	if into == nil {
		into = make([]frozen, len(t.neurons))
		for i := range into {
			into[i].slopes = make([]float64, t.task.inputs)
		}
	}
	for i := range t.neurons {
		n := &t.neurons[i]
		for k, w := range n.weights {
			into[i].slopes[k] = n.proximal.Gain * w * t.input.Scale[k]
		}
		into[i].constant = n.proximal.Of(kernel.Dot(n.weights, t.input.Offset))
	}
	return into
}

// test adds samples, which lie end to end, to a tally per variant. Nothing learns.
func (t *trial) test(tallies []tally, r *recipe, neurons []frozen, samples []float64) {
	for n, sides := t.task.inputs, t.task.sides; len(samples) > 0; samples = samples[n:] {
		teacher := t.task.Teacher(samples)
		for i := range tallies {
			var currents [2]float64
			for side := range sides {
				currents[side] = neurons[i*sides+side].current(samples)
			}
			t.score(&tallies[i], r, t.neurons[i*sides].variant, currents, teacher)
		}
	}
}
