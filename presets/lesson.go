package presets

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// Stop is one station of a lesson. It opens on Opens.Run at step From, and goes
// on as Tried to step Until. If it has a goal, the learner makes the changes, and
// Tried is the solution. The keys are described in docs/lessons.md.
type Stop struct {
	Title, Text string
	Ask         string // a question, put before the stop plays; or the task, if it has a goal
	Choices     []string
	Answer      int      // the right choice, from 1
	WhyNot      []string // for each wrong choice, why it tempts; may be nil
	Then        string   // what is said once it has played, or the goal is reached
	Hint        string
	Keys        string // advice on what to press, which a handout leaves out

	Opens       Preset
	Try         model.Values // the values that the stop proposes
	TryTerms    model.Terms  // and the terms of the rule
	Tried       model.Run    // Opens.Run with Try applied
	From, Until int
	Fork        bool    // play Opens.Run as A, beside Tried as B
	Pace        float64 // steps a second; 0 leaves it to the explorer

	Panels, Knobs []string // the IDs of the panels to show, and the names of the knobs
	AskPanels     []string // if set, they stand in for Panels until the stop plays
	View          string   // "", "why" or "drive"
	// Guides and Notes mark the evidence on the first of Panels.
	Guides []model.Guide
	Notes  []model.Note

	expect, goal []expectation
	// bareNumbers keeps the first format's way of quoting: its lessons write their own units.
	bareNumbers bool
}

// expectation is a condition on a reading.
type expectation struct {
	value        string // the name of the reading
	above, below string // other readings that it must exceed or stay under; may be empty
	band         model.Range
	where        string // file and line
}

// Plays reports whether going on does something, or the stop is only text.
func (s Stop) Plays() bool {
	return s.Until > s.From || len(s.Try)+len(s.TryTerms) > 0 || s.Then != "" || s.HasGoal()
}

// HasGoal reports whether the stop sets the learner a task.
func (s Stop) HasGoal() bool { return len(s.goal) > 0 }

// TryOn returns a run with Try and TryTerms in force from the stop's first step.
func (s Stop) TryOn(run model.Run) model.Run {
	for _, p := range run.AllParams() {
		value, tried := s.Try[p.Name]
		if !tried {
			continue
		}
		// A parameter that cannot change during a run is tried as a starting value.
		if p.Restarts || p.Name == model.StepsName {
			run = run.With(model.Values{p.Name: value})
		} else {
			run = run.WithChange(model.Change{Step: s.From, Set: model.Values{p.Name: value}})
		}
	}
	if len(s.TryTerms) > 0 {
		run = run.WithChange(model.Change{Step: s.From, Terms: s.TryTerms})
	}
	return run
}

// Readings are the numbers that a stop's text may quote: each holds a run's
// parameters and metrics at one moment.
type Readings struct {
	Now    model.Values // quoted as {name}
	Before model.Values // at the stop's first step; quoted as {before.name}
	A      model.Values // at its last step, had nothing been changed; quoted as {a.name}
}

// TakeReading returns a player's parameters and metrics, for Readings.
func TakeReading(p *model.Player) model.Values { return p.Values().Merge(model.Values(p.Metrics())) }

func (r Readings) value(name string) float64 {
	if rest, ok := strings.CutPrefix(name, "before."); ok {
		return r.Before[rest]
	}
	if rest, ok := strings.CutPrefix(name, "a."); ok {
		return r.A[rest]
	}
	return r.Now[name]
}

var placeholder = regexp.MustCompile(`\{([A-Za-z0-9_.]+)\}`)

// Fill puts the readings into one of the stop's texts.
func (s Stop) Fill(text string, r Readings) string {
	return placeholder.ReplaceAllStringFunc(text, func(match string) string {
		name := match[1 : len(match)-1]
		_, format := s.wording(name, s.bareNumbers)
		return format(r.value(name))
	})
}

// wording returns what a reading is called on screen, and how its values are written.
// A switch or a choice is always a word, and not the number that stores it.
func (s Stop) wording(name string, bare bool) (label string, format func(float64) string) {
	name = name[strings.LastIndexByte(name, '.')+1:]
	metrics := s.Tried.Experiment.Metrics
	if i := slices.IndexFunc(metrics, func(m model.Metric) bool { return m.Name == name }); i >= 0 && !bare {
		return cmp.Or(metrics[i].Label, name), metrics[i].Format
	}
	p, err := s.Tried.AllParams().Find(name)
	switch {
	case err == nil && !bare:
		return p.Label, p.Describe
	case err == nil && (p.Kind == model.Choice || p.Kind == model.Switch):
		return p.Label, p.Format
	}
	return name, numeric.Short
}

// Check returns an error if the readings at the stop's end do not meet its expectations
// or its goal, or if the goal would have been met with no change at all.
func (s Stop) Check(r Readings) error {
	for _, e := range slices.Concat(s.goal, s.expect) {
		if wanted := e.unmet(r, numeric.Short); wanted != "" {
			return fmt.Errorf("%s: %s came out as %s, and the lesson expects %s", e.where, e.value, numeric.Short(r.value(e.value)), wanted)
		}
	}
	if r.Now = r.A; s.HasGoal() && s.Missing(r) == "" {
		return fmt.Errorf("%s: the goal holds without the solution, so the learner has nothing to do; make it stricter", s.goal[0].where)
	}
	return nil
}

// Confirms reports whether the stop has expectations and the readings meet them,
// so that Then is true of a run that the learner has changed.
func (s Stop) Confirms(r Readings) bool { return len(s.expect) > 0 && s.Check(r) == nil }

// Missing says how the readings fall short of the goal; "" if they reach it.
func (s Stop) Missing(r Readings) string {
	for _, e := range s.goal {
		label, format := s.wording(e.value, false)
		if wanted := e.unmet(r, format); wanted != "" {
			got := format(r.value(e.value))
			if got == format(e.band.Min) || got == format(e.band.Max) {
				got = "nearly " + got // it misses by less than the rounding
			}
			return fmt.Sprintf("%s: %s (goal: %s)", label, got, wanted)
		}
	}
	return ""
}

// unmet describes the first condition that the readings fail, or returns "".
// The comparisons are negated so that NaN fails them.
func (e expectation) unmet(r Readings, format func(float64) string) string {
	got := r.value(e.value)
	switch {
	case !e.band.Contains(got):
		return describeBand(e.band, format)
	case e.above != "" && !(got > r.value(e.above)):
		return "above " + format(r.value(e.above))
	case e.below != "" && !(got < r.value(e.below)):
		return "below " + format(r.value(e.below))
	}
	return ""
}

func describeBand(band model.Range, format func(float64) string) string {
	hasMin, hasMax := numeric.Finite(band.Min), numeric.Finite(band.Max)
	switch {
	case band.Min == band.Max:
		return format(band.Min)
	case hasMin && hasMax:
		return format(band.Min) + " to " + format(band.Max)
	case hasMin:
		return "at least " + format(band.Min)
	case hasMax:
		return "at most " + format(band.Max)
	}
	return "a number"
}
