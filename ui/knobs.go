package ui

import (
	"fmt"
	"strings"

	"charm.land/lipgloss/v2"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// knobs returns the parameters on show.
func (m *app) knobs() model.Params {
	stop := m.stop()
	if stop == nil || len(stop.Knobs) == 0 {
		return m.frame.Params
	}
	var shown model.Params
	for _, name := range stop.Knobs {
		if p, err := m.frame.Params.Find(name); err == nil {
			shown = append(shown, p)
		}
	}
	if len(shown) == 0 {
		return m.frame.Params
	}
	return shown
}

func (m *app) knobIndex() int { return min(m.knob, len(m.knobs())-1) }

func (m *app) chosenKnob() model.Param { return m.knobs()[m.knobIndex()] }

func (m *app) chooseKnob(direction int) {
	n := len(m.knobs())
	m.knob = (m.knobIndex() + direction + n) % n
}

func (m *app) nudgeKnob(direction int) {
	name := m.chosenKnob().Name
	m.do(func(s *live.Session) error { return s.Nudge(name, direction) })
}

func (m *app) setKnob(name string, value float64) {
	m.do(func(s *live.Session) error { return s.Set(name, value) })
}

func (m *app) resetKnob() {
	name := m.chosenKnob().Name
	m.do(func(s *live.Session) error { return s.Reset(name) })
}

// knobHelpRows are kept for the help under the list, however short it is,
// so that the list seldom moves as the choice does.
const knobHelpRows = 6

const knobWidth = 28 // the least in which a knob has its label, slider and value

func (m *app) knobsHeight() int { return len(m.knobs()) + 1 + knobHelpRows + 2 }

func (m *app) drawKnobs(a chart.Area) {
	title, knobs := "Knobs", m.knobs()
	if len(m.frame.Sides) > 1 {
		title += " of " + live.SideName(m.frame.Active)
	}
	inside := a.Box(title, false)
	text := inside.Inset(1, 0)
	help := m.knobHelp(text)
	rows := min(len(knobs), max(inside.H-1-max(knobHelpRows, lipgloss.Height(help)), min(inside.H, 4)))
	first := window(m.knobIndex(), len(knobs), rows)
	for row := range rows {
		m.drawKnob(inside.Row(row), first+row)
	}
	if rows < len(knobs) {
		a.Footnote(fmt.Sprintf("%d/%d", m.knobIndex()+1, len(knobs)))
	}
	inside.Row(rows).Fill('┈', a.Faint())
	text.Place(0, rows+1, help)
	m.onScroll(a, func(direction int) { m.knob = clamp(m.knobIndex()+direction, 0, len(knobs)-1) })
}

// drawKnobRow shows the chosen knob, and as many of its neighbours as fit.
func (m *app) drawKnobRow(a chart.Area) {
	knobs := len(m.knobs())
	shown := clamp((a.W+4)/knobWidth, 1, knobs)
	first, width := window(m.knobIndex(), knobs, shown), min((a.W+1)/shown, knobWidth+12)
	for i := range shown {
		a.Set(i*width-1, 0, '│', a.Muted())
		m.drawKnob(a.Sub(i*width, 0, width-1, 1), first+i)
	}
}

// knobHelp renders what the chosen knob does, as wide as the area.
func (m *app) knobHelp(a chart.Area) string {
	p, values := m.chosenKnob(), m.frame.Side().Values
	name := p.Name
	if value := values[p.Name]; p.Unit != "" || shortValue(p, value) != p.Format(value) {
		name = strings.TrimSpace(name + " = " + p.Format(value) + " " + p.Unit)
	}
	facts := fmt.Sprintf("Default %s, %s.", shortValue(p, m.frame.Defaults[p.Name]), p.Origin)
	if p.Restarts {
		facts += " Restarts."
	}
	factsStyle := a.Faded(model.Muted, 0.25)
	if reason := idle(p, values); reason != "" {
		facts, factsStyle = "No effect now: "+reason+".", a.Tone(model.Yellow)
	}
	return chart.Stack(a.Block(name, a.Accent(), a.W), a.Block(p.Help, a.Muted(), a.W), a.Block(facts, factsStyle, a.W))
}

// idle returns the reason why a knob has no effect now, or "" if it has one.
func idle(p model.Param, values model.Values) string {
	if p.Idle == nil {
		return ""
	}
	return p.Idle(values)
}

// shortValue writes a value for a narrow column. A tilde says that it is rounded.
func shortValue(p model.Param, value float64) string {
	text := p.Format(value)
	switch {
	case p.Kind == model.Switch && value != 0:
		return "on"
	case p.Kind == model.Switch:
		return "off"
	case p.Kind != model.Real || len(text) <= 6:
		return strings.Replace(text, "e-0", "e-", 1)
	case numeric.Round(value, 3) == value:
		return numeric.Short(value)
	}
	return "~" + numeric.Short(value)
}

func (m *app) drawKnob(a chart.Area, index int) {
	p, values := m.knobs()[index], m.frame.Side().Values
	value := values[p.Name]
	rail := control{
		param: p, value: value, chosen: index == m.knobIndex(),
		changed: value != m.frame.Defaults[p.Name], idle: idle(p, values) != "",
	}.draw(a)
	m.onClick(a, func(x, _ int) {
		m.knob = index
		// A switch or a choice has no slider, so a click on its value turns it.
		if x > a.W/2 && rail.Empty() {
			m.nudgeKnob(1)
		}
	})
	m.onSlide(rail, func(share float64) {
		m.knob = index
		m.setKnob(p.Name, p.AtShare(share))
	})
}

func (m *app) drawMetrics(a chart.Area) {
	_, inside := a.Box("Metrics", false).SplitX(1)
	side := m.frame.Side()
	row := 0
	for _, metric := range side.Run.Experiment.Metrics {
		if value, known := side.Metrics[metric.Name]; known {
			start := inside.PrintRight(inside.W, row, numeric.Short(value), chart.Style{})
			inside.Sub(0, 0, start-1, inside.H).Print(0, row, metric.Name, a.Muted())
			row++
		}
	}
	if row > inside.H {
		a.Footnote(fmt.Sprintf("c shows all %d", row))
	}
}
