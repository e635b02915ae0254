package datasets

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/userpath"
)

// binarySplit divides the rows into those that count as 0 and those that count as 1.
type binarySplit struct {
	labels []float64 // 0, 1 or NaN for each row
	// These have an entry for label 0, and one for label 1.
	keys, names [2]string // what it stands for: in lower case, and as the file spells it
	others      []level   // the values that count as 0, if they were told apart
}

// threshold is a positive such as ">6".
type threshold struct {
	sign  string
	limit float64
}

var (
	thresholdForm = regexp.MustCompile(`^(>=|<=|=>|=<|>|<|≥|≤)\s*(.+)$`)
	asciiSigns    = strings.NewReplacer("≥", ">=", "≤", "<=", "=>", ">=", "=<", "<=")
	oppositeSign  = map[string]string{">": "<=", ">=": "<", "<": ">=", "<=": ">"}
)

func parseThreshold(text string) (t threshold, ok bool) {
	m := thresholdForm.FindStringSubmatch(text)
	if m == nil {
		return t, false
	}
	t.sign = asciiSigns.Replace(m[1])
	t.limit, ok = cell.Likeliest(m[2])
	return t, ok
}

func (t threshold) passes(v float64) bool {
	if v == t.limit {
		return strings.HasSuffix(t.sign, "=")
	}
	return (v > t.limit) == strings.HasPrefix(t.sign, ">")
}

func (t threshold) String() string { return fmt.Sprintf("%s%g", t.sign, t.limit) }

// splitByPositives counts a row as 1 if it matches any of the positives. In a column
// of words, "<5" is looked for as it is written, and is no threshold.
func (t *Table) splitByPositives(column int, positives []string) (binarySplit, error) {
	const mostLevels = 10_000
	levels, codes := t.levels(column, mostLevels)
	chosen := map[string]bool{}
	for _, positive := range positives {
		positive = strings.TrimSpace(positive)
		key := levelKey(positive)
		_, isThreshold := parseThreshold(positive)
		switch c := t.censuses()[column]; {
		case codes != nil && slices.ContainsFunc(levels, func(l level) bool { return l.key == key }):
			chosen[key] = true
		case isThreshold && c.numbers.count > c.words.count:
			return t.splitByThresholds(column, positives)
		case codes == nil:
			return binarySplit{}, t.noLabelError(column, t.whyNoLabel(column, levels))
		default:
			return binarySplit{}, fmt.Errorf("the label, %s, is never %s; %s", t.describe(column), cell.Quote(positive), cureForPositive(positive, levels))
		}
	}
	var sides [2][]level
	labelOf := make([]float64, len(levels))
	for i, l := range levels {
		labelOf[i] = numeric.Indicator(chosen[l.key])
		sides[int(labelOf[i])] = append(sides[int(labelOf[i])], l)
	}
	for row, code := range codes {
		if !math.IsNaN(code) {
			codes[row] = labelOf[int(code)]
		}
	}
	return binarySplit{
		labels: codes, others: sides[0],
		keys:  [2]string{list(sides[0]), list(sides[1])},
		names: [2]string{joinFirst(levelNames(sides[0])), strings.Join(levelNames(sides[1]), ", ")},
	}, nil
}

// cureForPositive says what to write for a positive that is none of the levels.
func cureForPositive(positive string, levels []level) string {
	var flags []string
	for part := range strings.SplitSeq(positive, ",") {
		part = strings.TrimSpace(part)
		if !slices.ContainsFunc(levels, func(l level) bool { return l.key == levelKey(part) }) {
			return fmt.Sprintf("give --positive one of %s, and repeat it for several", list(levels))
		}
		flags = append(flags, "--positive "+userpath.Quote(part))
	}
	return "write " + strings.Join(flags, " ")
}

// splitByThresholds is splitByPositives for a measurement. Each positive is a threshold or a number.
func (t *Table) splitByThresholds(column int, positives []string) (binarySplit, error) {
	values, err := t.Numbers(column)
	if err != nil {
		return binarySplit{}, err
	}
	var tests []func(float64) bool
	var names []string
	rest := "the rest"
	for _, positive := range positives {
		positive = strings.TrimSpace(positive)
		if limit, ok := parseThreshold(positive); ok {
			tests, names = append(tests, limit.passes), append(names, limit.String())
			if len(positives) == 1 {
				rest = threshold{oppositeSign[limit.sign], limit.limit}.String()
			}
		} else if number, ok := cell.Likeliest(positive); ok {
			tests, names = append(tests, func(v float64) bool { return v == number }), append(names, fmt.Sprint(number))
		} else {
			return binarySplit{}, fmt.Errorf("the label, %s, holds numbers; give --positive a number or a threshold, not %s", t.describe(column), cell.Quote(positive))
		}
	}
	low, high := math.Inf(1), math.Inf(-1)
	for row, v := range values {
		if !math.IsNaN(v) {
			low, high = min(low, v), max(high, v)
			values[row] = numeric.Indicator(slices.ContainsFunc(tests, func(passes func(float64) bool) bool { return passes(v) }))
		}
	}
	sides := [2]string{rest, strings.Join(names, ", ")}
	if !slices.Contains(values, 0) || !slices.Contains(values, 1) {
		return binarySplit{}, fmt.Errorf("%s puts every row in one class, since %s runs from %g to %g; choose a threshold between those",
			sides[1], t.describe(column), low, high)
	}
	return binarySplit{labels: values, keys: sides, names: sides}, nil
}

// describeSplit checks that each side has rows enough, and describes the two in e.
func (t *Table) describeSplit(column int, s binarySplit, e *Examples) error {
	var sizes [2]int
	for _, z := range s.labels {
		if !math.IsNaN(z) {
			sizes[int(z)]++
		}
	}
	if sizes[0] == 0 {
		return fmt.Errorf("--positive names every value of the label, %s; leave one out, to count as 0", t.describe(column))
	}
	if z := slices.Index(sizes[:], 1); z >= 0 {
		return t.errorAt(slices.Index(s.labels, float64(z)), column,
			"only this row has the label %s; each class needs a row to learn from and one to test on, so add rows, or %s", cell.Quote(s.names[z]), t.tryLabels(column))
	}
	if odd, found := doubtNegatives(s.others); found {
		e.Notes = append(e.Notes, fmt.Sprintf("line %d: the label %s counts as 0; if it is not known, write NA", t.grid.Lines[odd.row], cell.Quote(odd.text)))
	}
	e.Classes, e.Negative, e.Positive = s.names[:], s.keys[0], s.keys[1]
	e.Columns[column] = ColumnUse{Name: e.Label, Use: fmt.Sprintf("label: %s (%d) against %s (%d)", e.Positive, sizes[1], e.Negative, sizes[0])}
	return nil
}
