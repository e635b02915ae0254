package grid

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"github.com/apical/apical/datasets/internal/cell"
)

// ARFF is the format of Weka and OpenML. A line "@attribute NAME TYPE" declares
// each column, the rows follow "@data", and "%" starts a comment.

var arffStart = regexp.MustCompile(`(?i)^@(relation|attribute)(\s|$)`)

// arffLines yields the lines that are neither blank nor comments, with their numbers.
func arffLines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number, rest := 1, text; rest != ""; number++ {
			line := rest
			rest = ""
			if end := strings.IndexAny(line, "\r\n"); end >= 0 {
				line, rest = line[:end], strings.TrimPrefix(strings.TrimPrefix(line[end:], "\r"), "\n")
			}
			if line = trim(line); line != "" && line[0] != '%' && !yield(number, line) {
				return
			}
		}
	}
}

func isARFF(text string) bool {
	for _, line := range arffLines(text) {
		return arffStart.MatchString(line)
	}
	return false
}

// arffHeader has an entry for each column.
type arffHeader struct {
	names    []string
	nominal  []bool
	omitted  []string // what a sparse row means by leaving the column out
	dataLine int
}

func readARFF(text string) (*Grid, error) {
	h, err := readARFFHeader(text)
	if err != nil {
		return nil, err
	}
	g, err := buildDeclared(h.names, len(h.names), func(yield func(record, error) bool) {
		var r record
		for number, line := range arffLines(text) {
			if number <= h.dataLine {
				continue
			}
			r.line = number
			if err := h.readRow(line, &r); err != nil {
				yield(r, fmt.Errorf("line %d: %w", number, err))
				return
			}
			if !yield(r, nil) {
				return
			}
		}
	})
	if err != nil {
		return nil, err
	}
	for i, c := range g.Columns {
		g.Columns[i].Nominal = h.nominal[c.Position-1]
	}
	return g, nil
}

func readARFFHeader(text string) (h arffHeader, err error) {
	for number, line := range arffLines(text) {
		keyword, rest, _ := arffValue(line)
		if strings.EqualFold(keyword, "@data") && h.names != nil {
			h.dataLine = number
			return h, nil
		}
		if !strings.EqualFold(keyword, "@attribute") {
			continue
		}
		name, kind, err := arffValue(rest)
		if err != nil {
			return h, fmt.Errorf("line %d: %w", number, err)
		}
		if strings.HasPrefix(strings.ToLower(kind), "relational") {
			return h, fmt.Errorf("line %d: %s holds a table in each cell; export one flat table as CSV", number, cell.Quote(name))
		}
		if len(h.names) == MaxColumns {
			return h, tooWide(record{line: number})
		}
		values, nominal := strings.CutPrefix(kind, "{")
		omitted := "0"
		if nominal {
			omitted, _, _ = arffValue(trim(values))
		}
		h.names, h.nominal, h.omitted = append(h.names, name), append(h.nominal, nominal), append(h.omitted, omitted)
	}
	return h, errors.New("this ARFF file needs @attribute lines, and then @data above its rows")
}

// readRow reads a list of values, or a sparse row such as {0 1.5, 7 yes}. It
// ignores what may follow either: a weight in braces, or a comment.
func (h arffHeader) readRow(line string, r *record) (err error) {
	r.cells = r.cells[:0]
	line, sparse := strings.CutPrefix(line, "{")
	if sparse {
		r.cells = append(r.cells, h.omitted...)
	}
	for line = trim(line); line != "" && !strings.ContainsAny(line[:1], "{}%") && len(r.cells) <= len(h.names); {
		var value string
		if value, line, err = arffValue(line); err != nil {
			return err
		}
		if !sparse {
			r.cells = append(r.cells, value)
			continue
		}
		index, err := strconv.Atoi(value)
		if err != nil || index < 0 || index >= len(r.cells) {
			return fmt.Errorf("%s is not the index of an attribute; use 0 to %d", cell.Quote(value), len(r.cells)-1)
		}
		if r.cells[index], line, err = arffValue(line); err != nil {
			return err
		}
	}
	if len(r.cells) != len(h.names) {
		return fmt.Errorf("the row does not have one value for each of the %d attributes; write ? for a missing one, and quote any with spaces", len(h.names))
	}
	return nil
}

// arffValue cuts the first value, which may be quoted, and its separator from text.
func arffValue(text string) (value, rest string, err error) {
	if text != "" && (text[0] == '\'' || text[0] == '"') {
		var unquoted []byte
		end := 1
		for ; end < len(text) && text[end] != text[0]; end++ {
			if text[end] == '\\' && end+1 < len(text) {
				end++
			}
			unquoted = append(unquoted, text[end])
		}
		if end == len(text) {
			return "", "", errors.New("a quotation mark opens and does not close; close it or remove it")
		}
		value, rest = trim(string(unquoted)), text[end+1:]
	} else if end := strings.IndexAny(text, ", \t{}"); end >= 0 {
		value, rest = text[:end], text[end:]
	} else {
		value = text
	}
	return value, trim(strings.TrimPrefix(trim(rest), ",")), nil
}
