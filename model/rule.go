package model

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/apical/apical/internal/formula"
)

type (
	// Site declares a group of synapses that learn together: the signals that they know,
	// and the paper's rule as named formulas.
	Site = formula.Site
	// SiteRule is a site with the terms, traces and parameter values in force at a step.
	SiteRule = formula.Rule
)

// RuleFollower is a Sim whose experiment declares Sites.
type RuleFollower interface {
	// Follow takes on the rule of each site, in the order of Sites. The engine calls it
	// after every Tune, and like Tune it only stores what it is given.
	Follow([]*SiteRule)
}

// Rule is what a user has typed in place of the paper's learning rule, or beside it.
// The name of a term or a trace may begin with a site's, as in "basal.decay"; without
// one it belongs to the main site.
type Rule struct {
	Replace bool // drop the paper's terms from the main site
	Terms   Terms
	Knobs   Values // new parameters, with their defaults
	Traces  map[string]Trace
}

// Terms holds formulas by the name of their term. "0" switches a term off, and [PapersTerm]
// gives it back the paper's formula. Treat it as immutable: runs share it.
type Terms map[string]string

// PapersTerm stands in [Terms] for whatever the paper has under that name.
const PapersTerm = "paper"

// Trace is a running mean of a formula, which terms can use like a signal.
type Trace struct {
	Of    string
	Steps float64 // the time constant
}

// IsZero reports whether nothing has been typed.
func (r Rule) IsZero() bool { return !r.Replace && len(r.Terms)+len(r.Knobs)+len(r.Traces) == 0 }

// overlay returns a copy of under with over laid on top, or nil if both are empty.
func overlay[M ~map[string]V, V string | float64 | Trace](under, over M) M {
	if len(under)+len(over) == 0 {
		return nil
	}
	merged := M{}
	maps.Copy(merged, under)
	maps.Copy(merged, over)
	return merged
}

// Merge returns a copy of t with over laid on top.
func (t Terms) Merge(over Terms) Terms { return overlay(t, over) }

// WithRule returns the run with more of a rule laid over its own. If that replaces the main
// site's terms, those that were typed before go too, along with the changes to them.
func (r Run) WithRule(more Rule) Run {
	if more.Replace {
		r.Rule.Replace, r.Rule.Terms = true, r.ofOtherSites(r.Rule.Terms)
		r.Changes = slices.Clone(r.Changes)
		for i, c := range r.Changes {
			r.Changes[i].Terms = r.ofOtherSites(c.Terms)
		}
		r.Changes = slices.DeleteFunc(r.Changes, func(c Change) bool { return len(c.Set)+len(c.Terms) == 0 && c.Present == nil })
	}
	r.Rule.Terms = r.Rule.Terms.Merge(r.shortened(more.Terms))
	r.Rule.Traces = overlay(r.Rule.Traces, more.Traces)
	r.Rule.Knobs = overlay(r.Rule.Knobs, more.Knobs)
	// A saved run holds a starting value for each knob, which would hide the new default.
	if len(more.Knobs) > 0 {
		r.Params = maps.Clone(r.Params)
		maps.DeleteFunc(r.Params, func(name string, _ float64) bool { _, isKnob := more.Knobs[name]; return isKnob })
	}
	return r
}

// shortened drops the main site's name from the names of terms, so that each has one spelling.
func (r Run) shortened(terms Terms) Terms {
	if len(terms) == 0 || r.Experiment.Sites == nil {
		return terms.Merge(nil)
	}
	main, short := r.Experiment.Sites(r.Experiment.Params.Resolve(nil))[0].Name, Terms{}
	for _, key := range slices.Sorted(maps.Keys(terms)) {
		short[strings.TrimPrefix(key, main+".")] = terms[key]
	}
	return short
}

func (r Run) ofOtherSites(terms Terms) Terms {
	others := r.shortened(terms)
	maps.DeleteFunc(others, func(key, _ string) bool { return !strings.Contains(key, ".") })
	return others.Merge(nil)
}

// AllParams returns every parameter of the run: the knobs of its typed rule, and then
// those of [Experiment.AllParams].
func (r Run) AllParams() Params {
	var knobs Params
	for _, name := range r.Rule.Knobs.Names() {
		knobs = append(knobs, knobParam(name, r.Rule.Knobs[name]))
	}
	return append(knobs, r.Experiment.AllParams()...)
}

const largestKnob = 1e12

// knobParam declares a knob. Its slider runs from 0 to four times the default.
func knobParam(name string, value float64) Param {
	far := min(max(4*value, -largestKnob), largestKnob)
	slider := Range{min(far, 0), max(far, 0)}
	if value == 0 {
		slider = Range{-1, 1}
	}
	return Param{
		Name: name, Label: name, Help: "A parameter of the typed rule.", Origin: Ours,
		Default: value, Slider: slider, Limits: Range{-largestKnob, largestKnob},
	}
}

// RulesAt returns the rule of each site once step steps have been taken, main site first.
// It returns nil if the experiment declares no sites.
func (r Run) RulesAt(step int) []*SiteRule { return r.rules(r.At(step), r.termsAt(step)) }

func (r Run) termsAt(step int) Terms {
	terms := r.Rule.Terms
	for _, c := range r.Changes {
		if c.Step <= step && len(c.Terms) > 0 {
			terms = terms.Merge(c.Terms)
		}
	}
	return terms
}

