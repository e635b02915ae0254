package datasets

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/datasets/internal/cell"
)

// doubtNumbers says what else a column of numbers might be, or returns "".
func (t *Table) doubtNumbers(column int, values, labels []float64) string {
	if code, found := missingCode(values); found {
		return fmt.Sprintf("if %g means missing, write NA", code)
	}
	if row := strayDay(values); row >= 0 {
		return fmt.Sprintf("%g on line %d may be a value that a spreadsheet made a date", values[row], t.grid.Lines[row])
	}
	last := len(values) - 1
	switch {
	case !math.IsNaN(labels[last]) && sumsUp(values[last], values[:last]):
		return fmt.Sprintf("line %d is the sum of the rest: if a total, remove it", t.grid.Lines[last])
	case looksLikeDates(values):
		return "perhaps dates: if so, name it date"
	case column == 0 && looksLikeSerials(values):
		return "all different: if an identifier, name it id"
	case column == 0 && !t.firstReader && looksLikeRowNumbers(values):
		return "rises row by row: if row numbers, name it id"
	}
	return ""
}

// missingCode finds a value such as −999 that lies far from all others.
func missingCode(values []float64) (code float64, found bool) {
	largestOther := 0.0
	for _, v := range values {
		switch size := math.Abs(v); {
		case v == -99 || size == 999 || size == 9999 || size == 99999:
			if size > math.Abs(code) {
				code = v
			}
		case size > largestOther:
			largestOther = size
		}
	}
	// Among values that are never negative, any negative code is far enough.
	otherNegative := func(v float64) bool { return v < 0 && v != code }
	onlyNegative := code < 0 && !slices.ContainsFunc(values, otherNegative)
	return code, math.Abs(code) > 2*largestOther || onlyNegative
}

// sumsUp reports whether total is the sum of many values, and not by chance: it exceeds each by far.
func sumsUp(total float64, values []float64) bool {
	var sum, largest float64
	for _, v := range values {
		if !math.IsNaN(v) {
			sum += v
			largest = max(largest, math.Abs(v))
		}
	}
	return math.Abs(total) > 2*largest && math.Abs(total-sum) < 1e-6*math.Abs(total)
}

// looksLikeSerials reports whether values are long whole numbers that never repeat.
// Incomes look the same, so this is only a reason to warn.
func looksLikeSerials(values []float64) bool {
	return len(values) >= 20 && allWhole(values) && slices.Min(values) >= 1000 && len(distinct(values)) == len(values)
}

// looksLikeRowNumbers reports whether values are what is left of row numbers once some rows are removed.
func looksLikeRowNumbers(values []float64) bool {
	return len(values) >= 20 && values[0] >= 0 && allWhole(values) && slices.IsSorted(values) && len(distinct(values)) == len(values)
}

// isDayNumber reports whether v is how a spreadsheet stores a day from 2000 to 2039.
func isDayNumber(v float64) bool { return v >= 36526 && v <= 51135 && v == math.Trunc(v) }

// strayDay returns the row of a day number among otherwise small values, or −1.
// A spreadsheet leaves one when it takes a typed 1.5 for the first of May.
func strayDay(values []float64) (row int) {
	if slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v) > 1000 && !isDayNumber(v) }) ||
		!slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v) <= 1000 }) {
		return -1
	}
	return slices.IndexFunc(values, isDayNumber)
}

// looksLikeDates reports whether values could all be a spreadsheet's day numbers or
// Unix times, from about 2000 to 2040, or dates written as 20240131.
func looksLikeDates(values []float64) bool {
	all := func(fits func(v float64) bool) bool {
		return !slices.ContainsFunc(values, func(v float64) bool { return !math.IsNaN(v) && (v != math.Trunc(v) || !fits(v)) })
	}
	isUnixTime := func(v float64) bool { return v >= 9.5e8 && v <= 2.2e9 }
	isYearMonthDay := func(v float64) bool { return v > 1900e4 && v < 2100e4 && int(v)%1e4 <= 1231 && int(v)%100 <= 31 }
	return all(isDayNumber) || all(isUnixTime) || all(isYearMonthDay)
}

// doubtCase points out short codes, such as the genotypes AA and Aa, whose letter case may matter.
func doubtCase(levels []level) string {
	for _, l := range levels {
		if l.otherCase != "" && len(l.key) <= 2 && l.key != "no" {
			return fmt.Sprintf("%s and %s count as the same", cell.Quote(l.text), cell.Quote(l.otherCase))
		}
	}
	return ""
}

// doubtNegatives finds, among the labels that count as 0, one that may be a slip or say "not known".
func doubtNegatives(others []level) (odd level, found bool) {
	i := slices.IndexFunc(others, func(l level) bool { return l.count == 1 || l.key == "unknown" || cell.MissingNumber(l.text) })
	if len(others) == 1 || i < 0 {
		return odd, false
	}
	return others[i], true
}

// givesAway reports whether a column alone tells every row's label, as a copy of the
// label would: no text value is in two classes, or no two classes' numbers overlap.
func (r reading) givesAway(labels []float64, classes int) bool {
	const tooFewToTell = 5
	type spread struct {
		rows      int
		low, high float64
		levels    uint32 // a bit for each of at most mostIndicators levels
	}
	spreads := slices.Repeat([]spread{{low: math.Inf(1), high: math.Inf(-1)}}, classes)
	for row, v := range r.values {
		if math.IsNaN(v) || math.IsNaN(labels[row]) {
			continue
		}
		s := &spreads[int(labels[row])]
		s.rows++
		s.low, s.high = min(s.low, v), max(s.high, v)
		if r.levels != nil {
			s.levels |= 1 << int(v)
		}
	}
	for i, a := range spreads {
		overlaps := func(b spread) bool {
			if r.levels != nil {
				return a.levels&b.levels != 0
			}
			return a.low <= b.high && b.low <= a.high
		}
		if a.rows <= tooFewToTell || slices.ContainsFunc(spreads[:i], overlaps) {
			return false
		}
	}
	return true
}
