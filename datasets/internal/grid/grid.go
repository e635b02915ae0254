// Package grid finds the table in a file: its separator, header and rows, without
// the titles, notes and totals around them. Cells stay text.
package grid

import (
	"errors"
	"iter"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

// The largest table that is read.
const (
	MaxBytes   = 256 << 20
	MaxRows    = 1_000_000
	MaxColumns = 10_000
	// MaxCells take 1 GiB as numbers. Within MaxBytes, only empty cells can be so many.
	MaxCells = MaxBytes / 2
)

// Workbook is the Separator of a grid that came from an .xlsx file.
const Workbook = 0

// Grid is a rectangle of trimmed cells.
type Grid struct {
	Columns   []Column
	Lines     []int32 // where each row starts in the file, from 1
	HasHeader bool
	Separator byte
	Sheet     string   // the worksheet, if the workbook has several
	Notes     []string // what was skipped or assumed
}

// Column is one column of a Grid.
type Column struct {
	Name     string // as in the header; may be empty
	Position int    // in the file, from 1
	Nominal  bool   // the file declares its values to be categories
	// cells holds the texts end to end, each followed by a NUL, which no cell contains.
	// That costs one byte for each cell, where a []string would cost 16.
	cells string
}

// Cells yields each row's number and text.
func (c Column) Cells() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for row, rest := 0, c.cells; rest != ""; row++ {
			end := strings.IndexByte(rest, 0)
			if !yield(row, rest[:end]) {
				return
			}
			rest = rest[end+1:]
		}
	}
}

// record is one line of a file, or several if a quoted cell spans them.
type record struct {
	line     int
	cells    []string
	afterGap bool // a blank line stands above it
}

// width is the number of cells up to the last that is filled.
func (r record) width() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1] == "" {
		n--
	}
	return n
}

// filled returns the first cell that is not empty, and how many there are.
func (r record) filled() (first string, count int) {
	for _, text := range r.cells {
		if text == "" {
			continue
		}
		if count == 0 {
			first = text
		}
		count++
	}
	return first, count
}

// at is the cell in a column, even beyond the record's end.
func (r record) at(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

func (r record) isComment() bool {
	first := r.cells[0]
	if word, _, _ := strings.Cut(first, " "); word == "%" || word == "%%" || word == "//" {
		return true
	}
	return strings.HasPrefix(first, "#") && !cell.Missing(first)
}

// isRule recognises the lines that Markdown and databases draw across a table. A blank record passes too.
func (r record) isRule() bool {
	for _, text := range r.cells {
		if text == "" {
			continue
		}
		if strings.Trim(text, "-=+:|") != "" {
			return false
		}
		if !strings.Contains(text, "---") && !strings.Contains(text, "===") {
			return false
		}
	}
	return true
}

// records yields a file's records that are not blank, and ends after an error. It
// can be ranged over more than once. It may reuse a record's slice of cells, so
// clone that to keep it.
type records = iter.Seq2[record, error]

var errEmpty = errors.New("the file holds no rows of data")
