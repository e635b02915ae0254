package ui

import (
	"charm.land/bubbles/v2/help"
	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
)

const helpNotes = "The mouse clicks knobs, panels, hints and the timeline, and scrolls. " +
	"A change is recorded at its step (◆), so a run can be rewound, saved and replayed exactly. " +
	"A knob is marked * when it is off its default, and dimmed (○) when it has no effect."

// helpPage lists the keys.
type helpPage struct{ scroller }

func newHelpPage() *helpPage { return &helpPage{newScroller()} }

func (h *helpPage) hints() []hint { return []hint{{"↑↓", "scroll"}} }

func (h *helpPage) key(m *app, k tea.KeyPressMsg) bool {
	name := keyName(k)
	if name == "?" {
		m.open(nil)
		return true
	}
	return h.scroller.key(name)
}

func (h *helpPage) draw(m *app, a chart.Area) {
	paper := m.frame.Preset.Paper
	source := "This preset follows " + paper.Cite + ", doi:" + paper.DOI + "."
	// The keys that change the rule come first in the inspector, and otherwise last.
	sections := append(keymap(), termKeys())
	if m.frame.Why != nil {
		sections = append([]section{termKeys()}, keymap()...)
	}
	h.show(m, a, "Keys", func(inside chart.Area) string {
		return chart.Stack(keyColumns(inside, sections), inside.Block(helpNotes+"\n"+source, a.Muted(), inside.W))
	})
}

// keyColumns renders the sections of the key map, two abreast where they fit.
func keyColumns(a chart.Area, sections []section) string {
	const keyWidth, columnWidth = 9, 38
	view := newHelpView(a.Theme)
	view.Styles.FullKey = a.Accent().Gloss().Width(keyWidth)
	columns := make([]string, clamp(a.W/columnWidth, 1, 2))
	for i, s := range sections {
		var listed []key.Binding
		for _, b := range s.bindings {
			if words := b.Help(); words.Key != "" {
				b.SetHelp(a.Text(words.Key), a.Text(words.Desc))
				listed = append(listed, b.Binding)
			}
		}
		column := &columns[i%len(columns)]
		*column = chart.Stack(*column, a.Styled(s.title, a.Tone(model.Orange).Strong()), view.FullHelpView([][]key.Binding{listed}), " ")
	}
	columns[0] = lipgloss.PlaceHorizontal(a.W/len(columns), lipgloss.Left, columns[0])
	return lipgloss.JoinHorizontal(lipgloss.Top, columns...)
}

func newHelpView(theme chart.Theme) help.Model {
	return help.Model{
		ShortSeparator: hintSeparator,
		Styles:         help.Styles{ShortKey: theme.Accent().Gloss(), ShortDesc: theme.Muted().Gloss()},
	}
}
