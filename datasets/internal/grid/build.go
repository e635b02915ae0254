package grid

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

// builder collects the rows below the header.
type builder struct {
	Grid
	header  []string
	first   record            // the header or else the first row: it sets the number of columns
	columns []strings.Builder // in the form of Column.cells
	bytes   int               // in all the columns
	held    []record          // lines that are footers if no row follows them, and rows if one does
	skipped map[string]*skip  // by reason
}

// skip counts the lines that were left out for one reason.
type skip struct {
	first record
	count int
}

const (
	aboveTable = "above the table"
	asComment  = "as a comment"
	asHeader   = "as a repeat of the header"
	belowTable = "below the table"
)

func build(all records, separator byte) (*Grid, error) {
	head, err := sample(all)
	if err != nil {
		return nil, err
	}
	if len(head) == 0 {
		return nil, errEmpty
	}
	if wide := slices.IndexFunc(head, func(r record) bool { return r.width() > MaxColumns }); wide >= 0 {
		return nil, tooWide(head[wide])
	}
	start, hasHeader := findStart(head)
	b := builder{Grid: Grid{HasHeader: hasHeader, Separator: separator}, skipped: map[string]*skip{}}
	for _, r := range head[:start] {
		b.skip(aboveTable, r)
	}
	b.begin(head[start:])
	for r, err := range all {
		if err != nil {
			return nil, err
		}
		if r.width() > MaxColumns {
			return nil, tooWide(r)
		}
		// The titles and the header have been dealt with above.
		if r.line < b.first.line || (r.line == b.first.line && hasHeader) {
			continue
		}
		if err := b.take(r); err != nil {
			return nil, err
		}
	}
	return b.finish()
}

func tooWide(r record) error {
	return fmt.Errorf("line %d has more than the limit of %d columns; keep fewer", r.line, MaxColumns)
}

// begin sets the header and the number of columns, from the table's first records.
func (b *builder) begin(head []record) {
	b.first = head[0]
	length := len(b.first.cells)
	if b.HasHeader {
		b.header = slices.Clone(b.first.cells)
		if name, ok := strings.CutPrefix(b.header[0], "# "); ok { // as NumPy writes it
			b.header[0] = name
		}
		// Line the header up with the rows: a lone "#" is a comment sign and no name,
		// and R writes no name above its row names.
		if b.header[0] == "#" && b.Separator == ' ' && length > usualLength(head) {
			b.header = b.header[1:]
		} else if b.Separator != Workbook && namesRows(head) {
			b.header = slices.Insert(b.header, 0, "")
		}
		length = len(b.header)
	}
	if b.Separator == Workbook {
		for _, r := range head {
			length = max(length, r.width())
		}
	}
	b.columns = make([]strings.Builder, length)
}

var total = regexp.MustCompile(`(?i)^((grand )?totals?|sum|summe|gesamt(ergebnis)?|mittelwert|mean|average|avg|median|sd|std|min|max|count)( \(.*\))?:?$`)

// take adds a record as a row, skips it, or holds it back as a possible footer.
func (b *builder) take(r record) error {
	const longestFooter = 20
	first, count := r.filled()
	uneven := b.Separator != Workbook && len(r.cells) != len(b.columns)
	lone := count == 1 && len(b.columns) > 1
	switch {
	case r.isComment() && (uneven || lone):
		b.skip(asComment, r)
		return nil
	case b.HasHeader && slices.Equal(r.cells, b.first.cells):
		b.skip(asHeader, r)
		return nil
	}
	// A footer starts with a word, and is a lone cell, a total, or a note set apart from the rows.
	mayBeFooter := len(b.held) < longestFooter && !cell.IsNumber(first) && !cell.MissingNumber(first)
	setApart := r.afterGap || len(b.held) > 0
	if mayBeFooter && (lone || b.isTotal(first) || (setApart && isProse(r, uneven, len(b.columns)))) {
		r.cells = slices.Clone(r.cells)
		b.held = append(b.held, r)
		return nil
	}
	// This is a row, so the lines held back were rows too.
	for _, held := range b.held {
		if err := b.add(held); err != nil {
			return err
		}
	}
	b.held = b.held[:0]
	return b.add(r)
}

