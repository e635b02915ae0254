package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/apical/apical/ui/chart"
)

// hit is a part of the last view that answers the mouse. Coordinates are its own.
type hit struct {
	chart.Area
	click  func(x, y int)
	drags  bool // moving with the button held clicks again
	scroll func(direction int)
}

func (m *app) onClick(a chart.Area, click func(x, y int)) {
	m.hits = append(m.hits, hit{Area: a, click: click})
}

// onSlide reports where along an area, from 0 to 1, the mouse is pressed or dragged.
func (m *app) onSlide(a chart.Area, slide func(share float64)) {
	m.hits = append(m.hits, hit{Area: a, drags: true, click: func(x, _ int) { slide(float64(x) / float64(max(a.W-1, 1))) }})
}

func (m *app) onScroll(a chart.Area, scroll func(direction int)) {
	m.hits = append(m.hits, hit{Area: a, scroll: scroll})
}

// mouse gives an event to the topmost part that wants it.
func (m *app) mouse(e tea.MouseMsg) {
	if m.prompt != nil {
		return
	}
	for _, h := range slices.Backward(m.hits) {
		pressed := e.Action == tea.MouseActionPress || e.Action == tea.MouseActionMotion && h.drags
		switch {
		case !h.Holds(e.X, e.Y):
			continue
		case e.Button == tea.MouseButtonWheelUp && h.scroll != nil:
			h.scroll(-1)
		case e.Button == tea.MouseButtonWheelDown && h.scroll != nil:
			h.scroll(1)
		case e.Button == tea.MouseButtonLeft && pressed && h.click != nil:
			h.click(e.X-h.X, e.Y-h.Y)
		default:
			continue
		}
		return
	}
}
