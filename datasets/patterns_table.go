package datasets

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

// PatternSet is a table read as binary patterns, one a row.
type PatternSet struct {
	Inputs   []string  // the input columns' names
	Patterns [][]int   // each row's active inputs, as rising indices into Inputs
	Backprop []float64 // each row's chance of a back-propagating spike; nil if the table does not say
	Notes    []string  // what was skipped, left out or assumed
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
// the rows' names, remarks, and the chance of back-propagation. That is
// in the column label or, if label is empty, in any column called "backprop". If
// positive is not empty, that value of the column counts as 1 and all others as 0.
func (t *Table) Patterns(label, positive string) (*PatternSet, error) {
	return t.PatternsWith(label, nonEmpty(positive))
}

// PatternsWith is [Table.Patterns] with positives as in [Table.Classify].
func (t *Table) PatternsWith(label string, positives []string) (*PatternSet, error) {
	set, err := t.patterns(label, positives)
	return set, t.inSheet(err)
}

func (t *Table) patterns(label string, positives []string) (*PatternSet, error) {
	backprop, err := t.Find("backprop")
	if label != "" {
		backprop, err = t.pick(label)
	}
	if err != nil {
		return nil, err
	}
	set := &PatternSet{Patterns: make([][]int, t.Rows())}
	if set.Backprop, err = t.backpropChances(backprop, positives); err != nil {
		return nil, err
	}
	var doubts []string
	for column, name := range t.names {
		switch {
		case column == backprop:
			continue
		case t.isIdentifier(column) || t.describesPatterns(column):
			doubts = append(doubts, name+": left out: it names or describes the patterns")
			continue
		case backprop < 0 && strings.HasPrefix(unspaced(nameKey(name)), "backpro"):
			doubts = append(doubts, name+": read as an input; if it is not, name it backprop")
		}
		levels, err := t.fullColumn(column, "0 or 1", isBit)
		if err != nil {
			return nil, t.orDrop(column, err)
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
	set.Notes = slices.Concat(t.grid.Notes, firstFew(doubts))
	return set, nil
}

func (t *Table) backpropChances(column int, positives []string) ([]float64, error) {
	switch {
	case column < 0 && positives != nil:
		return nil, fmt.Errorf("there is no backprop column in which to look for %s; name the label column", cell.Quote(positives[0]))
	case column < 0:
		return nil, nil
	case positives == nil:
		return t.fullColumn(column, "a probability from 0 to 1", func(x float64) bool { return x >= 0 && x <= 1 })
	}
	split, err := t.splitByPositives(column, positives)
	if err != nil {
		return nil, err
	}
	for row, text := range t.grid.Columns[column].Cells() {
		if split.labels[row] != 1 && cell.MissingNumber(text) {
			return nil, t.errorAt(row, column, "the value is missing; fill it in")
		}
	}
	return split.labels, nil
}

func isBit(x float64) bool { return x == 0 || x == 1 }

var truthValues = map[string]float64{"false": 0, "true": 1, "no": 0, "yes": 1, "off": 0, "on": 1}

// fullColumn reads a column without gaps, of allowed numbers or of words such as true and false.
func (t *Table) fullColumn(column int, wanted string, allowed func(float64) bool) ([]float64, error) {
	values := make([]float64, t.Rows())
	words := t.censuses()[column].words.count > 0
	if !words {
		var err error
		if values, err = t.numbers(column, true); err != nil {
			return nil, err
		}
	}
	for row, text := range t.grid.Columns[column].Cells() {
		if words {
			values[row] = wordOrNumber(text)
		}
		if allowed(values[row]) {
			continue
		}
		if cell.MissingNumber(text) {
			return nil, t.errorAt(row, column, "the value is missing; write %s", wanted)
		}
		return nil, t.errorAt(row, column, "%s is not %s; correct it", cell.Quote(text), wanted)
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

var descriptionName = regexp.MustCompile(`^(name|pattern|context|note|remark|comment|description)s?$`)

// describesPatterns reports whether a column holds the patterns' names or numbers, or remarks.
func (t *Table) describesPatterns(column int) bool {
	if descriptionName.MatchString(nameKey(t.names[column])) {
		_, err := t.fullColumn(column, "", isBit)
		return err != nil
	}
	words := t.censuses()[column].words
	if words.count < t.Rows() || !math.IsNaN(wordOrNumber(words.text)) {
		return false
	}
	// Two words, such as Y and N, may be an input written in another way. The first
	// column is otherwise taken for names, and a later one only if no word repeats.
	levels, _ := t.levels(column, t.Rows())
	allDiffer := len(levels) == t.Rows()
	if column == 0 {
		return allDiffer || len(levels) != 2
	}
	return allDiffer && len(levels) > 2
}
