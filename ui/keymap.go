package ui

import (
	"strings"

	"charm.land/bubbles/v2/key"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/live"
)

// binding is a key, its line in the help, and what it does.
type binding struct {
	key.Binding
	press func(*app)
}

// section is a group of bindings in the help.
type section struct {
	title    string
	bindings []binding
}

// bind binds keys, given by their names with spaces between.
func bind(keys, label, help string, press func(*app)) binding {
	return binding{key.NewBinding(key.WithKeys(strings.Fields(keys)...), key.WithHelp(label, help)), press}
}

// bindUnlisted binds keys that the line above them in the help speaks for.
func bindUnlisted(keys string, press func(*app)) binding { return bind(keys, "", "", press) }

// command makes a key send the session a command.
func command(c live.Command) func(*app) { return func(m *app) { m.do(c) } }

// action makes a key send the session a command that cannot fail.
func action(f func(*live.Session)) func(*app) { return func(m *app) { m.act(f) } }

// skipShare is the part of the run by which [ and ] seek.
const skipShare = 0.05

func keymap() []section {
	return []section{
		{"Time", []binding{
			bind("space", "space", "pause, play, or run on", action((*live.Session).Toggle)),
			bind(".", ". ,", "one step on, one back", action(func(s *live.Session) { s.StepBy(1) })),
			bindUnlisted(",", action(func(s *live.Session) { s.StepBy(-1) })),
			bind("[", "[ ]", "seek back, forward", action(func(s *live.Session) { s.Skip(-skipShare) })),
			bindUnlisted("]", action(func(s *live.Session) { s.Skip(skipShare) })),
			bind("home g", "home end", "to the start, the end", action(func(s *live.Session) { s.Seek(0) })),
			bindUnlisted("end G", action(func(s *live.Session) { s.Skip(1) })),
			bind("+", "+ -", "faster, slower", action(func(s *live.Session) { s.Faster(1) })),
			bindUnlisted("- _", action(func(s *live.Session) { s.Faster(-1) })),
			bind("r", "r n", "restart; with a new seed", command((*live.Session).Restart)),
			bindUnlisted("n", command((*live.Session).Reseed)),
			bind("u", "u", "undo the last change", command((*live.Session).Undo)),
		}},
		{"Knobs", []binding{
			bind("up k", "↑ ↓", "choose a knob (k j)", func(m *app) { m.chooseKnob(-1) }),
			bindUnlisted("down j", func(m *app) { m.chooseKnob(1) }),
			bind("left h", "← →", "change it (h l)", func(m *app) { m.nudgeKnob(-1) }),
			bindUnlisted("right l", func(m *app) { m.nudgeKnob(1) }),
			bind("enter =", "enter =", "type a value", (*app).askValue),
			bind("d", "d", "back to its default", (*app).resetKnob),
			bind("a", "a", "make a dimmed knob act", (*app).wakeKnob),
			bind("w", "w S", "sweep it; mean of 20 seeds", (*app).openSweep),
			bindUnlisted("S", (*app).toggleMean),
			bind("f", "f", "fork; then switch sides", command((*live.Session).Fork)),
			bind("A", "A B", "end a fork: keep A, keep B", command(func(s *live.Session) error { return s.KeepSide(0) })),
			bindUnlisted("B", command(func(s *live.Session) error { return s.KeepSide(1) })),
		}},
		{"Looking", []binding{
			bind("x", "x", "what does it all mean?", func(m *app) { m.open(newExplainPage()) }),
			bind("v", "v", "everything, or few things", (*app).toggleEverything),
			bind("tab", "tab pgdn", "next panel, next page", func(m *app) { m.focusPanel(1) }),
			bindUnlisted("shift+tab", func(m *app) { m.focusPanel(-1) }),
			bindUnlisted("pgdown", func(m *app) { m.turnPage(1) }),
			bindUnlisted("pgup", func(m *app) { m.turnPage(-1) }),
			bind("z", "z", "zoom, with a cursor", func(m *app) { m.open(&zoom{}) }),
			bind("i", "i", "see and edit the rule", (*app).toggleWhy),
			bind("m", "m", "drive the neuron by hand", (*app).toggleDrive),
			bind("c", "c", "the paper's findings", (*app).openClaims),
			bind("esc", "esc", "close; cancel a long seek", (*app).escape),
		}},
		{"Files and lessons", []binding{
			bind("p", "p", "presets and lessons", func(m *app) { m.open(newPicker(m)) }),
			bind("L", "L t", "a lesson; a tour of the keys", (*app).startLesson),
			bindUnlisted("t", func(m *app) { m.openPreset(presets.Tour) }),
			bind("s", "s", "save the run", (*app).askSave),
			bind("e", "e", "export data and pictures", (*app).askExport),
			bind("M", "M", "mouse off, to select text", (*app).toggleMouse),
			bind("?", "?", "this help", func(m *app) { m.open(newHelpPage()) }),
			bind("q", "q", "quit; --resume comes back", nil), // see app.key
		}},
	}
}
