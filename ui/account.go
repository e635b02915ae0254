package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// account is what the inspector says of a weight's last change.
type account struct {
	equation string
	entries  []entry // the rule's terms, whatever else moved the weight, and the change itself
	editable int     // how many of the entries are terms that can be chosen
	chosen   int     // negative if none is
	sentence string
	symbols  []model.Symbol
}

// entry is one row of an account.
type entry struct {
	name, note string
	value      float64
	measured   bool // the value is from the last step
	edited     bool // the term is not as in the paper
}

// accountOf joins the rule as it stands to the numbers of the last step.
func accountOf(why *live.Why) account {
	c := account{editable: len(why.Terms), chosen: -1, sentence: "No step has been taken yet. Press . to take one, or space to play."}
	for _, term := range why.Terms {
		note := "= " + term.Formula
		if term.IsOff() {
			note = "switched off"
		}
		c.entries = append(c.entries, entry{name: term.Name, note: note, edited: !term.IsPapers()})
	}
	if u := why.Update; u != nil {
		c.equation, c.sentence, c.symbols = u.Rule, u.Sentence, u.Symbols
		for _, term := range u.Terms {
			c.addMeasured(term, why.Terms)
		}
		c.entries = append(c.entries, entry{name: "change", value: u.After - u.Before, measured: true})
	}
	for i, term := range why.Terms {
		if term.Fresh {
			c.entries[i].note = "from the next step: " + strings.TrimPrefix(c.entries[i].note, "= ")
		}
	}
	if why.Rule != nil && (c.equation == "" || slices.ContainsFunc(why.Terms, func(t live.Term) bool { return t.Fresh })) {
		c.equation = why.Rule.Equation()
	}
	return c
}

func (c *account) addMeasured(term model.Term, terms []live.Term) {
	i := slices.IndexFunc(terms, func(t live.Term) bool { return t.Name == term.Name })
	explainsItself := i >= 0 && (terms[i].Fresh || terms[i].IsOff())
	if i < 0 {
		i, c.entries = len(c.entries), append(c.entries, entry{name: term.Name})
	}
	c.entries[i].value, c.entries[i].measured = term.Value, true
	if term.Numbers != "" && !explainsItself {
		c.entries[i].note = "= " + term.Numbers
	}
}

// draw shows the rule, its terms as signed bars, the sentence and the symbols. It returns
// the row of each entry, which is empty if there was no room.
func (c account) draw(a chart.Area) (rows []chart.Area) {
	const valueWidth, leastBar, mostBar = 9, 10, 36
	nameWidth, noteWidth, largest, margin := 0, 0, 0.0, 2*min(c.editable, 1)
	for _, e := range c.entries {
		nameWidth, noteWidth = max(nameWidth, margin+a.Width(e.name)), max(noteWidth, a.Width(e.note))
		if numeric.Finite(e.value) {
			largest = max(largest, math.Abs(e.value))
		}
	}
	// The bars keep their place from step to step, whatever the numbers' length.
	barWidth := clamp(a.W-nameWidth-valueWidth-56, leastBar, mostBar)
	noteX := nameWidth + 1 + barWidth + valueWidth + 1

	// Where rows are short, the equation gives way to the terms.
	heading, _ := a.SplitY(max(a.H-len(c.entries), 1))
	y := min(heading.Paragraph(0, c.equation, a.Accent().Strong()), heading.H)
	// A note goes on a line of its own if it does not fit beside its term, and there are rows to spare.
	notesBelow := noteX+noteWidth > a.W && a.H >= y+2*len(c.entries)-1+len(a.Wrap(c.sentence, a.W))
	if a.H > len(c.entries)+9 && !notesBelow {
		y++
	}
	rows = make([]chart.Area, len(c.entries))
	shown := clamp(a.H-y, 0, len(c.entries))
	first := window(c.chosen, len(c.entries), shown)
	if hidden := len(c.entries) - first - shown; hidden > 0 && shown > 2 {
		shown--
		a.Print(margin, y+shown, fmt.Sprintf("… and %d more", hidden+1), a.Muted())
	}
	for i := first; i < first+shown; i++ {
		e := c.entries[i]
		rows[i] = a.Row(y)
		c.drawName(rows[i], i, margin)
		if e.measured {
			bar := rows[i].Sub(nameWidth+1, 0, barWidth-barWidth%2, 1) // even, so that zero falls between two cells
			drawValue(bar, rows[i].Sub(0, 0, noteX-1, 1), e.value, largest, i == len(c.entries)-1)
		}
		switch y++; {
		case !e.measured && len(c.symbols) == 0:
			rows[i].Print(nameWidth+1, 0, e.note, a.Muted())
		case e.note != "" && notesBelow:
			a.Print(margin+2, y, e.note, a.Muted())
			y++
		default:
			rows[i].Print(noteX, 0, e.note, a.Muted())
		}
	}
	if shown == len(c.entries) {
		end := a.Paragraph(y, c.sentence, a.Tone(model.Yellow))
		_, rest := a.SplitY(max(end, y+2))
		drawSymbols(rest, c.symbols)
	}
	return rows
}

// drawName marks the chosen term with an arrow and an edited one with a star, as knobs are marked.
func (c account) drawName(row chart.Area, i, margin int) {
	e := c.entries[i]
	style := chart.Style{Bold: e.measured && i == len(c.entries)-1}
	if e.name == model.Unexplained {
		style = row.Tone(model.Red)
	}
	if e.edited {
		style = row.Tone(model.Yellow)
		row.Set(1, 0, '*', style)
	}
	if i == c.chosen {
		style = row.Accent().Strong()
		row.Set(0, 0, '▸', style)
	}
	row.Print(margin, 0, e.name, style)
}

// drawValue draws a signed bar, and the value at the right of another area.
func drawValue(bar, number chart.Area, value, largest float64, bold bool) {
	style, sign := bar.Muted(), ""
	switch {
	case !numeric.Finite(value):
		style = bar.Tone(model.Red)
	case value > 0:
		style, sign = bar.Tone(model.Green), "+"
	case value < 0:
		style = bar.Tone(model.Orange)
	}
	style.Bold = bold
	bar.Fill('┈', bar.Faint())
	bar.Bar(0.5, 0.5+0.5*value/largest, '█', style)
	number.PrintRight(number.W, 0, sign+numeric.Short(value), style)
}

// drawSymbols lists the letters of the rule in columns or, where those would
// not fit, one after another.
func drawSymbols(a chart.Area, symbols []model.Symbol) {
	const valueWidth, gap = 9, 2
	var names, meanings []string
	for _, s := range symbols {
		names, meanings = append(names, s.Symbol), append(meanings, strings.TrimSuffix(s.Meaning, "."))
	}
	lead := a.Widest(names) + 1 + valueWidth
	columns := max((a.W+gap)/(lead+a.Widest(meanings)+gap), 1)
	rows, x, y := (len(symbols)+columns-1)/columns, 0, 0
	for i, s := range symbols {
		value := numeric.Short(s.Value)
		valueX, meaningX := lead-valueWidth, lead
		if rows <= a.H {
			x, y = i/rows*(a.W+gap)/columns, i%rows
		} else {
			valueX = a.Width(s.Symbol) + 1
			meaningX = valueX + a.Width(value) + 1
			if x > 0 && x+meaningX+a.Width(meanings[i]) > a.W {
				x, y = 0, y+1
			}
		}
		a.Print(x, y, s.Symbol, a.Accent())
		a.Print(x+valueX, y, value, chart.Style{})
		x = a.Print(x+meaningX, y, meanings[i], a.Muted()) + gap
	}
}
