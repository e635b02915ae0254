package ui

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
)

// Below these sizes the screen gives things up.
const (
	sidebarWidth  = 70 // of the screen, for the knobs to stand beside the panels
	sketchHeight  = 24 // of the body, for a second box under the knobs
	messageHeight = 8  // of the screen, for the hints and a message
)

func (m *app) drawScreen(a chart.Area) {
	if a.Empty() {
		return
	}
	header, rest := a.SplitY(1)
	m.drawHeader(header)
	body := m.drawFooter(rest)
	if m.page != nil {
		m.page.draw(m, body)
		return
	}
	if m.frame.Lesson != nil && !m.wandering {
		body = m.drawLesson(body)
	}
	if len(m.frame.Sides) > 1 {
		var strip chart.Area
		body, strip = body.SplitY(body.H - 1)
		m.drawForkStrip(strip)
	}
	if m.frame.Why != nil || m.frame.Drive != nil {
		m.drawPanels(m.drawPane(body), m.panels())
		return
	}
	m.drawKnobsAndPanels(body)
}

func (m *app) drawKnobsAndPanels(body chart.Area) {
	panels := m.panels()
	side, main := body.SplitX(clamp(body.W/4+2, knobWidth, 36))
	// Under a lesson's text, a second panel is worth more than the knobs' help.
	cramped := m.stop() != nil && (len(panels) > 1 || len(m.frame.Sides) > 1) && main.W < 2*panelWidth && main.H+1 < 2*panelHeight
	if body.W < sidebarWidth || cramped {
		main, knobs := body.SplitY(body.H - 1)
		m.drawPanels(main, panels)
		m.drawKnobRow(knobs)
		return
	}
	last := len(panels) - 1
	switch {
	case body.H < sketchHeight:
		m.drawKnobs(side)
	case last > 0 && m.frame.Side().View.Panels[panels[last]].Kind == model.Sketch:
		knobs, sketch := side.SplitY(side.H - clamp(side.H-m.knobsHeight(), 11, 16))
		m.drawKnobs(knobs)
		m.drawPanel(sketch, last)
		panels = panels[:last]
	default:
		knobs, metrics := side.SplitY(side.H - clamp(side.H-m.knobsHeight(), 7, len(m.frame.Side().Metrics)+2))
		m.drawKnobs(knobs)
		m.drawMetrics(metrics)
	}
	m.drawPanels(main, panels)
}

// panels returns the indices of the panels on show, in order; a sketch comes last.
func (m *app) panels() []int {
	all := m.frame.Side().View.Panels
	var shown, sketches []int
	if stop := m.stop(); stop != nil && len(stop.Panels) > 0 {
		for _, id := range stop.Panels {
			if i := slices.IndexFunc(all, func(p model.Panel) bool { return p.ID == id }); i >= 0 {
				shown = append(shown, i)
			}
		}
		return shown
	}
	for i, p := range all {
		if p.Kind == model.Sketch {
			sketches = append(sketches, i)
		} else {
			shown = append(shown, i)
		}
	}
	return append(shown, sketches...)
}
