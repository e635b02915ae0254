package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/live"
)

// knobs returns the parameters on show.
func (m *app) knobs() model.Params {
	var placed, names []string
	if stop := m.stop(); stop != nil {
		placed, names = stop.Knobs, stop.Knobs
	} else if m.showsFew() && len(m.frame.Preset.Knobs) > 0 {
		placed, names = m.frame.Preset.Knobs, slices.Concat(m.frame.Preset.Knobs, m.turnedKnobs())
	}
	if len(names) > 0 {
		// The knobs of a typed rule come first, unless they have a place already.
		own := slices.DeleteFunc(m.frame.Side().Run.Rule.Knobs.Names(), func(name string) bool { return slices.Contains(placed, name) })
		names = slices.Concat(own, names)
	}
	var shown model.Params
	for i, name := range names {
		if p, err := m.frame.Params.Find(name); err == nil && !slices.Contains(names[:i], name) {
			shown = append(shown, p)
		}
	}
	if len(shown) == 0 {
		return m.frame.Params
	}
	return shown
}

// turnedKnobs names the knobs that are off their defaults. They stay in sight, so
// that nothing hidden shapes the run.
func (m *app) turnedKnobs() (names []string) {
	for _, p := range m.frame.Params {
		if p.Name != model.StepsName && m.frame.Side().Values[p.Name] != m.frame.Defaults[p.Name] {
			names = append(names, p.Name)
		}
	}
	return names
}

// chooseNewKnob chooses a knob that the run has gained since an earlier frame, so that it can be turned or swept at once.
func (m *app) chooseNewKnob(old *live.Frame) {
	if old.Preset.Name != m.frame.Preset.Name || len(m.frame.Params) <= len(old.Params) {
		return
	}
	isNew := func(p model.Param) bool { _, known := old.Side().Values[p.Name]; return !known }
	if i := slices.IndexFunc(m.knobs(), isNew); i >= 0 {
		m.knob, m.knobTouched = i, true
	}
}

func (m *app) knobIndex() int { return min(m.knob, len(m.knobs())-1) }

func (m *app) chosenKnob() model.Param { return m.knobs()[m.knobIndex()] }

func (m *app) chooseKnob(direction int) {
	n := len(m.knobs())
	m.selectKnob((m.knobIndex() + direction + n) % n)
}

// selectKnob chooses a knob, and says what it does unless the screen has room for its help.
func (m *app) selectKnob(index int) {
	m.knob, m.knobTouched, m.explained = index, true, false
	m.post(live.Notice{})
	if p := m.chosenKnob(); !m.knobHelpShown && m.idleAdvice() == "" {
		m.post(live.Notice{Text: knobLabel(p) + ": " + p.Help})
	}
}

func (m *app) nudgeKnob(direction int) {
	m.knobTouched = true
	m.post(live.Notice{}) // makes way for the story of what the change does
	name := m.chosenKnob().Name
	m.do(func(s *live.Session) error { return s.Nudge(name, direction) })
}

func (m *app) setKnob(name string, value float64) {
	m.post(live.Notice{})
	m.do(func(s *live.Session) error { return s.Set(name, value) })
}

func (m *app) resetKnob() {
	name := m.chosenKnob().Name
	m.do(func(s *live.Session) error { return s.Reset(name) })
}

// idle returns the reason why a knob has no effect now, or "" if it has one.
func idle(p model.Param, values model.Values) string {
	if p.Idle == nil {
		return ""
	}
	return p.Idle(values)
}

// wakingChange returns the change that gives the chosen knob an effect; nil if it has one.
func (m *app) wakingChange() model.Values {
	p, values := m.chosenKnob(), m.frame.Side().Values
	if idle(p, values) == "" || p.Wake == nil {
		return nil
	}
	return p.Wake(values)
}

// idleAdvice says why the chosen knob has no effect and what gives it one; "" if it has one.
func (m *app) idleAdvice() string {
	p := m.chosenKnob()
	reason := idle(p, m.frame.Side().Values)
	if reason == "" {
		return ""
	}
	advice := fmt.Sprintf("%s has no effect now: %s.", knobLabel(p), reason)
	var settings []string
	change := m.wakingChange()
	for _, name := range change.Names() {
		other, _ := m.frame.Params.Find(name)
		settings = append(settings, fmt.Sprintf("“%s” to %s", other.Label, other.Describe(change[name])))
	}
	if len(settings) > 0 {
		advice += " Press a to set " + strings.Join(settings, " and ") + "."
	}
	return advice
}

// wakeKnob makes the change that idleAdvice offers.
func (m *app) wakeKnob() {
	change := m.wakingChange()
	if change == nil {
		m.post(live.Notice{Text: knobLabel(m.chosenKnob()) + " already has an effect."})
	}
	for _, name := range change.Names() {
		m.setKnob(name, change[name])
	}
}