func (r Run) rules(values Values, typed Terms) (rules []*SiteRule) {
	if r.Experiment.Sites == nil {
		return nil
	}
	var constants []formula.Constant
	for _, p := range r.AllParams() {
		if p.Kind != Choice && p.Name != StepsName {
			signal := formula.Signal{Name: p.Name, Symbol: p.Symbol, Meaning: p.Label}
			if _, isKnob := r.Rule.Knobs[p.Name]; isKnob {
				signal.Meaning = "a knob of the typed rule"
			}
			constants = append(constants, formula.Constant{Signal: signal, Value: values[p.Name]})
		}
	}
	sites := r.Experiment.Sites(values)
	for i, site := range sites {
		rule := &SiteRule{Site: site, Constants: constants}
		if i > 0 || !r.Rule.Replace {
			rule.Terms = slices.Clone(site.Terms)
		}
		for _, key := range slices.Sorted(maps.Keys(typed)) {
			if owner, name := splitKey(key, sites); owner == site.Name {
				setTerm(rule, formula.Term{Name: name, Formula: typed[key]})
			}
		}
		inPapersOrder(rule)
		for _, key := range slices.Sorted(maps.Keys(r.Rule.Traces)) {
			if owner, name := splitKey(key, sites); owner == site.Name {
				rule.Traces = append(rule.Traces, formula.Trace{Name: name, Of: r.Rule.Traces[key].Of, Steps: r.Rule.Traces[key].Steps})
			}
		}
		rules = append(rules, rule)
	}
	return rules
}

// splitKey returns the site and the name that "[site.]name" stands for.
func splitKey(key string, sites []Site) (site, name string) {
	if site, name, found := strings.Cut(key, "."); found {
		return site, name
	}
	return sites[0].Name, key
}

func findTerm(terms []formula.Term, name string) int {
	return slices.IndexFunc(terms, func(t formula.Term) bool { return t.Name == name })
}

// inPapersOrder puts the terms that the paper has first, and in its order, so that a rule
// whose terms were dropped and brought back is the paper's again.
func inPapersOrder(rule *SiteRule) {
	place := func(t formula.Term) int {
		if i := findTerm(rule.Site.Terms, t.Name); i >= 0 {
			return i
		}
		return len(rule.Site.Terms)
	}
	slices.SortStableFunc(rule.Terms, func(a, b formula.Term) int { return place(a) - place(b) })
}

func setTerm(rule *SiteRule, term formula.Term) {
	if term.Formula == PapersTerm {
		papers := findTerm(rule.Site.Terms, term.Name)
		if papers < 0 {
			return
		}
		term = rule.Site.Terms[papers]
	}
	if i := findTerm(rule.Terms, term.Name); i >= 0 {
		rule.Terms[i] = term
	} else {
		rule.Terms = append(rule.Terms, term)
	}
}

// HasTyped reports whether the run holds anything typed, even if that comes to the paper's rule.
func (r Run) HasTyped() bool {
	return !r.Rule.IsZero() || slices.ContainsFunc(r.Changes, func(c Change) bool { return len(c.Terms) > 0 })
}

// anyRule reports whether any site's rule passes a test, at any step up to last.
func (r Run) anyRule(last int, test func(*SiteRule) bool) bool {
	if !r.HasTyped() {
		return false
	}
	values, terms := r.Start(), r.Rule.Terms
	for _, c := range r.Changes {
		if c.Step > last {
			break
		}
		if c.Step > 0 && slices.ContainsFunc(r.rules(values, terms), test) {
			return true
		}
		values, terms = values.Merge(c.Set), terms.Merge(c.Terms)
	}
	return slices.ContainsFunc(r.rules(values, terms), test)
}

func isTyped(rule *SiteRule) bool { return !rule.IsPapers() }

// TypedAt reports whether the rule in force after step steps is not the paper's.
func (r Run) TypedAt(step int) bool {
	return r.HasTyped() && slices.ContainsFunc(r.RulesAt(step), isTyped)
}

// TypedBy reports whether the rule is not the paper's at step, or was not at some earlier one.
func (r Run) TypedBy(step int) bool { return r.anyRule(step, isTyped) }

// SlowRule says why a valid run's typed rule will be much slower than the paper's, or returns "".
func (r Run) SlowRule() (warning string) {
	r.anyRule(MaxSteps, func(rule *SiteRule) bool {
		if rule.Site.Slow != nil && !rule.IsTuned() {
			if reason := rule.Site.Slow(rule); reason != "" {
				warning = fmt.Sprintf("this rule will be slow: %s", reason)
			}
		}
		return warning != ""
	})
	return warning
}

// sameRule reports whether two runs start with the same terms and traces.
func (r Run) sameRule(other Run) bool {
	return r.Rule.Replace == other.Rule.Replace && maps.Equal(r.Rule.Terms, other.Rule.Terms) && maps.Equal(r.Rule.Traces, other.Rule.Traces)
}

// sameStartingValues leaves out the length, and knobs that only one of the runs has:
// no formula that the two share can use those.
func (r Run) sameStartingValues(other Run) bool {
	mine, theirs := r.Start(), other.Start()
	for name := range mine.Merge(theirs) {
		_, inMine := mine[name]
		_, inTheirs := theirs[name]
		if name == StepsName || inMine != inTheirs {
			delete(mine, name)
			delete(theirs, name)
		}
	}
	return reflect.DeepEqual(mine, theirs)
}
