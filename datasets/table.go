package datasets

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/apical/apical/datasets/internal/cell"
	"github.com/apical/apical/datasets/internal/grid"
	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/internal/userpath"
)

// Table is a user's table. Rows and columns count from 0, and leave out the
// header, blank rows and columns that have neither name nor values.
// A Table never changes, and is safe for concurrent use.
type Table struct {
	grid        *grid.Grid
	names       []string
	dropped     []string           // the names of the columns that were left out on request
	firstReader bool               // see TableOptions
	censuses    func() []census    // what each column holds; computed on first use
	likely      func() []candidate // the result of likelyLabels; computed on first use
	mark        func() cell.Mark   // the result of commonMark; computed on first use
}

// TableOptions say which part of a file is wanted.
type TableOptions struct {
	Sheet string // a workbook's worksheet, by name or by number from 1
	// Label is the column to be predicted. Without Sheet, the first worksheet that has it is read.
	Label string
	Drop  []string // columns to leave out, by name or by number from 1
	// FirstReader reads the file as the first release did, so that its saved runs replay.
	FirstReader bool
}

// ReadTable reads delimited text, ARFF, an .xlsx workbook or a NumPy array, as people
// save them: see docs/data.md. It refuses more than 256 MiB, a million rows or 10,000
// columns. Errors name the line and column where there is one, but not the file.
func ReadTable(content []byte) (*Table, error) { return ReadTableWith(content, TableOptions{}) }

// ReadTableWith is [ReadTable] with options.
func ReadTableWith(content []byte, o TableOptions) (*Table, error) {
	wanted := grid.Options{Sheet: o.Sheet, FirstReader: o.FirstReader}
	if !o.FirstReader {
		wanted.Suits = func(g *grid.Grid) bool { return newTable(g, false).offersLabel(o.Label) }
	}
	g, err := grid.Read(content, wanted)
	if err != nil {
		return nil, err
	}
	t := newTable(g, o.FirstReader)
	if err := t.drop(o.Drop, o.Label); err != nil {
		return nil, t.inSheet(err)
	}
	return t, nil
}

// offersLabel reports whether the table has the label column or, if none is named,
// numbers or rows enough to be more than a page of notes.
func (t *Table) offersLabel(label string) bool {
	if label != "" {
		_, err := t.pick(label)
		if _, notNumber := strconv.Atoi(label); err != nil || notNumber != nil {
			return err == nil
		}
	}
	hasNumbers := slices.ContainsFunc(t.censuses(), func(c census) bool { return c.numbers.count > c.words.count })
	return hasNumbers && t.Rows() >= 4 || len(t.likely()) > 1
}

// drop removes columns. It must come before anything is computed from them.
func (t *Table) drop(names []string, label string) error {
	dropped := map[int]bool{}
	for _, name := range names {
		list := []string{name}
		if _, err := t.pick(name); err != nil {
			list = strings.Split(name, ",")
		}
		for _, name := range list {
			column, err := t.pick(name)
			if err != nil {
				return fmt.Errorf("--drop: %w", err)
			}
			dropped[column] = true
		}
	}
	if column, err := t.pick(label); err == nil && dropped[column] {
		return fmt.Errorf("%s is given to both --label and --drop; keep one", t.describe(column))
	}
	if len(dropped) == len(t.names) {
		return errors.New("--drop leaves no column; drop fewer")
	}
	for column := len(t.names) - 1; column >= 0; column-- {
		if dropped[column] {
			t.dropped = slices.Insert(t.dropped, 0, t.names[column])
			t.names = slices.Delete(t.names, column, column+1)
			t.grid.Columns = slices.Delete(t.grid.Columns, column, column+1)
		}
	}
	return nil
}

// inSheet adds the worksheet to an error, if the workbook has several.
func (t *Table) inSheet(err error) error {
	if err == nil || t.grid.Sheet == "" {
		return err
	}
	return grid.InSheet(t.grid.Sheet, err)
}

// handle returns what picks a column in --label and --drop: its name if that does, or else its number.
func (t *Table) handle(column int) string {
	c := t.grid.Columns[column]
	if found, _ := t.Find(t.names[column]); found == column && c.Name != "" {
		return t.names[column]
	}
	return strconv.Itoa(c.Position)
}

// flag writes a flag with a column as its value, ready to be pasted into a shell.
func (t *Table) flag(name string, column int) string {
	return name + " " + userpath.Quote(t.handle(column))
}

