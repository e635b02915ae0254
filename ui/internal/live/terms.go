package live

import (
	"maps"
	"slices"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
)

// Term is a term of a site's rule, as the inspector lists it.
type Term struct {
	Name    string
	Formula string // from now on; [formula.Off] if it is switched off or was dropped
	Papers  string // "" if the paper has no such term
	Fresh   bool   // the last step was taken with another formula
}

// IsOff reports whether the term is switched off.
func (t Term) IsOff() bool { return t.Formula == formula.Off }

// IsPapers reports whether the term is as the paper has it.
func (t Term) IsPapers() bool { return formula.Same(t.Formula, t.Papers) }

// formulaOf returns a term's formula. One that is not there counts as switched off.
func formulaOf(terms []formula.Term, name string) string {
	for _, t := range terms {
		if t.Name == name && !t.IsOff() {
			return t.Formula
		}
	}
	return formula.Off
}

// termNames returns the names in any of the lists, each once.
func termNames(lists ...[]formula.Term) (names []string) {
	for _, t := range slices.Concat(lists...) {
		if !slices.Contains(names, t.Name) {
			names = append(names, t.Name)
		}
	}
	return names
}

// findRule gives the inspector the rule by which its synapse learns, if that can be edited.
func (w *Why) findRule(run model.Run, step int) {
	site := w.Layers[w.Synapse.Layer].Name
	if u := w.Update; u != nil && u.Site != "" {
		site = u.Site
	} else if u != nil && len(u.Terms) > 0 {
		return // the step was explained by no site's rule, as that of a named rival is
	}
	rules := run.RulesAt(step)
	if rules == nil {
		return
	}
	index := max(slices.IndexFunc(rules, func(r *model.SiteRule) bool { return r.Site.Name == site }), 0)
	w.Rule = rules[index]
	earlier := w.Rule
	if step > 0 && slices.ContainsFunc(run.Changes, func(c model.Change) bool { return c.Step == step }) {
		earlier = run.RulesAt(step - 1)[index]
	}
	for _, name := range termNames(w.Rule.Site.Terms, w.Rule.Terms) {
		term := Term{Name: name, Formula: formulaOf(w.Rule.Terms, name)}
		if papers := formulaOf(w.Rule.Site.Terms, name); papers != formula.Off {
			term.Papers = papers
		}
		term.Fresh = term.Formula != formulaOf(earlier.Terms, name)
		w.Terms = append(w.Terms, term)
	}
}

// TermDifference is a term that the two sides of a fork have in different forms.
type TermDifference struct {
	Name  string
	Forms [2]string // "off", "the paper's", or a formula
}

// TermDifferences compares the present rules of A and B.
func (f *Frame) TermDifferences() (differences []TermDifference) {
	a, b := f.Sides[0], f.Sides[1]
	if !a.Typed && !b.Typed {
		return nil
	}
	for i := range min(len(a.Rules), len(b.Rules)) {
		rules := [2]*model.SiteRule{a.Rules[i], b.Rules[i]}
		for _, name := range termNames(rules[0].Terms, rules[1].Terms) {
			d := TermDifference{Name: termKey(a.Run, rules[0].Site.Name, name)}
			for side, rule := range rules {
				switch text := formulaOf(rule.Terms, name); {
				case text == formula.Off:
					d.Forms[side] = "off"
				case formula.Same(text, formulaOf(rule.Site.Terms, name)):
					d.Forms[side] = "the paper's"
				default:
					d.Forms[side] = text
				}
			}
			if !formula.Same(d.Forms[0], d.Forms[1]) {
				differences = append(differences, d)
			}
		}
	}
	return differences
}

// papersTerms returns the edits that give every site the paper's rule back at a step.
func papersTerms(run model.Run, step int) model.Terms {
	edits := model.Terms{}
	for _, rule := range run.RulesAt(step) {
		for _, name := range termNames(rule.Site.Terms, rule.Terms) {
			if formulaOf(rule.Terms, name) != formulaOf(rule.Site.Terms, name) {
				edits[termKey(run, rule.Site.Name, name)] = model.PapersTerm
			}
		}
	}
	return edits
}

// withPapersRule returns the run as it would have been had nothing been typed. It keeps
// the typed rule's knobs, since changes may name them.
func withPapersRule(run model.Run) model.Run {
	run.Rule = model.Rule{Knobs: maps.Clone(run.Rule.Knobs)}
	var changes []model.Change
	for _, c := range run.Changes {
		if c.Terms = nil; len(c.Set) > 0 || c.Present != nil {
			changes = append(changes, c)
		}
	}
	run.Changes = changes
	return run
}
