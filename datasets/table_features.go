package datasets

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/datasets/internal/cell"
)

// mostIndicators is the most values that a text column may have and still be used.
const mostIndicators = 20

const (
	plainNumber  = "number"
	datesLeftOut = "left out: dates or times"
)

// reading is what becomes of one column.
type reading struct {
	use     string    // what is done with it, in words for the user
	doubt   string    // what the user should check, if anything
	values  []float64 // numbers, or indices of levels; nil if it is left out
	levels  []level
	counter bool // it looks like the row's number
}

// readFeatures fills in e's features, and describes all columns but the label.
// It holds one column's values at a time, since a large table has no room for two copies.
func (t *Table) readFeatures(label int, labels []float64, e *Examples) error {
	small := 0
	for column, c := range t.censuses() {
		if column != label && c.isSmall() {
			small++
		}
	}
	e.cells = newCells(len(e.Labels), small, len(t.names)-1-small)
	var counters []int
	for column, name := range t.names {
		if column == label {
			continue
		}
		r, err := t.readFeature(column, labels)
		if err != nil {
			return t.orDrop(column, err)
		}
		if r.counter {
			r = reading{use: "left out: it numbers the rows"}
			counters = append(counters, column)
		}
		e.add(column, name, r, labels, t.censuses()[column].isSmall())
	}
	if e.Features == nil { // 1, 2, 3, … is a feature after all if there is no other
		for _, column := range counters {
			r, _ := t.readFeature(column, labels) // it was read without error above
			e.add(column, t.names[column], r, labels, t.censuses()[column].isSmall())
		}
	}
	if e.Features == nil {
		first := e.Columns[0]
		if label == 0 {
			first = e.Columns[1]
		}
		return errors.New("no column can serve as a feature (" + first.Name + " is " + first.Use + "); add one with numbers, or with a few words")
	}
	return nil
}

// readFeature decides whether a column holds numbers or text, or is left out, and reads it.
func (t *Table) readFeature(column int, labels []float64) (reading, error) {
	c := t.censuses()[column]
	switch {
	case c.numbers.count+c.words.count == 0:
		return reading{use: "left out: empty"}, nil
	case t.isIdentifier(column):
		return reading{use: "left out: an identifier"}, nil
	case c.words.count == 0 && dateName.MatchString(nameKey(t.names[column])):
		return reading{use: datesLeftOut}, nil
	case c.numbers.count <= c.words.count:
		return t.readText(column), nil
	case t.grid.Columns[column].Nominal:
		if r := t.readText(column); r.values != nil || c.words.count > 0 {
			return r, nil
		}
	case c.words.count > max(2, c.numbers.count/10):
		// There are too many words for them to be typing mistakes. The column may hold
		// grades such as 1, 2, 3+, or codes such as 113803, PC17599.
		if r := t.readText(column); r.values != nil || t.wordsVary(column) {
			return r, nil
		}
	}
	return t.readNumbers(column, labels)
}

func (t *Table) readNumbers(column int, labels []float64) (reading, error) {
	values, err := t.Numbers(column)
	if err != nil {
		return reading{}, err
	}
	c := t.censuses()[column]
	r := reading{use: plainNumber, values: values, counter: countsRows(values, column == 0)}
	if c.unit != "" {
		r.use += ", unit " + cell.Quote(c.unit)
	}
	r.use += missingNote(values)
	first := values[c.numbers.row]
	varies := slices.ContainsFunc(values, func(v float64) bool { return v != first && !math.IsNaN(v) })
	_, assumed, _ := t.decimalMark(column) // Numbers has reported any error
	switch {
	case !varies:
		r.use += ", constant"
		if c.numbers.count < len(values) {
			r.doubt = "if a blank means 0, write 0"
		}
	case assumed:
		r.doubt = fmt.Sprintf("reading %s as %g", cell.Quote(c.numbers.text), first)
	default:
		r.doubt = t.doubtNumbers(column, values, labels)
	}
	return r, nil
}

func (t *Table) readText(column int) reading {
	levels, codes := t.levels(column, mostIndicators)
	filled, dates := 0, 0
	for _, l := range levels {
		filled += l.count
		if cell.IsDate(l.text) {
			dates += l.count
		}
	}
	switch {
	case 2*dates > filled:
		return reading{use: datesLeftOut}
	case len(levels) == 1:
		return reading{use: "left out: always " + cell.Quote(levels[0].key) + missingNote(codes), doubt: doubtCase(levels)}
	case codes == nil, len(levels) > 2 && 3*len(levels) > 2*filled:
		// There are too many levels, or most of them occur only once, as names do.
		return reading{use: "left out: text with many values, like " + cell.Quote(t.censuses()[column].words.text)}
	}
	use := fmt.Sprintf("%d indicators: %s", len(levels), list(levels))
	if len(levels) == 2 {
		use = fmt.Sprintf("indicator: %s against %s", list(levels[1:]), list(levels[:1]))
	}
	return reading{use: use + missingNote(codes), doubt: doubtCase(levels), values: codes, levels: levels}
}

// wordsVary reports whether a column has many different words, as codes do. A
// column of numbers with a recurring remark, such as "<0.1", has few.
func (t *Table) wordsVary(column int) bool {
	words := map[string]bool{}
	for _, text := range t.grid.Columns[column].Cells() {
		if !cell.IsNumber(text) && !cell.MissingNumber(text) {
			words[text] = true
			if len(words) > mostIndicators {
				return true
			}
		}
	}
	return false
}

func countMissing(values []float64) (missing int) {
	for _, v := range values {
		if math.IsNaN(v) {
			missing++
		}
	}
	return missing
}

func missingNote(values []float64) string {
	missing := countMissing(values)
	if missing == 0 {
		return ""
	}
	return fmt.Sprintf(", %d missing", missing)
}
