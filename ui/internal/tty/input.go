// Package tty stands between Bubble Tea and the terminal. It joins escape
// sequences that arrive in pieces, measures what is written, and suspends the program.
package tty

import (
	"io"
	"os"
	"regexp"
	"sync"
	"time"
)

const (
	// A lone escape byte is the Esc key if nothing follows it for this long.
	escapeWait = 250 * time.Millisecond
	// Two bytes, such as ESC [, may also be a key pressed with Alt. They are dropped
	// after this long, so that they do not swallow the next key.
	altKeyWait = time.Second
	// A longer fragment is no key. It waits this long for its end.
	fragmentWait = 10 * time.Second

	longestFragment = 512

	escape = "\x1b"
	// escapeKey is the Esc key in the kitty protocol, which cannot be mistaken for
	// the start of a sequence.
	escapeKey = "\x1b[27u"
)

var (
	// unfinished matches the start of an escape sequence at the end of the input.
	unfinished = regexp.MustCompile(`(?s)\x1b(` +
		`\[[0-9;:]*|O[0-9;]*|\[\[` + // a key
		`|\[[<=>?][0-9;:]*\$?` + // a mouse report, or the answer to a query
		`|\[M.{0,2}` + // a mouse report of the old kind
		`|[\]P]([0-9>!][^\x00-\x1f]*\x1b?)?` + // an answer with text in it, such as a colour
		`)?$`)
	// continuation matches what may follow the escape byte of a sequence.
	continuation = regexp.MustCompile(`^(\[|O|[\]P]([0-9>!]|$))`)
	// lateTail matches a sequence without its escape byte, where it is too long to be one key press.
	lateTail = regexp.MustCompile(`^(\[[<?0-9A-DFHMZ]|O[A-DFHP-S]|\]11;)`)
)

// Input reads a terminal, and passes on only whole escape sequences. Bubble Tea
// waits 50 ms for the end of one and then takes the rest for keys, but a slow
// link can split a sequence by more than that.
type Input struct {
	*os.File
	OnEscape func() // called when a lone escape byte has turned out to be the Esc key
	OnClose  func() // called when the terminal has gone

	mutex      sync.Mutex
	fragment   string    // held back until the rest comes
	heldAt     time.Time // when the last of it came
	escapeSent bool      // the fragment is a lone escape byte, and OnEscape has reported it
}

// Read may return no bytes and no error, while it holds a fragment back.
func (in *Input) Read(p []byte) (int, error) {
	// The rest of p is room for a fragment that is put in front.
	n, err := in.File.Read(p[:len(p)/2])
	if err != nil {
		in.OnClose()
		return 0, io.EOF
	}
	now := time.Now()
	whole := in.join(string(p[:n]), now)
	if p[max(n-1, 0)] == escape[0] {
		time.AfterFunc(escapeWait, func() {
			if in.takeEscape(now) {
				in.OnEscape()
			}
		})
	}
	return copy(p, whole), nil
}

// join puts the held fragment before the bytes that have just come, holds back
// any new fragment, and returns what is whole.
func (in *Input) join(fresh string, now time.Time) string {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	text := in.prefix(fresh, now.Sub(in.heldAt)) + fresh
	in.fragment, in.heldAt, in.escapeSent = unfinished.FindString(text), now, false
	return text[:len(text)-len(in.fragment)]
}

// prefix returns what the held fragment amounts to, now that more bytes have come.
func (in *Input) prefix(fresh string, waited time.Duration) string {
	switch {
	case waited > fragmentWait, len(in.fragment) == 2 && waited > altKeyWait, len(in.fragment) > longestFragment:
		return ""
	case in.escapeSent && !lateTail.MatchString(fresh):
		return ""
	case in.fragment == escape && !continuation.MatchString(fresh):
		return escapeKey
	}
	return in.fragment
}

// takeEscape reports whether a lone escape byte that came at a time is still waiting.
func (in *Input) takeEscape(cameAt time.Time) bool {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if in.fragment != escape || !in.heldAt.Equal(cameAt) {
		return false
	}
	in.escapeSent = true
	return true
}
