//go:build unix

package cli

import (
	"strings"
	"testing"
	"time"
)

// pressInPieces types with a pause after each piece, longer than Bubble Tea waits for the next.
func (tt *terminal) pressInPieces(pause time.Duration, pieces ...string) {
	for _, piece := range pieces {
		tt.press(piece, "")
		time.Sleep(pause)
	}
}

func TestFragmentsAreNeverKeys(t *testing.T) {
	t.Parallel()
	const wheel = "\x1b[<65;60;1M" // over the header, which does not scroll
	tt := startExplorer(t, t.TempDir())
	tt.press(" g]]f", "keep A")
	tt.press(strings.Repeat(wheel, 400)+".", "step  41/400")
	tt.pressInPieces(100*time.Millisecond, "\x1b[", "B", "\x1b", "[", "A")
	tt.press(".", "step  42/400")
	tt.press("\r0.", "beta = 0.")
	tt.pressInPieces(200*time.Millisecond, wheel[:7], wheel[7:], "\x1b]11;rgb:0000/", "0000/0000\a")
	tt.press("25\r", "slope 20 → 0.25")
}

func TestEscapeKey(t *testing.T) {
	t.Parallel()
	tt := startExplorer(t, t.TempDir())
	tt.press("?", "esc close")
	tt.press("\x1b", "q quit")
}

func TestEditingInAPrompt(t *testing.T) {
	t.Parallel()
	tt := startExplorer(t, t.TempDir())
	tt.press("smy run", "Save as my run")
	tt.press("\x1bbold \x1bf\x1b@", "Save as my old run@") // alt+b, alt+f, and @ by AltGr
	tt.press("\x1b[200~q.toml\x1b[201~", "Save as my old run@q.toml")
}

func TestOtherKeyboards(t *testing.T) {
	t.Parallel()
	tt := startExplorer(t, t.TempDir())
	tt.press(" \x1bOF", "step 400/400")
	tt.press("\x1bOH", "step   0/400")
	tt.press("\x1bf\x1b[200~ff\x1b[201~ъ", "step  20/400")
	tt.press("", "x explain") // neither alt+f nor a pasted f has forked
	tt.press("λ", "switch the keyboard's layout")
	tt.press("й", "")
	if code := tt.exitCode(); code != 0 {
		t.Errorf("exit %d", code)
	}
}

func TestMouseCanBeLeftToTheTerminal(t *testing.T) {
	t.Parallel()
	tt := startExplorer(t, t.TempDir(), "--no-mouse")
	if strings.Contains(tt.written(), "\x1b[?1002h") {
		t.Error("the mouse was captured")
	}
	tt.press("M", "")
	tt.awaitBytes(0, "\x1b[?1002h")
	captured := len(tt.written())
	tt.press("M", "")
	tt.awaitBytes(captured, "\x1b[?1002l")
}
