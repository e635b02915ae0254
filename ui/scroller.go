package ui

import (
	"charm.land/bubbles/v2/viewport"

	"github.com/apical/apical/ui/chart"
)

// scroller shows a page of text that may be longer than its box.
type scroller struct{ viewport viewport.Model }

func newScroller() scroller { return scroller{viewport.New()} }

func (s *scroller) scroll(rows int) { s.viewport.SetYOffset(s.viewport.YOffset() + rows) }

// key reports whether it has used the key.
func (s *scroller) key(name string) bool {
	switch name {
	case "pgup":
		s.viewport.PageUp()
	case "pgdown":
		s.viewport.PageDown()
	default:
		_, dy, isArrow := arrow(name)
		s.scroll(dy)
		return isArrow
	}
	return true
}

// show draws a titled box around the block that render makes for its inside.
func (s *scroller) show(m *app, a chart.Area, title string, render func(inside chart.Area) string) {
	s.showIn(m, a, a.Box(title, true).Inset(1, 0), render)
}

// showIn is show for a part of a box that has been drawn.
func (s *scroller) showIn(m *app, a, inside chart.Area, render func(inside chart.Area) string) {
	if inside.Empty() {
		return
	}
	s.viewport.SetWidth(inside.W)
	s.viewport.SetHeight(inside.H)
	s.viewport.SetContent(render(inside))
	s.scroll(0) // a taller box has less to scroll
	inside.Place(0, 0, s.viewport.View())
	if !s.viewport.AtBottom() {
		a.Footnote("↓ more")
	}
	m.onScroll(a, s.scroll)
}
