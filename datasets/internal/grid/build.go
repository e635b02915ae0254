package grid

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

// builder collects the rows below the header.
type builder struct {
	*store
	separator     byte
	header        []string // nil if there is none
	first         record   // the header or else the first row: it sets the number of columns
	firstIsHeader bool
	recent        []byte           // the first column's latest cells, in the form of Column.cells
	held          []record         // lines that are footers if no row follows them, and rows if one does
	skipped       map[string]*skip // by reason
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

func build(all records, separator byte, o Options) (*Grid, error) {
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
	if !o.FirstReader && statesSize(head) {
		start, hasHeader = 1, false
	}
	grouped := !o.FirstReader && groupsColumns(head[start:])
	if grouped {
		start, hasHeader = start+1, true
	}
	b := builder{separator: separator, firstIsHeader: hasHeader}
	b.begin(head[start:])
	for column, name := range b.header {
		if grouped && name == "" {
			b.header[column] = head[start-1].at(column)
		}
	}
	titles := head[:start]
	var notes []string
	if !hasHeader && !o.FirstReader {
		if at, names := namesInComment(titles, separator, b.first.width()); names != nil {
			b.header = names
			notes = append(notes, fmt.Sprintf("took the columns' names from the comment on line %d", titles[at].line))
			titles = slices.Delete(slices.Clone(titles), at, at+1)
		}
	}
	// A workbook is too slow to read twice, and its unpacked size has been checked.
	if separator != Workbook {
		if err := b.takeAll(titles, all); err != nil {
			return nil, err
		}
	}
	b.store = b.withRoom()
	if err := b.takeAll(titles, all); err != nil {
		return nil, err
	}
	g := b.grid(b.header, separator)
	g.Notes = append(b.notes(), notes...)
	return g, nil
}

// takeAll goes through the file once, from the start.
func (b *builder) takeAll(titles []record, all records) error {
	b.recent, b.held, b.skipped = nil, nil, map[string]*skip{}
	for _, r := range titles {
		b.skip(aboveTable, r)
	}
	for r, err := range all {
		if err != nil {
			return err
		}
		if r.width() > MaxColumns {
			return tooWide(r)
		}
		if r.line < b.first.line || (r.line == b.first.line && b.firstIsHeader) {
			continue
		}
		if err := b.take(r); err != nil {
			return err
		}
	}
	if b.rows == 0 {
		return errEmpty
	}
	for _, r := range b.held {
		b.skip(belowTable, r)
	}
	return nil
}

func tooWide(r record) error {
	return fmt.Errorf("line %d has more than the limit of %d columns; keep fewer", r.line, MaxColumns)
}

// begin sets the header and the number of columns, from the table's first records.
func (b *builder) begin(head []record) {
	b.first = head[0]
	length := len(b.first.cells)
	if b.firstIsHeader {
		b.header = slices.Clone(b.first.cells)
		if name, ok := strings.CutPrefix(b.header[0], "# "); ok { // as NumPy writes it
			b.header[0] = name
		}
		// Line the header up with the rows: a lone "#" is a comment sign and no name,
		// and R writes no name above its row names.
		if b.header[0] == "#" && b.separator == ' ' && length > usualLength(head) {
			b.header = b.header[1:]
		} else if b.separator != Workbook && namesRows(head) {
			b.header = slices.Insert(b.header, 0, "")
		}
		length = len(b.header)
	}
	if b.separator == Workbook {
		for _, r := range head {
			length = max(length, r.width())
		}
	}
	b.store = measuringStore(length)
}

var total = regexp.MustCompile(`(?i)^((grand )?totals?|sum|summe|gesamt(ergebnis)?|mittelwert|mean|average|avg|median|sd|std|min|max|count)( \(.*\))?:?$`)

// take adds a record as a row, skips it, or holds it back as a possible footer.
func (b *builder) take(r record) error {
	const longestFooter = 20
	first, count := r.filled()
	uneven := b.separator != Workbook && len(r.cells) != len(b.sizes)
	lone := count == 1 && len(b.sizes) > 1
	switch {
	case r.isComment() && (uneven || lone):
		b.skip(asComment, r)
		return nil
	case b.firstIsHeader && slices.Equal(r.cells, b.first.cells):
		b.skip(asHeader, r)
		return nil
	}
	// A footer starts with a word, and is a lone cell, a total, or a note set apart from the rows.
	mayBeFooter := len(b.held) < longestFooter && !cell.IsNumber(first) && !cell.MissingNumber(first)
	setApart := r.afterGap || len(b.held) > 0
	if mayBeFooter && (lone || b.isTotal(first) || (setApart && isProse(r, uneven, len(b.sizes)))) {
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

// recentBytes is how far up the first column isTotal looks.
const recentBytes = 4096

// isTotal reports whether a row's first word announces a summary, and is not just a value of the first column.
func (b *builder) isTotal(first string) bool {
	if len(first) > 30 || b.rows == 0 || !total.MatchString(first) {
		return false
	}
	return !bytes.Contains(b.recent[max(0, len(b.recent)-recentBytes):], []byte(first+"\x00"))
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
	if b.separator == Workbook && b.bytes > MaxBytes {
		return errUnpacked
	}
	if len(b.recent) > 2*recentBytes {
		b.recent = append(b.recent[:0], b.recent[len(b.recent)-recentBytes:]...)
	}
	b.recent = append(append(b.recent, r.at(0)...), 0)
	return b.store.add(r)
}

func (b *builder) checkLength(r record) error {
	want := len(b.sizes)
	switch {
	case r.width() > want:
		cure := "quote cells that hold the separator"
		switch b.separator {
		case ',':
			cure = "quote cells that hold a comma, decimal commas too"
		case Workbook:
			cure = "clear the cell or name its column"
		}
		return fmt.Errorf("line %d, column %d: the row has %d cells but line %d has %d; %s",
			r.line, want+1, r.width(), b.first.line, want, cure)
	case len(r.cells) < want && b.separator != Workbook && !b.endsInSeparator(len(r.cells)):
		return fmt.Errorf("line %d, column %d: the row ends after %d of the %d cells that line %d has; write NA for a missing value",
			r.line, len(r.cells)+1, len(r.cells), want, b.first.line)
	}
	return nil
}

// endsInSeparator reports whether the columns from n on exist only because the
// first line ends in spare separators: they have no name, and no value so far.
func (b *builder) endsInSeparator(n int) bool {
	for i := n; i < len(b.sizes); i++ {
		if b.hasValue(i) {
			return false
		}
	}
	return n >= b.first.width()+len(b.sizes)-len(b.first.cells)
}

func (b *builder) skip(why string, r record) {
	if b.skipped[why] == nil {
		r.cells = slices.Clone(r.cells)
		b.skipped[why] = &skip{first: r}
	}
	b.skipped[why].count++
}

// notes says which lines were skipped, and whether a header is lacking.
func (b *builder) notes() (notes []string) {
	for _, why := range []string{aboveTable, asComment, asHeader, belowTable} {
		if s := b.skipped[why]; s != nil {
			text, _ := s.first.filled()
			more := ""
			if s.count > 1 {
				more = fmt.Sprintf(" and %d more", s.count-1)
			}
			notes = append(notes, fmt.Sprintf("skipped line %d (%s)%s %s", s.first.line, cell.Quote(text), more, why))
		}
	}
	if b.header == nil {
		notes = append(notes, fmt.Sprintf("no header: line %d is data", b.first.line))
	}
	return notes
}
