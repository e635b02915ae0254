package live

import (
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// replays reports whether a stop's goal is about the outcome of its steps, so that
// each change plays them again. Any other goal is checked wherever the run stands.
func replays(stop presets.Stop) bool {
	return stop.HasGoal() && stop.Until > stop.From && stop.View != "drive"
}

// followLearner plays the stop again if the learner has changed the run since the last attempt.
func (s *Session) followLearner() {
	l := s.lesson
	if l == nil || l.free || l.phase == Arriving || !replays(l.stop()) || s.stimulus != nil {
		return
	}
	// Side A of a fork is there for comparison, and is no attempt.
	if s.active != len(s.players)-1 || s.run().SameCourse(l.attempt) {
		return
	}
	e, lastTurn := s.withRun(s.ownRun()), s.lastTurn
	e.step = l.stop().From
	// The change itself can be undone already, so this adds nothing to the history.
	if err := s.moveTo(e); err != nil {
		s.Warn(err)
		return
	}
	s.lastTurn = lastTurn
	l.phase, l.attempt = Trying, s.run()
	s.runningOn = false
	s.play()
}

// ownRun returns the active run with the learner's knobs and terms, as they now stand,
// in force from the stop's first step. Stimuli that they presented stay where they are.
func (s *Session) ownRun() model.Run {
	stop, run := s.lesson.stop(), s.run()
	own := handChanges(run, stop.Opens.Run.Changes, max(s.target, stop.From))
	own.Step = stop.From
	presented := slices.DeleteFunc(slices.Clone(run.Changes), func(c model.Change) bool { return c.Present == nil })
	run.Changes = stop.Opens.Run.Changes
	for _, c := range presented {
		run = run.WithChange(model.Change{Step: c.Step, Present: c.Present})
	}
	if len(own.Set)+len(own.Terms) == 0 {
		return run
	}
	return run.WithChange(own)
}

// judge holds the run against the goal.
func (s *Session) judge() {
	l := s.lesson
	stop, player := l.stop(), s.players[len(s.players)-1]
	l.readings.Now = presets.TakeReading(player)
	l.asWritten = player.Run().SameCourse(stop.Tried) && s.target == stop.Until
	l.ownRun = !player.Run().SameCourse(stop.Opens.Run)
	l.phase = Asking
	if s.diverged != nil || stop.Missing(l.readings) != "" {
		return
	}
	l.phase = Telling
	s.Pause()
	if stop.View == "why" && slices.Equal(stop.Panels, []string{model.CircuitID}) {
		return // the stop has no chart, so the inspector's bars are its evidence
	}
	// The pane has done its work, and a small screen needs its room for the evidence.
	s.stimulus, s.watched = nil, nil
	s.player().Watch(nil)
}

// showSolution plays the stop's own way to the goal.
func (s *Session) showSolution() error {
	stop := s.lesson.stop()
	changed := !s.run().SameCourse(stop.Opens.Run)
	if err := s.startTrying(moment(stop, stop.Opens.Run, stop.Tried, stop.Fork)); err != nil {
		return err
	}
	if changed {
		s.Say("This is the lesson's solution. u brings your own settings back.")
	}
	return nil
}
