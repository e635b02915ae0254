package live

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

func (s *Session) param(name string) (model.Param, error) {
	return s.run().AllParams().Find(name)
}

// Nudge moves a knob by one notch, up (1) or down (−1).
func (s *Session) Nudge(name string, direction int) error {
	p, err := s.param(name)
	if err != nil {
		return err
	}
	value := s.run().At(s.target)[p.Name]
	next := p.Nudge(value, direction)
	if next == value {
		s.Say(fmt.Sprintf("That is the end of the slider. = takes a typed value, %s.", p.Allowed()))
		return nil
	}
	return s.Set(name, next)
}

// Set gives a knob a value: from this step on if it is live, and otherwise by
// starting again.
func (s *Session) Set(name string, value float64) error {
	p, err := s.param(name)
	if err != nil {
		return err
	}
	if err := p.Check(value); err != nil {
		return err
	}
	if value == s.run().At(s.target)[p.Name] {
		return nil
	}
	set := model.Values{p.Name: value}
	// Quick turns of one knob undo as one, unless this turn drops later changes.
	continued := s.lastTurn.knob == p.Name && time.Since(s.lastTurn.at) < time.Second
	depth := len(s.undo)
	switch {
	case p.Name == model.StepsName:
		err = s.setLength(set)
	case p.Restarts:
		err = s.restartWith(Restarted(s.run(), s.preset.Run.Changes, s.target).With(set), p.Name)
	default:
		var dropped bool
		dropped, err = s.record(model.Change{Step: s.target, Set: set})
		continued = continued && !dropped
	}
	if err != nil {
		return err
	}
	if continued {
		s.undo = s.undo[:min(depth, len(s.undo))]
	}
	if note := s.preset.StaleValues(s.run()); note != "" && p.Restarts {
		s.caution([]string{note})
	}
	s.lastTurn = turn{p.Name, time.Now()}
	return nil
}

func (s *Session) setLength(set model.Values) error {
	e := s.now()
	for i, run := range e.runs {
		e.runs[i] = run.With(set)
	}
	s.runningOn = false
	return s.replace(e)
}

// record adds a change at the present step, and drops those that lay after it.
func (s *Session) record(c model.Change) (dropped bool, err error) { return s.recordIn(s.run(), c) }

func changesUpTo(run model.Run, step int) []model.Change {
	return slices.DeleteFunc(slices.Clone(run.Changes), func(c model.Change) bool { return c.Step > step })
}

// recordIn is record for a run that is to take the place of the present one.
func (s *Session) recordIn(run model.Run, c model.Change) (dropped bool, err error) {
	past := changesUpTo(run, c.Step)
	dropped = len(past) < len(run.Changes)
	run.Changes = past
	if err := s.replace(s.withRun(withoutIdleChange(run.WithChange(c)))); err != nil {
		return false, err
	}
	s.furthest = c.Step
	if dropped {
		s.Say("A new future starts here. u brings the old one back.")
	}
	return dropped, nil
}

// withoutIdleChange removes from the run's last change the values that were in
// force already, and removes the change itself if nothing is left of it.
func withoutIdleChange(run model.Run) model.Run {
	last := len(run.Changes) - 1
	c := &run.Changes[last]
	before := run.At(c.Step - 1)
	c.Set = maps.Clone(c.Set)
	maps.DeleteFunc(c.Set, func(name string, value float64) bool { return before[name] == value })
	c.Terms = effectiveTerms(run)
	if len(c.Set)+len(c.Terms) == 0 && c.Present == nil {
		run.Changes = run.Changes[:last]
	}
	return run
}

