package ui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
)

// scroller is the position in a page of text.
type scroller struct{ top, limit int }

func (s *scroller) scroll(by int) { s.top = clamp(s.top+by, 0, s.limit) }

func (s *scroller) key(name string) bool {
	const leap = 10
	_, by, used := arrow(name)
	if leaps, ok := map[string]int{"pgup": -leap, "pgdown": leap}[name]; ok {
		by, used = leaps, true
	}
	s.scroll(by)
	return used
}

// fit tells it how many rows there are, and says on the box when some are hidden.
func (s *scroller) fit(m *app, box chart.Area, rows int) {
	s.limit = max(rows-(box.H-2), 0)
	if s.scroll(0); s.top < s.limit {
		box.Footnote("↓ more")
	}
	m.onScroll(box, s.scroll)
}

// help lists the keys.
type help struct{ scroller }

func (h *help) hints() []hint { return []hint{{"↑↓", "scroll"}} }

func (h *help) key(m *app, k tea.KeyMsg) bool {
	if k.String() == "?" {
		m.open(nil)
		return true
	}
	return h.scroller.key(k.String())
}

const helpNotes = "The mouse clicks knobs, panels, hints and the timeline, and scrolls. " +
	"A change is recorded at its step (◆), so a run can be rewound, saved and replayed exactly. " +
	"A knob is marked * when it is off its default, and dimmed (○) when it has no effect."

func (h *help) draw(m *app, a chart.Area) {
	const keyWidth, columnWidth = 10, 38
	inside := a.Box("Keys", true).Inset(1, 0)
	columns := clamp(inside.W/columnWidth, 1, 2)
	width, heights := inside.W/columns, make([]int, columns)
	for i, s := range keymap() {
		column := i % columns
		area, y := inside.Sub(column*width, 0, width, inside.H), heights[column]-h.top
		area.Print(0, y, s.title, a.Tone(model.Orange).Strong())
		for _, b := range s.bindings {
			if b.label != "" {
				y++
				area.Print(0, y, b.label, a.Accent())
				area.Print(keyWidth, y, b.help, chart.Style{})
			}
		}
		heights[column] = y + h.top + 2
	}
	y := max(heights[0], heights[columns-1])
	paper := m.frame.Preset.Paper
	for _, text := range []string{helpNotes, "This preset follows " + paper.Cite + ", doi:" + paper.DOI + "."} {
		for _, l := range wrapped(inside, text, a.Muted()) {
			inside.Print(0, y-h.top, l.text, l.style)
			y++
		}
	}
	h.fit(m, a, y)
}
