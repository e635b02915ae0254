package ui

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// hint names a key at the foot of the screen.
type hint struct{ key, does string }

// hints returns the keys that matter now.
func (m *app) hints() []hint {
	f := m.frame
	space := hint{"space", "pause"}
	switch f.State {
	case live.Paused:
		space.does = "play"
	case live.Ended:
		space.does = "run on"
	}
	switch {
	case m.editor != nil:
		return m.editor.hints()
	case m.page != nil:
		return append(m.page.hints(), hint{"esc", "close"})
	case m.showsMean():
		return m.mean.hints()
	case m.stop() != nil:
		return append(m.lessonHints(space), hint{"q", "quit"}, hint{"?", "help"})
	case f.Drive != nil:
		return []hint{{".", "present"}, {"↑↓", "choose"}, {"←→", "change"}, {"x", "switch input"}, {",", "back"}, {"i", "why"}, {"?", "help"}, {"esc", "close"}}
	case f.Why != nil:
		return slices.Concat([]hint{space}, m.whyHints(), []hint{{"?", "help"}, {"esc", "close"}})
	case len(f.Sides) > 1:
		return []hint{space, {"↑↓←→", "knobs of " + live.SideName(f.Active)}, {"f", "other side"}, {"A", "keep A"}, {"B", "keep B"}, {"z", "zoom"}, {"q", "quit"}, {"?", "help"}}
	}
	hints := []hint{space, {"↑↓←→", "knobs"}, {"x", "explain"}, {"p", "presets"}, {"v", "show all"}}
	if m.Everything {
		hints[len(hints)-1].does = "show less"
	}
	if m.Newcomer {
		hints = slices.Insert(hints, 0, hint{"L", "New here? Meet the cell"})
	}
	return append(hints, []hint{
		{"i", "the rule"}, {"tab", "panels"}, {"z", "zoom"}, {"r", "restart"}, {"f", "fork"}, {"m", "drive"},
		{"S", "20 seeds"}, {"c", "claims"}, {"s", "save"}, {"q", "quit"}, {"?", "help"},
	}...)
}

const hintSeparator = "  "

// arrowsAsLetters names the vi keys, for a terminal that cannot show arrows.
var arrowsAsLetters = strings.NewReplacer("↑↓←→", "hjkl", "↑↓", "k j", "↓", "j", "←→", "h l")

func (m *app) drawHints(a chart.Area) {
	var bindings []key.Binding
	for _, h := range m.hints() {
		if h.key == "i" && !m.frame.CanExplain || h.key == "m" && !m.frame.CanDrive {
			continue
		}
		if a.ASCII {
			h.key = arrowsAsLetters.Replace(h.key)
		}
		bindings = append(bindings, key.NewBinding(key.WithKeys(h.key), key.WithHelp(a.Text(h.key), a.Text(h.does))))
	}
	widthOf := func(b key.Binding) int { return a.Width(b.Help().Key) + 1 + a.Width(b.Help().Desc) }
	total := -len(hintSeparator)
	for _, b := range bindings {
		total += widthOf(b) + len(hintSeparator)
	}
	// Drop hints until they fit, but never the last two, which say how to leave and get help.
	for len(bindings) > 2 && total > a.W {
		drop := len(bindings) - 3
		total -= widthOf(bindings[drop]) + len(hintSeparator)
		bindings = slices.Delete(bindings, drop, drop+1)
	}
	a.Place(0, 0, newHelpView(a.Theme).ShortHelpView(bindings))

	x := 0
	for _, b := range bindings {
		m.onHint(a.Sub(x, 0, widthOf(b), 1), b.Help().Key)
		x += widthOf(b) + len(hintSeparator)
	}
}

var hintCodes = map[string]rune{"space": tea.KeySpace, "tab": tea.KeyTab, "esc": tea.KeyEscape, "enter": tea.KeyEnter, "backspace": tea.KeyBackspace}

// drawBorderHints writes hints on the bottom border of a box, as far as they fit.
func (m *app) drawBorderHints(box chart.Area, hints []hint) {
	border, x := box.Row(box.H-1), 2
	for _, h := range hints {
		if box.ASCII {
			h.key = arrowsAsLetters.Replace(h.key)
		}
		width := box.Width(" " + h.key + " " + h.does + " ")
		if x+width+1 > box.W {
			return
		}
		border.Print(border.Print(x, 0, " "+h.key, box.Accent()), 0, " "+h.does+" ", box.Muted())
		m.onHint(border.Sub(x, 0, width, 1), h.key)
		x += width
	}
}

// hintKey returns the key that a click on a hint stands for, if it names just one.
func hintKey(label string) (tea.KeyPressMsg, bool) {
	if code, ok := hintCodes[label]; ok {
		return tea.KeyPressMsg{Code: code}, true
	}
	if len(label) != 1 {
		return tea.KeyPressMsg{}, false
	}
	return tea.KeyPressMsg{Code: rune(label[0]), Text: label}, true
}
