package datasets

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

// labelNames give points to a column whose name suggests that it is, or is not, the label.
var labelNames = []struct {
	name   *regexp.Regexp
	points float64
}{
	{regexp.MustCompile(`^(label|target|outcome|y)s?$`), 5},
	{regexp.MustCompile(`^class(es)?$`), 3.5}, // it may also be a passenger's or a pupil's
	{regexp.MustCompile(`(^|[ .])(class|label|target|outcome|diagnosis|species|survived|survival|response|result|churn|genotype|phenotype|digit|variety|cultivar|quality)$`), 3},
	{regexp.MustCompile(`(^|[ .])(type|kind|category|group|status|condition|treatment|disease|choice|correct|default|died|death)$|^(is|has) `), 1.5},
	{regexp.MustCompile(`(^|[ .])(sex|gender|age|year|month|day|batch|site|session|subject|fold|split)$`), -1.5},
}

// candidate is a column that could serve as the label.
type candidate struct {
	column int
	levels []level
	points float64
}

// likelyLabels returns the columns that could be the label, best first. A label tends
// to be named like one, to stand last or first, and to have a few classes of similar size.
func (t *Table) likelyLabels() (likely []candidate) {
	first := 0
	for first < len(t.names)-1 && t.isIdentifier(first) {
		first++
	}
	for column := first; column < len(t.names); column++ {
		levels := t.countLevels(column, mostClasses, nil)
		if t.whyNoLabel(column, levels) != "" || len(repeated(levels)) < 2 || t.isIdentifier(column) {
			continue
		}
		weight := 2.0
		switch column {
		case len(t.names) - 1:
			weight = 3.5
		case first:
			weight = 3.25
		}
		points := weight * t.evenness(levels)
		if t.censuses()[column].words.count > 0 {
			points += 0.5
		} else {
			points -= 0.05 * float64(len(levels)-2) // many different numbers are more often a count
		}
		if hasFractions(levels) {
			points--
		}
		points += t.namePoints(column)
		likely = append(likely, candidate{column, levels, points})
	}
	slices.SortStableFunc(likely, func(a, b candidate) int { return cmp.Compare(b.points, a.points) })
	return likely
}

func (t *Table) namePoints(column int) float64 {
	for _, n := range labelNames {
		if n.name.MatchString(nameKey(t.names[column])) {
			return n.points
		}
	}
	return 0
}

func hasFractions(levels []level) bool {
	return slices.ContainsFunc(levels, func(l level) bool { return cell.IsNumber(l.key) && strings.Contains(l.key, ".") })
}

// evenness is 1 if the levels share all rows equally, and nears 0 as one level, or
// missing values, take them all. It is their entropy, as a share of the most possible.
func (t *Table) evenness(levels []level) float64 {
	var filled, entropy float64
	for _, l := range levels {
		filled += float64(l.count)
	}
	for _, l := range levels {
		share := float64(l.count) / filled
		entropy -= share * math.Log(share)
	}
	return entropy / math.Log(float64(len(levels))) * filled / float64(t.Rows())
}

// tryLabels offers the likeliest labels other than one column.
func (t *Table) tryLabels(except int) string {
	if flags := t.labelFlags(except); flags != "" {
		return "try " + flags
	}
	return "choose a column of 2 to 20 classes with --label"
}

func (t *Table) labelFlags(except int) string {
	const most = 3
	var flags []string
	for _, c := range t.likely() {
		if c.column != except && len(flags) < most {
			flags = append(flags, t.flag("--label", c.column))
		}
	}
	return strings.Join(flags, " or ")
}

// LabelChoices returns the columns that could be the label, best first, and the values
// of each. It returns nil if there are none, or if the last column is the likeliest.
func (t *Table) LabelChoices() (columns, values []string) {
	const most = 12
	likely := t.likely()
	if len(likely) == 0 || likely[0].column == len(t.names)-1 {
		return nil, nil
	}
	for _, c := range likely[:min(len(likely), most)] {
		columns = append(columns, t.handle(c.column))
		values = append(values, fmt.Sprintf("%d classes: %s", len(c.levels), joinFirst(levelNames(c.levels))))
	}
	return columns, values
}

// explainGuesses says in e what was taken for the label and the positive class. It
// refuses to guess that several numbers are classes if another column is far likelier,
// or if they are many and not whole.
func (t *Table) explainGuesses(column int, labelGuessed, positiveGuessed bool, e *Examples) error {
	if labelGuessed {
		likely := t.likely()
		own := slices.IndexFunc(likely, func(c candidate) bool { return c.column == column })
		severalNumbers := len(e.Classes) > 2 && t.censuses()[column].words.count == 0
		if severalNumbers && own >= 0 && (likely[0].points > likely[own].points+1 || len(e.Classes) > 5 && hasFractions(likely[own].levels)) {
			return fmt.Errorf("the last column, %s, looks more like a count or a measurement than a label; %s, or confirm it with %s",
				t.describe(column), t.tryLabels(column), t.flag("--label", column))
		}
		guess := fmt.Sprintf("the label is taken to be the last column, %s", e.Label)
		if len(e.Classes) > 2 {
			guess += fmt.Sprintf(", with %d classes (%s)", len(e.Classes), joinFirst(e.Classes))
		}
		if flags := t.labelFlags(column); own > 0 {
			guess += "; that may be wrong, so consider " + flags
		} else {
			guess += "; --label chooses another"
		}
		e.Guesses = append(e.Guesses, guess)
	}
	if positiveGuessed && len(e.Classes) == 2 {
		e.Guesses = append(e.Guesses, fmt.Sprintf("in %s, the positive class is taken to be %s, against %s; --positive chooses the other", e.Label, e.Classes[1], e.Classes[0]))
	}
	return nil
}
