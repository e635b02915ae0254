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
	runSeconds = 25 // how long a run takes to play, unless its preset sets a pace

	// The pace is multiplied by 2^speed. At the top speed, it is not limited at all.
	slowest = -6
	flatOut = 7

	// timeSlice is how long the session computes before it looks for a command again.
	timeSlice = 4 * time.Millisecond
	// Exact metrics can be slow, so they wait until the run has been still for restDelay.
	restDelay = 200 * time.Millisecond
)

// playback is where the run stands and how it moves.
type playback struct {
	target    int  // the step that the players are at, or are seeking
	seeking   bool // some player has not yet reached target
	playing   bool
	runningOn bool    // the user has let the run play past its end
	furthest  int     // the highest step reached so far
	speed     int     // from slowest to flatOut; 0 is the preset's own pace
	hurry     float64 // the factor by which the model's last View asked to speed up
	diverged  *model.Diverged

	stepsDue  float64   // steps that the pace calls for and that are not yet taken
	countedAt time.Time // when stepsDue was last brought up to date; zero restarts the clock
	movedAt   time.Time // when the run last moved
}

// end returns the step at which playing stops.
func (s *Session) end() int {
	switch {
	case s.runningOn:
		return model.MaxSteps
	case s.lesson.steers():
		return s.lesson.stop().Until
	}
	return s.run().Steps()
}

func (s *Session) atEnd() bool { return s.target >= s.end() }

// length returns the steps that the timeline spans.
func (s *Session) length() int { return max(s.run().Steps(), s.furthest, s.target) }

// rate returns the steps a second that the pace asks for.
func (s *Session) rate() float64 {
	pace := cmp.Or(s.preset.Pace, float64(s.run().Experiment.Length(s.player().Values()))/runSeconds)
	hurry := cmp.Or(s.hurry, 1)
	if s.lesson.steers() {
		pace, hurry = s.lesson.pace(), 1
	}
	return max(pace, 0.1) * hurry * math.Exp2(float64(s.speed))
}

func (s *Session) play() {
	s.playing = true
	s.stepsDue = 0
	s.countedAt = time.Time{}
}

// Pause stops the run where it is.
func (s *Session) Pause() { s.playing = false }

// Resume plays on, unless the run is at its end or has diverged.
func (s *Session) Resume() {
	if !s.atEnd() && s.diverged == nil {
		s.play()
	}
}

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
	// Round away from zero, so that even a short run moves by a step.
	steps := int(math.Copysign(math.Ceil(math.Abs(share)*float64(s.length())), share))
	s.Seek(min(s.target+steps, s.length()))
}

