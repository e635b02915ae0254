package report

import (
	"reflect"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// Site is the JSON form of the rule at one site.
type Site struct {
	Site    string            `json:"site"`
	Update  string            `json:"update"`
	Terms   map[string]string `json:"terms"`
	Signals []signal          `json:"signals"`
}

type signal struct {
	Name    string `json:"name"`
	Meaning string `json:"meaning"`
}

// Sites returns the rules in their JSON form, in which traces count as signals.
func Sites(rules []*model.SiteRule) []Site {
	sites := []Site{}
	for _, rule := range rules {
		site := Site{Site: rule.Site.Name, Update: rule.Site.Update(), Terms: map[string]string{}}
		for _, term := range rule.Terms {
			site.Terms[term.Name] = term.Formula
		}
		for _, s := range signalsAndTraces(rule) {
			site.Signals = append(site.Signals, signal{s.Name, s.Meaning})
		}
		sites = append(sites, site)
	}
	return sites
}

func signalsAndTraces(rule *model.SiteRule) []formula.Signal {
	return rule.Names()[:len(rule.Site.Signals)+len(rule.Traces)]
}

// TermRows is a table of a rule's terms, with a header.
func TermRows(rule *model.SiteRule) [][]string {
	rows := [][]string{{"term", "formula"}}
	for _, term := range rule.Terms {
		rows = append(rows, []string{term.Name, term.Formula})
	}
	return rows
}

// SignalRows is a table of a rule's signals and traces, with a header.
func SignalRows(rule *model.SiteRule) [][]string {
	rows := [][]string{{"signal", "meaning"}}
	for _, s := range signalsAndTraces(rule) {
		name := s.Name
		if s.Symbol != "" {
			name += " (" + s.Symbol + ")"
		}
		rows = append(rows, []string{name, s.Meaning})
	}
	return rows
}

// typedRule is the JSON form of what was typed, with the keys of a file's [rule].
type typedRule struct {
	Replace bool             `json:"replace"`
	Terms   model.Terms      `json:"terms,omitempty"`
	Knobs   model.Values     `json:"knobs,omitempty"`
	Traces  map[string]trace `json:"traces,omitempty"`
}

type trace struct {
	Of    string  `json:"of"`
	Steps float64 `json:"steps"`
}

func newTypedRule(rule model.Rule) *typedRule {
	if rule.IsZero() {
		return nil
	}
	typed := &typedRule{rule.Replace, rule.Terms, rule.Knobs, map[string]trace{}}
	for name, t := range rule.Traces {
		typed.Traces[name] = trace(t)
	}
	return typed
}

// ClaimsApply reports whether, up to a step, a run has learnt by the rule that a preset's
// claims were made for.
func ClaimsApply(source presets.Preset, run model.Run, step int) bool {
	return len(source.Claims) == 0 || sameRule(source.Claims[0].Run, run, step)
}

func sameRule(source, run model.Run, step int) bool {
	if !source.TypedBy(step) {
		return !run.TypedBy(step)
	}
	edits := func(r model.Run) (changes []model.Change) {
		for _, c := range r.Changes {
			if len(c.Terms) > 0 && c.Step <= step {
				changes = append(changes, model.Change{Step: c.Step, Terms: c.Terms})
			}
		}
		return changes
	}
	source.Rule.Knobs, run.Rule.Knobs = nil, nil
	return reflect.DeepEqual(source.Rule, run.Rule) && reflect.DeepEqual(edits(source), edits(run))
}
