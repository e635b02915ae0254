package live

import (
	"cmp"
	"context"
	"errors"
	"math"
	"time"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/report"
)

const (
	storySeconds = 25 // a run's length on the screen, unless its preset has a pace
	slowest      = -6 // speeds are powers of two
	flatOut      = 7
	// slice is how long the session computes before it looks for a key again.
	slice = 4 * time.Millisecond
	// The slow metrics wait until the run has been still for this long.
	restDelay = 200 * time.Millisecond
)

// transport is where the run stands and how it moves.
type transport struct {
	target    int // the step that the players are at, or are seeking
	seeking   bool
	playing   bool
	runningOn bool // past the end
	furthest  int
	speed     int
	hurry     float64
	diverged  *model.Diverged

	owed    float64   // steps that the pace has earned and that are not yet taken
	lastAt  time.Time // of the last reckoning of owed
	movedAt time.Time // of the last change of state
}

// end returns the step at which playing stops.
func (s *Session) end() int {
	switch {
	case s.runningOn:
		return model.MaxSteps
	case s.lesson != nil && s.lesson.phase == Trying:
		return s.lesson.stop().Until
	}
	return s.run().Steps()
}

func (s *Session) atEnd() bool { return s.target >= s.end() }

// length returns the steps that the timeline spans.
func (s *Session) length() int { return max(s.run().Steps(), s.furthest, s.target) }

// rate returns the steps a second that the pace asks for.
func (s *Session) rate() float64 {
	pace := cmp.Or(s.preset.Pace, float64(s.run().Experiment.Length(s.player().Values()))/storySeconds)
	hurry := cmp.Or(s.hurry, 1)
	if s.lesson != nil && s.lesson.phase == Trying {
		pace, hurry = s.lesson.pace(), 1
	}
	return max(pace, 0.1) * hurry * math.Exp2(float64(s.speed))
}

func (s *Session) play() { s.playing, s.owed, s.lastAt = true, 0, time.Time{} }

// Pause stops the run where it is.
func (s *Session) Pause() { s.playing = false }

// Toggle pauses or plays. At the end, it lets the run go on.
func (s *Session) Toggle() {
	switch {
	case s.playing:
		s.Pause()
	case s.diverged != nil:
		s.Warn(s.diverged)
	default:
		s.runningOn = s.runningOn || s.atEnd()
		s.play()
	}
}

// Faster doubles (1) or halves (−1) the speed. The last notch is flat out.
func (s *Session) Faster(direction int) { s.speed = min(max(s.speed+direction, slowest), flatOut) }

// StepBy pauses, and moves by so many steps.
func (s *Session) StepBy(steps int) {
	s.Pause()
	s.Seek(s.target + steps)
}

// Skip moves by a share of the timeline, within it.
func (s *Session) Skip(share float64) {
	steps := int(math.Copysign(math.Ceil(math.Abs(share)*float64(s.length())), share))
	s.Seek(min(s.target+steps, s.length()))
}

// Seek sets off for a step. Work gets there.
func (s *Session) Seek(step int) {
	s.target, s.seeking = min(max(step, 0), model.MaxSteps), true
	s.runningOn = s.runningOn && s.target >= s.run().Steps()
	s.touch()
}

// Seeking reports whether a seek is still on its way.
func (s *Session) Seeking() bool { return s.seeking }

// CancelSeek stops a long seek at the step that it has reached.
func (s *Session) CancelSeek() {
	if s.seeking {
		s.Pause()
		s.Seek(s.player().Step())
	}
}

func (s *Session) touch() { s.measured, s.movedAt = nil, time.Now() }

// forever is how long Work can wait when only a key can change anything.
const forever = time.Duration(math.MaxInt64)

// Work computes for a few milliseconds at most. It reports whether there is
// anything new to show, and how long it can wait before the next call.
func (s *Session) Work(now time.Time) (changed bool, wait time.Duration) {
	switch {
	case s.seeking:
		s.seekOn()
		return true, 0
	case s.playing:
		return s.playOn(now)
	case s.measured != nil:
		return false, forever
	case now.Sub(s.movedAt) < restDelay:
		return false, restDelay - now.Sub(s.movedAt)
	}
	s.measureAtRest()
	return true, forever
}

