package ui

import (
	"fmt"
	"slices"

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

// whyRows counts the cursor's places: the parts of the address, and then the terms.
func (m *app) whyRows() int { return len(address(m.frame.Why)) + len(m.frame.Why.Terms) }

func (m *app) whyRow() int { return min(m.pane.row, m.whyRows()-1) }

func (m *app) whyKey(name string) bool {
	dx, dy, isArrow := arrow(name)
	term, onTerm := m.chosenTerm()
	switch {
	case dx != 0 && onTerm:
		if term.IsOff() == (dx > 0) {
			m.toggleTerm(term)
		}
	case dx != 0:
		m.moveSynapse(address(m.frame.Why)[m.whyRow()].dim, dx)
	case isArrow:
		m.pane.row = (m.whyRow() + dy + m.whyRows()) % m.whyRows()
		m.post(live.Notice{}) // makes way for the term's formula
	case name == "a":
		m.do((*live.Session).Explain)
	default:
		return m.frame.Why.Rule != nil && termKeys().press(m, name)
	}
	return true
}

func (m *app) moveSynapse(dim, direction int) {
	m.act(func(s *live.Session) { s.MoveSynapse(dim, direction) })
}

// termsHeight is that of an inspector with the address, the equation, the terms and their sum.
func termsHeight(why *live.Why) int { return len(why.Terms) + 5 }

func (m *app) drawWhy(a chart.Area) {
	why := m.frame.Why
	top, rest := a.Box("Why did this weight change?", false).Inset(1, 0).SplitY(1)
	parts, x := address(why), 0
	for i, part := range parts {
		text, style := "  "+part.text+"  ", chart.Style{}
		if i == m.whyRow() {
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
	if why.Update != nil && x+a.Width(movement(why.Update)) <= top.W {
		top.PrintRight(top.W, 0, movement(why.Update), a.Muted())
	}
	account := accountOf(why)
	account.chosen = m.whyRow() - len(parts)
	for i, row := range account.draw(rest) {
		if i < len(why.Terms) {
			m.onClick(row, func(int, int) { m.pane.row = len(parts) + i })
		}
	}
	if why.Rule != nil {
		m.drawBorderHints(a, m.termHints())
	}
}

func movement(u *model.Update) string {
	return fmt.Sprintf("weight %s → %s", numeric.Digits(u.Before, 5), numeric.Digits(u.After, 5))
}
