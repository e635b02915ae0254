package grid

import (
	"fmt"
	"strings"
)

// store collects rows, column by column, and holds them to the limits.
type store struct {
	rows  int
	sizes []int // the bytes in each column, in the form of Column.cells
	bytes int   // in all the columns

	// These are nil in a store that only measures.
	columns []strings.Builder
	lines   []int32
}

func measuringStore(columns int) *store { return &store{sizes: make([]int, columns)} }

// withRoom returns an empty store that keeps its rows, with room for all that s has
// measured. Going through a file twice like this refuses one that is too large
// before any memory is spent, and saves the copies that growing columns would make.
func (s *store) withRoom() *store {
	next := measuringStore(len(s.sizes))
	next.columns, next.lines = make([]strings.Builder, len(s.sizes)), make([]int32, 0, s.rows)
	for i, size := range s.sizes {
		next.columns[i].Grow(size)
	}
	return next
}

func (s *store) add(r record) error {
	if s.rows == MaxRows {
		return fmt.Errorf("line %d: the table has more than the limit of %d rows; use a sample of them", r.line, MaxRows)
	}
	if (s.rows+1)*len(s.sizes) > MaxCells {
		return fmt.Errorf("line %d: the table has more than the limit of %d cells, empty ones included; use a sample of its rows", r.line, MaxCells)
	}
	s.rows++
	for i := range s.sizes {
		size := len(r.at(i)) + 1
		s.sizes[i] += size
		s.bytes += size
	}
	// An array's numbers are longer as text, and a sparse row stands for many cells.
	if s.bytes > 4*MaxBytes {
		return fmt.Errorf("line %d: written out, the table is larger than the limit of %d MiB; use a sample of its rows", r.line, 4*MaxBytes>>20)
	}
	if s.columns == nil {
		return nil
	}
	for i := range s.columns {
		s.columns[i].WriteString(r.at(i))
		s.columns[i].WriteByte(0)
	}
	s.lines = append(s.lines, int32(r.line))
	return nil
}

// hasValue reports whether a column has a cell that is not empty. An empty cell takes just one byte.
func (s *store) hasValue(column int) bool { return s.sizes[column] > s.rows }

// grid returns the columns that have a name or any value. The header is nil if there is none.
func (s *store) grid(header []string, separator byte) *Grid {
	g := &Grid{Lines: s.lines, HasHeader: header != nil, Separator: separator}
	for i := range s.columns {
		c := Column{Name: strings.Clone(record{cells: header}.at(i)), Position: i + 1, cells: s.columns[i].String()}
		if c.Name != "" || s.hasValue(i) {
			g.Columns = append(g.Columns, c)
		}
	}
	return g
}

// buildDeclared makes the grid of a format that declares its columns, so that
// every record is a row. Its numbers have a decimal point, as those between commas do.
func buildDeclared(header []string, columns int, rows records) (*Grid, error) {
	fill := func(s *store) error {
		for r, err := range rows {
			if err == nil {
				err = s.add(r)
			}
			if err != nil {
				return err
			}
		}
		if s.rows == 0 {
			return errEmpty
		}
		return nil
	}
	s := measuringStore(columns)
	if err := fill(s); err != nil {
		return nil, err
	}
	s = s.withRoom()
	if err := fill(s); err != nil {
		return nil, err
	}
	return s.grid(header, ','), nil
}
