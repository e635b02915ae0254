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
	quad     = 2 * neurons // weights of one input, at 2 × neuron + kind

	prior     = senses // the third dendrite, whose one input always has rate 1
	dendrites = senses + 1
)

var neuronNames = [neurons]string{"above 45°", "below 45°"}

// drive holds the synaptic conductances of one dendrite of both neurons.
type drive = [quad]float64

// network is the pair of neurons of Fig 7. Its inputs are the visual detectors,
// the tactile detectors and the prior, in that order.
type network struct {
	cell      dendrite.ConductanceCell
	output    dendrite.SoftplusRate
	detectors datasets.OrientationDetectors
	weights   rules.PositiveWeights
}

func newNetwork(v model.Values, rng *rand.Rand) network {
	kappa := v.Float("kappa")
	if v.Bool("kappa_unit") {
		kappa *= (180 / math.Pi) * (180 / math.Pi)
	}
	n := network{
		cell:      newCell(v, v.Float("lambda_train")),
		detectors: datasets.NewOrientationDetectors(v.Int("detectors"), kappa, v.Float("rate_low"), v.Float("rate_high")),
	}
	if v.Bool("rate_offset") {
		n.output.Threshold = n.cell.ELeak
	}
	// In this ratio, excitation and inhibition together pull to rest.
	balance := (n.cell.ELeak - n.cell.EInh) / (n.cell.EExc - n.cell.ELeak)
	var start []float64
	for d := range dendrites {
		first, end := n.inputsOf(d)
		top := 0.2 / math.Sqrt(float64(end-first))
		for range neurons * (end - first) {
			start = append(start, balance*top*(1-rng.Float64()), top*(1-rng.Float64()))
		}
	}
	n.weights = newWeights(v, start)
	return n
}

func (n *network) inputs() int { return senses*n.detectors.Count() + 1 }

func (n *network) inputsOf(d int) (first, end int) {
	first = d * n.detectors.Count()
	return first, min(first+n.detectors.Count(), n.inputs())
}

// sense returns what a cue gives a sense's dendrites, and leaves the detectors' rates in rates.
func (n *network) sense(sense int, cue float64, rates []float64) (d drive) {
	first, end := n.inputsOf(sense)
	n.detectors.Rates(rates, cue)
	kernel.MixQuads(&d, n.weights.W[quad*first:], rates[:end-first])
	return d
}

func (n *network) priorDrive() *drive { return (*drive)(n.weights.W[len(n.weights.W)-quad:]) }

func (n *network) opinion(neuron int, d *drive) dendrite.Opinion {
	return n.cell.Opinion(d[2*neuron+excitatory], d[2*neuron+inhibitory])
}

func (n *network) posterior(neuron int, visual, tactile *drive) dendrite.Posterior {
	return n.cell.Posterior(n.opinion(neuron, visual), n.opinion(neuron, tactile), n.opinion(neuron, n.priorDrive()))
}

// margin is m₀ − m₁. The network answers "45° or more" unless it is negative.
func (n *network) margin(visual, tactile *drive) float64 {
	return n.posterior(0, visual, tactile).Mean - n.posterior(1, visual, tactile).Mean
}

// probe questions a network without changing it.
type probe struct {
	*network
	rates []float64
}

func (n *network) probe() probe { return probe{n, make([]float64, n.detectors.Count())} }

func (p probe) drives(visual, tactile float64) (v, t drive) {
	return p.sense(sight, visual, p.rates), p.sense(touch, tactile, p.rates)
}

func (p probe) marginAt(visual, tactile float64) float64 {
	v, t := p.drives(visual, tactile)
	return p.margin(&v, &t)
}

// cueWeight sets the cues 20° apart, either way round, and finds how far that
// moves the angle at which the answer flips. It is 1 if only sight counts and 0
// if only touch does, and NaN if the answer does not flip between 0° and 90°.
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

// scaled returns a drive at another contrast. Conductances are linear in the rates.
func scaled(d drive, contrast float64) drive {
	for i := range d {
		d[i] *= contrast
	}
	return d
}
