package datasets

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/datasets/internal/cell"
)

// PatternSet is a table read as binary patterns, one a row.
type PatternSet struct {
	Inputs   []string  // the input columns' names
	Patterns [][]int   // each row's active inputs, as rising indices into Inputs
	Backprop []float64 // each row's chance of a back-propagating spike; nil if the table does not say
}

// MaxOverlap returns the largest share of a pattern's active inputs that are active in another.
func (s *PatternSet) MaxOverlap() (share float64) {
	masks := make([]inputMask, len(s.Patterns))
	for i, pattern := range s.Patterns {
		masks[i] = newInputMask(len(s.Inputs))
		masks[i].set(pattern)
		for other, mask := range masks[:i] {
			if shared := masks[i].overlap(mask); shared > 0 {
				share = max(share, float64(shared)/float64(min(len(pattern), len(s.Patterns[other]))))
			}
		}
	}
	return share
}

// Patterns reads every column as an input that is 0 or 1, apart from identifiers,
// a first column that names the rows, and the chance of back-propagation. That is
// in the column label or, if label is empty, in any column called "backprop". If
// positive is not empty, that value of the column counts as 1 and all others as 0.
func (t *Table) Patterns(label, positive string) (*PatternSet, error) {
	backprop, err := t.Find("backprop")
	if label != "" {
		backprop, err = t.pick(label)
	}
	if err != nil {
		return nil, err
	}
	set := &PatternSet{Patterns: make([][]int, t.Rows())}
	if set.Backprop, err = t.backpropChances(backprop, positive); err != nil {
		return nil, err
	}
	for column, name := range t.names {
		if column == backprop || t.IsIdentifier(column) || t.namesPatterns(column) {
			continue
		}
		levels, err := t.fullColumn(column, "0 or 1", isBit)
		if err != nil {
			return nil, err
		}
		for row, level := range levels {
			if level == 1 {
				set.Patterns[row] = append(set.Patterns[row], len(set.Inputs))
			}
		}
		set.Inputs = append(set.Inputs, name)
	}
	if !slices.ContainsFunc(set.Patterns, func(active []int) bool { return len(active) > 0 }) {
		return nil, errors.New("no input is ever 1; give one pattern a row, with a 0 or 1 for each input")
	}
	return set, nil
}

func (t *Table) backpropChances(column int, positive string) ([]float64, error) {
	switch {
	case column < 0 && positive != "":
		return nil, fmt.Errorf("there is no backprop column in which to look for %s; name the label column", cell.Quote(positive))
	case column < 0:
		return nil, nil
	case positive == "":
		return t.fullColumn(column, "a probability from 0 to 1", func(x float64) bool { return x >= 0 && x <= 1 })
	}
	chances := make([]float64, t.Rows())
	for row, text := range t.grid.Columns[column].Cells() {
		if fold(text) == fold(positive) {
			chances[row] = 1
		} else if cell.MissingNumber(text) {
			return nil, t.Errorf(row, column, "the value is missing; fill it in")
		}
	}
	if !slices.Contains(chances, 1) {
		return nil, fmt.Errorf("%s never holds %s; choose one of its values", t.describe(column), cell.Quote(positive))
	}
	return chances, nil
}

func isBit(x float64) bool { return x == 0 || x == 1 }

var truthValues = map[string]float64{"false": 0, "true": 1, "no": 0, "yes": 1, "off": 0, "on": 1}

// fullColumn reads a column without gaps, of allowed numbers or of words such as true and false.
func (t *Table) fullColumn(column int, wanted string, allowed func(float64) bool) ([]float64, error) {
	values := make([]float64, t.Rows())
	words := t.censuses()[column].words.count > 0
	if !words {
		var err error
		if values, err = t.Numbers(column); err != nil {
			return nil, err
		}
	}
	for row, text := range t.grid.Columns[column].Cells() {
		if words {
			values[row] = wordOrNumber(text)
		}
		switch {
		case allowed(values[row]):
		case cell.MissingNumber(text):
			return nil, t.Errorf(row, column, "the value is missing; write %s", wanted)
		default:
			return nil, t.Errorf(row, column, "%s is not %s; correct it, or remove the column", cell.Quote(text), wanted)
		}
	}
	return values, nil
}

// wordOrNumber reads a cell of a column that has words in it; NaN if it is neither.
func wordOrNumber(text string) float64 {
	if value, ok := truthValues[fold(text)]; ok {
		return value
	}
	if value, ok := cell.Likeliest(text); ok {
		return value
	}
	return math.NaN()
}

// namesPatterns reports whether the first column holds the patterns' names or numbers.
func (t *Table) namesPatterns(column int) bool {
	if column > 0 {
		return false
	}
	if slices.Contains([]string{"name", "pattern", "context"}, nameKey(t.names[0])) {
		_, err := t.fullColumn(0, "", isBit)
		return err != nil
	}
	words := t.censuses()[0].words
	return words.count == t.Rows() && math.IsNaN(wordOrNumber(words.text))
}
