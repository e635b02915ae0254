package ui

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// hit is a part of the last view that answers the mouse. Coordinates are its own.
type hit struct {
	chart.Area
	click  func(x, y int)
	drags  bool // moving with the button held clicks again
	scroll func(direction int)
	isHint bool // it stands for a key, so it answers even while a formula is typed
}

func (m *app) onClick(a chart.Area, click func(x, y int)) {
	m.hits = append(m.hits, hit{Area: a, click: click})
}

// onHint makes a click on a hint press its key, if it names just one.
func (m *app) onHint(a chart.Area, label string) {
	if k, ok := hintKey(label); ok {
		m.hits = append(m.hits, hit{Area: a, isHint: true, click: func(int, int) { m.clicked = m.key(k) }})
	}
}

// onSlide reports where along an area, from 0 to 1, the mouse is pressed or dragged.
func (m *app) onSlide(a chart.Area, slide func(share float64)) {
	m.hits = append(m.hits, hit{Area: a, drags: true, click: func(x, _ int) { slide(float64(x) / float64(max(a.W-1, 1))) }})
}

// sideOf returns −1 for a click to the left of a column, and otherwise +1.
func sideOf(x, column int) int {
	if x < column {
		return -1
	}
	return 1
}

func (m *app) onScroll(a chart.Area, scroll func(direction int)) {
	m.hits = append(m.hits, hit{Area: a, scroll: scroll})
}

// mouse gives an event to the topmost part that wants it.
func (m *app) mouse(msg tea.MouseMsg) {
	if m.prompt != nil {
		return
	}
	e := msg.Mouse()
	_, clicked := msg.(tea.MouseClickMsg)
	_, dragged := msg.(tea.MouseMotionMsg)
	for _, h := range slices.Backward(m.hits) {
		switch {
		case !h.Holds(e.X, e.Y), m.editor != nil && e.Button == tea.MouseLeft && !h.isHint:
			continue
		case e.Button == tea.MouseWheelUp && h.scroll != nil:
			h.scroll(-1)
		case e.Button == tea.MouseWheelDown && h.scroll != nil:
			h.scroll(1)
		case e.Button == tea.MouseLeft && h.click != nil && (clicked || dragged && h.drags):
			h.click(e.X-h.X, e.Y-h.Y)
		default:
			continue
		}
		return
	}
}

func (m *app) toggleMouse() {
	m.NoMouse = !m.NoMouse
	if m.NoMouse {
		m.post(live.Notice{Text: "The mouse now selects text. M gives it back to the explorer."})
	} else {
		m.post(live.Notice{Text: "The mouse clicks and scrolls again."})
	}
}
