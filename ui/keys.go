package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/live"
)

// binding is a key, what it does, and its line in the help.
type binding struct {
	keys  []string
	label string // "" if the line above speaks for it
	help  string
	press func(*app)
}

// section is a group of bindings in the help.
type section struct {
	title    string
	bindings []binding
}

const skipShare = 0.05

func on(keys ...string) []string { return keys }

func does(c live.Command) func(*app) { return func(m *app) { m.do(c) } }

func acts(f func(*live.Session)) func(*app) { return func(m *app) { m.act(f) } }

func keymap() []section {
	return []section{
		{"Time", []binding{
			{on(" "), "space", "pause, play, or run on", acts((*live.Session).Toggle)},
			{on("."), ". ,", "one step on, one back", acts(func(s *live.Session) { s.StepBy(1) })},
			{on(","), "", "", acts(func(s *live.Session) { s.StepBy(-1) })},
			{on("["), "[ ]", "seek back, forward", acts(func(s *live.Session) { s.Skip(-skipShare) })},
			{on("]"), "", "", acts(func(s *live.Session) { s.Skip(skipShare) })},
			{on("home", "g"), "home end", "to the start, the end", acts(func(s *live.Session) { s.Seek(0) })},
			{on("end", "G"), "", "", acts(func(s *live.Session) { s.Skip(1) })},
			{on("+"), "+ -", "faster, slower", acts(func(s *live.Session) { s.Faster(1) })},
			{on("-", "_"), "", "", acts(func(s *live.Session) { s.Faster(-1) })},
			{on("r"), "r", "restart with these knobs", does((*live.Session).Restart)},
			{on("n"), "n", "restart with a new seed", does((*live.Session).Reseed)},
			{on("u"), "u", "undo the last change", does((*live.Session).Undo)},
		}},
		{"Knobs", []binding{
			{on("up", "k"), "↑ ↓", "choose a knob (k j)", func(m *app) { m.chooseKnob(-1) }},
			{on("down", "j"), "", "", func(m *app) { m.chooseKnob(1) }},
			{on("left", "h"), "← →", "change it (h l)", func(m *app) { m.nudgeKnob(-1) }},
			{on("right", "l"), "", "", func(m *app) { m.nudgeKnob(1) }},
			{on("enter", "="), "enter =", "type a value", (*app).askValue},
			{on("d"), "d", "back to its default", (*app).resetKnob},
			{on("w"), "w", "sweep it over several seeds", (*app).openSweep},
			{on("f"), "f", "fork; then switch sides", does((*live.Session).Fork)},
			{on("A"), "A B", "end a fork: keep A, keep B", does(func(s *live.Session) error { return s.KeepSide(0) })},
			{on("B"), "", "", does(func(s *live.Session) error { return s.KeepSide(1) })},
		}},
		{"Looking", []binding{
			{on("tab"), "tab", "next panel, explained", func(m *app) { m.focusPanel(1) }},
			{on("shift+tab"), "", "", func(m *app) { m.focusPanel(-1) }},
			{on("pgdown"), "pgup pgdn", "the other panels", func(m *app) { m.turnPage(1) }},
			{on("pgup"), "", "", func(m *app) { m.turnPage(-1) }},
			{on("z"), "z", "zoom, with a cursor", func(m *app) { m.open(&zoom{}) }},
			{on("i"), "i", "why did a weight change?", (*app).toggleWhy},
			{on("m"), "m", "drive the neuron by hand", (*app).toggleDrive},
			{on("c"), "c", "the paper's claims", func(m *app) { m.open(newClaims(m)) }},
			{on("esc"), "esc", "close; cancel a long seek", (*app).escape},
		}},
		{"Files and lessons", []binding{
			{on("p"), "p", "presets and lessons", func(m *app) { m.open(newPicker(m)) }},
			{on("t"), "t", "the three-minute tour", func(m *app) { m.openPreset(presets.Tour) }},
			{on("s"), "s", "save the run", (*app).askSave},
			{on("e"), "e", "export data and pictures", (*app).askExport},
			{on("?"), "?", "this help", func(m *app) { m.open(&help{}) }},
			{nil, "q", "quit; --resume comes back", nil},
		}},
	}
}

// keys handles a key message. Printable keys that arrive in one read come as
// one message, and are split here.
func (m *app) keys(msg tea.KeyMsg) tea.Cmd {
	if msg.Type != tea.KeyRunes || msg.Paste || len(msg.Runes) == 1 {
		return m.key(msg)
	}
	for i, r := range msg.Runes {
		if cmd := m.key(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: msg.Alt && i == 0}); cmd != nil {
			return cmd
		}
	}
	return nil
}

func (m *app) key(k tea.KeyMsg) tea.Cmd {
	if k.Alt { // esc and a key, in one read
		m.key(tea.KeyMsg{Type: tea.KeyEsc})
		k.Alt = false
	}
	if m.notice.Bad {
		m.notice = live.Notice{}
	}
	name := k.String()
	switch {
	case name == "ctrl+c":
		return tea.Quit
	case name == "ctrl+z" && canSuspend():
		return tea.Suspend
	case name == "ctrl+z":
		m.post(live.Notice{Text: "there is no shell to suspend to; q quits, and --resume comes back", Bad: true})
	case m.prompt != nil:
		m.prompt.key(m, k)
	case m.page != nil && m.page.key(m, k):
	case name == "q":
		return tea.Quit
	case m.page == nil && (m.lessonKey(name) || m.paneKey(name)):
	default:
		m.press(name)
	}
	return nil
}

func (m *app) press(name string) {
	for _, s := range keymap() {
		if i := slices.IndexFunc(s.bindings, func(b binding) bool { return slices.Contains(b.keys, name) }); i >= 0 {
			s.bindings[i].press(m)
		}
	}
}

func (m *app) escape() {
	switch {
	case m.frame.State == live.Seeking:
		m.act((*live.Session).CancelSeek)
	case m.page != nil:
		m.open(nil)
	default:
		m.notice, m.explained = live.Notice{}, false
		m.act(func(s *live.Session) {
			s.CancelSeek()
			s.ClosePanes()
		})
	}
}

func (m *app) openPreset(name string) {
	m.open(nil)
	m.Newcomer = false
	m.do(func(s *live.Session) error {
		p, err := presets.Open(name)
		if err != nil {
			return err
		}
		return s.Open(p)
	})
}

// arrow returns the direction of an arrow key, or of its vi twin.
func arrow(name string) (dx, dy int, ok bool) {
	switch name {
	case "left", "h":
		return -1, 0, true
	case "right", "l":
		return 1, 0, true
	case "up", "k":
		return 0, -1, true
	case "down", "j":
		return 0, 1, true
	}
	return 0, 0, false
}

func clamp(i, low, high int) int { return max(min(i, high), low) }

// window returns the first of the rows to show, of n, so that row chosen is among them.
func window(chosen, n, rows int) int { return clamp(chosen-rows/2, 0, n-rows) }
