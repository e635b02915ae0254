package ui

import (
	"context"
	"strings"
	"time"
	"unicode"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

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
	colourful = chart.Theme{Profile: colorprofile.TrueColor}
	plain     = chart.Theme{Profile: colorprofile.ASCII}
	themes    = []chart.Theme{colourful, {Profile: colorprofile.ANSI256, Light: true}, plain, {Profile: colorprofile.ANSI, ASCII: true}, {Profile: colorprofile.ANSI, Console: true}}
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

var namedKeys = map[string]tea.KeyPressMsg{
	"space": {Code: tea.KeySpace, Text: " "}, "enter": {Code: tea.KeyEnter}, "esc": {Code: tea.KeyEscape},
	"tab": {Code: tea.KeyTab}, "shift+tab": {Code: tea.KeyTab, Mod: tea.ModShift}, "backspace": {Code: tea.KeyBackspace},
	"up": {Code: tea.KeyUp}, "down": {Code: tea.KeyDown}, "left": {Code: tea.KeyLeft}, "right": {Code: tea.KeyRight},
	"home": {Code: tea.KeyHome}, "end": {Code: tea.KeyEnd}, "pgup": {Code: tea.KeyPgUp}, "pgdown": {Code: tea.KeyPgDown},
}

// keyMsg returns the key that has a name, or that types a character.
func keyMsg(word string) tea.KeyPressMsg {
	if key, ok := namedKeys[word]; ok {
		return key
	}
	return tea.KeyPressMsg{Code: []rune(word)[0], Text: word}
}

// hit presses keys. A word that is not a key's name is typed letter by letter.
func (e *explorer) hit(words string) (screen string) {
	for word := range strings.FieldsSeq(words) {
		if _, named := namedKeys[word]; named {
			screen = e.give(keyMsg(word))
			continue
		}
		for _, letter := range word {
			screen = e.give(keyMsg(string(letter)))
		}
	}
	return screen
}

// screen draws the view, and checks that the terminal can show it.
func (e *explorer) screen() string {
	e.t.Helper()
	view := e.View().Content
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
	if e.Theme.Profile == colorprofile.ASCII && strings.Contains(view, "\x1b") {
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
	return e.give(tea.MouseClickMsg{X: x + offset, Y: strings.Count(before, "\n"), Button: tea.MouseLeft})
}
