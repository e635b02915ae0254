package datasets

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

// Examples is a table made ready for a classifier: numeric features and a label.
type Examples struct {
	Labels             []float64 // for each row that has a label, its index in Classes
	Features           []string  // their names
	Label              string    // the label column's name
	Classes            []string  // as the file spells them; of two, the second is the positive one
	Negative, Positive string    // what the labels 0 and 1 stand for, if there are two classes
	Columns            []ColumnUse
	Notes              []string // what was skipped or assumed
	Guesses            []string // how the label and the positive class were chosen, if they were not given

	cells       cells
	rows, lines []int32 // see Place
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
	e, err := t.examples(label, nonEmpty(positive), 2)
	return e, t.inSheet(err)
}

// Classify is [Table.Examples] for a label of up to 20 classes. If positives are given,
// there are two classes: rows that match any of them, and the rest. A positive is
// a value of the label, or a threshold such as ">6".
func (t *Table) Classify(label string, positives []string) (*Examples, error) {
	e, err := t.examples(label, positives, mostClasses)
	return e, t.inSheet(err)
}

func nonEmpty(positive string) []string {
	if strings.TrimSpace(positive) == "" {
		return nil
	}
	return []string{positive}
}

func (t *Table) examples(label string, positives []string, most int) (*Examples, error) {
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
	labels, err := t.readLabels(target, positives, most, e)
	if err != nil {
		return nil, err
	}
	if err := t.explainGuesses(target, label == "", len(positives) == 0, e); err != nil {
		return nil, err
	}
	for row, z := range labels {
		if !math.IsNaN(z) {
			e.Labels, e.rows = append(e.Labels, z), append(e.rows, int32(row))
		}
	}
	e.lines = t.grid.Lines
	if err := t.readFeatures(target, labels, e); err != nil {
		return nil, err
	}
	for _, name := range t.dropped {
		e.Columns = append(e.Columns, ColumnUse{Name: name, Use: "left out, as asked"})
	}
	return e, nil
}

// add describes a column and, if it is used, keeps its labelled rows.
func (e *Examples) add(column int, name string, r reading, labels []float64, small bool) {
	if r.givesAway(labels, len(e.Classes)) {
		r.doubt = "it alone tells the label: if a leak, remove it"
	}
	if r.doubt != "" {
		r.use += "; " + r.doubt
	}
	e.Columns[column] = ColumnUse{Name: name, Use: r.use, Plain: r.use == plainNumber, Doubtful: r.values == nil || r.doubt != ""}
	if r.values == nil {
		return
	}
	e.cells.add(r, e.rows, small)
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
func (e *Examples) Row(row int, x []float64) { e.cells.row(row, x) }

// Place returns which of the table's rows a row of Labels is, and its line in the file. Both count from 1.
func (e *Examples) Place(row int) (tableRow, line int) {
	return int(e.rows[row]) + 1, int(e.lines[e.rows[row]])
}

// Bytes returns about how much memory e holds.
func (e *Examples) Bytes() int {
	return 2*len(e.cells.small) + 8*len(e.cells.large) + 16*cap(e.Labels) + 100*(len(e.Features)+len(e.Columns))
}

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
