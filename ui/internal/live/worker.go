package live

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// frameGap is the shortest time between two frames of a playing run.
	frameGap = time.Second / 30
	// answerGap takes its place after a command, so that a key is answered at once.
	answerGap = 8 * time.Millisecond
	// A seek shows its progress only if it takes longer than seekPatience.
	seekPatience = 100 * time.Millisecond
	// A busy model computes for workPerFrame times as long as a frame takes to make.
	workPerFrame = 20
)

// Command is something that the user asks of a session. Its error is shown to them.
type Command func(*Session) error

// Worker runs a session on a goroutine of its own.
type Worker struct {
	session *Session
	frames  chan *Frame   // holds the latest frame, until the screen takes it
	wake    chan struct{} // interrupts the worker's sleep
	done    chan struct{} // closed when the worker has ended
	gap     atomic.Int64  // the time.Duration given to Throttle
	crash   error         // set before done is closed

	mutex    sync.Mutex // guards the fields below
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
	w.wakeUp()
}

// wakeUp ends the worker's sleep, or its next one. It never blocks.
func (w *Worker) wakeUp() {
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
	w.wakeUp()
	<-w.done
	return w.crash
}

// run is the worker's goroutine. Each turn of its loop handles the queued commands,
// computes for a few milliseconds, and publishes a frame if one is due.
func (w *Worker) run() {
	defer close(w.done)
	defer close(w.frames)
	defer func() {
		if r := recover(); r != nil {
			w.crash = fmt.Errorf("the model crashed, which is a bug in apical: %v\n%s", r, debug.Stack())
		}
	}()
	var schedule frameSchedule
	timer := time.NewTimer(forever)
	for {
		handled, stopping := w.handleCommands()
		if stopping {
			return
		}
		if handled {
			schedule.commandHandled()
		}

		// Show a command's effect before computing more, unless it waits on a seek.
		var wait time.Duration
		if !handled || w.session.seeking {
			var changed bool
			changed, wait = w.session.Work(time.Now())
			schedule.stale = schedule.stale || changed
		}

		if schedule.stale {
			if early := time.Until(w.frameDue(&schedule)); early > 0 {
				wait = min(wait, early)
			} else {
				w.showFrame(&schedule)
			}
		}
		w.sleep(timer, wait)
	}
}

// frameSchedule is what the worker needs to decide when to make the next frame.
type frameSchedule struct {
	shownAt   time.Time     // when the last frame was made
	commandAt time.Time     // when the last command was handled
	cost      time.Duration // how long a frame takes to make
	stale     bool          // the session has changed since the last frame
	answering bool          // no frame has yet shown the full effect of the last command
}

func (f *frameSchedule) commandHandled() {
	f.stale = true
	f.answering = true
	f.commandAt = time.Now()
}

// frameDue returns the earliest time for the next frame.
func (w *Worker) frameDue(f *frameSchedule) time.Time {
	switch {
	case w.session.seeking:
		// A short seek shows only its end. A long one shows its progress at intervals.
		firstProgress := f.commandAt.Add(seekPatience)
		if f.shownAt.After(firstProgress) {
			return f.shownAt.Add(max(seekPatience, workPerFrame*f.cost))
		}
		return firstProgress
	case f.answering || !w.session.playing:
		return f.shownAt.Add(answerGap)
	}
	return f.shownAt.Add(max(frameGap, time.Duration(w.gap.Load()), workPerFrame*f.cost))
}

// showFrame makes and publishes a frame, and notes how long that took.
func (w *Worker) showFrame(f *frameSchedule) {
	f.shownAt = time.Now()
	w.publish(w.session.Frame())
	// The estimate can only about double each time, so that one frame that the
	// scheduler interrupted does not delay the next ones.
	f.cost = min(time.Since(f.shownAt), 2*f.cost+time.Millisecond)
	f.stale = false
	f.answering = f.answering && w.session.seeking
}

// sleep waits for the given time, or until wakeUp is called.
func (w *Worker) sleep(timer *time.Timer, wait time.Duration) {
	if wait <= 0 {
		return
	}
	timer.Reset(wait)
	select {
	case <-timer.C:
	case <-w.wake:
	}
}

// handleCommands empties the queue. It reports whether there was any command in
// it, and whether Stop has been called.
func (w *Worker) handleCommands() (handled, stopping bool) {
	w.mutex.Lock()
	commands, stopping := w.commands, w.stopping
	w.commands = nil
	w.mutex.Unlock()
	for _, c := range commands {
		w.session.HandleCommand(c)
	}
	return len(commands) > 0, stopping
}

// HandleCommand carries out a command, and posts its error as a notice.
func (s *Session) HandleCommand(c Command) {
	if err := c(s); err != nil {
		s.Warn(err)
	}
	s.followLearner()
}

// publish replaces any frame that the screen has not yet taken.
func (w *Worker) publish(f *Frame) {
	select {
	case <-w.frames:
	default:
	}
	w.frames <- f
}
