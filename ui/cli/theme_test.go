//go:build unix

package cli

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/creack/pty"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/scales"
)

// startWith starts the program with settings of the environment, and its arguments, in one line.
func startWith(t *testing.T, line string) *terminal {
	cmd := command(t, t.TempDir(), program(t))
	cmd.Env = append(cmd.Env, "COLORTERM=")
	for word := range strings.FieldsSeq(line) {
		if strings.HasPrefix(word, "--") {
			cmd.Args = append(cmd.Args, word)
		} else {
			cmd.Env = append(cmd.Env, word)
		}
	}
	return startOnTerminal(t, cmd)
}

func TestColoursAndGlyphsFollowTheTerminal(t *testing.T) {
	const (
		trueColour = `[\[;]38;2;`
		indexed    = `[\[;]38;5;`
		basic      = `\x1b\[([0-9]+;)*[39][0-7](;[0-9]+)*m`
		anyColour  = trueColour + "|" + indexed + "|" + basic
		notASCII   = `[^\x00-\x7f]`
		braille    = `[⠀-⣿]`
	)
	for line, c := range map[string]struct{ has, lacks string }{
		"TERM=screen":                    {anyColour, trueColour},
		"TERM=foot":                      {trueColour, indexed},
		"TERM=rxvt-unicode":              {basic, trueColour + "|" + indexed},
		"TERM=xterm-256color":            {indexed, trueColour},
		"TERM=linux":                     {"┌", braille + `|╭|\x1b\]11`},
		"TERM=vt100":                     {"Knobs", notASCII + "|" + anyColour},
		"LC_ALL=C":                       {indexed, notASCII},
		"NO_COLOR=yes":                   {"╭", anyColour},
		"TERM=linux --glyphs=unicode":    {"╭", "┌"},
		"TERM=vt100 --colours=256":       {indexed, notASCII},
		"TERM=foot --colours=16 --ascii": {basic, trueColour + "|" + notASCII},
		"--theme=dark":                   {indexed, `\x1b\]11`},
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			tt := startWith(t, line)
			tt.press("", "q quit")
			out := tt.written()
			if !regexp.MustCompile(c.has).MatchString(out) {
				t.Errorf("nothing like %s in %.300q", c.has, out)
			}
			if found := regexp.MustCompile(c.lacks).FindString(out); found != "" {
				t.Errorf("wrote %q", found)
			}
		})
	}
}

func TestDumbTerminalIsPointedToRun(t *testing.T) {
	tt := startWith(t, "TERM=dumb")
	tt.awaitBytes(0, "apical run cal-patterns")
	if code := tt.exitCode(); code != exitBadInput || strings.Contains(tt.written(), "\x1b") {
		t.Errorf("exit %d after %q", code, tt.written())
	}
}

func TestWideAmbiguousCharactersLeaveAWholeLayout(t *testing.T) {
	tt := startWith(t, "RUNEWIDTH_EASTASIAN=1")
	must(t, pty.Setsize(tt.master, &pty.Winsize{Cols: 80, Rows: 24}))
	rightEdge := regexp.MustCompile(`(?m)^[|+].{78}[|+] *$`)
	tt.until("boxes that reach the right edge", func() bool { return len(rightEdge.FindAllString(tt.text(), -1)) >= 15 })
}

func TestBackgroundIsAskedForButNotAwaited(t *testing.T) {
	accent := func(light bool) string {
		c := scales.Tone(model.Blue, light)
		return fmt.Sprintf("38;2;%d;%d;%d", c.R, c.G, c.B)
	}
	tt := startExplorer(t, t.TempDir())
	tt.awaitBytes(0, accent(false))
	tt.awaitBytes(0, "\x1b]11;?")
	tt.press("\x1b]11;rgb:ffff/ffff/ffff\x1b\\", "")
	tt.awaitBytes(0, accent(true))
}
