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

const datesLeftOut = "left out: dates or times"

// reading is what becomes of one column.
type reading struct {
	use     string
	plain   bool
	values  []float64 // numbers, or indices of levels; nil if it is left out
	levels  []level
	counter bool // it looks like the row's number
}

// readFeatures returns the columns in use, and describes all but the label in e.
func (t *Table) readFeatures(label int, e *Examples) (columns [][]float64, err error) {
	readings := make([]reading, len(t.names))
	for column := range readings {
		if column == label {
			continue
		}
		if readings[column], err = t.readFeature(column); err != nil {
			return nil, err
		}
	}
	// 1, 2, 3, … is a feature after all if there is no other.
	hasOthers := slices.ContainsFunc(readings, func(r reading) bool { return r.values != nil && !r.counter })
	for column, r := range readings {
		name := t.names[column]
		if r.counter && hasOthers {
			r = reading{use: "left out: it numbers the rows"}
		}
		if column != label {
			e.Columns[column] = ColumnUse{name, r.use, r.plain}
		}
		if r.values == nil {
			continue
		}
		columns, e.levels = append(columns, r.values), append(e.levels, len(r.levels))
		if r.levels == nil {
			e.Features = append(e.Features, name)
		}
		for i, l := range r.levels {
			if i > 0 || len(r.levels) > 2 {
				e.Features = append(e.Features, name+"="+cell.Show(l.key))
			}
		}
	}
	if columns == nil {
		first := e.Columns[0]
		if label == 0 {
			first = e.Columns[1]
		}
		return nil, errors.New("no column can serve as a feature (" + first.Name + " is " + first.Use + "); add one with numbers, or with a few words")
	}
	return columns, nil
}

func (t *Table) readFeature(column int) (reading, error) {
	c := t.censuses()[column]
	switch {
	case c.numbers.count+c.words.count == 0:
		return reading{use: "left out: empty"}, nil
	case t.IsIdentifier(column):
		return reading{use: "left out: an identifier"}, nil
	case c.words.count == 0 && dateName.MatchString(nameKey(t.names[column])):
		return reading{use: datesLeftOut}, nil
	case c.numbers.count <= c.words.count:
		return t.readText(column), nil
	case c.words.count > max(2, c.numbers.count/10):
		// Too many words for slips: grades such as 1, 2, 3+, or codes such as 113803, PC17599.
		if r := t.readText(column); r.values != nil || t.wordsVary(column) {
			return r, nil
		}
	}
	return t.readNumbers(column)
}

func (t *Table) readNumbers(column int) (reading, error) {
	values, err := t.Numbers(column)
	if err != nil {
		return reading{}, err
	}
	c := t.censuses()[column]
	r := reading{use: "number" + missingNote(values), values: values, counter: countsRows(values, column == 0)}
	first := values[c.numbers.row]
	if _, assumed, _ := t.decimalMark(column); assumed {
		r.use += fmt.Sprintf(", reading %s as %g", cell.Quote(c.numbers.text), first)
	}
	switch {
	case !slices.ContainsFunc(values, func(v float64) bool { return v != first && !math.IsNaN(v) }):
		r.use += ", constant"
	case looksLikeDays(values):
		r.use += ", perhaps dates: if so, name it date"
	case column == 0 && looksLikeSerials(values):
		r.use += ", all different: if an identifier, name it id"
	}
	r.plain = r.use == "number"
	return r, nil
}

func (t *Table) readText(column int) reading {
	levels, codes := t.levels(column, mostIndicators)
	filled, dates := 0, 0
	for _, l := range levels {
		if filled += l.count; cell.IsDate(l.text) {
			dates += l.count
		}
	}
	switch {
	case 2*dates > filled:
		return reading{use: datesLeftOut}
	case len(levels) == 1:
		return reading{use: "left out: always " + cell.Quote(levels[0].key) + missingNote(codes)}
	case codes == nil, len(levels) > 2 && 3*len(levels) > 2*filled:
		return reading{use: "left out: text with many values, like " + cell.Quote(t.censuses()[column].words.text)}
	case len(levels) == 2:
		return reading{use: fmt.Sprintf("indicator: %s against %s", list(levels[1:]), list(levels[:1])) + missingNote(codes), values: codes, levels: levels}
	}
	return reading{use: fmt.Sprintf("%d indicators: %s", len(levels), list(levels)) + missingNote(codes), values: codes, levels: levels}
}

// wordsVary tells codes from numbers with a recurring remark, such as "<0.1".
func (t *Table) wordsVary(column int) bool {
	words := map[string]bool{}
	for _, text := range t.grid.Columns[column].Cells() {
		if !cell.IsNumber(text) && !cell.MissingNumber(text) {
			if words[text] = true; len(words) > mostIndicators {
				return true
			}
		}
	}
	return false
}

func missingNote(values []float64) string {
	missing := 0
	for _, v := range values {
		if math.IsNaN(v) {
			missing++
		}
	}
	if missing == 0 {
		return ""
	}
	return fmt.Sprintf(", %d missing", missing)
}
