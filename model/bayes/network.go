package bayes

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

const (
	boundary = 45.0 // degrees; neuron 0 stands for angles from here up, and neuron 1 for the rest
	neurons  = 2

	// Each input has an excitatory and an inhibitory weight onto each neuron. The
	// four are stored together, at 2 × neuron + kind, as the kernels expect.
	weightsPerInput = 2 * neurons

	prior     = senses // the third dendrite, whose one input always has rate 1
	dendrites = senses + 1
)

var neuronNames = [neurons]string{"above 45°", "below 45°"}

// conductances holds the excitatory and inhibitory conductance of one dendrite in both
// neurons, at 2 × neuron + kind.
type conductances = [weightsPerInput]float64

// network is the pair of neurons of Fig 7. Its inputs are the visual detectors,
// the tactile detectors and the prior, in that order.
type network struct {
	cell      dendrite.ConductanceCell
	output    dendrite.SoftplusRate
	detectors datasets.OrientationDetectors
	weights   rules.PositiveWeights
}

func newNetwork(v model.Values, rng *rand.Rand) network {
	kappa := kappaParam.Of(v)
	// The detectors take κ per square radian.
	if kappaUnitParam.Of(v) == perSquareDegree {
		kappa *= (180 / math.Pi) * (180 / math.Pi)
	}
	n := network{
		cell:      newCell(v, trainingLambdaParam.Of(v)),
		detectors: datasets.NewOrientationDetectors(detectorsParam.Of(v), kappa, rateLowParam.Of(v), rateHighParam.Of(v)),
	}
	// The authors' code measures the voltage from rest; the paper omits this offset.
	if rateOffsetParam.Of(v) {
		n.output.Threshold = n.cell.ELeak
	}
	// The starting weights are uniform above 0. Excitation is smaller than inhibition by this
	// ratio, so that on average the two together pull towards rest.
	balance := (n.cell.ELeak - n.cell.EInh) / (n.cell.EExc - n.cell.ELeak)
	var start []float64
	for d := range dendrites {
		first, end := n.inputsOf(d)
		top := 0.2 / math.Sqrt(float64(end-first))
		for range neurons * (end - first) {
			exc := balance * top * (1 - rng.Float64())
			inh := top * (1 - rng.Float64())
			start = append(start, exc, inh)
		}
	}
	n.weights = newWeights(v, start)
	return n
}

func (n *network) inputs() int { return senses*n.detectors.Count() + 1 }

// inputsOf returns the range of inputs that reach dendrite d, with end excluded.
func (n *network) inputsOf(d int) (first, end int) {
	first = d * n.detectors.Count()
	return first, min(first+n.detectors.Count(), n.inputs())
}

// sense returns the conductances that a cue opens in the dendrites of one sense. It also
// writes the detectors' firing rates into rates.
func (n *network) sense(sense int, cue float64, rates []float64) (d conductances) {
	first, end := n.inputsOf(sense)
	n.detectors.Rates(rates, cue)
	kernel.MixQuads(&d, n.weights.W[weightsPerInput*first:], rates[:end-first])
	return d
}

// priorConductances returns the weights of the last input. Its rate is always 1, so they
// are also its conductances.
func (n *network) priorConductances() *conductances {
	return (*conductances)(n.weights.W[len(n.weights.W)-weightsPerInput:])
}

func (n *network) opinion(neuron int, d *conductances) dendrite.Opinion {
	return n.cell.Opinion(d[2*neuron+excitatory], d[2*neuron+inhibitory])
}

// response is the state of one neuron in one trial.
type response struct {
	opinions [dendrites]dendrite.Opinion
	soma     dendrite.Posterior
}

func (n *network) respond(neuron int, visual, tactile *conductances) (r response) {
	r.opinions = [dendrites]dendrite.Opinion{n.opinion(neuron, visual), n.opinion(neuron, tactile), n.opinion(neuron, n.priorConductances())}
	r.soma = n.cell.Posterior(r.opinions[:]...)
	return r
}

// posterior is respond without the dendrites, for the many trials of a test.
func (n *network) posterior(neuron int, visual, tactile *conductances) dendrite.Posterior {
	return n.cell.Posterior(n.opinion(neuron, visual), n.opinion(neuron, tactile), n.opinion(neuron, n.priorConductances()))
}

// margin returns neuron 0's mean voltage minus neuron 1's. The network answers "45° or
// more" unless the margin is negative.
func (n *network) margin(visual, tactile *conductances) float64 {
	return n.posterior(0, visual, tactile).Mean - n.posterior(1, visual, tactile).Mean
}

// probe computes a network's responses without changing it. It has its own buffer for the
// detectors' rates, so that several probes can run at once.
type probe struct {
	*network
	rates []float64
}

func (n *network) probe() probe { return probe{n, make([]float64, n.detectors.Count())} }

// cueConductances returns the conductances that a seen and a felt angle open.
func (p probe) cueConductances(visual, tactile float64) (v, t conductances) {
	return p.sense(sight, visual, p.rates), p.sense(touch, tactile, p.rates)
}

func (p probe) marginAt(visual, tactile float64) float64 {
	v, t := p.cueConductances(visual, tactile)
	return p.margin(&v, &t)
}

// cueWeight measures how much sight counts in the answer: 1 if only sight does, and 0 if
// only touch does. It sets the cues 20° apart, either way round, and finds how far that
// moves the angle at which the answer flips. It is NaN if the answer does not flip between
// 0° and 90°.
func (p probe) cueWeight() float64 {
	const conflict = 10
	flip := func(d float64) float64 {
		return bisect(declare.Span(0, 2*boundary), func(z float64) float64 { return p.marginAt(z+d, z-d) })
	}
	return 0.5 + (flip(-conflict)-flip(conflict))/(4*conflict)
}

// bisect returns a root of f, or NaN if f has the same sign at both ends.
func bisect(r model.Range, f func(float64) float64) float64 {
	startsBelow := f(r.Min) < 0
	if startsBelow == (f(r.Max) < 0) {
		return math.NaN()
	}
	for range 36 {
		if middle := (r.Min + r.Max) / 2; (f(middle) < 0) == startsBelow {
			r.Min = middle
		} else {
			r.Max = middle
		}
	}
	return (r.Min + r.Max) / 2
}

// atContrast returns the conductances of a cue at the given contrast. Contrast multiplies
// the input rates, and conductances are linear in those.
func atContrast(d conductances, contrast float64) conductances {
	for i := range d {
		d[i] *= contrast
	}
	return d
}
