package ui

import (
	"fmt"
	"strings"

	"charm.land/lipgloss/v2"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

// knobHelpRows are kept for the help under the list, however short it is,
// so that the list seldom moves as the choice does.
const knobHelpRows = 6

const knobWidth = 28 // the least in which a knob has its label, slider and value

func (m *app) knobsHeight() int { return len(m.knobs()) + 1 + knobHelpRows + 2 }

// drawKnobs draws the list with the chosen knob's help below it.
func (m *app) drawKnobs(a chart.Area) {
	inside := m.knobBox(a)
	help := m.knobHelp(inside.Inset(1, 0))
	rows := min(len(m.knobs()), max(inside.H-1-max(knobHelpRows, lipgloss.Height(help)), min(inside.H, 4)))
	list, rest := inside.SplitY(rows)
	m.drawKnobList(list, a)
	rest.Row(0).Fill('┈', a.Faint())
	rest.Inset(1, 0).Place(0, 1, help)
	m.knobHelpShown = true
}

// drawKnobsBesideHelp is drawKnobs for a box that is wide and low.
func (m *app) drawKnobsBesideHelp(a chart.Area, listWidth int) {
	list, rest := m.knobBox(a).SplitX(listWidth)
	m.drawKnobList(list, a)
	rest.Sub(0, 0, 1, rest.H).Fill('┊', a.Faint())
	help := rest.Sub(2, 0, rest.W-3, rest.H)
	help.Place(0, 0, m.knobHelp(help))
	m.knobHelpShown = true
}

// drawKnobsAndResults draws the list, and the main metrics in what room is left.
func (m *app) drawKnobsAndResults(a chart.Area) {
	const resultsBox = 4 // the least rows for a box of their own
	knobs := len(m.knobs()) + 2
	if a.H-knobs >= resultsBox {
		var results chart.Area
		a, results = a.SplitY(knobs)
		m.listMetrics(results.Box("Results", false).Inset(1, 0), report.MainMetrics(m.frame.Preset))
	}
	m.drawKnobList(m.knobBox(a), a)
}

func (m *app) knobBox(a chart.Area) (inside chart.Area) {
	title := "Knobs"
	if len(m.frame.Sides) > 1 {
		title += " of " + live.SideName(m.frame.Active)
	}
	return a.Box(title, false)
}

// drawKnobList draws the knobs around the chosen one. The box's border tells of the others.
func (m *app) drawKnobList(list, box chart.Area) {
	knobs := len(m.knobs())
	rows := min(knobs, list.H)
	first := window(m.knobIndex(), knobs, rows)
	for row := range rows {
		m.drawKnob(list.Row(row), first+row)
	}
	if hidden := len(m.frame.Params) - knobs; rows < knobs {
		box.Footnote(fmt.Sprintf("%d/%d", m.knobIndex()+1, knobs))
	} else if hidden > 0 && m.showsFew() {
		box.Footnote(fmt.Sprintf("v shows %d more", hidden))
		m.onClick(box.Row(box.H-1), func(int, int) { m.toggleEverything() })
	}
	m.onScroll(box, func(direction int) { m.selectKnob(clamp(m.knobIndex()+direction, 0, knobs-1)) })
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
	p := m.chosenKnob()
	heading := knobLabel(p) + " = " + p.Describe(m.frame.Side().Values[p.Name])
	return chart.Stack(a.Block(heading, a.Accent(), a.W), a.Block(p.Help, chart.Style{}, a.W), a.Block(m.knobFacts(p), a.Muted(), a.W))
}

// originWords say where a default comes from.
var originWords = map[model.Origin]string{
	model.FromPaper: "from the paper", model.FromCode: "from the authors' code", model.Reconstructed: "reconstructed",
	model.Fitted: "fitted", model.Ours: "our choice",
}

func (m *app) knobFacts(p model.Param) string {
	facts := fmt.Sprintf("The default, %s, is %s.", p.Describe(m.frame.Defaults[p.Name]), originWords[p.Origin])
	if p.Restarts {
		facts += " A change restarts the run."
	}
	return facts
}

// knobLabel returns a knob's symbol and label.
func knobLabel(p model.Param) string {
	if p.HideSymbol || p.Symbol == p.Label {
		return p.Label
	}
	return strings.TrimSpace(p.Symbol + " " + p.Label)
}

// shortValue writes a value for a narrow column. A tilde says that it is rounded.
func shortValue(p model.Param, value float64) string {
	text := p.Format(value)
	switch {
	case p.Kind == model.Switch || p.Kind == model.Choice:
		return p.Describe(value)
	case p.Kind == model.Integer || len(text) <= 6:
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
		m.selectKnob(index)
		// Without a slider, a click on the value raises it, and one just before it lowers it.
		if x > a.W/2 && rail.Empty() {
			m.nudgeKnob(sideOf(x, a.W-1-a.Width(shortValue(p, value))))
		}
	})
	m.onSlide(rail, func(share float64) {
		m.knob, m.knobTouched = index, true
		m.setKnob(p.Name, p.AtShare(share))
	})
}
