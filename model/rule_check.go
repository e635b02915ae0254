package model

import (
	"fmt"
	"maps"
	"regexp"
	"slices"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/suggest"
)

// The limits on a typed rule. They keep a step short, whatever a file asks for.
const (
	maxTerms  = 16 // at one site
	maxKnobs  = 32
	maxTraces = 8
)

var plainName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]{0,31}$`)

func checkName(kind, name string) error {
	if !plainName.MatchString(name) {
		return fmt.Errorf("%q cannot name a %s; use up to 32 letters from a to z, digits and _, starting with a letter", name, kind)
	}
	return nil
}

// CheckRule checks the rule that the run starts with. It is part of [Run.Validate].
func (r Run) CheckRule() error {
	if err := r.checkDeclared(); err != nil || r.Rule.IsZero() {
		return err
	}
	return r.checkTerms(r.Start(), r.Rule.Terms)
}

// CheckEdits checks terms that are to be laid over the starting rule. Unlike CheckRule, it
// refuses to switch off a term that does not exist, which is a slip that would pass unseen.
func (r Run) CheckEdits(edits Terms) error {
	if err := r.WithRule(Rule{Terms: edits}).CheckRule(); err != nil || len(edits) == 0 {
		return err
	}
	values := r.Start()
	sites, rules := r.Experiment.Sites(values), r.rules(values, r.Rule.Terms)
	for _, key := range slices.Sorted(maps.Keys(edits)) {
		site, name, _ := findSite(key, sites) // CheckRule has found it
		var known []string
		for _, t := range slices.Concat(rules[site].Terms, sites[site].Terms) {
			known = append(known, t.Name)
		}
		removes := edits[key] == PapersTerm || formula.Term{Formula: edits[key]}.IsOff()
		if removes && !slices.Contains(known, name) {
			return suggest.Unknown("term", name, known)
		}
	}
	return nil
}

// checkDeclared checks the typed rule's knobs and traces, and that its names are all distinct.
func (r Run) checkDeclared() error {
	switch {
	case !r.HasTyped():
		return nil
	case r.Experiment.Sites == nil:
		return fmt.Errorf("%s has no learning rule that can be changed; choose a preset in which synapses learn", r.Experiment.Name)
	case len(r.Rule.Knobs) > maxKnobs || len(r.Rule.Traces) > maxTraces:
		return fmt.Errorf("a rule has at most %d knobs and %d traces; remove some", maxKnobs, maxTraces)
	}
	sites := r.Experiment.Sites(r.Start())
	taken := r.takenNames(sites)
	claim := func(kind, name string) error {
		if owner, ok := taken[name]; ok {
			return fmt.Errorf("%s is already %s; give the %s another name", name, owner, kind)
		}
		taken[name] = "a " + kind
		return checkName(kind, name)
	}
	for _, name := range r.Rule.Knobs.Names() {
		if err := claim("knob", name); err != nil {
			return err
		}
		if err := knobParam(name, 0).Check(r.Rule.Knobs[name]); err != nil {
			return err
		}
	}
	for _, key := range slices.Sorted(maps.Keys(r.Rule.Traces)) {
		site, name, err := findSite(key, sites)
		if err != nil {
			return err
		}
		if err := claim("trace", name); err != nil {
			return err
		}
		if reason := sites[site].NoTraces; reason != "" {
			return fmt.Errorf("%s cannot keep the trace %s, because %s; use another preset", r.Experiment.Name, name, reason)
		}
		if !(Range{1, MaxSteps}).Contains(r.Rule.Traces[key].Steps) {
			return fmt.Errorf("the trace %s needs steps from 1 to %d, as in steps = 200", name, MaxSteps)
		}
	}
	return nil
}

// takenNames says what each name that a knob or a trace cannot have already stands for.
func (r Run) takenNames(sites []Site) map[string]string {
	taken := map[string]string{"seed": "a column of sweeps", "status": "a column of sweeps", PapersTerm: "the word for the paper's formula"}
	for _, name := range formula.Functions() {
		taken[name] = "a function"
	}
	for _, m := range r.Experiment.Metrics {
		taken[m.Name] = "a metric"
	}
	for _, p := range r.Experiment.AllParams() {
		taken[p.Name] = "a parameter"
		if p.Symbol != "" {
			taken[p.Symbol] = "the symbol of " + p.Name
		}
	}
	for _, site := range sites {
		for _, s := range site.Signals {
			taken[s.Name] = "a signal"
			if s.Symbol != "" {
				taken[s.Symbol] = "the symbol of " + s.Name
			}
		}
	}
	return taken
}

func findSite(key string, sites []Site) (site int, name string, err error) {
	owner, name := splitKey(key, sites)
	var names []string
	for _, s := range sites {
		names = append(names, s.Name)
	}
	if site = slices.Index(names, owner); site < 0 {
		return 0, "", suggest.Unknown("site", owner, names)
	}
	return site, name, nil
}

// checkTerms checks the names of the typed terms, and the rule that they make.
func (r Run) checkTerms(values Values, terms Terms) error {
	sites := r.Experiment.Sites(values)
	for _, key := range slices.Sorted(maps.Keys(terms)) {
		_, name, err := findSite(key, sites)
		if err != nil {
			return err
		}
		if err := checkName("term", name); err != nil {
			return err
		}
	}
	rules := r.rules(values, terms)
	for _, rule := range rules {
		if rule.Site.Idle != "" && !rule.IsTuned() {
			return fmt.Errorf("a rule for the site %s would do nothing, because %s; change that setting, or leave the rule out", rule.Site.Name, rule.Site.Idle)
		}
		if len(rule.Terms) > maxTerms {
			return fmt.Errorf("a site has at most %d terms; join some of them", maxTerms)
		}
		if err := rule.Check(); err != nil {
			return err
		}
	}
	if extra := rulesMemory(rules); extra > 0 {
		return r.checkMemory(r.memory(values) + extra)
	}
	return nil
}

// rulesMemory estimates the bytes that typed rules add to a simulation.
func rulesMemory(rules []*SiteRule) (bytes float64) {
	for _, rule := range rules {
		if rule.Site.Memory != nil && !rule.IsTuned() {
			bytes += rule.Site.Memory(rule)
		}
	}
	return bytes
}
