package ui

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"charm.land/bubbles/v2/list"
	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/report"
)

// picker lists the presets by paper, and the lessons.
type picker struct {
	filter field
	list   list.Model
	all    []presets.Preset
}

// pickerRow is a preset, or the heading of the group that begins with it.
type pickerRow struct {
	preset  presets.Preset
	heading bool
}

// FilterValue returns the text in which typed words are looked for.
func (r pickerRow) FilterValue() string {
	p := r.preset
	text := strings.ToLower(strings.Join([]string{p.Name, p.Title, p.Question, report.Group(p)}, " "))
	return text + chart.Transliterate(text)
}

func newPicker(m *app) *picker {
	// The list's own filter would lose the headings, and waits for a / before it listens.
	p := &picker{filter: newField("type to filter"), list: bareList(nil, pickerRows{}), all: presets.All()}
	p.refilter()
	p.chooseFirst(func(name string) bool { return name == m.frame.Preset.Base })
	return p
}

func (p *picker) hints() []hint { return []hint{{"↑↓", "choose"}, {"enter", "open"}} }

func (p *picker) key(m *app, k tea.KeyPressMsg) bool {
	switch k.String() {
	case "esc":
		m.open(nil)
	case "up", "shift+tab":
		p.move(-1)
	case "down", "tab":
		p.move(1)
	case "pgup":
		p.move(-p.list.Paginator.PerPage)
	case "pgdown":
		p.move(p.list.Paginator.PerPage)
	case "enter":
		if row, ok := p.list.SelectedItem().(pickerRow); ok {
			m.openPreset(row.preset.Name)
		}
	default:
		p.edit(k)
	}
	return true
}

// edit gives a key or a paste to the filter.
func (p *picker) edit(msg tea.Msg) {
	p.filter.edit(msg)
	p.refilter()
}

// move moves the choice by so many rows, and on past a heading.
func (p *picker) move(rows int) {
	items := p.list.Items()
	if len(items) == 0 {
		return
	}
	index := clamp(p.list.Index()+rows, 1, len(items)-1)
	if items[index].(pickerRow).heading {
		index += clamp(rows, -1, 1)
	}
	p.list.Select(index)
}

// refilter keeps the presets that have every typed word, and chooses the first
// whose name has the text.
func (p *picker) refilter() {
	typed := strings.ToLower(p.filter.Value())
	var rows []list.Item
	group := ""
	for _, preset := range p.all {
		row := pickerRow{preset: preset}
		text := row.FilterValue()
		if slices.ContainsFunc(strings.Fields(typed), func(word string) bool { return !strings.Contains(text, word) }) {
			continue
		}
		if report.Group(preset) != group {
			group = report.Group(preset)
			rows = append(rows, pickerRow{preset: preset, heading: true})
		}
		rows = append(rows, row)
	}
	p.list.SetItems(rows)
	p.chooseFirst(func(name string) bool { return strings.Contains(name, typed) })
}

// chooseFirst chooses the first preset with a wanted name, or else the first of all.
func (p *picker) chooseFirst(wanted func(name string) bool) {
	index := slices.IndexFunc(p.list.Items(), func(item list.Item) bool {
		row := item.(pickerRow)
		return !row.heading && wanted(row.preset.Name)
	})
	p.list.Select(max(index, 1))
}

func (p *picker) draw(m *app, a chart.Area) {
	top, body := a.Box("Presets and lessons", true).Inset(1, 0).SplitY(2)
	p.filter.draw(m, top.Row(0))
	if m.Newcomer && p.filter.Value() == "" {
		top.PrintRight(top.W, 0, "New here? Type lesson-cell and press enter.", a.Tone(model.Yellow))
	}
	chosen, found := p.list.SelectedItem().(pickerRow)
	if !found {
		body.Print(0, 0, "Nothing matches; backspace widens the search.", a.Muted())
		return
	}
	items, rows := p.list.Items(), newPickerRows(body, p.list.Items())
	p.list.SetDelegate(rows)
	p.list.SetSize(body.W, body.H)
	body.Place(0, 0, p.list.View())

	pages := p.list.Paginator
	if rows.nameWidth == 0 {
		a.Footnote(chosen.preset.Name)
	}
	if pages.TotalPages > 1 {
		a.PrintOnBorder(fmt.Sprintf("page %d/%d", pages.Page+1, pages.TotalPages))
	}
	first, end := pages.GetSliceBounds(len(items))
	for y, item := range items[first:end] {
		if row := item.(pickerRow); !row.heading {
			m.onClick(body.Row(y), func(int, int) { m.openPreset(row.preset.Name) })
		}
	}
	m.onScroll(a, p.move)
}

// pickerRows renders the rows of the picker. It is a list.ItemDelegate.
type pickerRows struct {
	chart.Theme
	oneLineRows
	nameWidth int // 0 on a narrow screen, where the questions need the room
}

func newPickerRows(a chart.Area, items []list.Item) pickerRows {
	const margin = 2
	nameWidth, questionWidth := 0, 0
	for _, item := range items {
		preset := item.(pickerRow).preset
		nameWidth, questionWidth = max(nameWidth, len(preset.Name)+margin), max(questionWidth, a.Width(preset.Question))
	}
	if margin+nameWidth+questionWidth > a.W {
		nameWidth = 0
	}
	return pickerRows{Theme: a.Theme, nameWidth: nameWidth}
}

func (r pickerRows) Render(w io.Writer, l list.Model, index int, item list.Item) {
	row := item.(pickerRow)
	if row.heading {
		fmt.Fprint(w, r.Styled(report.Group(row.preset), r.Tone(model.Orange).Strong()))
		return
	}
	pointer, nameStyle, questionStyle := "  ", r.Muted(), chart.Style{}
	if index == l.Index() {
		pointer, nameStyle, questionStyle = "▸ ", r.Accent(), r.Accent().Strong()
	}
	line := r.Styled(pointer, questionStyle)
	if r.nameWidth > 0 {
		line += nameStyle.Gloss().Width(r.nameWidth).Render(row.preset.Name)
	}
	line += r.Styled(r.Fit(row.preset.Question, l.Width()-lipgloss.Width(line)), questionStyle)
	if room := l.Width() - lipgloss.Width(line); !row.preset.IsLesson() && r.Width(row.preset.Figure)+2 <= room {
		line += lipgloss.PlaceHorizontal(room, lipgloss.Right, r.Styled(row.preset.Figure, r.Muted()))
	}
	fmt.Fprint(w, line)
}
