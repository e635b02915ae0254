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

// coordinate is one part of a synapse's address. Its dim is −1 for the layer.
type coordinate struct {
	dim  int
	text string
}

// address returns the parts that say which synapse is being explained.
func address(why *live.Why) (parts []coordinate) {
	layer := why.Layers[why.Synapse.Layer]
	for d, dim := range layer.Dims {
		parts = append(parts, coordinate{d, dim.Name + " " + dim.Label(why.Synapse.Index[d])})
	}
	if len(why.Layers) > 1 {
		parts = slices.Insert(parts, 0, coordinate{-1, layer.Name})
	}
	return parts
}

func (m *app) whyKey(name string) bool {
	parts := address(m.frame.Why)
	dx, dy, isArrow := arrow(name)
	m.pane.row = (min(m.pane.row, len(parts)-1) + dy + len(parts)) % len(parts)
	switch {
	case dx != 0:
		m.moveSynapse(parts[m.pane.row].dim, dx)
	case name == "a":
		m.do((*live.Session).Explain)
	default:
		return isArrow
	}
	return true
}

func (m *app) moveSynapse(dim, direction int) {
	m.act(func(s *live.Session) { s.MoveSynapse(dim, direction) })
}

func (m *app) drawWhy(a chart.Area) {
	why := m.frame.Why
	top, rest := a.Box("Why did this weight change?", false).Inset(1, 0).SplitY(1)
	parts, x := address(why), 0
	for i, part := range parts {
		text, style := "  "+part.text+"  ", chart.Style{}
		if i == min(m.pane.row, len(parts)-1) {
			text, style = "◂ "+part.text+" ▸", a.Accent().Strong()
		}
		area := top.Sub(x, 0, a.Width(text), 1)
		x = top.Print(x, 0, text, style) + 1
		m.onClick(area, func(x, _ int) {
			m.pane.row = i
			m.moveSynapse(part.dim, sideOf(x, area.W/2))
		})
		m.onScroll(area, func(direction int) { m.moveSynapse(part.dim, direction) })
	}
	if why.Update == nil {
		rest.Paragraph(1, "No step has been taken yet. Press . to take one, or space to play.", a.Muted())
		return
	}
	if moved := movement(why.Update); x+a.Width(moved) <= top.W {
		top.PrintRight(top.W, 0, moved, a.Muted())
	}
	drawUpdate(rest, why.Update)
}

func movement(u *model.Update) string {
	return fmt.Sprintf("weight %s → %s", numeric.Digits(u.Before, 5), numeric.Digits(u.After, 5))
}

// drawUpdate shows the rule, its terms as signed bars, the sentence and the symbols.
func drawUpdate(a chart.Area, u *model.Update) {
	const valueWidth, leastBar, mostBar = 9, 10, 36
	terms := append(slices.Clip(u.Terms), model.Term{Name: "change", Value: u.After - u.Before})
	nameWidth, numbersWidth, largest := 0, 0, 0.0
	for _, t := range terms {
		nameWidth, numbersWidth = max(nameWidth, a.Width(t.Name)), max(numbersWidth, a.Width(t.Numbers))
		largest = max(largest, math.Abs(t.Value))
	}
	// The bars keep their place from step to step, whatever the numbers' length.
	barWidth := clamp(a.W-nameWidth-valueWidth-56, leastBar, mostBar)
	numbersX := nameWidth + 1 + barWidth + valueWidth + 1
	y := a.Paragraph(0, u.Rule, a.Accent().Strong())
	// A term's numbers go on a line of their own if they do not fit beside it, and there are rows to spare.
	numbersBelow := numbersX+2+numbersWidth > a.W && a.H >= y+len(terms)+len(u.Terms)+len(a.Wrap(u.Sentence, a.W))
	if a.H > len(terms)+9 && !numbersBelow {
		y++
	}
	for i, t := range terms {
		row, style, sign := a.Row(y), a.Muted(), ""
		switch {
		case t.Value > 0:
			style, sign = a.Tone(model.Green), "+"
		case t.Value < 0:
			style = a.Tone(model.Orange)
		}
		style.Bold = i == len(terms)-1
		row.Print(0, 0, t.Name, chart.Style{Bold: style.Bold})
		bar := row.Sub(nameWidth+1, 0, barWidth-barWidth%2, 1) // even, so that zero falls between two cells
		bar.Fill('┈', a.Faint())
		bar.Bar(0.5, 0.5+0.5*t.Value/largest, '█', style)
		row.PrintRight(numbersX-1, 0, sign+numeric.Short(t.Value), style)
		y++
		if t.Numbers != "" && numbersBelow {
			a.Print(2, y, "= "+t.Numbers, a.Muted())
			y++
		} else if t.Numbers != "" {
			row.Print(numbersX, 0, "= "+t.Numbers, a.Muted())
		}
	}
	end := a.Paragraph(y, u.Sentence, a.Tone(model.Yellow))
	_, rest := a.SplitY(max(end, y+2))
	drawSymbols(rest, u.Symbols)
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
