package live

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

const (
	frameGap = time.Second / 30
	// A key is answered sooner than the next frame would be due.
	answerGap = 8 * time.Millisecond
	// A seek shows nothing of its way unless it takes longer than this.
	seekPatience = 100 * time.Millisecond
	// A busy model spends at most one part in so many on making frames.
	frameThrift = 20
)

// Command is something that the user asks of a session. Its error is shown to them.
type Command func(*Session) error

// Worker runs a session on a goroutine of its own.
type Worker struct {
	session *Session
	frames  chan *Frame
	wake    chan struct{}
	done    chan struct{}
	gap     atomic.Int64
	crash   error // set before done is closed

	mutex    sync.Mutex
	commands []Command
	stopping bool
}

// Start hands a session over to a new worker, until Stop.
func Start(s *Session) *Worker {
	w := &Worker{session: s, frames: make(chan *Frame, 1), wake: make(chan struct{}, 1), done: make(chan struct{})}
	go w.run()
	return w
}

// Do queues a command, and never waits.
func (w *Worker) Do(c Command) {
	w.mutex.Lock()
	w.commands = append(w.commands, c)
	w.mutex.Unlock()
	w.rouse()
}

func (w *Worker) rouse() {
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

// Frames delivers the latest frame, and is closed when the worker ends.
func (w *Worker) Frames() <-chan *Frame { return w.frames }

// Throttle keeps the frames of a playing run at least this far apart.
func (w *Worker) Throttle(gap time.Duration) { w.gap.Store(int64(gap)) }

// Stop lets the queued commands finish, and hands the session back. The error
// is that of a panic, which ends a worker early.
func (w *Worker) Stop() error {
	w.mutex.Lock()
	w.stopping = true
	w.mutex.Unlock()
	w.rouse()
	<-w.done
	return w.crash
}

func (w *Worker) run() {
	defer close(w.done)
	defer close(w.frames)
	defer func() {
		if r := recover(); r != nil {
			w.crash = fmt.Errorf("the model crashed, which is a bug in apical: %v\n%s", r, debug.Stack())
		}
	}()
	var (
		shownAt, askedAt time.Time
		cost             time.Duration
		stale, answering bool
	)
	timer := time.NewTimer(forever)
	for {
		obeyed, stopping := w.obey()
		if stopping {
			return
		}
		if obeyed {
			stale, answering, askedAt = true, true, time.Now()
		}
		changed, wait := false, time.Duration(0)
		if !obeyed || w.session.seeking { // otherwise the answer is ready, and goes first
			changed, wait = w.session.Work(time.Now())
		}
		stale = stale || changed

		due := shownAt.Add(max(frameGap, time.Duration(w.gap.Load()), frameThrift*cost))
		switch {
		case w.session.seeking:
			due = askedAt.Add(seekPatience)
			if shownAt.After(due) {
				due = shownAt.Add(max(seekPatience, frameThrift*cost))
			}
		case answering || !w.session.playing:
			due = shownAt.Add(answerGap)
		}
		if early := time.Until(due); stale && early > 0 {
			wait = min(wait, early)
		} else if stale {
			shownAt = time.Now()
			w.publish(w.session.Frame())
			// A frame that the scheduler interrupted must not stall the next ones.
			cost = min(time.Since(shownAt), 2*cost+time.Millisecond)
			stale, answering = false, answering && w.session.seeking
		}
		if wait > 0 {
			timer.Reset(wait)
			select {
			case <-timer.C:
			case <-w.wake:
			}
		}
	}
}

func (w *Worker) obey() (obeyed, stopping bool) {
	w.mutex.Lock()
	commands, stopping := w.commands, w.stopping
	w.commands = nil
	w.mutex.Unlock()
	for _, c := range commands {
		w.session.Obey(c)
	}
	return len(commands) > 0, stopping
}

// Obey carries out a command, and posts its error as a notice.
func (s *Session) Obey(c Command) {
	if err := c(s); err != nil {
		s.Warn(err)
	}
}

// publish replaces any frame that the screen has not yet taken.
func (w *Worker) publish(f *Frame) {
	select {
	case <-w.frames:
	default:
	}
	w.frames <- f
}
