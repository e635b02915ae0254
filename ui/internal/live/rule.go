package live

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
)

// termOnSide names a term of one side's run.
type termOnSide struct {
	side int
	key  string
}

// termKey returns the name under which a run keeps a site's term.
func termKey(run model.Run, site, name string) string {
	if rules := run.RulesAt(0); rules != nil && rules[0].Site.Name == site {
		return name
	}
	return site + "." + name
}

// formulaAt returns a term's formula at a step, or "" if there is no such term.
func formulaAt(run model.Run, step int, key string) string {
	for i, rule := range run.RulesAt(step) {
		for _, term := range rule.Terms {
			if i == 0 && term.Name == key || rule.Site.Name+"."+term.Name == key {
				return term.Formula
			}
		}
	}
	return ""
}

// CheckTerm returns the error that [Session.SetTerm] would. A mistake in the formula
// wraps a [*formula.Error], which has its place.
func (f *Frame) CheckTerm(site, name, text string) error {
	run := f.Side().Run
	edit := model.Terms{termKey(run, site, name): strings.TrimSpace(text)}
	return run.WithChange(model.Change{Step: f.Step, Terms: edit}).Validate()
}

// SetTerm replaces or adds a term from this step on. If the experiment is not live at
// all, as a map is not, it starts again with that term.
func (s *Session) SetTerm(site, name, text string) error {
	run := s.run()
	key, text := termKey(run, site, name), strings.TrimSpace(text)
	if text != "" && text == formulaAt(run, s.target, key) {
		return nil
	}
	edit := model.Terms{key: text}
	var err error
	if slices.ContainsFunc(run.Experiment.Params, func(p model.Param) bool { return !p.Restarts }) {
		_, err = s.record(model.Change{Step: s.target, Terms: edit})
	} else {
		err = s.restartWith(run.WithRule(model.Rule{Terms: edit}), key)
	}
	if err != nil {
		return err
	}
	if slow := s.run().SlowRule(); slow != "" && run.SlowRule() == "" {
		s.Say("Note that " + slow + ".")
	}
	return nil
}

// ToggleTerm switches a term off, or on again with the formula that it had.
func (s *Session) ToggleTerm(site, name string) error {
	term := termOnSide{s.active, termKey(s.run(), site, name)}
	text := formulaAt(s.run(), s.target, term.key)
	if text == "" {
		return fmt.Errorf("the site %s has no term %s", site, name)
	}
	if text != formula.Off {
		if s.switchedOff == nil {
			s.switchedOff = map[termOnSide]string{}
		}
		s.switchedOff[term] = text
		return s.SetTerm(site, name, formula.Off)
	}
	text = s.formulaBeforeOff(term)
	restored := s.run().WithChange(model.Change{Step: s.target, Terms: model.Terms{term.key: text}})
	if formulaAt(restored, s.target, term.key) == "" {
		return fmt.Errorf("the term %s has no formula to go back to; edit it", name)
	}
	return s.SetTerm(site, name, text)
}

// formulaBeforeOff looks for a term's last formula: in this session, and then in the run's past.
func (s *Session) formulaBeforeOff(term termOnSide) string {
	run := s.run()
	candidates := []string{s.switchedOff[term]}
	for _, c := range slices.Backward(run.Changes) {
		if c.Step <= s.target {
			candidates = append(candidates, c.Terms[term.key])
		}
	}
	candidates = append(candidates, run.Rule.Terms[term.key], s.preset.Run.Rule.Terms[term.key])
	for _, text := range candidates {
		// A remembered formula may use a knob that has since been undone.
		if text != "" && text != formula.Off && run.CheckEdits(model.Terms{term.key: text}) == nil {
			return text
		}
	}
	return model.PapersTerm
}

// AddKnob declares a parameter for formulas to use. The run's past stays as it is.
func (s *Session) AddKnob(name string, value float64) error {
	if _, exists := s.run().Rule.Knobs[name]; exists {
		return fmt.Errorf("there is a knob %s already; turn it, or choose another name", name)
	}
	return s.replace(s.withRun(s.run().WithRule(model.Rule{Knobs: model.Values{name: value}})))
}

// effectiveTerms returns the terms of the run's last change, without those that change nothing.
func effectiveTerms(run model.Run) model.Terms {
	last := len(run.Changes) - 1
	c := run.Changes[last]
	without := run
	without.Changes = append(slices.Clone(run.Changes[:last]), model.Change{Step: c.Step, Set: c.Set})
	terms := maps.Clone(c.Terms)
	maps.DeleteFunc(terms, func(key, _ string) bool {
		now, otherwise := formulaAt(run, c.Step, key), formulaAt(without, c.Step, key)
		return now != "" && now == otherwise
	})
	return terms.Merge(nil)
}

// editedTerms returns the terms that the user has edited by a step, and that differ from the script's.
func editedTerms(run model.Run, script []model.Change, step int) model.Terms {
	typedBy := func(changes []model.Change) model.Terms {
		terms := run.Rule.Terms
		for _, c := range changes {
			if c.Step <= step {
				terms = terms.Merge(c.Terms)
			}
		}
		return terms.Merge(nil)
	}
	edited, scripted := typedBy(run.Changes), typedBy(script)
	maps.DeleteFunc(edited, func(key, text string) bool { return scripted[key] == text })
	return edited
}
