package cal

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/tablecache"
)

// userTable is a user's patterns, and the parameters that they decide.
type userTable struct {
	*datasets.PatternSet
	sizes model.Values
}

var tables = tablecache.New(readTable)

func readTable(data *model.Data) (userTable, error) {
	table, err := tablecache.Parse(data)
	if err != nil {
		return userTable{}, err
	}
	if most := int(patternCount.Limits.Max); table.Rows() > most {
		return userTable{}, fmt.Errorf("%d rows are more than the %d patterns that a neuron can be shown; shorten the table", table.Rows(), most)
	}
	set, err := table.PatternsWith(data.Label, data.Positives())
	if err != nil {
		return userTable{}, err
	}
	var sizes []int
	for _, pattern := range set.Patterns {
		if len(pattern) > 0 {
			sizes = append(sizes, len(pattern))
		}
	}
	slices.Sort(sizes)
	return userTable{set, model.Values{
		patternCount.Name: float64(len(set.Patterns)),
		inputCount.Name:   float64(len(set.Inputs)),
		// Use the median size. Of two middle sizes take the smaller, because it gives
		// the larger w_max, with which more of the patterns can be learnt.
		activeInputs.Name: float64(sizes[(len(sizes)-1)/2]),
		maxOverlap.Name:   set.MaxOverlap(),
	}}, nil
}

func sizesFromData(data *model.Data) (model.Values, error) {
	table, err := tables.Get(data)
	return table.sizes, err
}

func notesOnData(data *model.Data) []string {
	table, _ := tables.Get(data) // FromData has accepted it
	return table.Notes
}

// gradesFromData is sizesFromData for the graded experiments. If the table gives each
// pattern's B, it also sets the lowest and highest B.
func gradesFromData(data *model.Data) (model.Values, error) {
	table, err := tables.Get(data)
	if err != nil || table.Backprop == nil {
		return table.sizes, err
	}
	return table.sizes.Merge(model.Values{backpropLow.Name: slices.Min(table.Backprop), backpropHigh.Name: slices.Max(table.Backprop)}), nil
}

// enoughBranches suggests a branch for each of a table's patterns that may be
// paired, and some to spare, since two branches sometimes win the same pattern.
func enoughBranches(usual int) func(*model.Data) model.Values {
	return func(data *model.Data) model.Values {
		table, err := tables.Get(data)
		if err != nil {
			return nil
		}
		wanted := patternCount.Float(table.sizes)
		if table.Backprop != nil {
			wanted = countAbove(table.Backprop, 0)
		}
		affordable := min(math.Floor(maxTestWork/testWorkPerBranch(table.sizes)), tuft.Branches.Limits.Max)
		withSpares := wanted + math.Ceil(wanted/5)
		return tuft.Branches.To(max(usual, int(min(withSpares, affordable))))
	}
}

// enoughWiring suggests a connectivity at which a branch sees nine of a pattern's
// inputs on average, as in Fig 3E. With smaller patterns, every branch gets every
// input.
func enoughWiring(data *model.Data) model.Values {
	table, err := tables.Get(data)
	if err != nil {
		return nil
	}
	return connectivity.To(numeric.Clamp(9/activeInputs.Float(table.sizes), 0.1, 1))
}
