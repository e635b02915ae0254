package ui

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/tty"
)

// key gives a key to the first that wants it: the prompt, the editor, the open page,
// a lesson, the open pane, and last the key map.
func (m *app) key(k tea.KeyPressMsg) tea.Cmd {
	if m.notice.Bad {
		m.notice = live.Notice{}
	}
	name := keyName(k)
	switch {
	case name == "ctrl+c":
		return tea.Quit
	case name == "ctrl+z" && tty.CanSuspend():
		return m.suspend
	case name == "ctrl+z":
		m.post(live.Notice{Text: "there is no shell to suspend to; q quits, and --resume comes back", Bad: true})
	case m.prompt != nil:
		m.prompt.key(m, k)
	case m.editor != nil:
		m.editor.key(m, k)
	case m.page != nil && m.page.key(m, k):
	case name == "q":
		return tea.Quit
	case m.page == nil && (m.lessonKey(name) || m.paneKey(name)):
	case isForeignLetter(name):
		m.post(live.Notice{Text: "the keys are Latin letters, so " + name + " does nothing; switch the keyboard's layout", Bad: true})
	default:
		m.press(name)
	}
	return nil
}

// press does what the key map binds to a key's name.
func (m *app) press(name string) {
	for _, s := range keymap() {
		s.press(m, name)
	}
}

// press does what the section binds to a key's name, and reports whether that is anything.
func (s section) press(m *app, name string) bool {
	i := slices.IndexFunc(s.bindings, func(b binding) bool { return slices.Contains(b.Keys(), name) })
	if i >= 0 {
		s.bindings[i].press(m)
	}
	return i >= 0
}

// paste types pasted text where there is a field for it. It is never taken for keys.
func (m *app) paste(msg tea.PasteMsg) {
	if m.prompt != nil {
		m.prompt.edit(msg)
	} else if m.editor != nil {
		m.editor.typeIn(m, msg)
	} else if p, ok := m.page.(*picker); ok {
		p.edit(msg)
	}
}

func (m *app) escape() {
	switch {
	case m.frame.State == live.Seeking:
		m.act((*live.Session).CancelSeek)
	case m.page != nil:
		m.open(nil)
	case m.mean != nil && !m.explained:
		m.leaveMean()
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
