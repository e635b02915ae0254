package network

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
)

// task is a data set: the first train samples are for learning, the rest for the test.
type task struct {
	classes int
	samples []datasets.CDFASample `clone:"shadowcopy"`
	train   int
}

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
	return task{classes, datasets.NewCDFASamples(s.Stream("samples"), definitions, all/2), train}, nil
}

// naming draws a context for each class. The last of 400 take millions of tries,
// so these are spread over a number of steps that is known beforehand.
type naming struct {
	contexts    []uint64
	rng         *rand.Rand
	wanted      int
	left, tries int // steps, and tries in each
}

const (
	quickNames   = 280 // so many take a few milliseconds
	triesPerStep = 30000
)

// namingSteps allows about twice the tries that n contexts need. Those grow by a
// factor e with every 26 contexts, to some 12 million at 400.
func namingSteps(n int) int {
	if n <= quickNames {
		return 0
	}
	return int(24e6 / triesPerStep * math.Exp(float64(n-datasets.CDFAMaxClasses)/26))
}

// newNaming will be complete after so many steps, which are at least namingSteps(n).
func newNaming(s model.Setup, n, steps int) naming {
	m := naming{contexts: make([]uint64, 0, n), rng: s.Stream("contexts"), wanted: n, left: steps}
	if steps == 0 {
		m.draw(math.MaxInt)
	} else {
		m.tries = triesPerStep * namingSteps(n) / steps
	}
	return m
}

func (m *naming) draw(tries int) {
	m.contexts = datasets.AppendCDFAContexts(m.contexts, m.rng, m.wanted, tries)
}

func (m *naming) step() {
	if m.left--; m.left > 0 {
		m.draw(m.tries)
	} else {
		m.draw(math.MaxInt)
	}
}
