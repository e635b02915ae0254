package coincidence

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
)

// generator is what the two tasks of package datasets have in common.
type generator interface {
	Draw(rng *rand.Rand, z, scratch []float64)
	Stretch(factors []float64, distractors int, s float64)
	Teacher(z []float64) float64
}

// task is what a run's neurons are to learn. It never changes.
type task struct {
	generator
	directions datasets.Directions
	inputs     int
	// sides is the number of neurons of each kind: 1 to align, 2 to classify.
	// The first is taught the teacher, and the second 1 − teacher.
	sides  int
	start  []float64 // the weights 1/√N
	offset []float64 // added to every input
}

func newTask(setup model.Setup, sides int) *task {
	n := setup.Values.Int("n_inputs")
	t := &task{
		directions: datasets.NewDirections(setup.Stream("directions"), n),
		inputs:     n, sides: sides, start: make([]float64, n), offset: make([]float64, n),
	}
	equal := make([]float64, n)
	for i := range equal {
		equal[i] = 1 / math.Sqrt(float64(n))
	}
	t.directions.Coordinates(t.start, equal)
	return t
}

func newAlignment(setup model.Setup) *task {
	t := newTask(setup, 1)
	t.generator = datasets.DistractedSignal{Directions: t.directions}
	return t
}

func newClassification(setup model.Setup) *task {
	t, v := newTask(setup, 2), setup.Values
	t.generator = datasets.DistractedClasses{Inputs: t.inputs, Centre: v.Float("class_offset"), SD: v.Float("cluster_sd")}
	if v.Bool("input_offset") {
		// The offset's entries are uniform in [0, 1], like an alignment sample's.
		datasets.DistractedSignal{Directions: t.directions}.Draw(setup.Stream("offset"), t.offset, make([]float64, t.inputs))
	}
	return t
}

// source is a stream of samples that can be wound back to its start.
type source struct {
	first   rand.PCG
	state   *rand.PCG
	rng     *rand.Rand // draws from state
	scratch []float64
}

// newSource returns the stream for one purpose, to be drawn in blocks of so many values.
func newSource(setup model.Setup, purpose string, block int) source {
	seeds := setup.Stream(purpose)
	state := rand.NewPCG(seeds.Uint64(), seeds.Uint64())
	return source{*state, state, rand.New(state), make([]float64, block)}
}

func (s *source) rewind() { *s.state = s.first }

// fill draws samples end to end. They do not depend on how the stream is cut.
func (s *source) fill(t *task, samples []float64) {
	for len(samples) > 0 {
		n := min(len(samples), len(s.scratch))
		t.Draw(s.rng, samples[:n], s.scratch)
		samples = samples[n:]
	}
}
