package grid

import (
	"regexp"
	"slices"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

var (
	declaredSeparator = regexp.MustCompile(`^"?(?i:sep)=([,;|\t])"?[\r\n]`) // Excel's convention
	notDelimited      = regexp.MustCompile(`^\s*(\[\s*[\[{]|\{\s*"|<[?!]|(?i:<html|<table))`)
)

// findSeparator picks the separator that gives the most even rows and the most
// numbers: "1,5;2,5" splits evenly at commas too, but "5;2" is no number.
// It returns the text with any line that declares the separator left blank.
func findSeparator(text string) (rest string, separator byte) {
	if m := declaredSeparator.FindStringSubmatch(text[:min(len(text), 10)]); m != nil {
		return text[len(m[0])-1:], m[1][0]
	}
	const enough = 16 << 20 // bytes: many rows of the widest table
	separator = ','
	var best, bestEven float64 // the best candidate's score, and its share of even rows
	for _, candidate := range []byte("\t;,| ") {
		head, err := sample(split(text[:min(len(text), enough)], candidate))
		even, numbers := fit(head)
		// Spaces are common inside cells, so they need better evidence than the others.
		if candidate == ' ' {
			mostlyWords := numbers < 0.5 && best > 0
			noBetter := even <= bestEven && wordsHold(head, separator)
			if err != nil || mostlyWords || noBetter {
				continue
			}
		}
		if score := even * (1 + numbers); score > best {
			separator, best, bestEven = candidate, score, even
		}
	}
	return text, separator
}

// wordsHold reports whether most records have c in a cell that is no number.
func wordsHold(head []record, c byte) bool {
	count := 0
	for _, r := range head {
		if slices.ContainsFunc(r.cells, func(text string) bool { return strings.IndexByte(text, c) >= 0 && !cell.IsNumber(text) }) {
			count++
		}
	}
	return 2*count > len(head)
}

// fit returns the share of records that have the usual number of cells, and the share of numbers in those.
func fit(head []record) (even, numbers float64) {
	usual := usualLength(head)
	if usual < 2 {
		return 0, 0
	}
	var filled float64
	for _, r := range head {
		if len(r.cells) != usual {
			continue
		}
		even++
		for _, text := range r.cells {
			if text != "" {
				filled++
			}
			if cell.IsNumber(text) {
				numbers++
			}
		}
	}
	return even / float64(len(head)), numbers / filled
}

// usualLength is the commonest number of cells. Records of one cell may be
// titles, however many there are, so they count only if they go on to the end.
func usualLength(head []record) int {
	counts := map[int]int{}
	usual, last := 1, 0
	for i, r := range head {
		n := len(r.cells)
		if n == 1 {
			continue
		}
		counts[n]++
		if counts[n] >= counts[usual] {
			usual, last = n, i
		}
	}
	if counts[usual] < len(head)-1-last {
		return 1
	}
	return usual
}

// sample copies the first records, from which the layout is judged.
func sample(all records) (head []record, err error) {
	const most, least, enoughCells = 200, 30, 100_000
	cells := 0
	for r, err := range all {
		if err != nil {
			return head, err
		}
		r.cells = slices.Clone(r.cells)
		head = append(head, r)
		cells += len(r.cells)
		if len(head) == most || (len(head) >= least && cells > enoughCells) {
			break
		}
	}
	return head, nil
}
