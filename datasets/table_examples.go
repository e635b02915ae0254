package datasets

import (
	"errors"
	"fmt"
	"math"
)

// Examples is a table made ready for a classifier: numeric features and a binary label.
type Examples struct {
	Labels             []float64 // 0 or 1 for each row that has a label
	Features           []string  // their names
	Label              string    // the label column's name
	Negative, Positive string    // what the labels 0 and 1 stand for
	Columns            []ColumnUse
	Notes              []string // what was skipped or assumed

	// A text column is kept as one code a row, however many indicators it gives.
	levels []int     // for each column in use, its number of text values; 0 if it holds numbers
	cells  []float64 // [row][column in use]
}

// ColumnUse says in a few words what was done with a column.
type ColumnUse struct {
	Name, Use string
	Plain     bool // it holds numbers that were taken as they are
}

// Examples takes the column named or numbered label, by default the last, as
// what is to be predicted. If positive is not "", it is the value that counts
// as 1, and all others count as 0. Rows without a label are left out.
//
// Of the other columns, numbers become features, and text with few values
// becomes indicators; identifiers, dates and free text are left out.
func (t *Table) Examples(label, positive string) (*Examples, error) {
	if len(t.names) < 2 {
		return nil, errors.New("the table has one column, and needs a label and a feature; separate them with commas, semicolons or tabs")
	}
	target := len(t.names) - 1
	if label != "" {
		var err error
		if target, err = t.pick(label); err != nil {
			return nil, err
		}
	}
	e := &Examples{Label: t.names[target], Notes: t.Notes(), Columns: make([]ColumnUse, len(t.names))}
	labels, err := t.readLabels(target, positive, e)
	if err != nil {
		return nil, err
	}
	columns, err := t.readFeatures(target, e)
	if err != nil {
		return nil, err
	}
	e.fill(labels, columns)
	if lost := len(labels) - len(e.Labels); lost > 0 {
		first := 0
		for !math.IsNaN(labels[first]) {
			first++
		}
		e.Notes = append(e.Notes, fmt.Sprintf("left out %s with no label, from line %d", count(lost, "row"), t.grid.Lines[first]))
	}
	return e, nil
}

// fill keeps the rows that have a label.
func (e *Examples) fill(labels []float64, columns [][]float64) {
	e.Labels, e.cells = make([]float64, 0, len(labels)), make([]float64, 0, len(labels)*len(columns))
	for row, z := range labels {
		if math.IsNaN(z) {
			continue
		}
		e.Labels = append(e.Labels, z)
		for _, values := range columns {
			e.cells = append(e.cells, values[row])
		}
	}
}

// Row writes a row's features into x, with NaN for missing ones.
func (e *Examples) Row(row int, x []float64) {
	cells := e.cells[row*len(e.levels):][:len(e.levels)]
	if len(cells) == len(e.Features) { // two values give one indicator, which is their code
		copy(x, cells)
		return
	}
	for column, value := range cells {
		n := e.levels[column]
		if n <= 2 {
			x[0], x = value, x[1:]
			continue
		}
		for level := range n {
			x[level] = 0 * value // NaN stays NaN
		}
		if !math.IsNaN(value) {
			x[int(value)] = 1
		}
		x = x[n:]
	}
}

// Bytes returns about how much memory e holds.
func (e *Examples) Bytes() int {
	return 8*(cap(e.cells)+cap(e.Labels)) + 100*(len(e.Features)+len(e.Columns))
}

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
