package live

import (
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// State is what the run is doing.
type State int

// The states.
const (
	Paused State = iota
	Playing
	Ended
	Seeking
)

// Frame is all that the screen shows of a session. It shares nothing that changes.
type Frame struct {
	Preset   presets.Preset
	Params   model.Params
	Defaults model.Values
	Sides    []Side // one, or A and B
	Active   int

	State        State
	Step, Length int
	Target       int     // the step that a seek is heading for
	Rate         float64 // steps a second; 0 is flat out
	Exact        bool    // the metrics are final, and not estimates
	Diverged     *model.Diverged
	Notice       Notice

	CanExplain, CanDrive bool

	Why    *Why
	Drive  *Drive
	Lesson *Lesson
}

// Side is one run of a frame.
type Side struct {
	Run     model.Run
	Values  model.Values
	View    model.View
	Metrics model.Metrics

	Rules    []*model.SiteRule // the sites with their present terms, main site first
	Typed    bool              // the rule is not the paper's now
	WasTyped bool              // or was not at some step so far
	Answer   string            // to the preset's question; "" until the run has ended
}

// Why explains the last step for one synapse.
type Why struct {
	Layers  []model.Layer
	Synapse model.Synapse
	Update  *model.Update // nil at step 0

	Rule  *model.SiteRule // in force from now on; nil if this synapse's rule cannot be edited
	Terms []Term
}

// Drive is a stimulus that is being put together by hand.
type Drive struct {
	Controls model.Params
	Values   model.Values
	Flip     []int
	Inputs   model.Inputs
	Response string // the response to the last step, if its stimulus was made by hand
}

// Side returns the run that the knobs act on.
func (f *Frame) Side() Side { return f.Sides[f.Active] }

// Frame takes a picture of the session.
func (s *Session) Frame() *Frame {
	p := s.player()
	f := &Frame{
		Preset: s.preset, Params: p.Run().AllParams(), Defaults: s.defaults(), Active: s.active,
		State: s.state(), Step: p.Step(), Length: s.length(), Target: s.target, Diverged: s.diverged, Notice: s.notice,
		CanExplain: p.Layers() != nil, CanDrive: p.Controls() != nil,
	}
	for i, player := range s.players {
		side := Side{Run: player.Run(), Values: player.Values(), View: player.View()}
		side.Rules, side.Typed, side.WasTyped = side.Run.RulesAt(player.Step()), side.Run.TypedAt(player.Step()), side.Run.TypedBy(player.Step())
		if s.measured != nil {
			side.Metrics, f.Exact = s.measured[i], true
		} else {
			side.Metrics, f.Exact = player.Glance()
		}
		if f.State == Ended && f.Exact && s.diverged == nil {
			side.Answer = player.Answer(side.Metrics)
		}
		f.Sides = append(f.Sides, side)
	}
	s.hurry = f.Side().View.Hurry
	if s.speed < flatOut {
		f.Rate = s.rate()
	}
	if s.watched != nil {
		f.Why = &Why{Layers: p.Layers(), Synapse: *s.watched, Update: p.Update()}
		f.Why.findRule(p.Run(), p.Step())
	}
	if s.stimulus != nil {
		controls := p.Controls()
		f.Drive = &Drive{controls, controls.Resolve(s.stimulus.Controls), s.stimulus.Flip, p.Inputs(*s.stimulus), p.Response()}
	}
	if s.lesson != nil {
		f.Lesson = s.lesson.frame()
		s.lesson.markEvidence(f.Side().View)
		for _, side := range f.Sides {
			s.lesson.fitStepAxes(side.View, f.Step)
		}
	}
	return f
}

func (s *Session) state() State {
	switch {
	case s.seeking:
		return Seeking
	case s.playing:
		return Playing
	case s.atEnd():
		return Ended
	}
	return Paused
}
