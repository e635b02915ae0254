package progress

import (
	"io"
	"strings"
	"testing"
	"time"
)

// onTerminal returns a bar on a pretended terminal, and a way to pass time.
func onTerminal(out *strings.Builder, columns int) (*Bar, func(time.Duration)) {
	b, clock := New(out, "sweep"), time.Now()
	b.columns = func() int { return columns }
	b.now = func() time.Time { return clock }
	b.due = clock.Add(patience)
	return b, func(d time.Duration) { clock = clock.Add(d) }
}

func TestSilentOffTerminal(t *testing.T) {
	var out strings.Builder
	b := New(&out, "sweep")
	b.due = time.Time{}
	b.Set(1, 2)
	b.Clear()
	if out.Len() > 0 {
		t.Errorf("wrote %q", out.String())
	}
}

func TestQuickJobShowsNothing(t *testing.T) {
	var out strings.Builder
	b, wait := onTerminal(&out, 80)
	wait(patience - time.Millisecond)
	b.Set(1, 2)
	b.Clear()
	if out.Len() > 0 {
		t.Errorf("wrote %q", out.String())
	}
}

func TestTimeLeftIgnoresResumedWork(t *testing.T) {
	var out strings.Builder
	b, wait := onTerminal(&out, 80)
	b.Set(40, 100)
	wait(15 * time.Second)
	b.Set(50, 100)
	b.Set(51, 100) // too soon to be drawn
	b.Clear()
	line := "sweep [============            ] 50/100  1 min 15 s left"
	if want := "\r" + line + "\r" + strings.Repeat(" ", len(line)) + "\r"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestNeverWraps(t *testing.T) {
	for columns := 1; columns < 80; columns++ {
		var out strings.Builder
		b, wait := onTerminal(&out, columns)
		b.Set(0, 1000)
		wait(time.Minute)
		b.Set(3, 1000)
		if line := strings.TrimPrefix(out.String(), "\r"); len(line) >= columns {
			t.Errorf("%d columns: %q", columns, line)
		}
	}
}

func TestSlowFirstPieceIsAnnounced(t *testing.T) {
	r, w := io.Pipe()
	b := New(w, "sweep")
	b.columns, b.due = func() int { return 12 }, time.Now().Add(10*time.Millisecond)
	defer time.AfterFunc(10*time.Second, func() { w.Close() }).Stop()
	go b.Set(0, 4)
	line := make([]byte, 80)
	if n, _ := r.Read(line); string(line[:n]) != "\rsweep 0/4" {
		t.Errorf("got %q", line[:n])
	}
}
