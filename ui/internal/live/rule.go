package live

import (
	"errors"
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
func (f *Frame) CheckTerm(site, name, text string, knobs model.Values) error {
	run := f.Side().Run.WithRule(model.Rule{Knobs: knobs})
	run.Changes = changesUpTo(run, f.Step)
	edit := model.Terms{termKey(run, site, name): strings.TrimSpace(text)}
	return run.WithChange(model.Change{Step: f.Step, Terms: edit}).Validate()
}

// CheckKnob returns an error if a new knob cannot have this name.
func (f *Frame) CheckKnob(name string) error {
	return f.Side().Run.WithRule(model.Rule{Knobs: model.Values{name: 0}}).CheckRule()
}

// ParseKnob reads the starting value of a knob that a run is to get.
func ParseKnob(run model.Run, name, text string) (float64, error) {
	declared := run.WithRule(model.Rule{Knobs: model.Values{name: 0}})
	if err := declared.CheckRule(); err != nil {
		return 0, err
	}
	knob, _ := declared.AllParams().Find(name) // it has just been declared
	return knob.Parse(text)
}

// SetTerm replaces or adds a term from this step on, and declares the new knobs that it uses.
func (s *Session) SetTerm(site, name, text string, knobs model.Values) error {
	run := s.run().WithRule(model.Rule{Knobs: knobs})
	key, text := termKey(run, site, name), strings.TrimSpace(text)
	if text != "" && text == formulaAt(run, s.target, key) {
		return nil
	}
	news := key + " has your formula"
	switch {
	case text == formula.Off:
		news = key + " is off"
	case text == model.PapersTerm:
		news = key + " is as in the paper"
	case formulaAt(run, s.target, key) == formula.Off:
		news = key + " is on"
	}
	for _, knob := range knobs.Names() {
		news = knob + " is a new knob, and " + news
	}
	return s.editRule(run, model.Terms{key: text}, news)
}

// RestoreRule gives every site the paper's rule back, from this step on.
func (s *Session) RestoreRule() error {
	if !s.run().TypedAt(s.target) {
		s.Say("The rule is the paper's already.")
		return nil
	}
	return s.editRule(s.run(), papersTerms(s.run(), s.target), "The rule is the paper's")
}

// editRule records the edits at the present step, and tells the news. If the experiment
// is not live at all, as a map is not, it starts again with them.
func (s *Session) editRule(run model.Run, edits model.Terms, news string) error {
	wasSlow := run.SlowRule() != ""
	var dropped bool
	var err error
	if slices.ContainsFunc(run.Experiment.Params, func(p model.Param) bool { return !p.Restarts }) {
		dropped, err = s.recordIn(run, model.Change{Step: s.target, Terms: edits})
	} else {
		err = s.restartWith(run.WithRule(model.Rule{Terms: edits}), "")
	}
	switch slow := s.run().SlowRule(); {
	case err != nil:
		return err
	case slow != "" && !wasSlow:
		s.Say("Note that " + slow + ".")
	case dropped: // recordIn has said so
	case s.lesson != nil && !s.lesson.free && replays(s.lesson.stop()): // the stop plays again from its start
		s.Say(news + ".")
	case s.target == 0:
		s.Say(news + " from the start.")
	default:
		s.Say(fmt.Sprintf("%s from step %d on. r starts again with this rule; u undoes.", news, s.target))
	}
	return nil
}

// ForkPapersRule sets the run, as B, beside the same run under the paper's rule, as A.
func (s *Session) ForkPapersRule() error {
	if !s.run().TypedBy(model.MaxSteps) {
		return errors.New("this run has the paper's rule; first change a term, with 0 or =")
	}
	e := s.now()
	e.runs, e.active = []model.Run{withPapersRule(s.run()), s.run()}, 1
	if err := s.replace(e); err != nil {
		return err
	}
	s.Say("A learns by the paper's rule and B by yours, on the same random numbers. r starts both again.")
	return nil
}

// ToggleTerm switches a term off, or on again with the formula that it had.
func (s *Session) ToggleTerm(site, name string) error {
	term := termOnSide{s.active, termKey(s.run(), site, name)}
	text := formulaAt(s.run(), s.target, term.key)
	if text == "" { // a term of the paper that a typed rule has dropped
		text = formula.Off
	}
	if text != formula.Off {
		if s.switchedOff == nil {
			s.switchedOff = map[termOnSide]string{}
		}
		s.switchedOff[term] = text
		return s.SetTerm(site, name, formula.Off, nil)
	}
	text = s.formulaBeforeOff(term)
	restored := s.run().WithChange(model.Change{Step: s.target, Terms: model.Terms{term.key: text}})
	if formulaAt(restored, s.target, term.key) == "" {
		return fmt.Errorf("the term %s has no formula to go back to; edit it", name)
	}
	return s.SetTerm(site, name, text, nil)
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

// effectiveTerms returns the terms of the run's last change, without those that change nothing.
func effectiveTerms(run model.Run) model.Terms {
	last := len(run.Changes) - 1
	c := run.Changes[last]
	without := run
	without.Changes = append(slices.Clone(run.Changes[:last]), model.Change{Step: c.Step, Set: c.Set})
	terms := maps.Clone(c.Terms)
	maps.DeleteFunc(terms, func(key, _ string) bool {
		now, otherwise := formulaAt(run, c.Step, key), formulaAt(without, c.Step, key)
		return now == otherwise && (now != "" || c.Terms[key] == model.PapersTerm)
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
