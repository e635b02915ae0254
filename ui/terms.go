package ui

import (
	"fmt"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/live"
)

// termKeys are the keys that change the rule. They act while the inspector is open.
func termKeys() section {
	return section{"Your own rule, in i", []binding{
		bind("up down", "↑ ↓", "choose a term", nil), // see whyKey
		bind("0", "0", "switch it off or on (← →)", onChosenTerm((*app).toggleTerm)),
		bind("enter =", "enter =", "edit its formula", onChosenTerm((*app).editTerm)),
		bind("N", "N", "add a new term", (*app).addTerm),
		bind("d", "d", "the paper's formula back", onChosenTerm((*app).restoreTerm)),
		bind("D", "D", "the paper's rule back", command((*live.Session).RestoreRule)),
		bind("F", "F", "fork beside the paper's", (*app).forkPapersRule),
	}}
}

// chosenTerm returns the term under the inspector's cursor, unless that is on the synapse's address.
func (m *app) chosenTerm() (term live.Term, found bool) {
	why := m.frame.Why
	if why == nil || m.frame.Drive != nil {
		return term, false
	}
	if i := m.whyRow() - len(address(why)); i >= 0 {
		return why.Terms[i], true
	}
	return term, false
}

// taskIsRule reports whether a lesson's stop asks the learner to change the rule.
func (m *app) taskIsRule() bool {
	stop := m.stop()
	return stop != nil && stop.HasGoal() && len(stop.TryTerms) > 0
}

func (m *app) chooseFirstTermInUse() {
	why := m.frame.Why
	m.pane.row = len(address(why)) + max(slices.IndexFunc(why.Terms, func(t live.Term) bool { return !t.IsOff() }), 0)
}

// followTerm moves the cursor to a term that was just typed, once a frame has it.
func (m *app) followTerm() {
	if why := m.frame.Why; why != nil {
		if i := slices.IndexFunc(why.Terms, func(t live.Term) bool { return t.Name == m.pane.follow }); i >= 0 {
			m.pane.row, m.pane.follow = len(address(why))+i, ""
		}
	}
}

// onChosenTerm makes a key act on the chosen term. If there is none, the key chooses the first.
func onChosenTerm(act func(*app, live.Term)) func(*app) {
	return func(m *app) {
		if term, found := m.chosenTerm(); found {
			act(m, term)
			return
		}
		m.pane.row = len(address(m.frame.Why))
		m.post(live.Notice{Text: "Choose a term with the arrows, and then press that key again."})
	}
}

func (m *app) toggleTerm(term live.Term) {
	site := m.frame.Why.Rule.Site.Name
	m.do(func(s *live.Session) error { return s.ToggleTerm(site, term.Name) })
}

func (m *app) restoreTerm(term live.Term) {
	if term.IsPapers() {
		m.post(live.Notice{Text: term.Name + " already has the paper's formula."})
		return
	}
	site := m.frame.Why.Rule.Site.Name
	m.do(func(s *live.Session) error { return s.SetTerm(site, term.Name, model.PapersTerm, nil) })
}

// forkPapersRule closes the inspector, because the panels show what the two rules do.
func (m *app) forkPapersRule() {
	m.do(func(s *live.Session) error {
		err := s.ForkPapersRule()
		if err == nil {
			s.ClosePanes()
		}
		return err
	})
}

// termStory gives the chosen term's formula, and the paper's if that is another; "" if none is chosen.
func (m *app) termStory() string {
	term, found := m.chosenTerm()
	switch {
	case !found || m.page != nil:
		return ""
	case term.IsPapers():
		return fmt.Sprintf("%s = %s, as in the paper.", term.Name, term.Formula)
	}
	story := term.Name + " = " + term.Formula + "."
	if term.IsOff() {
		story = term.Name + " is switched off."
	}
	if term.Papers == "" {
		return story + " The paper has no such term; d removes it."
	}
	return story + " d brings back the paper's " + term.Papers + "."
}

// whyHints lists the inspector's keys, the most needed first.
func (m *app) whyHints() []hint {
	step, active := hint{". ,", "step"}, hint{"a", "an active one"}
	if m.frame.Why.Rule == nil {
		return []hint{step, {"↑↓←→", "synapse"}, active, {"m", "drive"}}
	}
	var compare []hint
	if m.frame.Side().WasTyped {
		compare = []hint{{"F", "beside the paper's"}, {"D", "the paper's rule"}}
	}
	if _, found := m.chosenTerm(); found {
		return append([]hint{step, {"↑↓", "term"}}, compare...)
	}
	return append([]hint{step, {"↑↓←→", "synapse"}, active, {"m", "drive"}}, compare...)
}

// termHints are written on the inspector's border, where a narrow footer or a lesson cannot crowd them out.
func (m *app) termHints() []hint {
	term, found := m.chosenTerm()
	if !found {
		return []hint{{"↓", "choose a term, to switch it off or edit it"}, {"N", "new term"}}
	}
	hints := []hint{{"0", "switch off"}, {"=", "edit"}, {"N", "new term"}}
	if term.IsOff() {
		hints[0].does = "switch on"
	}
	if m.frame.Side().WasTyped {
		hints = append(hints, hint{"F", "fork beside the paper's rule"})
	}
	return hints
}

// ruleBadge is what the header says of a run that has not learnt by the paper's rule alone.
func (m *app) ruleBadge() string {
	f, side := m.frame, ""
	if len(f.Sides) > 1 {
		side = live.SideName(f.Active) + ": "
	}
	switch {
	case len(f.Sides) > 1 && f.Sides[0].Typed && f.Sides[1].Typed:
		return "not the paper's rule"
	case f.Side().Typed:
		return side + "not the paper's rule"
	case f.Side().WasTyped:
		return side + "rule edited earlier"
	case len(f.Sides) > 1 && f.Sides[1-f.Active].Typed:
		return live.SideName(1-f.Active) + ": not the paper's rule"
	}
	return ""
}
