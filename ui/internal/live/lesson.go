package live

import (
	"cmp"
	"context"
	"fmt"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// Phase is how far a lesson's stop has come.
type Phase int

// The phases of a stop.
const (
	Arriving Phase = iota // seeking the step at which it opens
	Asking
	Trying
	Telling
)

const stopSeconds = 8

type lesson struct {
	preset   presets.Preset
	index    int
	visit    int // counts the stops opened, revisits too
	phase    Phase
	choice   int // the student's, from 1
	readings presets.Readings
	strayed  bool // the student changed the run that was to be told of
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
	s.playing, s.runningOn, s.speed, s.furthest = false, false, 0, 0
	return nil
}

func (s *Session) lessonArrived() {
	l := s.lesson
	stop := l.stop()
	switch {
	case l.phase == Arriving:
		l.phase, l.readings = Asking, presets.Readings{Before: presets.TakeReading(s.player())}
		if err := s.openPane(stop.View); err != nil {
			s.Warn(err)
		}
	case l.phase == Trying && (s.target >= stop.Until || s.diverged != nil):
		l.phase, l.readings.Now = Telling, presets.TakeReading(s.players[len(s.players)-1])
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

func tried(stop presets.Stop) exploration {
	e := exploration{preset: stop.Opens, runs: []model.Run{stop.Tried}, step: stop.From}
	if stop.Fork {
		e.runs, e.active = []model.Run{stop.Opens.Run, stop.Tried}, 1
	}
	return e
}

func (s *Session) follows(e exploration) bool {
	same := len(s.players) == len(e.runs)
	for i, p := range s.players {
		same = same && p.Run().SameCourse(e.runs[i])
	}
	return same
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
		l.phase, s.runningOn = Trying, false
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
		if err := s.arrive(ctx); err != nil || s.lesson.phase == Telling || !s.lesson.stop().Plays() {
			return err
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
	untouched := l.phase == Arriving || l.phase == Asking && s.target == stop.From && s.follows(exploration{runs: []model.Run{stop.Opens.Run}})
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
	Belied       error // the stop's expectation that the run did not meet
}

func (l *lesson) frame() *Lesson {
	stop := l.stop()
	f := &Lesson{Title: l.preset.Title, Index: l.index, Stops: len(l.preset.Stops), Visit: l.visit, Phase: l.phase, Choice: l.choice, Strayed: l.strayed}
	opening := presets.Readings{Now: l.readings.Before}
	stop.Text, stop.Ask, stop.Then = stop.Fill(stop.Text, opening), stop.Fill(stop.Ask, opening), stop.Fill(stop.Then, l.readings)
	stop.Choices = nil
	for _, choice := range l.stop().Choices {
		stop.Choices = append(stop.Choices, stop.Fill(choice, opening))
	}
	if l.phase == Telling && !l.strayed {
		f.Belied = stop.Check(l.readings)
	}
	f.Stop = stop
	return f
}
