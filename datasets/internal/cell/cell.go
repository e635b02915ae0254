// Package cell reads single cells of a table as people and spreadsheets write them.
package cell

import (
	"regexp"
	"strings"

	"github.com/apical/apical/internal/textfile"
)

// Missing reports whether a trimmed cell says "no value" in any kind of column.
func Missing(text string) bool {
	if text == "" {
		return true
	}
	// Most cells are longer than any of the words below, or start with a digit.
	if len(text) > len("#DIV/0!") || isDigit(text[0]) {
		return false
	}
	switch strings.ToLower(text) {
	case "na", "n/a", "n.a.", "nan", "-nan", "null", "<na>", "?", `\n`,
		"#n/a", "#nv", "#div/0!", "#value!", "#num!", "#ref!", "#null!", "#name?":
		return true
	}
	return false
}

// MissingNumber is Missing for a column of numbers. Among words, "none" and "-"
// can be values in their own right.
func MissingNumber(text string) bool {
	switch text {
	case "-", "--", "–", "—", ".":
		return true
	}
	return Missing(text) || strings.EqualFold(text, "none") || strings.EqualFold(text, "missing")
}

const (
	month = `(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?)\.?`
	clock = `\d{1,2}:\d\d`
)

var date = regexp.MustCompile(`(?i)^([a-z]{3,9},? )?(` +
	`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d\d|\d{4})|\d{4}-(0\d|1[012])|` + clock + `(:\d\d)?|` +
	`\d\d?(st|nd|rd|th|\.)?[- ]` + month + `([-, ]+\d{2,4})?|` + month + `[- ]\d\d?(st|nd|rd|th)?(,? \d{4})?|` + month + ` \d{4}` +
	`)( ?[ap]m|,?[ T]` + clock + `.*)?$`)

// IsDate reports whether a cell is written like a date or a time of day.
func IsDate(text string) bool { return len(text) < 50 && date.MatchString(text) }

// Show makes a cell fit into a message: one short, harmless line.
func Show(text string) string {
	const longest = 40
	count := 0
	for i := range text {
		count++
		if count > longest {
			return textfile.Plain(text[:i]) + "…"
		}
	}
	return textfile.Plain(text)
}

// Quote is Show in quotation marks.
func Quote(text string) string { return `"` + Show(text) + `"` }

func isDigit(c byte) bool { return c >= '0' && c <= '9' }
