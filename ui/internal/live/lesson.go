package live

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// Phase is how far a lesson's stop has come.
type Phase int

// The phases of a stop. One with a goal goes back and forth between Asking and
// Trying until the goal is reached.
const (
	Arriving Phase = iota // seeking the step at which it opens
	Asking                // waiting for the learner's prediction, or for their next change
	Trying                // playing what the stop proposes, or what the learner has set
	Telling               // saying what happened
)

// How long a stop takes to play, in seconds, unless it sets a pace. An attempt at
// a goal is quicker, since the learner will make several.
const stopSeconds, attemptSeconds = 8, 2.5

type lesson struct {
	preset   presets.Preset
	index    int // which stop is open
	visit    int // how many stops have been opened, counting revisits
	phase    Phase
	free     bool             // the learner has left the stop to explore, so it does not react
	choice   int              // the learner's prediction, from 1; 0 if none
	prompted bool             // they have been given the hint, or been reminded to choose
	attempt  model.Run        // the run that was last held against the goal
	readings presets.Readings // the numbers that fill in the stop's text
	// asWritten means that the readings are those of the stop's own run, and ownRun that
	// the screen shows one that the learner has changed. Both may hold.
	asWritten, ownRun bool
}

func (l *lesson) stop() presets.Stop { return l.preset.Stops[l.index] }

func (l *lesson) pace() float64 {
	stop, seconds := l.stop(), float64(stopSeconds)
	if stop.HasGoal() {
		seconds = attemptSeconds
	}
	return cmp.Or(stop.Pace, max(float64(stop.Until-stop.From)/seconds, 2))
}

// steers reports whether there is a lesson that decides the pace and where playing ends.
func (l *lesson) steers() bool {
	return l != nil && !l.free && (l.phase == Trying || replays(l.stop()))
}

// visit opens a stop of a lesson.
func (s *Session) visit(p presets.Preset, index int) error {
	stop := p.Stops[index]
	s.stimulus, s.watched = nil, nil
	if err := s.replace(moment(stop, stop.Opens.Run, stop.Opens.Run, stop.Fork && stop.HasGoal())); err != nil {
		return err
	}
	visits := 0
	if s.lesson != nil {
		visits = s.lesson.visit
	}
	s.lesson = &lesson{preset: p, index: index, visit: visits + 1, attempt: stop.Opens.Run}
	s.playing = false
	s.runningOn = false
	s.speed = 0
	s.furthest = 0
	return nil
}

// moment returns the stop's first step with the run b, and in a fork with a beside it.
func moment(stop presets.Stop, a, b model.Run, fork bool) exploration {
	if fork {
		return exploration{preset: stop.Opens, runs: []model.Run{a, b}, active: 1, step: stop.From}
	}
	return exploration{preset: stop.Opens, runs: []model.Run{b}, step: stop.From}
}

// lessonArrived moves the stop to its next phase, if the run has reached the
// step at which the stop opens or ends.
func (s *Session) lessonArrived() {
	l := s.lesson
	stop := l.stop()
	switch {
	case l.phase == Arriving:
		s.openStop()
	case l.free:
	case l.phase == Trying && s.target > stop.Until:
		s.Seek(stop.Until)
	case l.phase == Trying && (s.target == stop.Until || s.diverged != nil):
		if stop.HasGoal() {
			s.judge()
		} else {
			s.conclude()
		}
	case l.phase == Asking && stop.HasGoal() && !replays(stop):
		// Exact metrics can be too slow to take at every step of a playing run.
		if _, cheap := s.player().Glance(); cheap || !s.playing {
			s.judge()
		}
	}
}

// openStop takes the readings that the opening text quotes. A stop that replays opens
// at its last step, so that the learner first sees what happens if they do nothing.
func (s *Session) openStop() {
	l := s.lesson
	stop := l.stop()
	if l.readings.Before == nil {
		l.readings.Before = s.reading(stop.Opens.Run, stop.From)
		if replays(stop) {
			s.Seek(stop.Until)
			return
		}
	}
	l.readings.Now = l.readings.Before
	if stop.HasGoal() {
		l.readings.A = s.reading(stop.Opens.Run, stop.Until)
	}
	if replays(stop) {
		l.readings.Now = l.readings.A
	}
	l.phase = Asking
	if err := s.openPane(stop.View); err != nil {
		s.Warn(err)
	}
	s.followLearner()
}

// reading returns the readings of a run at a step. If no player stands there, it plays
// the run apart from them. A run that diverges gives the readings of that step.
func (s *Session) reading(run model.Run, step int) model.Values {
	for _, p := range s.players {
		if p.Step() == step && p.Run().SameCourse(run) {
			return presets.TakeReading(p)
		}
	}
	p, err := model.NewPlayer(run)
	if err != nil {
		s.Warn(err)
		return model.Values{}
	}
	_ = p.Seek(context.Background(), step)
	return presets.TakeReading(p)
}

func (s *Session) openPane(view string) error {
	switch view {
	case "why":
		return s.Explain()
	case "drive":
		return s.drive()
	}
	return nil
}

// try plays what the stop proposes, on top of whatever the learner has changed.
func (s *Session) try() error {
	stop, own := s.lesson.stop(), s.ownRun()
	if err := s.startTrying(moment(stop, own, stop.TryOn(own), stop.Fork)); err != nil {
		return err
	}
	opened, turned := stop.Opens.Run.At(stop.From), own.At(stop.From)
	for _, p := range own.AllParams() {
		if value, tried := stop.Try[p.Name]; tried && turned[p.Name] != opened[p.Name] && turned[p.Name] != value {
			s.Say(fmt.Sprintf("This stop sets %s to %s. u brings your own value back.", p.Label, p.Describe(value)))
		}
	}
	return nil
}

