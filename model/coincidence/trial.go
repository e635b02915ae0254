package coincidence

import (
	"math"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// trial is several variants learning from the same input at one distraction.
type trial struct {
	task    *task `clone:"shadowcopy"`
	input   kernel.Centring
	apices  []apex   // [side]
	neurons []neuron // [variant][side]
	steps   int
}

func newTrial(t *task, variants []variant) trial {
	tr := trial{task: t, input: kernel.NewCentring(t.inputs), apices: make([]apex, t.sides)}
	copy(tr.input.Offset, t.offset)
	for _, v := range variants {
		for range t.sides {
			tr.neurons = append(tr.neurons, neuron{variant: v, weights: make([]float64, t.inputs)})
		}
	}
	tr.restart()
	return tr
}

func (t *trial) restart() {
	t.steps = 0
	clear(t.input.Mean)
	for side := range t.apices {
		t.apices[side] = apex{distal: rules.ScaledCurrent{Gain: 1}}
	}
	for i := range t.neurons {
		n := &t.neurons[i]
		*n = neuron{variant: n.variant, weights: n.weights, proximal: rules.ScaledCurrent{Gain: 1}}
		copy(n.weights, t.task.start)
	}
}

func (t *trial) distract(distractors int, s float64) { t.task.Stretch(t.input.Scale, distractors, s) }

// of returns the neurons of the i-th variant.
func (t *trial) of(i int) []neuron { return t.neurons[i*t.task.sides:][:t.task.sides] }

// learn takes one training step on a sample. Each stage is done for all neurons
// before the next, so that the processor can overlap their waits.
func (t *trial) learn(r *recipe, sample []float64) {
	if t.steps == 0 {
		first := r.withoutAveraging()
		t.respond(&first, sample)
		for i := range t.neurons {
			n := &t.neurons[i]
			n.meanRate, n.meanSquare = n.rate, n.rate*n.rate
		}
		t.update(&first)
		return
	}
	t.respond(r, sample)
	t.update(r)
}

func (t *trial) respond(r *recipe, sample []float64) {
	t.input.Take(sample, r.averageRate)
	teacher := t.task.Teacher(sample)
	for side := range t.apices {
		t.apices[side].take(r, teacher)
		teacher = 1 - teacher
	}
	for i := range t.neurons {
		n := &t.neurons[i]
		n.current = n.proximal.Of(kernel.Dot(n.weights, t.input.X))
	}
	for i := range t.neurons {
		t.neurons[i].fire(r, t.apexOf(i))
	}
}

func (t *trial) update(r *recipe) {
	for i := range t.neurons {
		n := &t.neurons[i]
		n.adapt(r)
		r.step.Learn(n.weights, t.presynaptic(r, n), n.post)
	}
	if t.steps++; t.steps%4096 == 0 {
		flush(t.input.Mean)
		for i := range t.neurons {
			flush(t.neurons[i].weights)
		}
	}
}

// apexOf returns the apical side of neuron i. There are one or two, so a mask picks it.
func (t *trial) apexOf(i int) *apex { return &t.apices[i&(len(t.apices)-1)] }

func (t *trial) presynaptic(r *recipe, n *neuron) []float64 {
	if n.centres(r) {
		return t.input.Centred
	}
	return t.input.X
}

// flush zeroes what has decayed along a direction without input, before it
// turns subnormal and slows every step.
func flush(xs []float64) {
	for i, x := range xs {
		if math.Abs(x) < 1e-150 {
			xs[i] = 0
		}
	}
}

// check returns an error if the state has stopped being finite. Rates are
// bounded, so the weights cannot get there before the currents do.
func (t *trial) check() error {
	for i := range t.apices {
		if ranAway(&t.apices[i].distal) {
			return model.NotFinite("the apical gain (see mu_gain)")
		}
	}
	for i := range t.neurons {
		if n := &t.neurons[i]; ranAway(&n.proximal) || !numeric.Finite(n.post) {
			return model.NotFinite("the basal current (see mu_gain and gain_floor)")
		}
	}
	return nil
}

// ranAway reports whether a current is NaN, or so large that its variance could overflow.
func ranAway(c *rules.ScaledCurrent) bool { return !(math.Abs(c.Gain)+math.Abs(c.Bias) < 1e100) }
