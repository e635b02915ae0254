package coincidence

import (
	"math"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// neuronGroup is several variants of neuron that learn from the same input, at one
// setting of the distraction.
type neuronGroup struct {
	task        *task           `clone:"shadowcopy"`
	input       kernel.Centring // the latest input, stretched, and its running mean
	apicalSides []apicalSide    // one for each output
	neurons     []neuron        // variant by variant, with one for each output
	distractors int
	steps       int
	synapses    synapseRows // used only by a typed rule
}

func newNeuronGroup(t *task, variants []variant) neuronGroup {
	g := neuronGroup{task: t, input: kernel.NewCentring(t.inputs), apicalSides: make([]apicalSide, t.outputs)}
	copy(g.input.Offset, t.offset)
	for _, v := range variants {
		for range t.outputs {
			g.neurons = append(g.neurons, neuron{variant: v, weights: make([]float64, t.inputs)})
		}
	}
	g.restart()
	return g
}

// restart puts every neuron back in its untrained state.
func (g *neuronGroup) restart() {
	g.steps = 0
	clear(g.input.Mean)
	for output := range g.apicalSides {
		g.apicalSides[output] = apicalSide{distal: rules.ScaledCurrent{Gain: 1}}
	}
	for i := range g.neurons {
		n := &g.neurons[i]
		*n = neuron{variant: n.variant, weights: n.weights, proximal: rules.ScaledCurrent{Gain: 1}, typed: n.typed, readsApical: n.readsApical}
		n.typed.Forget()
		copy(n.weights, g.task.start)
	}
}

func (g *neuronGroup) setDistraction(distractors int, scale float64) {
	g.distractors = distractors
	g.task.Stretch(g.input.Scale, distractors, scale)
}

// neuronsOf returns the neurons of the i-th variant.
func (g *neuronGroup) neuronsOf(i int) []neuron { return g.neurons[i*g.task.outputs:][:g.task.outputs] }

// learn takes one training step on a sample. Each stage is done for all neurons before
// the next begins: the neurons are independent, so the processor can overlap their work.
func (g *neuronGroup) learn(s *settings, sample []float64) {
	// As in the authors' code, the first step starts the means of y and y² at their
	// first values, and leaves the other running means at 0.
	if g.steps == 0 {
		first := s.withoutAveraging()
		g.respond(&first, sample)
		for i := range g.neurons {
			n := &g.neurons[i]
			n.meanRate, n.meanSquare = n.rate, n.rate*n.rate
		}
		g.update(&first)
		return
	}
	g.respond(s, sample)
	g.update(s)
}

// respond computes every neuron's currents and rate for a sample.
func (g *neuronGroup) respond(s *settings, sample []float64) {
	g.input.Take(sample, s.averageRate)
	g.synapses.hasInput = false
	teacher := g.task.Teacher(sample)
	for output := range g.apicalSides {
		g.apicalSides[output].receive(s, teacher)
		teacher = 1 - teacher // the second output is taught the other class
	}
	for i := range g.neurons {
		n := &g.neurons[i]
		n.current = n.proximal.Of(kernel.Dot(n.weights, g.input.X))
	}
	for i := range g.neurons {
		g.neurons[i].fire(s, g.apicalSideOf(i))
	}
}

// update applies the learning rule and homeostasis to every neuron, after respond.
func (g *neuronGroup) update(s *settings) {
	for i := range g.neurons {
		n := &g.neurons[i]
		n.adapt(s)
		if n.typed.Typed() {
			g.learnTyped(s, i)
		} else {
			s.step.Learn(n.weights, g.presynaptic(s, n), n.post)
		}
	}
	g.steps++
	if g.steps%zeroTinyEvery == 0 {
		zeroTiny(g.input.Mean)
		for i := range g.neurons {
			zeroTiny(g.neurons[i].weights)
		}
	}
}

// apicalSideOf returns the apical side of neuron i. There are one or two of them,
// so the mask gives i modulo their number without the cost of a division.
func (g *neuronGroup) apicalSideOf(i int) *apicalSide {
	return &g.apicalSides[i&(len(g.apicalSides)-1)]
}

// presynaptic returns the input as the neuron's rule sees it.
func (g *neuronGroup) presynaptic(s *settings, n *neuron) []float64 {
	if n.centres(s) {
		return g.input.Centred
	}
	return g.input.X
}

const zeroTinyEvery = 4096 // steps

// zeroTiny sets vanishingly small values to 0. Along a direction that gets no input,
// weights and means decay for ever, and arithmetic on subnormal numbers is very slow.
func zeroTiny(xs []float64) {
	for i, x := range xs {
		if math.Abs(x) < 1e-150 {
			xs[i] = 0
		}
	}
}

// check returns an error if the state is no longer finite. It need not look at the
// weights: rates are bounded, so the currents always overflow first.
func (g *neuronGroup) check() error {
	for i := range g.apicalSides {
		if ranAway(&g.apicalSides[i].distal) {
			return model.NotFinite("the apical gain (see " + gainRateParam.Name + ")")
		}
	}
	for i := range g.neurons {
		n := &g.neurons[i]
		runaway := ranAway(&n.proximal) || !numeric.Finite(n.post)
		switch {
		case n.typed.Failure() != "":
			return model.NotFinite(n.typed.Failure())
		case runaway && n.typed.Typed():
			return g.blameTyped(n)
		case runaway:
			return model.NotFinite("the basal current (see " + gainRateParam.Name + " and " + gainFloorParam.Name + ")")
		}
	}
	return nil
}

// ranAway reports whether a current's gain or bias is NaN, or so large that the
// current's variance could overflow.
func ranAway(c *rules.ScaledCurrent) bool {
	size := math.Abs(c.Gain) + math.Abs(c.Bias)
	return math.IsNaN(size) || size >= 1e100
}
