package network

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
)

// task is a data set: the first train samples are for learning, the rest for the test.
type task struct {
	classes     int
	definitions []datasets.CDFAClass  `clone:"shadowcopy"`
	samples     []datasets.CDFASample `clone:"shadowcopy"`
	train       int
}

// sampleCounts returns the number of samples, and how many of them are for training.
// The total is even, because each object is asked about twice.
func sampleCounts(v model.Values, classes int) (all, train int) {
	all = classes * samplesPerClass.Of(v) / 2 * 2
	return all, all * 4 / 5
}

func newTask(s model.Setup, classes int) (task, error) {
	definitions, err := datasets.NewCDFAClasses(s.Stream("classes"), classes)
	if err != nil {
		return task{}, err
	}
	all, train := sampleCounts(s.Values, classes)
	samples := datasets.NewCDFASamples(s.Stream("samples"), definitions, all/2)
	return task{classes: classes, definitions: definitions, samples: samples, train: train}, nil
}

// contextSearch draws a context for each class. Contexts may overlap only a little,
// so the last of 400 take millions of random tries. To keep every step short, the
// tries are spread over a number of steps that is fixed in advance.
type contextSearch struct {
	contexts  []uint64 // those found so far, as bit masks
	rng       *rand.Rand
	wanted    int
	stepsLeft int
	tries     int // in each step
}

const (
	// quickContexts can be drawn in a few milliseconds, so they need no steps.
	quickContexts = 280
	triesPerStep  = 30000
)

// searchSteps returns the number of steps in which to draw n contexts. It allows about
// twice the tries that they need on average. That number is some 12 million for 400
// contexts, and falls by a factor of e for every 26 fewer.
func searchSteps(n int) int {
	if n <= quickContexts {
		return 0
	}
	return int(24e6 / triesPerStep * math.Exp(float64(n-datasets.CDFAMaxClasses)/26))
}

// newContextSearch returns a search for n contexts that is complete after the given
// number of steps, which must be at least searchSteps(n).
func newContextSearch(s model.Setup, n, steps int) contextSearch {
	search := contextSearch{contexts: make([]uint64, 0, n), rng: s.Stream("contexts"), wanted: n, stepsLeft: steps}
	if steps == 0 {
		search.draw(math.MaxInt)
	} else {
		search.tries = triesPerStep * searchSteps(n) / steps
	}
	return search
}

func (search *contextSearch) draw(tries int) {
	search.contexts = datasets.AppendCDFAContexts(search.contexts, search.rng, search.wanted, tries)
}

// step makes one step's tries. The last step goes on until all contexts are found.
func (search *contextSearch) step() {
	search.stepsLeft--
	if search.stepsLeft > 0 {
		search.draw(search.tries)
	} else {
		search.draw(math.MaxInt)
	}
}
