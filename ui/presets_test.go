package ui

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	tea "charm.land/bubbletea/v2"
	"pgregory.net/rapid"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/presets/testrun"
	"github.com/apical/apical/ui/internal/live"
)

var sizes = []tea.WindowSizeMsg{{}, {Width: 1, Height: 1}, {Width: 9, Height: 4}, {Width: 40, Height: 12}, {Width: 200, Height: 50}, {Width: 80, Height: 24}, {Width: 120, Height: 36}}

// The screen's share of the conformance test: see presets/conformance_test.go.
func TestEveryPresetIsDrawable(t *testing.T) {
	for _, p := range testrun.Presets() {
		t.Run(p.Name, func(t *testing.T) {
			e := explore(t, p)
			for turn, step := range []int{0, 1, testrun.Short(t, p)} {
				e.seek(step)
				for i, size := range sizes {
					e.Update(size)
					e.Theme = themes[(i+turn)%len(themes)]
					for e.panel = range e.panels() {
						e.screen()
					}
				}
			}
			for _, e.Theme = range themes {
				for e.panel = range e.panels() {
					e.page = &zoom{}
					e.screen()
				}
			}
			e.page, e.Theme = nil, plain
			for _, size := range sizes[len(sizes)-2:] {
				e.Update(size)
				for e.panel = range e.panels() {
					e.wants(e.screen(), " "+e.focused().Title+" ")
				}
			}
		})
	}
}

// anyKey leaves out only quitting, and the prompts that write files.
var anyKey = strings.Fields(`space . , [ ] home end + - r n u up down left right up down left right enter enter = d w w S f f A B
	tab shift+tab pgup pgdown z i i m m c esc esc p t ? x a o backspace > 0 1 2 9 N D F H L λ 界 M ъ`)

func anyEvent(t *rapid.T, e *explorer) tea.Msg {
	switch rapid.IntRange(0, 9).Draw(t, "kind") {
	case 7:
		return tea.WindowSizeMsg{Width: rapid.IntRange(0, 160).Draw(t, "width"), Height: rapid.IntRange(0, 50).Draw(t, "height")}
	case 8, 9:
		x, y := anyOf(t, e.Width+1), anyOf(t, e.Height+1)
		events := []tea.Msg{
			tea.MouseClickMsg{X: x, Y: y, Button: tea.MouseLeft}, tea.MouseMotionMsg{X: x, Y: y, Button: tea.MouseLeft},
			tea.MouseReleaseMsg{X: x, Y: y, Button: tea.MouseLeft}, tea.PasteMsg{Content: "界\x1b[2J\n1"},
			tea.MouseWheelMsg{X: x, Y: y, Button: tea.MouseWheelUp}, tea.MouseWheelMsg{X: x, Y: y, Button: tea.MouseWheelDown},
		}
		return events[anyOf(t, len(events))]
	}
	return keyMsg(anyKey[anyOf(t, len(anyKey))])
}

// anyOf draws evenly, where rapid would favour small numbers.
func anyOf(t *rapid.T, n int) int {
	return int(rapid.Uint32().Draw(t, "choice")*2654435761>>8) % n
}

func TestAnyEventsLeaveARunThatReplays(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir) // a click on a hint can open the prompt that saves
	for _, p := range testrun.Presets() {
		t.Run(p.Name, func(t *testing.T) {
			cases := 1
			if p.Name == presets.Default && !testing.Short() {
				cases = 30
			}
			testrun.Check(t, cases, func(t *rapid.T) {
				p.Run.MemoryCap = 256 << 20
				e := explore(t, p)
				e.Theme, e.patience = themes[anyOf(t, len(themes))], 3
				for i := range 40 {
					e.give(anyEvent(t, e))
					e.session.Work(time.Unix(int64(i), 0))
					e.catchUp()
				}
				checkReplays(t, e.session, filepath.Join(dir, "saved.toml"))
			})
		})
	}
}

func checkReplays(t *rapid.T, session *live.Session, path string) {
	if err := session.Save(path, true); err != nil {
		t.Fatal(err)
	}
	saved, err := presets.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	metrics, err := saved.Run.Measure(t.Context())
	if diverged := session.Frame().Diverged; err != nil && diverged != nil && err.Error() == diverged.Error() {
		return
	}
	if differences := saved.Result.Differences(metrics); err != nil || differences != nil {
		t.Fatalf("the replay: %v, differs in %v", err, differences)
	}
}
