// Package grid finds the table in a file: its separator, header and rows, without
// the titles, notes and totals around them. Cells stay text.
package grid

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
	"github.com/apical/apical/internal/textfile"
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
	Notes     []string // what was skipped or assumed
}

// Column is one column of a Grid.
type Column struct {
	Name     string // as in the header; may be empty
	Position int    // in the file, from 1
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
	return strings.HasPrefix(r.cells[0], "#") && !cell.Missing(r.cells[0])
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

var otherFormats = []struct{ magic, cure string }{
	{"\xD0\xCF\x11\xE0", "this is an old .xls or a password-protected workbook; save it as plain .xlsx or CSV"},
	{"\x1F\x8B", "this file is compressed with gzip; unpack it first"},
	{"PAR1\x15", "this is a Parquet file; save it as CSV"},
	{"\x93NUMPY", "this is a NumPy array; save it as CSV"},
	{"%PDF-", "this is a PDF file; save the table as CSV"},
}

// Read finds the table in delimited text or in an .xlsx workbook.
func Read(content []byte) (*Grid, error) {
	if len(content) > MaxBytes {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB; use a sample of its rows", MaxBytes>>20)
	}
	if bytes.HasPrefix(content, []byte("PK\x03\x04")) {
		return readWorkbook(content)
	}
	for _, format := range otherFormats {
		if bytes.HasPrefix(content, []byte(format.magic)) {
			return nil, errors.New(format.cure)
		}
	}
	decoded, err := textfile.Decode(content)
	if err != nil {
		return nil, err
	}
	text := strings.TrimRight(string(decoded), "\x1a") // the end-of-file mark of DOS
	if notDelimited.MatchString(text[:min(len(text), 200)]) {
		return nil, errors.New("this looks like JSON, XML or HTML; save the table as CSV")
	}
	text, separator := findSeparator(text)
	g, err := build(split(text, separator), separator)
	if err == nil && textfile.IsLegacy(content) {
		g.Notes = append(g.Notes, "read as Windows-1252; if the names look wrong, save it as UTF-8")
	}
	return g, err
}
