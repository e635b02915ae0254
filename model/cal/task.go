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
	novel    [][]int
	names    []string // of the inputs, if they come from a table
}

// newTask draws the patterns or takes them from the user's table. Pattern i
// has the B of pairing(i), unless the table says otherwise.
func newTask(setup model.Setup, pairing func(i int) float64) (*task, error) {
	v := setup.Values
	t, err := patternTask(setup)
	if err != nil {
		return nil, err
	}
	for i := len(t.pairing); i < len(t.patterns); i++ {
		t.pairing = append(t.pairing, pairing(i))
	}
	unrelated := datasets.SparsePatterns{Inputs: v.Int("inputs"), Active: v.Int("active_inputs"), MaxOverlap: 1}
	t.novel, err = unrelated.Draw(setup.Stream("novel"), probeCount)
	return t, err
}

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
	kind := datasets.SparsePatterns{Inputs: v.Int("inputs"), Active: v.Int("active_inputs"), MaxOverlap: v.Float("max_overlap")}
	return kind.Draw(setup.Stream("patterns"), v.Int("patterns"))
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
