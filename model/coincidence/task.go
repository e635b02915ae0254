package coincidence

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
)

// generator is what the two tasks of package datasets have in common.
type generator interface {
	DrawPCG(source *rand.PCG, z, scratch []float64)
	Stretch(factors []float64, distractors int, s float64)
	Teacher(z []float64) float64
}

// task is what a run's neurons are to learn. It never changes.
type task struct {
	generator
	directions datasets.Directions
	inputs     int
	// outputs is the number of neurons of each kind: 1 to align, 2 to classify.
	// The first gets the teacher as its apical input, and the second 1 − teacher.
	outputs int
	start   []float64 // the coordinates of the starting weights, which are 1/√N at every synapse
	offset  []float64 // added to every input

	spread         float64 // the input's standard deviation along a distractor, before it is stretched
	signalVariance float64 // its variance along the signal, in units of spread²
}

func newTask(setup model.Setup, outputs int) *task {
	n := inputsParam.Of(setup.Values)
	t := &task{
		directions: datasets.NewDirections(setup.Stream("directions"), n),
		inputs:     n, outputs: outputs, start: make([]float64, n), offset: make([]float64, n),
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
	t.spread, t.signalVariance = math.Sqrt(1.0/12), 1 // as for any uniform number in [0, 1]
	return t
}

func newClassification(setup model.Setup) *task {
	v := setup.Values
	t := newTask(setup, 2)
	centre, sd := classCentreParam.Of(v), classSDParam.Of(v)
	t.generator = datasets.DistractedClasses{Inputs: t.inputs, Centre: centre, SD: sd}
	t.spread, t.signalVariance = 1, centre*centre+sd*sd
	if inputOffsetParam.Of(v) {
		// The offset's entries are uniform in [0, 1], like an alignment sample's.
		datasets.DistractedSignal{Directions: t.directions}.Draw(setup.Stream("offset"), t.offset, make([]float64, t.inputs))
	}
	return t
}

// sampleStream is a stream of random samples that can be rewound to its start.
type sampleStream struct {
	first, state rand.PCG  // at the start, and now
	scratch      []float64 // working space for the generator
}

// newSampleStream returns the stream for one purpose. It generates up to block values at a time.
func newSampleStream(setup model.Setup, purpose string, block int) sampleStream {
	seeds := setup.Stream(purpose)
	state := *rand.NewPCG(seeds.Uint64(), seeds.Uint64())
	return sampleStream{first: state, state: state, scratch: make([]float64, block)}
}

func (s *sampleStream) rewind() { s.state = s.first }

// fill generates samples, end to end. The stream gives the same samples however
// many are asked for at a time.
func (s *sampleStream) fill(t *task, samples []float64) {
	for len(samples) > 0 {
		n := min(len(samples), len(s.scratch))
		t.DrawPCG(&s.state, samples[:n], s.scratch)
		samples = samples[n:]
	}
}