// isTotal reports whether a row's first word announces a summary, and is not just a value of the first column.
func (b *builder) isTotal(first string) bool {
	if len(first) > 30 || len(b.Lines) == 0 || !total.MatchString(first) {
		return false
	}
	above := b.columns[0].String()
	return !strings.Contains(above[max(0, len(above)-4096):], first+"\x00")
}

// isProse reports whether a record is a note such as "Exported by,Ada" rather than a damaged row.
func isProse(r record, uneven bool, columns int) bool {
	_, count := r.filled()
	return count <= 2 && r.width() < columns || uneven && !slices.ContainsFunc(r.cells, cell.IsNumber)
}

func (b *builder) add(r record) error {
	if err := b.checkLength(r); err != nil {
		return err
	}
	if len(b.Lines) == MaxRows {
		return fmt.Errorf("line %d: the table has more than the limit of %d rows; use a sample of them", r.line, MaxRows)
	}
	if (len(b.Lines)+1)*len(b.columns) > MaxCells {
		return fmt.Errorf("line %d: the table has more than the limit of %d cells, empty ones included; use a sample of its rows", r.line, MaxCells)
	}
	for i := range b.columns {
		text := r.at(i)
		b.columns[i].WriteString(text)
		b.columns[i].WriteByte(0)
		b.bytes += len(text) + 1
	}
	if b.Separator == Workbook && b.bytes > MaxBytes {
		return errUnpacked
	}
	b.Lines = append(b.Lines, int32(r.line))
	return nil
}

func (b *builder) checkLength(r record) error {
	want := len(b.columns)
	switch {
	case r.width() > want:
		cure := "quote cells that hold the separator"
		switch b.Separator {
		case ',':
			cure = "quote cells that hold a comma, decimal commas too"
		case Workbook:
			cure = "clear the cell or name its column"
		}
		return fmt.Errorf("line %d, column %d: the row has %d cells but line %d has %d; %s",
			r.line, want+1, r.width(), b.first.line, want, cure)
	case len(r.cells) < want && b.Separator != Workbook && !b.endsInSeparator(len(r.cells)):
		return fmt.Errorf("line %d, column %d: the row ends after %d of the %d cells that line %d has; write NA for a missing value",
			r.line, len(r.cells)+1, len(r.cells), want, b.first.line)
	}
	return nil
}

// endsInSeparator reports whether the columns from n on exist only because the
// first line ends in spare separators: they have no name, and no value so far.
func (b *builder) endsInSeparator(n int) bool {
	for i := n; i < len(b.columns); i++ {
		if b.columns[i].Len() > len(b.Lines) {
			return false
		}
	}
	return n >= b.first.width()+len(b.columns)-len(b.first.cells)
}

func (b *builder) skip(why string, r record) {
	if b.skipped[why] == nil {
		r.cells = slices.Clone(r.cells)
		b.skipped[why] = &skip{first: r}
	}
	b.skipped[why].count++
}

func (b *builder) finish() (*Grid, error) {
	if len(b.Lines) == 0 {
		return nil, errEmpty
	}
	for _, r := range b.held {
		b.skip(belowTable, r)
	}
	g := b.Grid
	for _, why := range []string{aboveTable, asComment, asHeader, belowTable} {
		if s := b.skipped[why]; s != nil {
			text, _ := s.first.filled()
			more := ""
			if s.count > 1 {
				more = fmt.Sprintf(" and %d more", s.count-1)
			}
			g.Notes = append(g.Notes, fmt.Sprintf("skipped line %d (%s)%s %s", s.first.line, cell.Quote(text), more, why))
		}
	}
	if !g.HasHeader {
		g.Notes = append(g.Notes, fmt.Sprintf("no header: line %d is data", b.first.line))
	}
	for i := range b.columns {
		c := Column{Name: strings.Clone(record{cells: b.header}.at(i)), Position: i + 1, cells: b.columns[i].String()}
		// Keep a column that has a name or any value. An empty cell takes just one byte.
		if c.Name != "" || len(c.cells) > len(g.Lines) {
			g.Columns = append(g.Columns, c)
		}
	}
	return &g, nil
}
