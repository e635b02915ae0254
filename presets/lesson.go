package presets

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// Stop is one station of a lesson. It opens on Opens.Run at step From, and goes
// on as Tried to step Until. The keys are described in docs/lessons.md.
type Stop struct {
	Title, Text string
	Ask         string // a question, put before the stop plays
	Choices     []string
	Answer      int    // the right choice, from 1
	Then        string // what is said once it has played

	Opens       Preset
	Try         model.Values // the values that the stop proposes
	TryTerms    model.Terms  // and the terms of the rule
	Tried       model.Run    // Opens.Run with Try applied
	From, Until int
	Fork        bool    // play Opens.Run as A, beside Tried as B
	Pace        float64 // steps a second; 0 leaves it to the explorer

	Panels, Knobs []string // the IDs of the panels to show, and the names of the knobs
	View          string   // "", "why" or "drive"

	expect []expectation
}

// expectation is a condition that a reading must meet when the stop ends.
type expectation struct {
	value        string // the name of the reading
	above, below string // other readings that it must exceed or stay under; may be empty
	band         model.Range
	where        string // file and line
}

// Plays reports whether going on does something, or the stop is only text.
func (s Stop) Plays() bool { return s.Until > s.From || len(s.Try)+len(s.TryTerms) > 0 || s.Then != "" }

// Readings are the numbers that a stop's text may quote: each holds a run's
// parameters and metrics at one moment.
type Readings struct {
	Now    model.Values // quoted as {name}
	Before model.Values // when the stop opened; quoted as {before.name}
	A      model.Values // side A of a fork; quoted as {a.name}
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
		// A switch or a choice is quoted as its word, and not as the number that stores it.
		bare := name[strings.LastIndexByte(name, '.')+1:]
		if p, err := s.Tried.Experiment.Params.Find(bare); err == nil && (p.Kind == model.Choice || p.Kind == model.Switch) {
			return p.Format(r.value(name))
		}
		return numeric.Short(r.value(name))
	})
}

// Check returns an error if the readings at the stop's end do not meet its expectations.
func (s Stop) Check(r Readings) error {
	for _, e := range s.expect {
		if wanted := e.unmet(r); wanted != "" {
			return fmt.Errorf("%s: %s came out as %s, and the lesson expects %s", e.where, e.value, numeric.Short(r.value(e.value)), wanted)
		}
	}
	return nil
}

// unmet describes the first condition that the readings fail, or returns "".
// The comparisons are negated so that NaN fails them.
func (e expectation) unmet(r Readings) string {
	got := r.value(e.value)
	switch {
	case !e.band.Contains(got):
		return numeric.Band(e.band.Min, e.band.Max)
	case e.above != "" && !(got > r.value(e.above)):
		return fmt.Sprintf("above %s, which is %s", e.above, numeric.Short(r.value(e.above)))
	case e.below != "" && !(got < r.value(e.below)):
		return fmt.Sprintf("below %s, which is %s", e.below, numeric.Short(r.value(e.below)))
	}
	return ""
}
