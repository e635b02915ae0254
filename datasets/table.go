package datasets

import (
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
)

// Table is a user's table. Rows and columns count from 0, and leave out the
// header, blank rows and columns that have neither name nor values.
// A Table never changes, and is safe for concurrent use.
type Table struct {
	grid     *grid.Grid
	names    []string
	censuses func() []census  // what each column holds; computed on first use
	mark     func() cell.Mark // the result of commonMark; computed on first use
}

// ReadTable reads delimited text or an .xlsx workbook, as people save them: see
// docs/data.md. It refuses more than 256 MiB, a million rows or 10,000 columns.
// Errors name the line and column where there is one, but not the file.
func ReadTable(content []byte) (*Table, error) {
	g, err := grid.Read(content)
	if err != nil {
		return nil, err
	}
	t := &Table{grid: g}
	t.censuses = sync.OnceValue(t.takeCensuses)
	t.mark = sync.OnceValue(t.commonMark)
	// Give every column a name of its own, using its position where it has none or shares one.
	taken := map[string]bool{}
	for _, c := range g.Columns {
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
	return t, nil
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
