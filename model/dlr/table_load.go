package dlr

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/tablecache"
)

// loadedTable holds a file's examples. It also keeps their latest split, because a
// rewind asks for the same one again and fitting its baseline is slow.
type loadedTable struct {
	examples  *datasets.Examples // nil if the table was refused
	labelling model.Labelling
	latest    atomic.Pointer[tableSplit]
}

var loadedTables = tablecache.New(loadTable)

func loadTable(data *model.Data) (*loadedTable, error) {
	loaded := &loadedTable{}
	table, err := tablecache.Parse(data)
	if err != nil {
		return loaded, err
	}
	if data.Label == "" && data.Positive == "" {
		columns, values := table.LabelChoices()
		for i, column := range columns {
			loaded.labelling.Choices = append(loaded.labelling.Choices, model.LabelChoice{Column: column, Values: values[i]})
		}
	}
	e, err := table.Classify(data.Label, data.Positives())
	if err != nil {
		return loaded, err
	}
	loaded.examples = e
	loaded.labelling.Column, loaded.labelling.Classes = e.Label, e.Classes
	if len(e.Classes) == 2 {
		loaded.labelling.Positive = e.Classes[1]
	}
	return loaded, nil
}

// builtinTable returns the table that an experiment uses unless the user gives one.
type builtinTable func() *model.Data

// load returns the user's table or, if data is nil, the built-in one.
func (builtin builtinTable) load(data *model.Data) (*loadedTable, error) {
	if data == nil {
		data = builtin()
	}
	return loadedTables.Get(data)
}

// notes says what was guessed, left out or is in doubt, in a table that load accepts.
func (builtin builtinTable) notes(data *model.Data) []string {
	loaded, _ := builtin.load(data)
	return slices.Concat(loaded.examples.Doubts(), loaded.examples.Guesses)
}

var breastCancerTable builtinTable = sync.OnceValue(func() *model.Data { return &model.Data{Content: datasets.BreastCancer()} })

// xorTable is made up: a subject responds if exactly one of two doses is high. Each dose
// is 2 or 6, with noise of sd 0.8. Weight and age have nothing to do with the response.
var xorTable builtinTable = sync.OnceValue(func() *model.Data {
	const rows = 400
	rng := rand.New(rand.NewPCG(1, 2))
	around := func(mean, sd float64) float64 { return mean + sd*rng.NormFloat64() }
	content := []byte("dose A,dose B,weight,age,responds\n")
	for row := range rows {
		highA, highB := row%2, row/2%2
		content = fmt.Appendf(content, "%.2f,%.2f,%.1f,%.0f,%s\n",
			around(float64(2+4*highA), 0.8), around(float64(2+4*highB), 0.8), around(70, 10), around(50, 10), []string{"no", "yes"}[highA^highB])
	}
	return &model.Data{Content: content}
})
