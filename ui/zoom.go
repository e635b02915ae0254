package ui

import (
	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
)

// zoom shows the focused panel alone, with a cursor that reads its values.
type zoom struct {
	plot   chart.Plot // of the last view
	x, y   int        // the cursor, in the plot
	placed bool       // the cursor has been given its first position
	skip   int        // rows of a table that have been scrolled past
}

func (z *zoom) hints() []hint {
	return []hint{{"↑↓←→", "cursor"}, {"H L", "in leaps"}, {"tab", "next panel"}, {"space", "pause"}, {". ,", "step"}, {"?", "help"}}
}

func (z *zoom) key(m *app, k tea.KeyPressMsg) bool {
	const leap = 8
	name := keyName(k)
	switch dx, dy, isArrow := arrow(name); {
	case isArrow:
		z.move(dx, dy)
	case name == "H" || name == "shift+left":
		z.move(-leap, 0)
	case name == "L" || name == "shift+right":
		z.move(leap, 0)
	case name == "z":
		m.open(nil)
	case name == "enter" && z.plot.Point != nil:
		m.pointKnobs(m.focused(), z.plot, z.x, z.y)
	case name == "tab" || name == "shift+tab":
		*z = zoom{}
		return false
	default:
		return false
	}
	return true
}

// move moves the cursor by whole data points, and scrolls when it passes the top or the bottom.
func (z *zoom) move(dx, dy int) {
	x, y := z.x+dx*max(z.plot.StrideX, 1), z.y+dy*max(z.plot.StrideY, 1)
	switch {
	case y < 0:
		z.skip = max(z.skip-1, 0)
	case y >= z.plot.H:
		z.skip += min(z.plot.Hidden, 1)
	default:
		z.y = y
	}
	z.x = clamp(x, 0, z.plot.W-1)
}

func (z *zoom) draw(m *app, a chart.Area) {
	panels := m.panels()
	if len(panels) == 0 {
		return
	}
	body, readout := a.SplitY(a.H - min(2, a.H/5))
	z.plot = m.drawSides(body, panels[m.focusIndex()], chart.Options{Focused: true, Skip: z.skip})
	m.onClick(z.plot.Area, func(x, y int) { m.clickSynapse(z.plot, x, y) })
	if z.plot.Empty() || z.plot.Read == nil {
		return
	}
	if !z.placed {
		z.x, z.y, z.placed = z.plot.StrideX/2, z.plot.StrideY/2, true
		if z.plot.StrideX <= 1 {
			z.x = z.plot.W / 3
		}
	}
	z.x, z.y = clamp(z.x, 0, z.plot.W-1), clamp(z.y, 0, z.plot.H-1)
	z.plot.DrawCursor(z.x, z.y)
	readout.Inset(1, 0).Paragraph(0, z.plot.Read(z.x, z.y), a.Tone(model.Yellow))
	m.hits = append(m.hits, hit{Area: z.plot.Area, drags: true, click: func(x, y int) { z.x, z.y = x, y }})
	m.onScroll(body, func(direction int) {
		if z.plot.StrideY >= z.plot.H {
			z.move(direction, 0)
		} else {
			z.move(0, direction)
		}
	})
}