// Settle finishes any seek and measures the result, without regard to the clock.
func (s *Session) Settle() {
	s.finishSeek()
	if !s.playing && s.measured == nil {
		s.measureAtRest()
	}
}

// arrive finishes any seek, unless ctx ends first. It fails if the run has diverged.
func (s *Session) arrive(ctx context.Context) error {
	for s.seeking && ctx.Err() == nil {
		s.seekOn()
	}
	if s.diverged != nil {
		return s.diverged
	}
	return ctx.Err()
}

// finishSeek is for commands that need the state at the target. The frame shows a divergence.
func (s *Session) finishSeek() { _ = s.arrive(context.Background()) }

func (s *Session) seekOn() {
	ctx, cancel := context.WithTimeout(context.Background(), slice)
	defer cancel()
	s.diverged = nil
	for _, p := range s.players {
		err := p.Seek(ctx, s.target)
		if err == nil && p == s.player() && s.watched != nil && p.Update() == nil && s.target > 0 {
			err = p.Retake(ctx)
		}
		if target := s.target; !s.absorb(err) || target != s.target {
			return
		}
	}
	s.seeking, s.lastAt = false, time.Time{}
	s.arrived()
}

// absorb deals with a player's error, and reports whether the player has come as far as it can.
func (s *Session) absorb(err error) bool {
	if errors.Is(err, context.DeadlineExceeded) {
		return false
	}
	if diverged, ok := errors.AsType[*model.Diverged](err); ok {
		s.diverged, s.target, s.playing = diverged, diverged.Step, false
	} else if err != nil {
		panic(err) // a run that was built once can be built again
	}
	return true
}

func (s *Session) playOn(now time.Time) (changed bool, wait time.Duration) {
	rate, goal := s.rate(), s.end()
	if s.speed < flatOut {
		if !s.lastAt.IsZero() {
			const catchUp = 0.25 // seconds of arrears that are made good
			s.owed = min(s.owed+rate*now.Sub(s.lastAt).Seconds(), max(catchUp*rate, 2))
		}
		if s.lastAt = now; s.owed < 1 && !s.atEnd() {
			return false, max(time.Duration((1-s.owed)/rate*float64(time.Second)), frameGap/2)
		}
		goal = min(goal, s.target+int(min(s.owed, model.MaxSteps)))
	}
	from := s.target
	s.advance(max(goal, from))
	s.owed = max(s.owed-float64(s.target-from), 0)
	s.touch()
	if !s.seeking {
		s.arrived()
	}
	if s.target == goal && s.playing {
		wait = frameGap / 2
	}
	return true, wait
}

// advance moves the players in step, for one slice of time, toward a later step.
func (s *Session) advance(goal int) {
	ctx, cancel := context.WithTimeout(context.Background(), slice/time.Duration(len(s.players)))
	defer cancel()
	leader := s.player()
	err := leader.Seek(ctx, goal)
	if errors.Is(err, context.DeadlineExceeded) && s.watched != nil {
		err = leader.Seek(context.Background(), leader.Step()+1) // ends on a step that is explained
	}
	s.target = leader.Step()
	s.absorb(err)
	for _, p := range s.players {
		s.absorb(p.Seek(context.Background(), s.target))
	}
	s.seeking = s.diverged != nil // the other side may have gone further
}

// arrived is called whenever all players stand at the target.
func (s *Session) arrived() {
	s.furthest = max(s.furthest, s.target)
	if s.atEnd() {
		s.playing = false
	}
	if s.lesson != nil {
		s.lessonArrived()
	}
}

func (s *Session) measureAtRest() {
	for _, p := range s.players {
		s.measured = append(s.measured, p.Metrics())
	}
	if saved := s.preset.Result; saved != nil && len(saved.Metrics) > 0 && saved.Step == s.target && s.run().SameCourse(s.preset.Run) {
		if sentence, same := report.Replay(*saved, s.measured[s.active]); same {
			s.Say(sentence)
		} else {
			s.Warn(errors.New(sentence))
		}
	}
}
