package tty

import (
	"testing"
	"time"
)

func TestSequencesAreJoinedWhereverTheyAreSplit(t *testing.T) {
	for _, sequence := range []string{
		"\x1b[A", "\x1bOH", "\x1b[1;5C", "\x1b[6~", "\x1b[[A", "\x1b[200~", "\x1b[27u", "\x1b[<64;50;8M", "\x1b[M`RA",
		"\x1b[?2026;2$y", "\x1b]11;rgb:ffff/ffff/ffff\x1b\\", "\x1b]11;rgb:0/0/0\a", "\x1bP>|xterm(379)\x1b\\",
	} {
		var in Input
		now := time.Unix(0, 0)
		for i := range len(sequence) {
			now = now.Add(200 * time.Millisecond)
			want := ""
			if i == len(sequence)-1 {
				want = sequence
			}
			if got := in.join(sequence[i:i+1], now); got != want {
				t.Errorf("byte %d of %q let %q through", i, sequence, got)
			}
		}
	}
}

func TestWhatFollowsAFragment(t *testing.T) {
	for name, c := range map[string]struct {
		first, second, want string
		pause               time.Duration
	}{
		"esc, then a key":              {"\x1b", "q", escapeKey + "q", escapeWait / 2},
		"esc, then an arrow":           {"\x1b", "\x1b[A", escapeKey + "\x1b[A", escapeWait / 2},
		"esc, and later a bracket":     {"\x1b", "[", "[", 2 * escapeWait},
		"a very late end of an arrow":  {"\x1b", "[A", "\x1b[A", 2 * escapeWait},
		"a very late end of a report":  {"\x1b[<64;5", "0;8M", "\x1b[<64;50;8M", 2 * altKeyWait},
		"alt+[, and later a key":       {"\x1b[", "q", "q", 2 * altKeyWait},
		"an answer that is never done": {"\x1b]11;rgb", "q", "q", 2 * fragmentWait},
	} {
		var in Input
		start := time.Unix(0, 0)
		got := in.join(c.first, start)
		if c.pause > escapeWait && in.takeEscape(start) != (c.first == escape) {
			t.Errorf("%s: only a lone escape byte is the Esc key", name)
		}
		if got += in.join(c.second, start.Add(c.pause)); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
