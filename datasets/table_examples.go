package datasets

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/datasets/internal/cell"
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
	Doubtful  bool // it was left out, or may not be what it was taken for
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
	e.Labels = slices.DeleteFunc(slices.Clone(labels), math.IsNaN)
	if first := slices.IndexFunc(labels, math.IsNaN); first >= 0 {
		e.Notes = append(e.Notes, fmt.Sprintf("left out %s with no label, from line %d", count(len(labels)-len(e.Labels), "row"), t.grid.Lines[first]))
	}
	if err := t.readFeatures(target, labels, e); err != nil {
		return nil, err
	}
	return e, nil
}

// add describes a column and, if it is used, puts its labelled rows in the next free place of cells.
func (e *Examples) add(column int, name string, r reading, labels []float64) {
	if r.givesAway(labels) {
		r.doubt = "it alone tells the label: if a leak, remove it"
	}
	if r.doubt != "" {
		r.use += "; " + r.doubt
	}
	e.Columns[column] = ColumnUse{Name: name, Use: r.use, Plain: r.use == plainNumber, Doubtful: r.values == nil || r.doubt != ""}
	if r.values == nil {
		return
	}
	rowLength := len(e.cells) / len(e.Labels)
	at := len(e.levels)
	for row, value := range r.values {
		if !math.IsNaN(labels[row]) {
			e.cells[at] = value
			at += rowLength
		}
	}
	e.levels = append(e.levels, len(r.levels))
	if r.levels == nil {
		e.Features = append(e.Features, name)
	}
	for i, l := range r.levels {
		// Two levels need only one indicator, which is named after the second.
		if i > 0 || len(r.levels) > 2 {
			e.Features = append(e.Features, name+"="+cell.Show(l.key))
		}
	}
}

// closeGaps packs the rows of cells together. Each was given rowLength places, of
// which the columns that were left out took none.
func (e *Examples) closeGaps(rowLength int) {
	used := len(e.levels)
	for row := range e.Labels {
		copy(e.cells[row*used:], e.cells[row*rowLength:][:used])
	}
	e.cells = e.cells[:len(e.Labels)*used]
	// Copying frees the unused memory, which is worth it if that is half or more.
	if 2*used <= rowLength {
		e.cells = slices.Clone(e.cells)
	}
}

// Doubts returns a few lines for a user who is not shown Columns: the Notes, and the first doubtful columns.
func (e *Examples) Doubts() []string {
	var lines []string
	for _, c := range e.Columns {
		if c.Doubtful {
			lines = append(lines, c.Name+": "+c.Use)
		}
	}
	return slices.Concat(e.Notes, firstFew(lines))
}

func firstFew(columnNotes []string) []string {
	const most = 5
	if len(columnNotes) <= most+1 {
		return columnNotes
	}
	return append(columnNotes[:most], fmt.Sprintf("%d more columns were left out or are in doubt", len(columnNotes)-most))
}

// Row writes a row's features into x, with NaN for missing ones.
func (e *Examples) Row(row int, x []float64) {
	cells := e.cells[row*len(e.levels):][:len(e.levels)]
	// If no column has more than two levels, the stored codes are the features already.
	if len(cells) == len(e.Features) {
		copy(x, cells)
		return
	}
	for column, value := range cells {
		n := e.levels[column]
		if n <= 2 {
			x[0] = value
			x = x[1:]
			continue
		}
		for level := range n {
			x[level] = 0 * value // 0, or NaN if the value is missing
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
