package coincidence

import (
	"math"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
)

// tally accumulates how well one variant's basal current p follows the apical current d.
// It subtracts the first sample from every other before summing, so that a variance
// that is tiny next to the mean is not lost to rounding.
type tally struct {
	count, correct      float64 // samples seen, and those put in the right class
	firstP, firstD      float64
	sumP, sumD          float64
	sumPP, sumDD, sumPD float64 // the sums of p², d² and p d
}

func (t *tally) add(p, d float64, correct bool) {
	if t.count == 0 {
		t.firstP, t.firstD = p, d
	}
	p, d = p-t.firstP, d-t.firstD
	t.count++
	t.correct += numeric.Indicator(correct)
	t.sumP += p
	t.sumD += d
	t.sumPP += p * p
	t.sumDD += d * d
	t.sumPD += p * d
}

func (t *tally) accuracy() float64 { return t.correct / t.count }
func (t *tally) mean() float64     { return t.firstP + t.sumP/t.count }
func (t *tally) variance() float64 { return (t.sumPP - t.sumP*t.sumP/t.count) / t.count }

// rho returns Pearson's correlation of p and d. It returns 0, not NaN, if either is
// constant, as p is when a neuron's weights or gain have decayed to 0.
func (t *tally) rho() float64 {
	spread := math.Sqrt(max(t.sumPP-t.sumP*t.sumP/t.count, 0)) * math.Sqrt(max(t.sumDD-t.sumD*t.sumD/t.count, 0))
	if spread == 0 {
		return 0
	}
	return (t.sumPD - t.sumP*t.sumD/t.count) / spread
}

// score adds one sample to a tally, given the basal currents of a variant's neurons
// for class 1 and class 0. In alignment only the first matters.
func (g *neuronGroup) score(into *tally, s *settings, v variant, one, zero, teacher float64) {
	correct := g.votesForOne(s, v, one, zero) == (teacher == 1)
	into.add(one, g.apicalSides[0].distal.Of(teacher), correct)
}

// votesForOne reports whether the neuron of class 1 responds more than that of class 0.
func (g *neuronGroup) votesForOne(s *settings, v variant, one, zero float64) bool {
	if s.readRates {
		return g.ratesFavourOne(s, v, one, zero)
	}
	return one > zero
}

// ratesFavourOne compares the rates that the two neurons have without a teacher.
func (g *neuronGroup) ratesFavourOne(s *settings, v variant, one, zero float64) bool {
	return s.rate(v.point, one, g.apicalSides[0].distal.Of(0)) > s.rate(v.point, zero, g.apicalSides[1].distal.Of(0))
}

// scoreLatest adds the sample that was just learnt from to each variant's tally.
// The neurons responded to it before they learnt from it, so this is a fair test.
func (g *neuronGroup) scoreLatest(tallies []tally, s *settings) {
	teacher := g.apicalSides[0].teacher
	for i := range tallies {
		neurons := g.neuronsOf(i)
		g.score(&tallies[i], s, neurons[0].variant, neurons[0].current, neurons[len(neurons)-1].current, teacher)
	}
}

// frozenNeuron is a neuron with learning switched off. Its weights, gain and bias and
// the distraction are folded into one linear function of an unstretched sample z:
//
//	Ip = slopes · z + constant
type frozenNeuron struct {
	slopes   []float64
	constant float64
}

func (f *frozenNeuron) current(sample []float64) float64 {
	return kernel.Dot(f.slopes, sample) + f.constant
}

// varianceShares splits the variance of a basal current by where it comes from.
// All three are 0 if the current is constant.
type varianceShares struct{ signal, distractors, rest float64 }

func (g *neuronGroup) shares(f *frozenNeuron) varianceShares {
	signal := g.task.signalVariance * sumOfSquares(f.slopes[:1])
	distractors := sumOfSquares(f.slopes[1 : 1+g.distractors])
	rest := sumOfSquares(f.slopes[1+g.distractors:])
	total := signal + distractors + rest
	if total == 0 {
		return varianceShares{}
	}
	return varianceShares{signal / total, distractors / total, rest / total}
}

func sumOfSquares(xs []float64) float64 { return kernel.Dot(xs, xs) }

// freeze returns a frozen copy of every neuron. It reuses into, unless that is nil.
func (g *neuronGroup) freeze(into []frozenNeuron) []frozenNeuron {
	if into == nil {
		into = make([]frozenNeuron, len(g.neurons))
		for i := range into {
			into[i].slopes = make([]float64, g.task.inputs)
		}
	}
	for i := range g.neurons {
		n := &g.neurons[i]
		for k, w := range n.weights {
			into[i].slopes[k] = n.proximal.Gain * w * g.input.Scale[k]
		}
		into[i].constant = n.proximal.Of(kernel.Dot(n.weights, g.input.Offset))
	}
	return into
}

// test scores frozen neurons on samples that lie end to end, into each variant's tally.
func (g *neuronGroup) test(tallies []tally, s *settings, neurons []frozenNeuron, samples []float64) {
	inputs, outputs := g.task.inputs, g.task.outputs
	for ; len(samples) > 0; samples = samples[inputs:] {
		teacher := g.task.Teacher(samples)
		for i := range tallies {
			var currents [2]float64
			for output := range outputs {
				currents[output] = neurons[i*outputs+output].current(samples)
			}
			g.score(&tallies[i], s, g.neurons[i*outputs].variant, currents[0], currents[1], teacher)
		}
	}
}
