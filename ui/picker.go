package ui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/report"
)

// picker lists the presets by paper, and the lessons.
type picker struct {
	filter  field
	all     []presets.Preset
	matches []presets.Preset
	chosen  int
}

func newPicker(m *app) *picker {
	p := &picker{filter: newField(), all: presets.All()}
	p.filter.Placeholder = "type to filter"
	p.matches = p.all
	p.chosen = max(slices.IndexFunc(p.all, func(e presets.Preset) bool { return e.Name == m.frame.Preset.Base }), 0)
	return p
}

func (p *picker) hints() []hint { return []hint{{"↑↓", "choose"}, {"enter", "open"}} }

func (p *picker) key(m *app, k tea.KeyMsg) bool {
	const leap = 8
	switch k.Type {
	case tea.KeyEsc:
		m.open(nil)
	case tea.KeyUp, tea.KeyShiftTab:
		p.move(-1)
	case tea.KeyDown, tea.KeyTab:
		p.move(1)
	case tea.KeyPgUp:
		p.move(-leap)
	case tea.KeyPgDown:
		p.move(leap)
	case tea.KeyEnter:
		if len(p.matches) > 0 {
			m.openPreset(p.matches[p.chosen].Name)
		}
	default:
		p.filter.key(k)
		p.refilter()
	}
	return true
}

func (p *picker) move(by int) { p.chosen = clamp(p.chosen+by, 0, len(p.matches)-1) }

// refilter keeps the presets that have every typed word, and chooses the first
// whose name has the text.
func (p *picker) refilter() {
	typed := strings.ToLower(p.filter.Value())
	p.matches = slices.DeleteFunc(slices.Clone(p.all), func(e presets.Preset) bool {
		text := strings.ToLower(strings.Join([]string{e.Name, e.Title, e.Question, report.Group(e)}, " "))
		text += chart.Transliterate(text)
		return slices.ContainsFunc(strings.Fields(typed), func(word string) bool { return !strings.Contains(text, word) })
	})
	p.chosen = max(slices.IndexFunc(p.matches, func(e presets.Preset) bool { return strings.Contains(e.Name, typed) }), 0)
}

func (p *picker) draw(m *app, a chart.Area) {
	top, list := a.Box("Presets and lessons", true).Inset(1, 0).SplitY(2)
	p.filter.draw(top.Row(0))
	if m.Newcomer && p.filter.Value() == "" {
		top.PrintRight(top.W, 0, "New here? Type tour and press enter.", a.Tone(model.Yellow))
	}
	if len(p.matches) == 0 {
		list.Print(0, 0, "Nothing matches; backspace widens the search.", a.Muted())
		return
	}
	// A row is a heading if it is negative: −1 − the index of the preset under it.
	var rows []int
	nameWidth, questionWidth := 0, 0
	for i, e := range p.matches {
		if i == 0 || report.Group(e) != report.Group(p.matches[i-1]) {
			rows = append(rows, -1-i)
		}
		rows = append(rows, i)
		nameWidth, questionWidth = max(nameWidth, len(e.Name)), max(questionWidth, a.Width(e.Question))
	}
	// On a narrow screen the question needs the room, and the name goes on the border.
	if nameWidth+questionWidth+4 > list.W {
		nameWidth = -2
		a.Footnote(p.matches[p.chosen].Name)
	}
	first := window(slices.Index(rows, p.chosen), len(rows), list.H)
	for y, i := range rows[first:min(first+list.H, len(rows))] {
		if i < 0 {
			list.Print(0, y, report.Group(p.matches[-1-i]), a.Tone(model.Orange).Strong())
			continue
		}
		p.drawEntry(list.Row(y), i, nameWidth)
		m.onClick(list.Row(y), func(int, int) { m.openPreset(p.matches[min(i, len(p.matches)-1)].Name) })
	}
	m.onScroll(a, p.move)
}

func (p *picker) drawEntry(a chart.Area, i, nameWidth int) {
	e, name, question := p.matches[i], a.Muted(), chart.Style{}
	if i == p.chosen {
		name, question = a.Accent(), a.Accent().Strong()
		a.Set(0, 0, '▸', question)
	}
	a.Sub(2, 0, nameWidth, 1).Print(0, 0, e.Name, name)
	if end := a.Print(nameWidth+4, 0, e.Question, question); !e.IsLesson() && end+2+a.Width(e.Figure) <= a.W {
		a.PrintRight(a.W, 0, e.Figure, a.Muted())
	}
}
