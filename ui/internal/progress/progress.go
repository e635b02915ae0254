// Package progress shows how far a long job has come, on a terminal only.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"charm.land/bubbles/v2/progress"
	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"github.com/apical/apical/internal/textfile"
)

const (
	patience = 300 * time.Millisecond // a job that ends sooner shows nothing
	interval = 100 * time.Millisecond
	barCells = 24
)

// Bar is one line that is redrawn in place. It is safe for concurrent use.
type Bar struct {
	w       io.Writer
	label   string
	columns func() int // nil if w is no terminal
	now     func() time.Time

	mu          sync.Mutex
	began, due  time.Time
	started     bool
	doneAtStart int
	done, total int
	later       *time.Timer // draws what came too soon, in case nothing follows it
	shown       int         // cells on the screen
}

// New returns a bar that stays silent unless w is a terminal.
func New(w io.Writer, label string) *Bar {
	b := &Bar{w: w, label: textfile.Plain(label), now: time.Now}
	b.due = b.now().Add(patience)
	if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		b.columns = func() int {
			if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
				return width
			}
			return 80
		}
	}
	return b
}

// Set says that done of total pieces are finished. The time left is judged from
// the pace since the first call, so a resumed job may start above 0.
func (b *Bar) Set(done, total int) {
	if b.columns == nil || total <= 0 {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	now := b.now()
	b.done, b.total = min(max(done, 0), total), total
	if !b.started {
		b.started, b.began, b.doneAtStart = true, now, b.done
	}
	if !now.Before(b.due) {
		b.show(now)
	} else if b.later == nil {
		b.later = time.AfterFunc(b.due.Sub(now), func() {
			b.mu.Lock()
			defer b.mu.Unlock()
			if b.later != nil {
				b.show(b.now())
			}
		})
	}
}

func (b *Bar) cancelLater() {
	if b.later != nil {
		b.later.Stop()
		b.later = nil
	}
}

func (b *Bar) show(now time.Time) {
	b.cancelLater()
	b.due = now.Add(interval)
	done, total := b.done, b.total
	count := fmt.Sprintf("%d/%d", done, total)
	if fresh := done - b.doneAtStart; fresh > 0 {
		count += "  " + duration(now.Sub(b.began).Seconds()*float64(total-done)/float64(fresh)) + " left"
	}
	// The last column stays free: a line that wraps cannot be redrawn.
	b.draw(line(b.label, count, float64(done)/float64(total), b.columns()-1))
}

// Clear wipes the bar, so that other output may follow. A later Set shows it again.
func (b *Bar) Clear() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.cancelLater()
	if b.shown > 0 {
		fmt.Fprint(b.w, "\r", strings.Repeat(" ", b.shown), "\r")
		b.shown, b.due = 0, time.Time{}
	}
}

// draw uses no escape sequences, so that it works on any terminal.
func (b *Bar) draw(text string) {
	cells := utf8.RuneCountInString(text)
	fmt.Fprint(b.w, "\r", text, strings.Repeat(" ", max(b.shown-cells, 0)))
	b.shown = cells
}

// line returns the label, a bar if there is room for one, and the count.
func line(label, count string, share float64, width int) string {
	text := []rune(label + " " + count)
	if cells := min(barCells, width-len(text)-len("[] ")); cells >= 5 {
		bar := progress.New(progress.WithWidth(cells), progress.WithoutPercentage(), progress.WithFillCharacters('=', ' '))
		return fmt.Sprintf("%s [%s] %s", label, ansi.Strip(bar.ViewAs(share)), count)
	}
	return string(text[max(len(text)-width, 0):])
}

func duration(seconds float64) string {
	s := int64(min(seconds, 1e12) + 0.999)
	switch {
	case s < 60:
		return fmt.Sprintf("%d s", s)
	case s < 3600:
		return fmt.Sprintf("%d min %02d s", s/60, s%60)
	}
	return fmt.Sprintf("%d h %02d min", s/3600, s%3600/60)
}
