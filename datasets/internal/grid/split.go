package grid

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// splitter cuts delimited text into records. encoding/csv will not do: it knows
// neither spaces around quotes, nor runs of spaces as a separator, nor CR alone
// as a line ending, and its lenient mode lets one stray quote swallow rows.
type splitter struct {
	rest      string
	separator byte
	line      int
}

func split(text string, separator byte) records {
	return func(yield func(record, error) bool) {
		s := splitter{rest: text, separator: separator, line: 1}
		var r record
		for s.rest != "" {
			if s.rest[0] == '\n' {
				s.rest = s.rest[1:]
				s.line++
				r.afterGap = true
				continue
			}
			if err := s.read(&r); err != nil {
				yield(r, err)
				return
			}
			blank := r.isRule()
			if !blank && !yield(r, nil) {
				return
			}
			r.afterGap = blank
		}
	}
}

func (s *splitter) read(r *record) error {
	r.line, r.cells = s.line, r.cells[:0]
	for more := true; more; {
		text, err := s.cell(len(r.cells) + 1)
		if err != nil {
			return err
		}
		// Keep only one cell past the limit. That is enough for the record to be refused.
		if len(r.cells) <= MaxColumns {
			r.cells = append(r.cells, text)
		} else if text != "" {
			r.cells[MaxColumns] = text
		}
		more = s.passSeparator()
	}
	return nil
}

// passSeparator steps over what ends a cell, and reports whether the record goes on.
func (s *splitter) passSeparator() bool {
	if s.separator == ' ' {
		s.skipSpaces()
		if !s.atCellEnd() {
			return true
		}
	}
	if s.rest == "" {
		return false
	}
	c := s.rest[0]
	s.rest = s.rest[1:]
	if c == s.separator {
		return true
	}
	if c == '\r' {
		s.rest = strings.TrimPrefix(s.rest, "\n")
	}
	s.line++
	return false
}

func (s *splitter) ends(c byte) bool {
	return c == s.separator || c == '\n' || c == '\r' || c == '\t' && s.separator == ' '
}

func (s *splitter) atCellEnd() bool { return s.rest == "" || s.ends(s.rest[0]) }

func (s *splitter) skipSpaces() {
	for s.rest != "" && (s.rest[0] == ' ' || s.rest[0] == '\t' && s.separator != '\t') {
		s.rest = s.rest[1:]
	}
}

func (s *splitter) cell(column int) (string, error) {
	s.skipSpaces()
	if strings.HasPrefix(s.rest, `="`) { // how exports keep Excel from reformatting a value
		s.rest = s.rest[1:]
	}
	if strings.HasPrefix(s.rest, `"`) {
		return s.quoted(column)
	}
	return s.bare(), nil
}

func (s *splitter) bare() string {
	end := 0
	for end < len(s.rest) && !s.ends(s.rest[end]) {
		end++
	}
	text := s.rest[:end]
	s.rest = s.rest[end:]
	return trim(text)
}

func (s *splitter) quoted(column int) (string, error) {
	start := s.rest
	unclosed := func() error {
		return fmt.Errorf(`line %d, column %d: a quotation mark opens here and does not close at the end of a cell; close it or remove it`, s.line, column)
	}
	// Find the closing quotation mark. A doubled one is part of the text.
	for {
		s.rest = s.rest[1:] // past the opening mark, or the second of a pair
		i := strings.IndexByte(s.rest, '"')
		if i < 0 {
			return "", unclosed()
		}
		s.rest = s.rest[i+1:]
		if !strings.HasPrefix(s.rest, `"`) {
			break
		}
	}
	inner := start[1 : len(start)-len(s.rest)-1]
	if s.separator != ' ' {
		s.skipSpaces()
	}
	if !s.atCellEnd() {
		if strings.ContainsAny(inner, "\r\n"+string(rune(s.separator))) {
			return "", unclosed()
		}
		s.rest = start // the quotes are part of the text, as in: "Iris" data
		return s.bare(), nil
	}
	s.line += strings.Count(inner, "\n") + strings.Count(inner, "\r") - strings.Count(inner, "\r\n")
	return trim(strings.ReplaceAll(inner, `""`, `"`)), nil
}

// trim drops spaces and invisible characters, such as the byte-order mark of an appended file.
func trim(text string) string {
	visible := func(c byte) bool { return c > ' ' && c < utf8.RuneSelf }
	if text == "" || visible(text[0]) && visible(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}
