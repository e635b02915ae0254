package ui

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

// The least room in which a panel reads well.
const panelWidth, panelHeight = 39, 9

// focusIndex returns the focused panel's place among those on show.
func (m *app) focusIndex() int { return clamp(m.panel, 0, len(m.panels())-1) }

func (m *app) focused() model.Panel {
	if panels := m.panels(); len(panels) > 0 {
		return m.frame.Side().View.Panels[panels[m.focusIndex()]]
	}
	return model.Panel{}
}

func (m *app) focusPanel(direction int) {
	_, zoomed := m.page.(*zoom)
	if n := len(m.panels()); n > 0 && (m.explained || zoomed || direction < 0) {
		m.panel = (m.focusIndex() + direction + n) % n
	}
	m.explained, m.notice = true, live.Notice{}
}

// pageIndex returns the page with the focused panel; a sketch beside the grid has none.
func (m *app) pageIndex() int {
	return max(slices.IndexFunc(m.pages, func(page []cell) bool {
		return slices.ContainsFunc(page, func(c cell) bool { return c.panel == m.focusIndex() })
	}), 0)
}

func (m *app) turnPage(direction int) {
	if n := len(m.pages); n > 0 {
		m.panel = m.pages[(m.pageIndex()+direction+n)%n][0].panel
	}
}

// drawPanels lays out the first panels on show, and draws the page that has the focus.
func (m *app) drawPanels(a chart.Area, panels []int) {
	m.pages = nil
	if len(panels) == 0 || a.H < 3 {
		return
	}
	cols, rows := clamp(a.W/panelWidth, 1, 2), clamp((a.H+1)/panelHeight, 1, 4)
	wanted := make([]cell, len(panels))
	for i, index := range panels {
		p := m.frame.Side().View.Panels[index]
		wanted[i] = cell{panel: i, w: 1, h: 1}
		roomy := cols*rows > 2 // otherwise the first two panels give way, to be seen together
		if _, overlaid := chart.Overlay(p, p); p.Wide && (roomy || i > 1) || len(m.frame.Sides) > 1 && !overlaid {
			wanted[i].w = 2
		}
		if p.Tall && (roomy || i != 1) {
			wanted[i].h = 2
		}
	}
	m.pages = paginate(wanted, cols, rows)
	page := m.pages[m.pageIndex()]
	cols, rows = extent(page)
	m.onScroll(a, m.turnPage)
	for _, c := range page {
		left, top := c.x*a.W/cols, c.y*a.H/rows
		m.drawPanel(a.Sub(left, top, (c.x+c.w)*a.W/cols-left, (c.y+c.h)*a.H/rows-top), c.panel)
	}
	if len(m.pages) > 1 {
		if number := fmt.Sprintf("%d/%d", m.pageIndex()+1, len(m.pages)); !a.PrintOnBorder("page "+number, number) {
			a.Row(0).PrintOnBorder("page "+number, number)
		}
	}
}

// drawPanel draws the panel at a place among those on show.
func (m *app) drawPanel(a chart.Area, place int) {
	index := m.panels()[place]
	plot := m.drawSides(a, index, chart.Options{Focused: m.explained && place == m.focusIndex()})
	m.onClick(a, func(int, int) {
		if m.explained && place == m.focusIndex() {
			m.open(&zoom{})
		}
		m.panel, m.explained = place, true
	})
	if p := m.frame.Side().View.Panels[index]; p.X.Knob+p.Y.Knob != "" && plot.Point != nil {
		m.onClick(plot.Area, func(x, y int) { m.pointKnobs(p, plot, x, y) })
	}
}

// pointKnobs sets the knobs that a panel's axes stand for to a point of it.
func (m *app) pointKnobs(p model.Panel, plot chart.Plot, x, y int) {
	atX, atY := plot.Point(x, y)
	m.pointKnob(p.X.Knob, atX)
	m.pointKnob(p.Y.Knob, atY)
}

// pointKnob sets a knob, if there is one of that name, to the nearest value on its slider.
func (m *app) pointKnob(name string, value float64) {
	if param, err := m.frame.Params.Find(name); err == nil && numeric.Finite(value) {
		m.setKnob(param.Name, param.AtShare(param.Share(value)))
	}
}

// drawSides draws one panel of the run, or of both sides of a fork: overlaid if
// it is of curves, and otherwise side by side. It returns the active side's plot.
func (m *app) drawSides(a chart.Area, index int, o chart.Options) (active chart.Plot) {
	f := m.frame
	o.Marks = report.Marks(f.Side().Run)
	if len(f.Sides) == 1 {
		return chart.Draw(a, f.Side().View.Panels[index], o)
	}
	if both, overlaid := chart.Overlay(f.Sides[0].View.Panels[index], f.Sides[1].View.Panels[index]); overlaid {
		return chart.Draw(a, both, o)
	}
	halves := make([]chart.Area, 2)
	if halves[0], halves[1] = a.SplitX(a.W / 2); a.W < 2*panelWidth && a.H >= 2*panelHeight-2 {
		halves[0], halves[1] = a.SplitY(a.H / 2)
	}
	var panels [2]model.Panel
	panels[0], panels[1] = chart.SameScales(f.Sides[0].View.Panels[index], f.Sides[1].View.Panels[index])
	for i, side := range f.Sides {
		p := panels[i]
		p.Title, o.Marks = fmt.Sprint(live.SideName(i), " · ", p.Title), report.Marks(side.Run)
		if plot := chart.Draw(halves[i], p, o); i == f.Active {
			active = plot
		}
	}
	return active
}
