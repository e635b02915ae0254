package ui

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/glossary"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

// explainPage says what every panel, knob, result and word on the screen means.
type explainPage struct{ scroller }

func newExplainPage() *explainPage { return &explainPage{newScroller()} }

func (e *explainPage) hints() []hint { return []hint{{"↑↓", "scroll"}, {"pgdn", "next page"}} }

func (e *explainPage) key(m *app, k tea.KeyPressMsg) bool {
	name := keyName(k)
	if name == "x" {
		m.open(nil)
		return true
	}
	return e.scroller.key(name)
}

const circuitKey = "● is an active input and ○ a silent one; bars are inputs of any strength. " +
	"·▪■▇ are synapses from weak to strong, and hollow ones are negative. ↑ has just grown, and ↓ has just shrunk. " +
	"✦ is a spike on a branch, ◆ one on the trunk, and ▲ one of the soma. On a gauge, ┊ marks the threshold or the target. " +
	"Click a synapse to see why it changed."

func (e *explainPage) draw(m *app, a chart.Area) {
	e.show(m, a, "What it all means", func(inside chart.Area) string {
		panels := definitionList(inside, "Panels", m.panelDefinitions())
		knobs := definitionList(inside, "Knobs", m.knobDefinitions())
		words := definitionList(inside, "Words", glossary.Of(m.frame.Preset.Paper))
		if m.stop() != nil {
			return chart.Stack(words, panels, knobs) // the results could give an answer away
		}
		return chart.Stack(panels, knobs, words, definitionList(inside, "Results", m.metricDefinitions()))
	})
}

func (m *app) panelDefinitions() (all []model.Definition) {
	for place := range m.panels() {
		p := m.panelAt(place)
		if p.Kind == model.Diagram {
			p.Read += " " + circuitKey
		}
		all = append(all, model.Definition{Term: p.Title, Meaning: p.Read})
	}
	return all
}

func (m *app) knobDefinitions() (all []model.Definition) {
	for _, p := range m.knobs() {
		all = append(all, model.Definition{Term: knobLabel(p), Meaning: p.Help})
	}
	return all
}

func (m *app) metricDefinitions() (all []model.Definition) {
	for _, metric := range report.MainFirst(m.frame.Preset) {
		if value, known := m.frame.Side().Metrics[metric.Name]; known {
			all = append(all, model.Definition{Term: metric.Label + ": " + metric.Format(value), Meaning: metric.Help})
		}
	}
	return all
}

// definitionList renders terms on the left and their meanings on the right, under a heading.
func definitionList(a chart.Area, heading string, definitions []model.Definition) string {
	termWidth := min(a.W/4, 28)
	blocks := []string{a.Styled(heading, a.Tone(model.Orange).Strong())}
	for _, d := range definitions {
		term := a.Block(d.Term, a.Accent(), termWidth)
		blocks = append(blocks, chart.Beside(term, termWidth+2, a.Block(d.Meaning, chart.Style{}, a.W-termWidth-2)))
	}
	return chart.Stack(append(blocks, " ")...)
}

// explainWordsIn makes a click on a word or symbol in the area explain it.
func (m *app) explainWordsIn(a chart.Area) {
	m.onClick(a, func(x, y int) { m.explainWord(a, x, y) })
}

// explainWord explains the word or symbol that was drawn at a cell, and reports whether it could.
func (m *app) explainWord(a chart.Area, x, y int) bool {
	known := glossary.Of(m.frame.Preset.Paper)
	for _, p := range m.frame.Params {
		// A single Latin letter, such as a, is more often a word than a symbol.
		if len(p.Symbol) > 1 {
			known = append(known, model.Definition{Term: p.Symbol, Meaning: p.Help})
		}
	}
	for _, metric := range m.frame.Side().Run.Experiment.Metrics {
		known = append(known, model.Definition{Term: metric.Label, Meaning: metric.Help})
	}
	d, found := glossary.At(known, a.RowText(y), x)
	if found {
		m.post(live.Notice{Text: strings.TrimSpace(d.Term) + ": " + d.Meaning})
	}
	return found
}
