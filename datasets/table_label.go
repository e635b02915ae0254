package datasets

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
	"github.com/apical/apical/internal/numeric"
)

// Of two labels the later one counts as 1, which suits 0/1, no/yes, false/true and
// benign/malignant. These words count as 1 even though they sort first.
var affirmative = []string{"+", "ja", "da", "да", "evet", "cancer", "dead", "died", "case", "abnormal", "disease", "diseased", "fraud", "detected", "active", "correct"}

// readLabels returns 0, 1 or NaN for each row, and describes the choice in e.
func (t *Table) readLabels(column int, positive string, e *Examples) ([]float64, error) {
	const mostLevels = 10_000
	levels, codes := t.levels(column, mostLevels)
	where := "the label, " + t.describe(column) + ","
	switch {
	case codes == nil:
		return nil, fmt.Errorf("%s has over %d different values; choose %s", where, mostLevels, t.otherLabels())
	case len(levels) == 0:
		return nil, fmt.Errorf("%s is empty; choose %s", where, t.otherLabels())
	case len(levels) == 1:
		return nil, fmt.Errorf("%s has the one value %s, and there must be two; add rows, or choose %s",
			where, cell.Quote(levels[0].text), t.otherLabels())
	}
	chosen, err := t.choosePositive(column, levels, strings.TrimSpace(positive))
	if err != nil {
		return nil, err
	}
	others := slices.Delete(slices.Clone(levels), chosen, chosen+1)
	negatives := 0
	for _, l := range others {
		negatives += l.count
	}
	if rare := levels[chosen]; rare.count < 2 || negatives < 2 {
		if rare.count >= 2 {
			rare = others[0]
		}
		return nil, t.errorAt(rare.row, column, "only this row has the label %s; each class needs a row to learn from and one to test on", cell.Quote(rare.text))
	}
	for row, code := range codes {
		if !math.IsNaN(code) {
			codes[row] = numeric.Indicator(int(code) == chosen)
		}
	}
	if odd, found := doubtNegatives(others); found {
		e.Notes = append(e.Notes, fmt.Sprintf("line %d: the label %s counts as 0; if it is not known, write NA", t.grid.Lines[odd.row], cell.Quote(odd.text)))
	}
	e.Positive, e.Negative = cell.Show(levels[chosen].key), list(others)
	e.Columns[column] = ColumnUse{Name: e.Label, Use: fmt.Sprintf("label: %s (%d) against %s (%d)", e.Positive, levels[chosen].count, e.Negative, negatives)}
	return codes, nil
}

// otherLabels offers the last few columns that have two values.
func (t *Table) otherLabels() string {
	const most = 3
	var names []string
	for column := len(t.names) - 1; column >= 0 && len(names) < most; column-- {
		if levels, _ := t.levels(column, 2); len(levels) == 2 {
			names = append(names, cell.Quote(t.names[column]))
		}
	}
	if names == nil {
		return "another column with --label"
	}
	return "another column with --label, such as " + strings.Join(names, " or ")
}

// choosePositive returns the index of the level that counts as 1.
func (t *Table) choosePositive(column int, levels []level, positive string) (int, error) {
	if positive != "" {
		key := levelKey(positive)
		if i := slices.IndexFunc(levels, func(l level) bool { return l.key == key }); i >= 0 {
			return i, nil
		}
		return 0, fmt.Errorf("the label, %s, is never %s; give --positive one of %s", t.describe(column), cell.Quote(positive), list(levels))
	}
	if len(levels) > 2 {
		rarest := slices.MinFunc(levels, func(a, b level) int { return a.count - b.count })
		return 0, t.errorAt(rarest.row, column, "%s is one of %d values of the label (%s); correct it, pick one against the rest with --positive, or choose %s",
			cell.Quote(rarest.text), len(levels), list(levels), t.otherLabels())
	}
	first, second := levels[0].key, levels[1].key
	// The first label also counts as 1 if the second negates it, as "unhealthy" does "healthy".
	prefix, endsAlike := strings.CutSuffix(second, first)
	negated := endsAlike && slices.Contains([]string{"no", "non", "not", "un"}, nameKey(prefix))
	if negated || slices.Contains(affirmative, first) {
		return 0, nil
	}
	return 1, nil
}
