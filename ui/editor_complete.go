package ui

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/apical/apical/internal/formula"
)

// completion is the state of a row of presses of tab, each of which takes the next offer.
type completion struct {
	offers []formula.Signal
	taken  int // the index of the offer that stands in the text
}

var lastWord = regexp.MustCompile(`[\pL_][\pL\pN_]*$`)

// wordBeforeCursor returns the part of a name that has been typed so far.
func (e *editor) wordBeforeCursor() string {
	if _, _, start := e.parts(); e.Position() <= start {
		return ""
	}
	return lastWord.FindString(string([]rune(e.Value())[:e.Position()]))
}

// offers returns the names and functions that begin with the word before the cursor, and are longer.
func (e *editor) offers() (offers []formula.Signal) {
	word := strings.ToLower(e.wordBeforeCursor())
	if word == "" {
		return nil
	}
	known := e.rule.Names()
	for _, name := range formula.Functions() {
		known = append(known, formula.Signal{Name: name + "("})
	}
	for _, s := range known {
		listed := slices.ContainsFunc(offers, func(o formula.Signal) bool { return o.Name == s.Name })
		if !listed && strings.HasPrefix(strings.ToLower(s.Name), word) && s.Name != e.wordBeforeCursor() {
			offers = append(offers, s)
		}
	}
	return offers
}

// complete finishes the name before the cursor, or else mends a misspelt one.
func (e *editor) complete() {
	if t := &e.tabbed; t.offers != nil {
		last := t.offers[t.taken].Name
		t.taken = (t.taken + 1) % len(t.offers)
		e.replaceBefore(e.Position(), last, t.offers[t.taken].Name)
	} else if offers := e.offers(); offers != nil {
		e.tabbed = completion{offers: offers}
		e.replaceBefore(e.Position(), e.wordBeforeCursor(), offers[0].Name)
	} else if mistake, at := e.mistake(); mistake != nil && mistake.Meant != "" {
		e.replaceBefore(at+utf8.RuneCountInString(mistake.Word), mistake.Word, mistake.Meant)
	}
}

// replaceBefore replaces a word that ends at a character of the text, and puts the cursor after it.
func (e *editor) replaceBefore(end int, word, with string) {
	text := []rune(e.Value())
	head := string(text[:max(end-utf8.RuneCountInString(word), 0)]) + with
	e.SetValue(head + string(text[end:]))
	e.SetCursor(utf8.RuneCountInString(head))
}