func (s *Session) startTrying(e exploration) error {
	if err := s.replace(e); err != nil {
		return err
	}
	s.lesson.phase, s.lesson.attempt = Trying, s.run()
	s.runningOn = false
	s.play()
	return nil
}

// conclude takes the readings for what is said at the end. If the learner's changes
// have led elsewhere, the explanation is given with the numbers of the stop's own run.
func (s *Session) conclude() {
	l := s.lesson
	stop := l.stop()
	l.phase = Telling
	l.readings.A = presets.TakeReading(s.players[0])
	l.readings.Now = l.readings.A
	if len(s.players) > 1 {
		l.readings.Now = presets.TakeReading(s.players[1])
	}
	l.ownRun = !s.follows(moment(stop, stop.Opens.Run, stop.Tried, stop.Fork))
	l.asWritten = !l.ownRun || s.diverged != nil || !stop.Confirms(l.readings)
	if l.ownRun && l.asWritten {
		l.readings.Now = s.reading(stop.Tried, stop.Until)
		if stop.Fork {
			l.readings.A = s.reading(stop.Opens.Run, stop.Until)
		}
	}
}

// follows reports whether the session is playing the runs of e, at whatever step.
func (s *Session) follows(e exploration) bool {
	return slices.EqualFunc(s.players, e.runs, func(p *model.Player, run model.Run) bool {
		return p.Run().SameCourse(run)
	})
}

// StillShows reports whether the lesson is where a frame showed it. A key that was
// pressed at an older frame, or while a stop was loading, answers nothing that was seen.
func (s *Session) StillShows(seen *Lesson) bool {
	l := s.lesson
	return l != nil && l.visit == seen.Visit && l.phase == seen.Phase && l.phase != Arriving
}

// Choose records the learner's prediction, from 1, and tries it out.
func (s *Session) Choose(choice int) error {
	if l := s.lesson; l != nil && l.phase == Asking && choice <= len(l.stop().Choices) {
		l.choice = choice
		return s.try()
	}
	return nil
}

// GoOn does the next thing. It gives a hint, plays what the stop proposes or its
// solution, hurries that to its end, or opens the next stop.
func (s *Session) GoOn() error {
	l := s.lesson
	if l == nil || l.phase == Arriving {
		return nil
	}
	switch stop := l.stop(); {
	case l.phase == Trying:
		s.Seek(stop.Until)
	case l.phase == Telling || !stop.Plays():
		return s.NextStop()
	case !l.prompted && (stop.Hint != "" || len(stop.Choices) > 0):
		l.prompted = true
	case stop.HasGoal():
		return s.showSolution()
	default:
		return s.try()
	}
	return nil
}

// NextStop opens the next stop, whatever became of this one.
func (s *Session) NextStop() error {
	l := s.lesson
	if l == nil {
		return nil
	}
	if l.index+1 < len(l.preset.Stops) {
		return s.visit(l.preset, l.index+1)
	}
	s.lesson, s.nextLesson = nil, lessonAfter(l.preset)
	onward := "p lists the presets and the other lessons."
	if s.nextLesson.IsLesson() {
		onward = fmt.Sprintf("L starts the next lesson, “%s”.", s.nextLesson.Title)
	}
	s.Say("That was the last stop. The run is yours, and " + onward)
	return nil
}

// lessonAfter returns the built-in lesson that follows one; the zero value if none does.
func lessonAfter(done presets.Preset) presets.Preset {
	all := presets.All()
	if i := slices.IndexFunc(all, func(p presets.Preset) bool { return p.Source == done.Source }); i >= 0 && i+1 < len(all) {
		return all[i+1]
	}
	return presets.Preset{}
}

// StartLesson opens the lesson after the one that was last finished, or else the first.
func (s *Session) StartLesson() error {
	if s.nextLesson.IsLesson() {
		return s.Open(s.nextLesson)
	}
	all := presets.All()
	return s.Open(all[slices.IndexFunc(all, presets.Preset.IsLesson)])
}

// Arrive waits until the present stop has opened, or its run has come to its step.
func (s *Session) Arrive(ctx context.Context) error { return s.arrive(ctx) }

// PlayStop takes a stop that has just opened to its end at once, by its solution if it has a goal.
func (s *Session) PlayStop(ctx context.Context) error {
	if err := s.arrive(ctx); err != nil || !s.lesson.stop().Plays() {
		return err
	}
	s.lesson.prompted = true
	if err := s.GoOn(); err != nil {
		return err
	}
	s.Seek(s.lesson.stop().Until)
	return s.arrive(ctx)
}

// GoBack returns to the start of this stop, or from there to the one before.
func (s *Session) GoBack() error {
	l := s.lesson
	if l == nil {
		return nil
	}
	untouched := l.phase == Arriving || l.phase == Asking && s.run().SameCourse(l.stop().Opens.Run)
	if untouched && l.index > 0 {
		return s.visit(l.preset, l.index-1)
	}
	return s.visit(l.preset, l.index)
}

// ToggleFree leaves the stop to explore, or comes back to it with the changes made.
func (s *Session) ToggleFree() {
	if l := s.lesson; l != nil {
		l.free = !l.free
		s.Seek(s.target)
	}
}