// Reset gives a knob the value that the built-in preset has.
func (s *Session) Reset(name string) error {
	p, err := s.param(name)
	if err != nil {
		return err
	}
	if err := s.Set(p.Name, s.defaults()[p.Name]); err != nil {
		return err
	}
	_, pinned := s.builtinValues()[p.Name]
	startingValue := p.Restarts || p.Name == model.StepsName
	if pinned || p.Derive == nil || !startingValue {
		return nil
	}
	// This knob's default is derived from other knobs. Unset it, so that it follows them again.
	e := s.now()
	e.runs[s.active].Params = without(s.run().Params, p.Name)
	return s.moveTo(e)
}

// builtinValues returns the starting values that the built-in preset sets.
func (s *Session) builtinValues() model.Values {
	base, err := presets.Open(s.preset.Base)
	if err != nil {
		return nil // a file that names an experiment without a preset of its own
	}
	return base.Run.Params
}

// defaults returns what each knob would be had the user not set it.
func (s *Session) defaults() model.Values {
	run, builtin := s.run(), s.builtinValues()
	given := run.Params
	run.Params = builtin
	values := run.Start()
	// A derived default follows the other knobs as the user has set them.
	for _, p := range run.AllParams() {
		if _, pinned := builtin[p.Name]; p.Derive != nil && !pinned {
			run.Params = without(given, p.Name)
			values[p.Name] = run.Start()[p.Name]
		}
	}
	return values
}

func without(values model.Values, name string) model.Values {
	values = maps.Clone(values)
	delete(values, name)
	return values
}

// Restarted returns the run to play when the user restarts at a step. The knobs
// and terms that they have changed by then hold from the start. Of the changes, only
// script is kept: those that the preset's file lays down.
func Restarted(run model.Run, script []model.Change, step int) model.Run {
	own := handChanges(run, script, step)
	run = run.WithRule(model.Rule{Terms: own.Terms})
	run.Changes = script
	return run.With(own.Set)
}

// handChanges returns the knobs and terms that the user has changed by a step, as
// opposed to those that the script changes.
func handChanges(run model.Run, script []model.Change, step int) model.Change {
	own := model.Change{Set: run.At(step), Terms: editedTerms(run, script, step)}
	run.Changes = script
	scripted := run.At(step)
	maps.DeleteFunc(own.Set, func(name string, value float64) bool { return value == scripted[name] })
	return own
}

// restartWith starts again with another value of a knob. It keeps as much of an
// opening as has been played, if the knob has no bearing on it.
func (s *Session) restartWith(run model.Run, knob string) error {
	e := s.withRun(run)
	e.step = 0
	if opening := run.Experiment.Opening; opening != nil && !slices.Contains(opening.Params, knob) {
		e.step = min(s.target, opening.Steps(run.Start()))
	}
	return s.startOver(e)
}

// Restart plays again from step 0, with the knobs as they stand.
func (s *Session) Restart() error {
	before := s.preset.StaleValues(s.run())
	err := s.restartAll(0)
	if note := s.preset.StaleValues(s.run()); note != before && note != "" {
		s.caution([]string{note})
	}
	return err
}

// Reseed restarts with the next seed.
func (s *Session) Reseed() error { return s.restartAll(1) }

func (s *Session) restartAll(seedStep uint64) error {
	e := s.now()
	for i, run := range e.runs {
		e.runs[i] = Restarted(run, s.preset.Run.Changes, s.target)
		e.runs[i].Seed = (run.Seed + seedStep) & math.MaxInt64 // a saved seed must fit TOML's signed integers
	}
	e.step = 0
	return s.startOver(e)
}

// Play plays another run of the same experiment from step 0, on the active side.
func (s *Session) Play(run model.Run) error {
	e := s.withRun(run)
	e.step = 0
	err := s.startOver(e)
	if err == nil {
		s.play()
	}
	return err
}

// startOver moves to a restarted run, and plays it if the old one had come to a stop by itself.
func (s *Session) startOver(e exploration) error {
	wasOver := s.atEnd() || s.diverged != nil
	if err := s.replace(e); err != nil {
		return err
	}
	s.furthest = 0
	s.runningOn = false
	if wasOver {
		s.play()
	}
	return nil
}
