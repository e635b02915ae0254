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

// The phases of a stop.
const (
	Arriving Phase = iota // seeking the step at which it opens
	Asking                // showing the text, and waiting for the student's prediction
	Trying                // playing what the stop proposes
	Telling               // saying what happened
)

// stopSeconds is how long a stop takes to play, unless it sets a pace.
const stopSeconds = 8

type lesson struct {
	preset   presets.Preset
	index    int // which stop is open
	visit    int // how many stops have been opened, counting revisits
	phase    Phase
	choice   int              // the student's prediction, from 1; 0 if none
	readings presets.Readings // the numbers that fill in the stop's text
	strayed  bool             // the student changed the run, so the stop's conclusion may not hold
}

func (l *lesson) stop() presets.Stop { return l.preset.Stops[l.index] }

func (l *lesson) pace() float64 {
	stop := l.stop()
	return cmp.Or(stop.Pace, max(float64(stop.Until-stop.From)/stopSeconds, 2))
}

// visit opens a stop of a lesson.
func (s *Session) visit(p presets.Preset, index int) error {
	stop := p.Stops[index]
	s.stimulus, s.watched = nil, nil
	if err := s.replace(exploration{preset: stop.Opens, runs: []model.Run{stop.Opens.Run}, step: stop.From}); err != nil {
		return err
	}
	visits := 0
	if s.lesson != nil {
		visits = s.lesson.visit
	}
	s.lesson = &lesson{preset: p, index: index, visit: visits + 1}
	s.playing = false
	s.runningOn = false
	s.speed = 0
	s.furthest = 0
	return nil
}

// lessonArrived moves the stop to its next phase, if the run has reached the
// step at which the stop opens or ends.
func (s *Session) lessonArrived() {
	l := s.lesson
	stop := l.stop()
	switch {
	case l.phase == Arriving:
		l.phase = Asking
		l.readings = presets.Readings{Before: presets.TakeReading(s.player())}
		if err := s.openPane(stop.View); err != nil {
			s.Warn(err)
		}
	case l.phase == Trying && (s.target >= stop.Until || s.diverged != nil):
		l.phase = Telling
		l.readings.Now = presets.TakeReading(s.players[len(s.players)-1]) // B, in a fork
		if stop.Fork {
			l.readings.A = presets.TakeReading(s.players[0])
		}
		l.strayed = s.target != stop.Until || !s.follows(tried(stop))
	}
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

// tried returns the moment at which the stop's proposal starts to play.
func tried(stop presets.Stop) exploration {
	e := exploration{preset: stop.Opens, runs: []model.Run{stop.Tried}, step: stop.From}
	if stop.Fork {
		e.runs, e.active = []model.Run{stop.Opens.Run, stop.Tried}, 1
	}
	return e
}

// follows reports whether the session is playing the runs of e, at whatever step.
func (s *Session) follows(e exploration) bool {
	return slices.EqualFunc(s.players, e.runs, func(p *model.Player, run model.Run) bool {
		return p.Run().SameCourse(run)
	})
}

// Choose records the student's prediction, from 1, and tries it out.
func (s *Session) Choose(choice int) error {
	if s.lesson == nil {
		return nil
	}
	s.finishSeek()
	if l := s.lesson; l.phase == Asking && choice <= len(l.stop().Choices) {
		l.choice = choice
		return s.GoOn()
	}
	return nil
}

// GoOn tries what the stop proposes, hurries that to its end, or opens the next stop.
func (s *Session) GoOn() error {
	l := s.lesson
	if l == nil {
		return nil
	}
	if l.phase == Arriving {
		s.finishSeek()
	}
	stop := l.stop()
	switch {
	case l.phase == Asking && stop.Plays():
		if err := s.replace(tried(stop)); err != nil {
			return err
		}
		l.phase = Trying
		s.runningOn = false
		s.play()
	case l.phase == Trying:
		s.Seek(stop.Until)
	case l.index+1 < len(l.preset.Stops):
		return s.visit(l.preset, l.index+1)
	default:
		s.lesson = nil
		s.Say(fmt.Sprintf("That was the last stop of “%s”. The run is yours; p lists the presets and the other lessons.", l.preset.Title))
	}
	return nil
}

// PlayStop takes the present stop to its end at once.
func (s *Session) PlayStop(ctx context.Context) error {
	for {
		if err := s.arrive(ctx); err != nil {
			return err
		}
		if s.lesson.phase == Telling || !s.lesson.stop().Plays() {
			return nil
		}
		if err := s.GoOn(); err != nil {
			return err
		}
	}
}

// GoBack returns to the start of this stop, or from there to the one before.
func (s *Session) GoBack() error {
	l := s.lesson
	if l == nil {
		return nil
	}
	stop := l.stop()
	asOpened := s.target == stop.From && s.follows(exploration{runs: []model.Run{stop.Opens.Run}})
	untouched := l.phase == Arriving || (l.phase == Asking && asOpened)
	if untouched && l.index > 0 {
		return s.visit(l.preset, l.index-1)
	}
	return s.Revisit()
}

// Revisit opens the present stop afresh.
func (s *Session) Revisit() error {
	if s.lesson == nil {
		return nil
	}
	return s.visit(s.lesson.preset, s.lesson.index)
}

// Lesson is what a frame shows of a lesson, with the numbers filled in.
type Lesson struct {
	Title        string
	Stop         presets.Stop
	Index, Stops int
	Visit        int
	Phase        Phase
	Choice       int   // the student's prediction, from 1; 0 if none
	Strayed      bool  // the run was changed, so Stop.Then would not be true of it
	Unmet        error // the stop's expectation that the run did not meet
}

func (l *lesson) frame() *Lesson {
	stop := l.stop()
	f := &Lesson{Title: l.preset.Title, Index: l.index, Stops: len(l.preset.Stops), Visit: l.visit, Phase: l.phase, Choice: l.choice, Strayed: l.strayed}
	// What is said before the stop plays quotes the numbers from when it opened.
	opening := presets.Readings{Now: l.readings.Before}
	stop.Text = stop.Fill(stop.Text, opening)
	stop.Ask = stop.Fill(stop.Ask, opening)
	stop.Then = stop.Fill(stop.Then, l.readings)
	stop.Choices = nil
	for _, choice := range l.stop().Choices {
		stop.Choices = append(stop.Choices, stop.Fill(choice, opening))
	}
	if l.phase == Telling && !l.strayed {
		f.Unmet = stop.Check(l.readings)
	}
	f.Stop = stop
	return f
}
