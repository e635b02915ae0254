package ui

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
)

// Below these sizes the screen gives things up.
const (
	sidebarWidth  = 70 // of the screen, for the knobs to stand beside the panels
	metricsHeight = 24 // of the body, for a box of metrics under the knobs
	messageHeight = 8  // of the screen, for the hints and a message
)

func (m *app) drawScreen(a chart.Area) {
	if a.Empty() {
		return
	}
	header, rest := a.SplitY(1)
	m.drawHeader(header)
	body := m.drawFooter(rest)
	m.knobHelpShown = false
	if m.page != nil {
		m.page.draw(m, body)
		return
	}
	if m.stop() != nil {
		m.drawLesson(body)
		return
	}
	forked := len(m.frame.Sides) > 1
	if forked {
		var strip chart.Area
		body, strip = body.SplitY(body.H - 1)
		m.drawForkStrip(strip)
	}
	switch {
	case m.frame.Why != nil || m.frame.Drive != nil:
		m.drawPanels(m.drawPane(body), 0)
	case m.showsFew() && !forked && m.overviewFits(body):
		m.drawOverview(body)
	default:
		m.drawKnobsAndPanels(body)
	}
}

// drawKnobsAndPanels draws the knobs on the left, and a page of panels beside them.
func (m *app) drawKnobsAndPanels(body chart.Area) {
	side, main := body.SplitX(min(clamp(body.W/4+2, knobWidth, 36), body.W/3))
	// Two runs leave too little room on a small screen. A second panel is then
	// worth more than the knobs' help.
	crowded := len(m.frame.Sides) > 1
	if body.W < sidebarWidth || crowded && main.W < 2*panelWidth {
		main, knobs := body.SplitY(body.H - 1)
		m.drawPanels(main, 0)
		m.drawKnobRow(knobs)
		return
	}
	if body.H >= metricsHeight {
		var metrics chart.Area
		side, metrics = side.SplitY(side.H - clamp(side.H-m.knobsHeight(), 7, len(m.frame.Side().Metrics)+2))
		m.drawMetrics(metrics)
	}
	m.drawKnobs(side)
	m.drawPanels(main, 0)
}

// showsFew reports whether only the preset's own choice of panels and knobs is on show.
func (m *app) showsFew() bool {
	return !m.Everything && m.stop() == nil && len(m.frame.Preset.Panels) > 0
}

// toggleEverything switches between the few things that matter most and all of them.
func (m *app) toggleEverything() {
	m.open(nil)
	chosen := m.chosenKnob().Name
	m.Everything = !m.Everything
	m.knob = max(slices.IndexFunc(m.knobs(), func(p model.Param) bool { return p.Name == chosen }), 0)
	m.panel, m.explained = 0, false
	if m.RememberEverything != nil {
		m.RememberEverything(m.Everything)
	}
}

// panels returns the indices of the panels on show, in order.
func (m *app) panels() []int {
	all := m.frame.Side().View.Panels
	var ids []string
	switch stop := m.stop(); {
	case stop != nil && len(stop.Panels) > 0:
		ids = stop.Panels
	case m.showsFew() && len(m.frame.Sides) > 1:
		// A fork is about the results, so they come before the two circuits.
		ids = slices.Concat(m.frame.Preset.Panels, []string{model.CircuitID})
	case m.showsFew():
		ids = slices.Concat([]string{model.CircuitID}, m.frame.Preset.Panels)
	default:
		for _, p := range all {
			ids = append(ids, p.ID)
		}
	}
	var shown []int
	for _, id := range ids {
		i := slices.IndexFunc(all, func(p model.Panel) bool { return p.ID == id })
		if i >= 0 && !slices.Contains(shown, i) {
			shown = append(shown, i)
		}
	}
	return shown
}

// panelAt returns the active run's panel at a place among those on show.
func (m *app) panelAt(place int) model.Panel { return m.frame.Side().View.Panels[m.panels()[place]] }