// Seek sets the step to go to, and returns at once. Later calls of Work get there.
func (s *Session) Seek(step int) {
	s.target = min(max(step, 0), model.MaxSteps)
	s.seeking = true
	s.runningOn = s.runningOn && s.target >= s.run().Steps()
	s.markMoved()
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

// markMoved drops the exact metrics, and restarts the wait before they are measured.
func (s *Session) markMoved() {
	s.measured = nil
	s.movedAt = time.Now()
}

// forever is how long Work can wait when only a key can change anything.
const forever = time.Duration(math.MaxInt64)

// Work computes for a few milliseconds at most. It reports whether there is
// anything new to show, and how long it can wait before the next call.
func (s *Session) Work(now time.Time) (changed bool, wait time.Duration) {
	switch {
	case s.seeking:
		s.continueSeek()
		return true, 0
	case s.playing:
		return s.continuePlaying(now)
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
		s.continueSeek()
	}
	if s.diverged != nil {
		return s.diverged
	}
	return ctx.Err()
}

// finishSeek is for commands that need the state at the target. It ignores a
// divergence, because the next frame reports that.
func (s *Session) finishSeek() { _ = s.arrive(context.Background()) }

// continueSeek moves the players toward the target for one time slice.
func (s *Session) continueSeek() {
	ctx, cancel := context.WithTimeout(context.Background(), timeSlice)
	defer cancel()
	s.diverged = nil
	target := s.target
	for _, p := range s.players {
		err := p.Seek(ctx, target)
		// A step taken before the synapse was watched must be taken again to be explained.
		// That goes for the step at which the run diverged, too.
		if p.Step() == target && p == s.player() && s.watched != nil && p.Update() == nil && target > 0 {
			err = p.Retake(ctx)
		}
		if errors.Is(err, context.DeadlineExceeded) {
			return
		}
		// A divergence moves the target, and the next call takes every player there.
		s.stopIfDiverged(err)
		if s.target != target {
			return
		}
	}
	s.seeking = false
	s.countedAt = time.Time{}
	s.arrived()
}

// stopIfDiverged takes the error of a player's seek. If the run has diverged, it
// pauses and makes that step the target. Running out of time is not a failure.
func (s *Session) stopIfDiverged(err error) {
	if err == nil || errors.Is(err, context.DeadlineExceeded) {
		return
	}
	diverged, ok := errors.AsType[*model.Diverged](err)
	if !ok {
		// Only rebuilding the run can fail otherwise, and it has been built once already.
		panic(err)
	}
	s.diverged = diverged
	s.target = diverged.Step
	s.playing = false
}

// countStepsDue adds the steps that have fallen due since the last count. A model
// that cannot keep up makes good only a short delay, so it never races afterwards.
func (s *Session) countStepsDue(now time.Time, rate float64) {
	const catchUpSeconds = 0.25
	if !s.countedAt.IsZero() {
		elapsed := now.Sub(s.countedAt).Seconds()
		s.stepsDue = min(s.stepsDue+rate*elapsed, max(catchUpSeconds*rate, 2))
	}
	s.countedAt = now
}

// continuePlaying takes the steps that are due, for one time slice at most. Its
// results are those of Work.
func (s *Session) continuePlaying(now time.Time) (changed bool, wait time.Duration) {
	goal := s.end()
	if s.speed < flatOut {
		rate := s.rate()
		s.countStepsDue(now, rate)
		if s.stepsDue < 1 && !s.atEnd() {
			untilNextStep := time.Duration((1 - s.stepsDue) / rate * float64(time.Second))
			return false, max(untilNextStep, frameGap/2)
		}
		goal = min(goal, s.target+int(min(s.stepsDue, model.MaxSteps)))
	}
	from := s.target
	s.advance(max(goal, from))
	s.stepsDue = max(s.stepsDue-float64(s.target-from), 0)
	s.markMoved()
	if !s.seeking {
		s.arrived()
	}
	// The model has kept up with the pace, so it can rest.
	if s.target == goal && s.playing {
		wait = frameGap / 2
	}
	return true, wait
}

// advance plays the active side toward goal for one time slice, and then brings
// the other side of a fork to the same step.
func (s *Session) advance(goal int) {
	ctx, cancel := context.WithTimeout(context.Background(), timeSlice/time.Duration(len(s.players)))
	defer cancel()
	leader := s.player()
	err := leader.Seek(ctx, goal)
	if errors.Is(err, context.DeadlineExceeded) && s.watched != nil {
		// Only the last step of a finished seek is explained, so take one more.
		err = leader.Seek(context.Background(), leader.Step()+1)
	}
	s.target = leader.Step()
	s.stopIfDiverged(err)
	for _, p := range s.players {
		s.stopIfDiverged(p.Seek(context.Background(), s.target))
	}
	// If one side diverged, the other may be past that step and has to come back.
	s.seeking = s.diverged != nil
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

// measureAtRest takes the exact metrics of each side.
func (s *Session) measureAtRest() {
	for _, p := range s.players {
		s.measured = append(s.measured, p.Metrics())
	}
	s.compareWithSaved()
}

// compareWithSaved says whether a saved run has replayed to the metrics in its
// file, if it stands unchanged at the step where it was saved.
func (s *Session) compareWithSaved() {
	saved := s.preset.Result
	if saved == nil || len(saved.Metrics) == 0 || saved.Step != s.target || !s.run().SameCourse(s.preset.Run) {
		return
	}
	if sentence, same := report.Replay(*saved, s.measured[s.active]); same {
		s.Say(sentence)
	} else {
		s.Warn(errors.New(sentence))
	}
}
