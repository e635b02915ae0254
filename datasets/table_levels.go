package datasets

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

// level is one value of a column, in all its spellings: "Yes" and "yes.", "1.0" and "1".
type level struct {
	key       string
	otherCase string // a spelling that differs from the first in letter case alone
	tally
}

// levelKey returns the form that all spellings of a value share.
func levelKey(text string) string {
	if value, ok := cell.Likeliest(text); ok && math.Abs(value) < 1e15 {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return cmp.Or(strings.TrimSuffix(fold(text), "."), text)
}

// compareKeys puts numbers in rising order, and then words in alphabetical order.
func compareKeys(a, b string) int {
	rank := func(key string) float64 {
		if value, ok := cell.Likeliest(key); ok {
			return value
		}
		return math.Inf(1)
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), strings.Compare(a, b))
}

// levels returns a column's values in order, and each row's index among them, or
// NaN. If there are more than most, it gives up and returns those seen but no codes.
func (t *Table) levels(column, most int) (levels []level, codes []float64) {
	codes = make([]float64, t.Rows())
	levels = t.countLevels(column, most, codes)
	if len(levels) > most {
		return levels, nil
	}
	return levels, codes
}

// countLevels is levels for a caller that provides the codes' memory, or nil to do without them.
func (t *Table) countLevels(column, most int, codes []float64) (levels []level) {
	const spellingsKept = 1000
	census := t.censuses()[column]
	missing := cell.Missing
	if census.words.count == 0 && census.numbers.count > 0 {
		missing = cell.MissingNumber
	}
	// Both maps give indices into levels. bySpelling only saves calls of levelKey, which is slow.
	byKey, bySpelling := map[string]int{}, map[string]int{}
	note := func(row int, code float64) {
		if codes != nil {
			codes[row] = code
		}
	}
	for row, text := range t.grid.Columns[column].Cells() {
		i, known := bySpelling[text]
		if !known && missing(text) {
			note(row, math.NaN())
			continue
		}
		if !known {
			key := levelKey(text)
			i, known = byKey[key]
			if !known {
				i = len(levels)
				byKey[key] = i
				levels = append(levels, level{key: key})
			}
			if first := levels[i].text; text != first && strings.EqualFold(text, first) {
				levels[i].otherCase = text
			}
			if len(bySpelling) < spellingsKept {
				bySpelling[text] = i
			}
		}
		levels[i].add(row, text)
		note(row, float64(i))
		if len(levels) > most {
			return levels
		}
	}
	// The codes so far are in order of first appearance. Sort the levels, and renumber.
	slices.SortFunc(levels, func(a, b level) int { return compareKeys(a.key, b.key) })
	sorted := make([]float64, len(levels))
	for i, l := range levels {
		sorted[byKey[l.key]] = float64(i)
	}
	for row, code := range codes {
		if !math.IsNaN(code) {
			codes[row] = sorted[int(code)]
		}
	}
	return levels
}

// name returns a level as the file first spells it or, for a number, in its shortest form.
func (l level) name() string {
	if cell.IsNumber(l.text) {
		return cell.Show(l.key)
	}
	return cell.Show(l.text)
}

func levelNames(levels []level) (names []string) {
	for _, l := range levels {
		names = append(names, l.name())
	}
	return names
}

// list names the first few levels.
func list(levels []level) string {
	var keys []string
	for _, l := range levels {
		keys = append(keys, cell.Show(l.key))
	}
	return joinFirst(keys)
}

func joinFirst(names []string) string {
	const most = 5
	if len(names) > most {
		names = append(names[:most:most], "…")
	}
	return strings.Join(names, ", ")
}
