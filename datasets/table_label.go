package datasets

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/apical/apical/datasets/internal/cell"
)

const mostClasses = 20

// readLabels returns each row's class, or NaN, and describes the classes in e.
func (t *Table) readLabels(column int, positives []string, most int, e *Examples) ([]float64, error) {
	levels, codes := t.levels(column, mostClasses)
	if why := t.whyNoLabel(column, levels); why != "" && (len(positives) == 0 || len(levels) < 2) {
		return nil, t.noLabelError(column, why)
	}
	if len(positives) == 0 && len(levels) == 2 {
		positives = []string{likelierPositive(levels).text}
	}
	if len(positives) == 0 && most == 2 {
		if lone := slices.IndexFunc(levels, func(l level) bool { return l.count == 1 }); lone >= 0 {
			return nil, t.errorAt(levels[lone].row, column, "%s is one of %d values of the label (%s); correct it, or pick one against the rest with --positive",
				cell.Quote(levels[lone].text), len(levels), list(levels))
		}
		return nil, fmt.Errorf("the label, %s, has %d values (%s); pick one against the rest with --positive, or %s",
			t.describe(column), len(levels), list(levels), t.tryLabels(column))
	}
	if len(positives) == 0 {
		t.noteUnlabelled(codes, e)
		return t.readClasses(column, levels, codes, e)
	}
	split, err := t.splitByPositives(column, positives)
	if err != nil {
		return nil, err
	}
	t.noteUnlabelled(split.labels, e)
	return split.labels, t.describeSplit(column, split, e)
}

func (t *Table) noteUnlabelled(labels []float64, e *Examples) {
	if first := slices.IndexFunc(labels, math.IsNaN); first >= 0 {
		e.Notes = append(e.Notes, fmt.Sprintf("left out %s with no label, from line %d", count(countMissing(labels), "row"), t.grid.Lines[first]))
	}
}

// The reasons why a column is no label that have a cure of their own.
const (
	isMeasurement = "is a measurement"
	manyValues    = "has over 20 different values"
	loneValues    = "has many values that occur only once"
)

// whyNoLabel says why a column's values are not classes, or returns "". levels may
// have been cut off after mostClasses + 1.
func (t *Table) whyNoLabel(column int, levels []level) string {
	switch len(levels) {
	case 0:
		return "is empty"
	case 1:
		return "has the one value " + cell.Quote(levels[0].text)
	case 2:
		return ""
	}
	c := t.censuses()[column]
	lone := len(levels) - len(repeated(levels))
	switch {
	case cell.IsDate(levels[0].text):
		return "holds dates"
	case len(levels) <= mostClasses && 3*lone <= len(levels):
		return ""
	case t.isIdentifier(column):
		return "is an identifier"
	case c.numbers.count > c.words.count:
		return isMeasurement
	case len(levels) > mostClasses:
		return manyValues
	}
	return loneValues
}

// repeated returns the levels that have the two rows which a class needs.
func repeated(levels []level) []level {
	return slices.DeleteFunc(slices.Clone(levels), func(l level) bool { return l.count < 2 })
}

func (t *Table) noLabelError(column int, why string) error {
	which := "the label"
	if column == len(t.names)-1 {
		which = "the last column"
	}
	cure := t.tryLabels(column)
	switch why {
	case isMeasurement:
		if values, err := t.Numbers(column); err == nil {
			split := fmt.Sprintf("split it at a threshold, as in --positive '>%g'", middleValue(values))
			if t.namePoints(column) > 0 || len(t.likely()) == 0 {
				cure = split + ", or " + cure
			} else {
				cure += ", or " + split
			}
		}
	case manyValues, loneValues:
		cure += ", or pick values against the rest with --positive"
	}
	return fmt.Errorf("%s, %s, %s, so it gives no classes to predict; %s", which, t.describe(column), why, cure)
}

// middleValue returns the median or, if nothing exceeds that, the next value below it.
func middleValue(values []float64) float64 {
	values = slices.DeleteFunc(values, math.IsNaN)
	slices.Sort(values)
	belowLargest := max(slices.Index(values, values[len(values)-1])-1, 0)
	return values[min((len(values)-1)/2, belowLargest)]
}

// readClasses makes a class of each of three or more levels. A level with one row
// cannot be both learnt and tested, so that row is left out, unless it looks like a slip.
func (t *Table) readClasses(column int, levels []level, codes []float64, e *Examples) ([]float64, error) {
	classes := repeated(levels)
	if len(classes) == 2 && likelierPositive(classes).key == classes[0].key {
		slices.Reverse(classes)
	}
	classOf := make([]float64, len(levels))
	for i, l := range levels {
		classOf[i] = float64(slices.IndexFunc(classes, func(c level) bool { return c.key == l.key }))
		if classOf[i] >= 0 {
			continue
		}
		if meant := slices.IndexFunc(classes, func(c level) bool { return isSlipFor(l.key, c.key) }); meant >= 0 {
			return nil, t.errorAt(l.row, column, "only this row has the label %s; if it means %s, correct it, and otherwise write NA",
				cell.Quote(l.text), cell.Quote(classes[meant].text))
		}
		classOf[i] = math.NaN()
		e.Notes = append(e.Notes, fmt.Sprintf("left out line %d, the only row of the class %s", t.grid.Lines[l.row], cell.Quote(l.text)))
	}
	for row, code := range codes {
		if !math.IsNaN(code) {
			codes[row] = classOf[int(code)]
		}
	}
	e.Classes = levelNames(classes)
	var sizes []string
	for i, c := range classes {
		sizes = append(sizes, fmt.Sprintf("%s (%d)", c.name(), c.count))
		if meant := slices.IndexFunc(classes, func(other level) bool { return 10*c.count <= other.count && isSlipFor(c.key, other.key) }); meant >= 0 {
			e.Notes = append(e.Notes, fmt.Sprintf("line %d: %s is a class of its own; if it means %s, correct it",
				t.grid.Lines[c.row], cell.Quote(e.Classes[i]), cell.Quote(e.Classes[meant])))
		}
	}
	if len(classes) == 2 {
		e.Negative, e.Positive = cell.Show(classes[0].key), cell.Show(classes[1].key)
	}
	e.Columns[column] = ColumnUse{Name: e.Label, Use: "label: " + strings.Join(sizes, ", ")}
	return codes, nil
}

// isSlipFor reports whether a word is another with one letter wrong, or with its letters out of order.
func isSlipFor(word, other string) bool {
	if len(other) < 3 || max(len(word), len(other)) > 40 || strings.ContainsAny(word, "0123456789") {
		return false
	}
	a, b := []rune(word), []rune(other)
	slices.Sort(a)
	slices.Sort(b)
	return slices.Equal(a, b) || levenshtein.ComputeDistance(word, other) == 1
}

// Of two labels the later one counts as 1, which suits 0/1, no/yes, false/true and
// benign/malignant. These words count as 1 even though they sort first.
var affirmative = []string{"+", "ja", "da", "да", "evet", "cancer", "dead", "died", "case", "abnormal", "disease", "diseased", "fraud", "detected", "active", "correct"}

// likelierPositive returns the one of two levels that counts as 1 unless the user says otherwise.
func likelierPositive(levels []level) level {
	first, second := levels[0].key, levels[1].key
	// The first label also counts as 1 if the second negates it, as "unhealthy" does "healthy".
	prefix, endsAlike := strings.CutSuffix(second, first)
	negated := endsAlike && slices.Contains([]string{"no", "non", "not", "un"}, nameKey(prefix))
	if negated || slices.Contains(affirmative, first) {
		return levels[0]
	}
	return levels[1]
}
