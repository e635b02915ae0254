package grid

import (
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

// findStart returns the index of the table's first record, and whether that is a header.
func findStart(head []record) (start int, header bool) {
	widths := make([]int, len(head))
	for i, r := range head {
		widths[i] = r.width()
	}
	slices.Sort(widths)
	usual := max(widths[len(widths)/2], min(usualLength(head), widths[len(widths)-1], 2))
	if last := head[len(head)-1].width(); widths[len(widths)/2] < last && len(head) > 1 && head[len(head)-2].width() == last {
		usual = last // more lines of titles than of data
	}
	for start < len(head)-1 && isTitle(head[start:], usual) {
		start++
	}
	// With no header in sight, the last "title" may be a header that lacks names or a
	// row that lacks values. Skipping it would hide that.
	for !isHeader(head[start:]) {
		if start == 0 {
			return 0, false
		}
		if _, count := head[start-1].filled(); count < 2 || head[start-1].isComment() {
			return start, false
		}
		start--
	}
	return start, true
}

// isTitle judges the first of two or more records.
func isTitle(head []record, usualWidth int) bool {
	r := head[0]
	first, _ := r.filled()
	switch {
	case cell.IsNumber(first): // a year or a count of rows; but only above a header is it no damaged row
		return r.width() < usualWidth && isPlainHeader(head[1:])
	case r.width() < usualWidth:
		return true
	case r.isComment() && len(r.cells) != usualLength(head):
		return true
	}
	// Its commas may make it as wide as the table, or wider; but then the header is still to come.
	setOff := r.isComment() || head[1].afterGap || r.width() > head[1].width()
	if !setOff || len(head) < 3 || head[1].width() < usualWidth {
		return false
	}
	return isPlainHeader(head[1:])
}

func isPlainHeader(head []record) bool {
	e := judge(head)
	return e.words > 0 && e.repeats == 0 && len(e.numbers) == 0
}

// evidence is what the cells of a first record say about its being a header.
type evidence struct {
	words   int       // above columns of numbers
	unique  int       // words that a column of few values never repeats
	repeats int       // words that their column repeats
	numbers []float64 // above columns of numbers
	novel   int       // those of the numbers that their column never repeats
	copied  bool      // the whole record comes again: a common row, or the header of an appended file
}

func judge(head []record) (e evidence) {
	first := head[0]
	body := slices.DeleteFunc(slices.Clone(head[1:]), func(r record) bool { return slices.Equal(r.cells, first.cells) })
	e.copied = len(body) < len(head)-1
	shift := 0
	if namesRows(head) {
		shift = 1
	}
	for column, top := range first.cells {
		if cell.MissingNumber(top) {
			continue
		}
		numbers, filled, words := 0, 0, map[string]bool{}
		for _, r := range body {
			switch text := r.at(column + shift); {
			case cell.MissingNumber(text):
				continue
			case cell.IsNumber(text):
				numbers++
			default:
				words[strings.ToLower(text)] = true
			}
			filled++
		}
		value, isNumber := cell.Likeliest(top)
		switch numeric := 2*numbers > filled; {
		case isNumber && (numeric || filled == 0):
			e.numbers = append(e.numbers, value)
			if !slices.ContainsFunc(body, func(r record) bool { return r.at(column+shift) == top }) {
				e.novel++
			}
		case numeric:
			e.words++
		case words[strings.ToLower(top)], cell.IsDate(top) && anyDate(words):
			e.repeats++
		case filled > 0 && 2*len(words) <= filled:
			e.unique++
		}
	}
	return e
}

func anyDate(words map[string]bool) bool {
	for word := range words {
		if cell.IsDate(word) {
			return true
		}
	}
	return false
}

func isHeader(head []record) bool {
	e := judge(head)
	switch {
	case e.words > e.repeats+len(e.numbers):
		return true
	case e.words == 0 && e.copied:
		return false
	case len(e.numbers) == 0: // a column of "spam" and "ham" may well be named "spam"
		return e.words >= e.repeats || e.words+e.unique > 2*e.repeats
	case e.repeats > 0:
		return false
	case e.words+e.unique > 0:
		return e.novel > 0 && isScale(e.numbers) || e.words > 0 && e.words+e.unique > len(e.numbers)
	}
	return countsColumns(head)
}

// isScale reports whether numbers could name columns, as years or wavelengths do.
func isScale(numbers []float64) bool {
	even, rising, falling := true, true, true
	for i := 1; i < len(numbers); i++ {
		step := numbers[i] - numbers[i-1]
		even, rising, falling = even && step == numbers[1]-numbers[0], rising && step > 0, falling && step < 0
	}
	n := len(numbers)
	return (rising || falling) && (n >= 8 || n >= 3 && even || n == 2 && numbers[1]-numbers[0] == 1)
}

// countsColumns recognises the header 0,1,2,… that pandas gives to unnamed columns.
func countsColumns(head []record) bool {
	names := head[0].cells[:head[0].width()]
	last := len(names) - 1
	if names[0] == "" {
		names = names[1:]
	}
	for i, name := range names {
		if name != strconv.Itoa(i) {
			return false
		}
	}
	repeated := slices.ContainsFunc(head[1:], func(r record) bool { return r.at(last) == head[0].cells[last] })
	return len(names) >= 3 && (!repeated || len(names) >= 6 || head[0].cells[0] == "")
}

// namesRows recognises R's write.table, whose header has no cell above the row
// names. Nothing less will do: unquoted decimal commas also make rows longer.
func namesRows(head []record) bool {
	seen := map[string]bool{}
	for i, r := range head[1:] {
		name := r.cells[0]
		if len(r.cells) != len(head[0].cells)+1 || r.width() != len(r.cells) ||
			seen[name] || cell.IsNumber(name) && name != strconv.Itoa(i+1) {
			return false
		}
		seen[name] = true
	}
	return len(head) > 2
}
