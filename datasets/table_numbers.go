package datasets

import (
	"math"

	"github.com/apical/apical/datasets/internal/cell"
	"github.com/apical/apical/datasets/internal/grid"
	"github.com/apical/apical/internal/numeric"
)

// tally counts cells of one kind, and keeps the first for messages.
type tally struct {
	count, row int
	text       string
}

func (t *tally) add(row int, text string) {
	if t.count == 0 {
		t.row, t.text = row, text
	}
	t.count++
}

// census is what a column holds, apart from missing values.
type census struct {
	numbers, words       tally
	point, comma         tally  // numbers that show which the decimal mark is
	lonePoint, loneComma tally  // "1.234" and "1,234", which do not
	unit                 string // a word that its numbers carry, as in "5 kg"
	large                bool   // it has a number that is not whole, or is longer than four characters
}

func (t *Table) takeCensuses() []census {
	all := make([]census, len(t.grid.Columns))
	for i, column := range t.grid.Columns {
		c := &all[i]
		c.take(column)
		// What looks like words may be numbers with a unit. If so, count again.
		if c.words.count > c.numbers.count {
			if unit := sharedUnit(column); unit != "" {
				*c = census{unit: unit}
				c.take(column)
			}
		}
	}
	return all
}

func (c *census) parse(text string) (cell.Number, bool) {
	if c.unit != "" {
		return cell.ParseMeasure(text)
	}
	return cell.Parse(text)
}

func (c *census) take(column grid.Column) {
	for row, text := range column.Cells() {
		n, ok := c.parse(text)
		if !ok {
			if !cell.MissingNumber(text) {
				c.words.add(row, text)
			}
			continue
		}
		c.numbers.add(row, text)
		c.large = c.large || !isShortInteger(text)
		switch {
		case n.Marks == cell.Point:
			c.point.add(row, text)
		case n.Marks == cell.Comma:
			c.comma.add(row, text)
		case n.Lone == cell.Point:
			c.lonePoint.add(row, text)
		case n.Lone == cell.Comma:
			c.loneComma.add(row, text)
		}
	}
}

func isShortInteger(text string) bool {
	for i, c := range []byte(text) {
		if i >= 4 || (c < '0' || c > '9') && (i > 0 || c != '-') {
			return false
		}
	}
	return true
}

// sharedUnit returns the unit that all of a column's numbers have, or "". Zero needs none.
func sharedUnit(column grid.Column) (unit string) {
	for _, text := range column.Cells() {
		if text == "0" || cell.MissingNumber(text) {
			continue
		}
		n, ok := cell.ParseMeasure(text)
		if !ok || n.Unit == "" || unit != "" && n.Unit != unit {
			return ""
		}
		unit = n.Unit
	}
	return unit
}

// commonMark returns the decimal marks that the table's columns of numbers show.
func (t *Table) commonMark() (marks cell.Mark) {
	for _, c := range t.censuses() {
		if c.words.count == 0 && c.point.count > 0 {
			marks |= cell.Point
		}
		if c.words.count == 0 && c.comma.count > 0 {
			marks |= cell.Comma
		}
	}
	return marks
}

// decimalMark decides whether a column's decimal mark is a point or a comma, which
// settles what "1,234" and "1.234" mean. It goes by the column's other numbers, and
// then by the other columns. If neither tells and every number has that form, the
// two readings differ only by a factor of 1000, so it picks one and sets assumed.
func (t *Table) decimalMark(column int) (mark cell.Mark, assumed bool, err error) {
	c := t.censuses()[column]
	// A workbook stores numbers with a point, so decimal commas in its text cells raise a doubt but settle nothing.
	workbook := t.grid.Separator == grid.Workbook
	pointIsNative := (workbook && t.mark()&cell.Comma == 0) || (t.grid.Separator == ',' && t.mark() != cell.Comma)
	switch {
	case c.point.count > 0 && c.comma.count > 0:
		odd, usual := c.comma, c.point
		if odd.count > usual.count {
			odd, usual = usual, odd
		}
		return 0, false, t.errorAt(odd.row, column, "%s has another decimal mark than %s on line %d; use the same throughout",
			cell.Quote(odd.text), cell.Quote(usual.text), t.grid.Lines[usual.row])
	case c.comma.count > 0:
		return cell.Comma, false, nil
	case c.point.count > 0, c.loneComma.count == 0 && (c.lonePoint.count == 0 || pointIsNative):
		return cell.Point, false, nil
	case t.mark() == cell.Point, t.mark() == cell.Comma && (!workbook || c.lonePoint.count == 0):
		return t.mark(), false, nil
	case c.lonePoint.count == c.numbers.count:
		return cell.Point, true, nil
	case c.loneComma.count == c.numbers.count && t.grid.Separator == ',':
		return cell.Point, true, nil
	case c.loneComma.count == c.numbers.count:
		return cell.Comma, true, nil
	}
	doubt := c.loneComma
	if doubt.count == 0 {
		doubt = c.lonePoint
	}
	return 0, false, t.errorAt(doubt.row, column,
		"the mark in %s may be a decimal one or group thousands; drop thousands separators, or add a 0 to the decimals", cell.Quote(doubt.text))
}

// Numbers returns a column's values, with NaN for missing ones. It is an error
// if a cell is not a finite number, or could be either of two.
func (t *Table) Numbers(column int) ([]float64, error) { return t.numbers(column, false) }

// numbers is Numbers for a caller that may want to refuse infinities in its own words.
func (t *Table) numbers(column int, keepInfinite bool) ([]float64, error) {
	c := t.censuses()[column]
	if stray := c.words; stray.count > 0 {
		return nil, t.errorAt(stray.row, column, "%s is not a number; correct it, or write NA if it is missing", cell.Quote(stray.text))
	}
	mark, _, err := t.decimalMark(column)
	if err != nil {
		return nil, err
	}
	values := make([]float64, t.Rows())
	var first tally // the first number with a unit that matters: 0 is 0 in any
	var unit string
	for row, text := range t.grid.Columns[column].Cells() {
		n, ok := c.parse(text)
		if !ok {
			values[row] = math.NaN()
			continue
		}
		values[row] = n.Value(mark)
		if !numeric.Finite(values[row]) && !keepInfinite {
			return nil, t.errorAt(row, column, "%s is not a finite number; correct it, or write NA", cell.Quote(text))
		}
		if values[row] == 0 {
			continue
		}
		if first.count == 0 {
			first.add(row, text)
			unit = n.Unit
		} else if n.Unit != unit {
			return nil, t.errorAt(row, column, "%s is not in the unit of %s on line %d; write them alike",
				cell.Quote(text), cell.Quote(first.text), t.grid.Lines[first.row])
		}
	}
	return values, nil
}