// orDrop adds to a column's error the way to do without the column.
func (t *Table) orDrop(column int, err error) error {
	return fmt.Errorf("%w; or leave the column out with %s", err, t.flag("--drop", column))
}

func newTable(g *grid.Grid, firstReader bool) *Table {
	t := &Table{grid: g, firstReader: firstReader}
	t.censuses = sync.OnceValue(t.takeCensuses)
	t.likely = sync.OnceValue(t.likelyLabels)
	t.mark = sync.OnceValue(t.commonMark)
	// Give every column a name of its own, using its position where it has none or shares one.
	taken := map[string]bool{}
	for i := range g.Columns {
		c := &g.Columns[i]
		if n := len(c.Name); n > 2 && c.Name[0] == '\'' && c.Name[n-1] == '\'' && !firstReader {
			c.Name = c.Name[1 : n-1]
		}
		name := strings.Join(strings.Fields(cell.Show(c.Name)), " ")
		if name == "" {
			name = fmt.Sprintf("column %d", c.Position)
		}
		for taken[name] {
			name = fmt.Sprintf("%s (column %d)", name, c.Position)
		}
		taken[name] = true
		t.names = append(t.names, name)
	}
	return t
}

// Rows returns the number of rows, which is at least 1.
func (t *Table) Rows() int { return len(t.grid.Lines) }

// Notes says what was skipped or assumed, such as a title above the header.
func (t *Table) Notes() []string { return slices.Clone(t.grid.Notes) }

// Find returns the column with a name, whatever its case, spaces, hyphens and
// underscores; -1 if there is none. It is an error if several have it.
func (t *Table) Find(name string) (int, error) {
	key := nameKey(name)
	// Try the strictest comparison first, so that an exact name wins over a similar one.
	comparisons := []func(column int) bool{
		func(c int) bool { return t.grid.Columns[c].Name == name },
		func(c int) bool { return nameKey(t.grid.Columns[c].Name) == key },
		func(c int) bool { return unspaced(nameKey(t.names[c])) == unspaced(key) },
	}
	for _, matches := range comparisons {
		found := -1
		for c := range t.names {
			if key == "" || !matches(c) {
				continue
			}
			if found >= 0 {
				return -1, fmt.Errorf("columns %d and %d are both named %s; rename one",
					t.grid.Columns[found].Position, t.grid.Columns[c].Position, cell.Quote(name))
			}
			found = c
		}
		if found >= 0 {
			return found, nil
		}
	}
	return -1, nil
}

// pick is Find for a column that must exist, and that may be given by its position from 1.
func (t *Table) pick(name string) (int, error) {
	column, err := t.Find(name)
	if column >= 0 || err != nil {
		return column, err
	}
	position, _ := strconv.Atoi(strings.TrimSpace(name))
	column = slices.IndexFunc(t.grid.Columns, func(c grid.Column) bool { return c.Position == position })
	if column >= 0 {
		return column, nil
	}
	if !t.grid.HasHeader || position != 0 {
		return -1, fmt.Errorf("no column is named %s; give its number, from 1 to %d", cell.Quote(name), t.grid.Columns[len(t.names)-1].Position)
	}
	return -1, suggest.Unknown("column", cell.Show(name), t.names)
}

// errorAt returns an error that starts with a cell's line and column in the file.
func (t *Table) errorAt(row, column int, format string, args ...any) error {
	return fmt.Errorf("line %d, %s: %w", t.grid.Lines[row], t.describe(column), fmt.Errorf(format, args...))
}

func (t *Table) describe(column int) string {
	c := t.grid.Columns[column]
	if c.Name == "" {
		return fmt.Sprintf("column %d", c.Position)
	}
	return fmt.Sprintf("column %d (%s)", c.Position, cell.Show(c.Name))
}

// fold makes the spellings of a word equal: letter case, runs of spaces, composed accents, full-width letters.
func fold(text string) string {
	if strings.ContainsFunc(text, unicode.IsSpace) {
		text = strings.Join(strings.Fields(text), " ")
	}
	return strings.ToLower(norm.NFKC.String(text))
}

var spaced = strings.NewReplacer("_", " ", "-", " ")

func unspaced(key string) string { return strings.ReplaceAll(key, " ", "") }

// nameKey is the form in which column names are compared.
func nameKey(name string) string { return fold(spaced.Replace(name)) }
