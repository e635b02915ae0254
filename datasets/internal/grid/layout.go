package grid

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/apical/apical/datasets/internal/cell"
)

// layout is what a worksheet says about its cells, beyond their values. excelize
// gives these only by loading the whole sheet, at many times its size, so they are
// read here from a stream of its XML. Rows count from 1, and columns from 0.
type layout struct {
	merges        []merge // by their top row
	hiddenRows    map[int]bool
	hiddenColumns [][2]int    // ranges, with both ends
	dateLead      map[int]int // for each column, its numbers with a date's format minus those without
}

type merge struct {
	top, bottom, left, right int
	value                    string
}

func readLayout(book *excelize.File, sheet string) layout {
	l := layout{hiddenRows: map[int]bool{}, dateLead: map[int]int{}}
	isDate := dateStyles(book)
	decoder := xml.NewDecoder(bytes.NewReader(part(book, sheetPath(book, sheet))))
	row, column, lead := 0, 0, 0
	for {
		token, err := decoder.RawToken()
		if err != nil { // the end, or damage that reading the values will report
			slices.SortFunc(l.merges, func(a, b merge) int { return a.top - b.top })
			return l
		}
		element, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		hidden, _ := strconv.ParseBool(attribute(element, "hidden"))
		switch element.Name.Local {
		case "col":
			if hidden {
				l.hiddenColumns = append(l.hiddenColumns, [2]int{whole(element, "min", 0) - 1, whole(element, "max", 0) - 1})
			}
		case "row":
			row, column = whole(element, "r", row+1), -1
			if hidden {
				l.hiddenRows[row] = true
			}
		case "c":
			column++
			if x, _, err := excelize.CellNameToCoordinates(attribute(element, "r")); err == nil {
				column = x - 1
			}
			switch kind := attribute(element, "t"); {
			case kind != "" && kind != "n":
				lead = 0
			case isDate[whole(element, "s", 0)]:
				lead = 1
			default:
				lead = -1
			}
		case "v": // the cell has a value
			l.dateLead[column] += lead
		case "mergeCell":
			from, to, _ := strings.Cut(attribute(element, "ref"), ":")
			left, top, errFrom := excelize.CellNameToCoordinates(from)
			right, bottom, errTo := excelize.CellNameToCoordinates(to)
			if errFrom == nil && errTo == nil {
				l.merges = append(l.merges, merge{top: top, bottom: bottom, left: left - 1, right: right - 1})
			}
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func whole(element xml.StartElement, name string, otherwise int) int {
	if n, err := strconv.Atoi(attribute(element, name)); err == nil {
		return n
	}
	return otherwise
}

// part returns one file of the workbook's archive, or nil.
func part(book *excelize.File, name string) []byte {
	stored, _ := book.Pkg.Load(name)
	content, _ := stored.([]byte)
	return content
}

// sheetPath returns where in the archive a worksheet is.
func sheetPath(book *excelize.File, sheet string) string {
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	_ = xml.Unmarshal(part(book, "xl/_rels/workbook.xml.rels"), &links) // without links, no sheet is found
	for _, s := range book.WorkBook.Sheets.Sheet {
		for _, link := range links.All {
			if s.Name != sheet || s.ID != link.ID {
				continue
			}
			if fromRoot, ok := strings.CutPrefix(link.Target, "/"); ok {
				return fromRoot
			}
			return path.Join("xl", link.Target)
		}
	}
	return ""
}

// notCodes matches the parts of a number format that only look like the codes of
// a date: quoted and escaped text, colours and locales in brackets, and "General".
var notCodes = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[[^\]]*[^hms\]][^\]]*\]|general`)

// dateStyles returns the cell styles whose number format shows a date or a time.
func dateStyles(book *excelize.File) map[int]bool {
	isDate := map[int]bool{}
	styles := book.Styles
	if styles == nil || styles.CellXfs == nil {
		return isDate
	}
	// The built-in formats are those of ECMA-376, part 1, section 18.8.30.
	formats := map[int]bool{}
	for _, span := range [][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}} {
		for id := span[0]; id <= span[1]; id++ {
			formats[id] = true
		}
	}
	if styles.NumFmts != nil {
		for _, f := range styles.NumFmts.NumFmt {
			formats[f.NumFmtID] = strings.ContainsAny(notCodes.ReplaceAllString(f.FormatCode, ""), "ymdhsYMDHS")
		}
	}
	for i, style := range styles.CellXfs.Xf {
		isDate[i] = style.NumFmtID != nil && formats[*style.NumFmtID]
	}
	return isDate
}

// fillMerged copies each merged cell's value into the rows that it spans. Only a
// number beside other cells is also copied sideways, so that a title stays one cell.
func (l layout) fillMerged(all records) records {
	return func(yield func(record, error) bool) {
		var open []merge
		coming := l.merges
		for r, err := range all {
			for ; len(coming) > 0 && coming[0].top <= r.line; coming = coming[1:] {
				if m := coming[0]; m.top == r.line && r.at(m.left) != "" && len(open) < MaxColumns {
					m.value = r.at(m.left)
					if _, count := r.filled(); count == 1 || !cell.IsNumber(m.value) {
						m.right = m.left
					}
					open = append(open, m)
				}
			}
			open = slices.DeleteFunc(open, func(m merge) bool { return m.bottom < r.line })
			for _, m := range open {
				for len(r.cells) <= m.right {
					r.cells = append(r.cells, "")
				}
				for column := m.left; column <= m.right; column++ {
					r.cells[column] = m.value
				}
			}
			if !yield(r, err) {
				return
			}
		}
	}
}

// notes says which of a grid's rows and columns the spreadsheet does not show.
func (l layout) notes(g *Grid) (notes []string) {
	isHidden := func(line int32) bool { return l.hiddenRows[int(line)] }
	if first := slices.IndexFunc(g.Lines, isHidden); first >= 0 {
		hidden := len(g.Lines) - len(slices.DeleteFunc(slices.Clone(g.Lines), isHidden))
		notes = append(notes, fmt.Sprintf("hidden rows are used too: %d of %d, from line %d; to leave them out, copy the visible rows to a new worksheet",
			hidden, len(g.Lines), g.Lines[first]))
	}
	var columns []string
	for _, c := range g.Columns {
		if slices.ContainsFunc(l.hiddenColumns, func(span [2]int) bool { return span[0] < c.Position && c.Position <= span[1]+1 }) {
			columns = append(columns, strconv.Itoa(c.Position))
		}
	}
	if columns != nil {
		notes = append(notes, "hidden columns are used too: "+cell.Show(strings.Join(columns, ", "))+"; --drop leaves one out")
	}
	return notes
}
