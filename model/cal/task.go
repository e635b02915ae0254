package cal

import (
	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
)

// probeCount is the number of unseen patterns with which a neuron is tested.
const probeCount = 200

// task is what a neuron is trained and tested on. It never changes.
type task struct {
	patterns [][]int   // each one's active inputs
	pairing  []float64 // B: the chance that the soma fires with each
	novel    [][]int   // random patterns that are used only for testing
	names    []string  // the names of the inputs, if they come from a table
}

// newTask draws the patterns or takes them from the user's table. The soma fires with
// pattern i with probability pairing(i), unless the table gives that too.
func newTask(setup model.Setup, pairing func(i int) float64) (*task, error) {
	v := setup.Values
	t, err := patternTask(setup)
	if err != nil {
		return nil, err
	}
	for i := len(t.pairing); i < len(t.patterns); i++ {
		t.pairing = append(t.pairing, pairing(i))
	}
	unrelated := datasets.SparsePatterns{Inputs: inputCount.Of(v), Active: activeInputs.Of(v), MaxOverlap: 1}
	t.novel, err = unrelated.Draw(setup.Stream("novel"), probeCount)
	return t, err
}

// patternTask returns a task with its patterns, but no novel ones yet.
func patternTask(setup model.Setup) (*task, error) {
	if setup.Data == nil {
		patterns, err := drawPatterns(setup)
		return &task{patterns: patterns}, err
	}
	table, err := tables.Get(setup.Data)
	if err != nil {
		return nil, err
	}
	return &task{patterns: table.Patterns, pairing: table.Backprop, names: table.Inputs}, nil
}

func drawPatterns(setup model.Setup) ([][]int, error) {
	v := setup.Values
	kind := datasets.SparsePatterns{Inputs: inputCount.Of(v), Active: activeInputs.Of(v), MaxOverlap: maxOverlap.Of(v)}
	return kind.Draw(setup.Stream("patterns"), patternCount.Of(v))
}

// groups lists the patterns with which the soma fires at least half the time, and the rest.
func (t *task) groups() (paired, unpaired []int) {
	for i, b := range t.pairing {
		if b >= tuft.Likely {
			paired = append(paired, i)
		} else {
			unpaired = append(unpaired, i)
		}
	}
	return paired, unpaired
}

// signedAxis numbers the patterns, with + for a paired one and − for the others.
func (t *task) signedAxis() model.Axis {
	return model.Axis{Label: "paired +, unpaired −", Names: names(len(t.patterns), func(i int) string {
		if t.pairing[i] >= tuft.Likely {
			return fromOne(i) + "+"
		}
		return fromOne(i) + "−"
	})}
}
