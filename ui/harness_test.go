package ui

import (
	"context"
	"strings"
	"time"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// failer is what the tests of package testing and of rapid have in common.
type failer interface {
	Helper()
	Fatal(...any)
	Fatalf(string, ...any)
}

var (
	colourful = chart.Theme{Profile: termenv.TrueColor}
	plain     = chart.Theme{Profile: termenv.Ascii}
	themes    = []chart.Theme{colourful, {Profile: termenv.ANSI256, Light: true}, plain, {Profile: termenv.ANSI, ASCII: true}}
)

// explorer is the app with its session on the same goroutine, and no clock.
type explorer struct {
	*app
	t       failer
	session *live.Session
	// patience is how many slices of work a seek may take before it is cancelled; 0 for any.
	patience int
}

func explore(t failer, p presets.Preset) *explorer {
	t.Helper()
	session, err := live.New(p)
	if err != nil {
		t.Fatal(err)
	}
	session.Pause()
	e := &explorer{app: newApp(context.Background(), session.Frame(), Options{Theme: plain, Width: 120, Height: 36}), t: t, session: session}
	e.do, e.send = session.HandleCommand, func(msg tea.Msg) { e.Update(msg) }
	e.catchUp()
	return e
}

func explorePreset(t failer, name string) *explorer {
	t.Helper()
	p, err := presets.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	return explore(t, p)
}

func (e *explorer) catchUp() {
	for i := 1; e.session.Seeking(); i++ {
		if e.session.Work(time.Time{}); i == e.patience {
			e.session.CancelSeek()
		}
	}
	e.Update(e.session.Frame())
}

func (e *explorer) seek(step int) {
	e.session.Seek(step)
	e.catchUp()
}

// give delivers a message, and returns the screen that follows.
func (e *explorer) give(msg tea.Msg) string {
	e.Update(msg)
	e.catchUp()
	return e.screen()
}

var namedKeys = map[string]tea.KeyType{
	"space": tea.KeySpace, "enter": tea.KeyEnter, "esc": tea.KeyEsc, "tab": tea.KeyTab, "shift+tab": tea.KeyShiftTab,
	"backspace": tea.KeyBackspace, "up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight,
	"home": tea.KeyHome, "end": tea.KeyEnd, "pgup": tea.KeyPgUp, "pgdown": tea.KeyPgDown,
}

func keyMsg(word string) tea.KeyMsg {
	if key, ok := namedKeys[word]; ok {
		return tea.KeyMsg{Type: key}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(word)}
}

// hit presses keys. A word that is not a key's name is printable keys in one read.
func (e *explorer) hit(words string) (screen string) {
	for _, word := range strings.Fields(words) {
		screen = e.give(keyMsg(word))
	}
	return screen
}

// screen draws the view, and checks that the terminal can show it.
func (e *explorer) screen() string {
	e.t.Helper()
	view := e.View()
	lines := strings.Split(view, "\n")
	if len(lines) != max(e.Height, 1) {
		e.t.Fatalf("%d lines on a %dx%d screen", len(lines), e.Width, e.Height)
	}
	for _, line := range lines {
		if ansi.StringWidth(line) > e.Width {
			e.t.Fatalf("too wide for %d columns: %q", e.Width, line)
		}
	}
	if i := strings.IndexFunc(view, func(r rune) bool { return r > unicode.MaxASCII }); e.Theme.ASCII && i >= 0 {
		e.t.Fatalf("not ASCII: %.20s", view[i:])
	}
	if e.Theme.Profile == termenv.Ascii && strings.Contains(view, "\x1b") {
		e.t.Fatal("an escape on a terminal without colour")
	}
	return view
}

func (e *explorer) wants(screen string, texts ...string) {
	e.t.Helper()
	for _, text := range texts {
		if !strings.Contains(screen, text) {
			e.t.Fatalf("%q is not on the screen:\n%s", text, screen)
		}
	}
}

// click presses the mouse on the first cell of a text, or so many cells to its right.
func (e *explorer) click(text string, offset int) string {
	e.t.Helper()
	e.wants(e.screen(), text)
	before, _, _ := strings.Cut(e.screen(), text)
	x := ansi.StringWidth(before[strings.LastIndexByte(before, '\n')+1:])
	return e.give(tea.MouseMsg{X: x + offset, Y: strings.Count(before, "\n"), Button: tea.MouseButtonLeft})
}
