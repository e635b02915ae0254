package grid

import (
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

// usualWidth estimates how many cells the table's rows fill: the median, but at
// least 2 if the records split into several cells.
func usualWidth(head []record) int {
	widths := make([]int, len(head))
	for i, r := range head {
		widths[i] = r.width()
	}
	slices.Sort(widths)
	median, widest := widths[len(widths)/2], widths[len(widths)-1]
	// If titles outnumber rows, the median is a title's width. Then go by the last two records.
	last := head[len(head)-1].width()
	if median < last && len(head) > 1 && head[len(head)-2].width() == last {
		return last
	}
	return max(median, min(usualLength(head), widest, 2))
}

// findStart returns the index of the table's first record, and whether that is a header.
func findStart(head []record) (start int, header bool) {
	usual := usualWidth(head)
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

// isTitle reports whether the first of two or more records is a title above the table.
func isTitle(head []record, usual int) bool {
	r := head[0]
	first, _ := r.filled()
	switch {
	case cell.IsNumber(first):
		// A number may be a year or a count of rows. Unless a header follows, it is
		// more likely a damaged row.
		return r.width() < usual && isPlainHeader(head[1:])
	case r.width() < usual:
		return true
	case r.isComment() && len(r.cells) != usualLength(head):
		return true
	}
	// Commas in a title may make it as wide as the table. It is still a title if it
	// is set off from the next record, and that is clearly a header.
	setOff := r.isComment() || head[1].afterGap || r.width() > head[1].width()
	if !setOff || len(head) < 3 || head[1].width() < usual {
		return false
	}
	return isPlainHeader(head[1:])
}

// groupsColumns reports whether the first record is the upper row of a header of two, in
// which one name stands for several columns. Merged cells leave gaps in it, and pandas repeats.
func groupsColumns(head []record) bool {
	if len(head) < 4 || !isPlainHeader(head[1:]) {
		return false
	}
	upper := head[0]
	for column := 1; column < head[1].width(); column++ {
		if left, name := upper.at(column-1), upper.at(column); left != "" && (name == "" || name == left) {
			return true
		}
	}
	return false
}

// isPlainHeader reports whether the first record is a header beyond doubt.
func isPlainHeader(head []record) bool {
	e := judge(head)
	return e.words > 0 && e.repeats == 0 && len(e.numbers) == 0
}

// evidence is what the cells of a first record say about its being a header.
type evidence struct {
	words   int       // words above columns of numbers
	unique  int       // words that a column of few values never repeats
	repeats int       // words that their column repeats
	numbers []float64 // numbers above columns of numbers
	novel   int       // those of the numbers that their column never repeats
	copied  bool      // the whole record comes again: a common row, or the header of an appended file
}

// judge compares each cell of the first record with the column below it.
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

// isHeader weighs the evidence. Words that are unlike their columns speak for a
// header; numbers, and words that their columns repeat, speak for a row.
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
		even = even && step == numbers[1]-numbers[0]
		rising = rising && step > 0
		falling = falling && step < 0
	}
	n := len(numbers)
	// The fewer the numbers, the more regular they must be to rule out chance.
	return (rising || falling) && (n >= 8 || (n >= 3 && even) || (n == 2 && numbers[1]-numbers[0] == 1))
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
// names. The test is strict, because unquoted decimal commas also make rows longer
// than the header: every row must have one more cell, and a name of its own.
func namesRows(head []record) bool {
	seen := map[string]bool{}
	for i, r := range head[1:] {
		name := r.cells[0]
		number, _ := strconv.Atoi(name)
		if len(r.cells) != len(head[0].cells)+1 || r.width() != len(r.cells) ||
			seen[name] || cell.IsNumber(name) && number != i+1 {
			return false
		}
		seen[name] = true
	}
	return len(head) > 2
}

// namesInComment looks for a header among the comments above a table, where NumPy's
// savetxt and many instruments put it. It takes the last comment that splits into
// a name for each column, and returns its index.
func namesInComment(titles []record, separator byte, columns int) (at int, names []string) {
	for at, r := range slices.Backward(titles) {
		if !r.isComment() || separator == Workbook {
			continue
		}
		line := strings.TrimLeft(strings.Join(r.cells, string(separator)), "#%/ \t")
		if word, rest, _ := strings.Cut(line, ":"); slices.Contains([]string{"columns", "fields"}, strings.ToLower(word)) {
			line = rest
		}
		for _, between := range []string{",;|\t", " "} {
			names := strings.FieldsFunc(line, func(c rune) bool { return strings.ContainsRune(between, c) })
			for i := range names {
				names[i] = trim(names[i])
			}
			if len(names) == columns && !slices.ContainsFunc(names, cell.IsNumber) {
				return at, names
			}
		}
	}
	return 0, nil
}

// statesSize recognises a first line such as "150,4,setosa,versicolor,virginica", with
// which scikit-learn gives the number of rows, the number of features and the classes.
func statesSize(head []record) bool {
	first := head[0]
	if len(head) < 3 || first.width() < 4 {
		return false
	}
	rows, err := strconv.Atoi(first.cells[0])
	isWord := func(text string) bool { return !cell.IsNumber(text) }
	return err == nil && rows >= len(head)-1 && first.cells[1] == strconv.Itoa(head[1].width()-1) &&
		!slices.ContainsFunc(first.cells[2:], cell.IsNumber) && !slices.ContainsFunc(first.cells[2:first.width()], cell.MissingNumber) &&
		!slices.ContainsFunc(head[1].cells, isWord)
}
