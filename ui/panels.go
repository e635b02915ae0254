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

// pageIndex returns the page with the focused panel; the first if it has none.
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

// drawPanels lays out the panels on show from a place on, and draws the page that has the focus.
func (m *app) drawPanels(a chart.Area, from int) {
	m.pages = nil
	count := len(m.panels())
	if count <= from || a.H < 3 {
		return
	}
	cols, rows := clamp(a.W/panelWidth, 1, 2), clamp((a.H+1)/panelHeight, 1, 4)
	var wanted []cell
	for place := from; place < count; place++ {
		p, c := m.panelAt(place), cell{panel: place, w: 1, h: 1}
		// With room for two panels only, the first two give way, to be seen together.
		givesWay := cols*rows <= 2 && place < 2 && from == 0
		_, overlaid := chart.Overlay(p, p)
		tooNarrow := p.Kind == model.Diagram && a.W/cols < chart.CircuitWidth
		if p.Wide && !givesWay || tooNarrow || len(m.frame.Sides) > 1 && !overlaid {
			c.w = 2
		}
		if p.Tall && (!givesWay || place != 1) || p.Kind == model.Diagram {
			c.h = 2
		}
		wanted = append(wanted, c)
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
	plot := m.drawSides(a, m.panels()[place], chart.Options{Focused: m.explained && place == m.focusIndex()})
	m.answerClicks(a, place, plot)
}

// answerClicks says what a click on a panel does. It opens a synapse, sets the knobs
// that the axes stand for, or explains a word. Elsewhere it explains the panel, and
// a second click zooms it.
func (m *app) answerClicks(a chart.Area, place int, plot chart.Plot) {
	m.onClick(a, func(x, y int) {
		if m.clickSynapse(plot, a.X+x-plot.X, a.Y+y-plot.Y) || y > 0 && m.explainWord(a, x, y) {
			return
		}
		if m.explained && place == m.focusIndex() {
			m.open(&zoom{})
		}
		m.panel, m.explained, m.notice = place, true, live.Notice{}
	})
	if p := m.panelAt(place); p.X.Knob+p.Y.Knob != "" && plot.Point != nil {
		m.onClick(plot.Area, func(x, y int) { m.pointKnobs(p, plot, x, y) })
	}
}

// clickSynapse opens "why" on the synapse in a cell of the plot, and reports whether there is one.
func (m *app) clickSynapse(plot chart.Plot, x, y int) bool {
	if plot.Synapse == nil {
		return false
	}
	synapse, found := plot.Synapse(x, y)
	if found {
		m.open(nil)
		m.pane, m.panel = pane{}, 0
		m.act(func(s *live.Session) { s.ExplainSynapse(synapse) })
	}
	return found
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
	o.Marks, o.Beat = report.Marks(f.Side().Run), m.beat
	if f.Why != nil {
		o.Watched = &f.Why.Synapse
	}
	if len(f.Sides) == 1 {
		o.Earlier = m.earlier
		return chart.Draw(a, f.Side().View.Panels[index], o)
	}
	if both, overlaid := chart.Overlay(f.Sides[0].View.Panels[index], f.Sides[1].View.Panels[index]); overlaid {
		return chart.Draw(a, both, o)
	}
	if p := f.Side().View.Panels[index]; p.Kind == model.Diagram && a.W < 2*chart.CircuitWidth {
		p.Title, o.Earlier = fmt.Sprint(live.SideName(f.Active), " · ", p.Title), m.earlier
		return chart.Draw(a, p, o)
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
