package presets

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/model"
)

type ruleEntry struct {
	Replace bool                  `toml:"replace"`
	Terms   settings              `toml:"terms"`
	Knobs   map[string]float64    `toml:"knobs"`
	Traces  map[string]traceEntry `toml:"traces"`
}

type traceEntry struct {
	Of    string  `toml:"of"`
	Steps float64 `toml:"steps"`
}

// rule returns the run with the rule that is written under a key, if there is one. The
// starting values that are set beside it are read later, but may choose the paper's terms.
func (r *reader) rule(key string, entry *ruleEntry, set settings, run model.Run) model.Run {
	if entry == nil {
		return run
	}
	// Each part is checked as it is added, so that a mistake is reported at its own line.
	add := func(at string, part model.Rule) {
		if r.err == nil {
			run = run.WithRule(part)
			r.check(key+at, run.CheckRule())
		}
	}
	add(".replace", model.Rule{Replace: entry.Replace})
	for _, name := range slices.Sorted(maps.Keys(entry.Knobs)) {
		add(".knobs."+name, model.Rule{Knobs: model.Values{name: entry.Knobs[name]}})
	}
	for _, name := range slices.Sorted(maps.Keys(entry.Traces)) {
		add(".traces."+name, model.Rule{Traces: map[string]model.Trace{name: model.Trace(entry.Traces[name])}})
	}
	given := model.Values{}
	for name, written := range set {
		if p, err := run.Experiment.Params.Find(name); err == nil {
			if value, err := p.Parse(written.text); err == nil {
				given[p.Name] = value
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(entry.Terms)) {
		edit := model.Terms{name: entry.Terms[name].text}
		r.warnOfSlip(run.With(given), edit)
		add(".terms."+name, model.Rule{Terms: edit})
	}
	return run
}

// changedTerms reads the terms of a change that is written under a key.
func (r *reader) changedTerms(key string, written settings, run model.Run) model.Terms {
	if len(written) == 0 {
		return nil
	}
	terms := model.Terms{}
	for name, formula := range written {
		terms[name] = formula.text
	}
	run.Changes = nil
	for _, name := range slices.Sorted(maps.Keys(terms)) {
		r.check(key+"."+name, run.WithRule(model.Rule{Terms: model.Terms{name: terms[name]}}).CheckRule())
	}
	return run.WithChange(model.Change{Terms: terms}).Changes[0].Terms
}

// warnOfSlip warns if an edit switches off a term that does not exist. That is not refused,
// because a saved run may have had the term from a file that is no longer its base.
func (r *reader) warnOfSlip(run model.Run, edit model.Terms) {
	if err := run.CheckEdits(edit); err != nil {
		r.warnings = append(r.warnings, fmt.Sprintf("%s switches off an %v", r.path, err))
	}
}

// warnOfSlips does the same for each of a run's changes.
func (r *reader) warnOfSlips(run model.Run) {
	if r.err != nil || !run.HasTyped() {
		return
	}
	changes := run.Changes
	run.Changes = nil
	for _, c := range changes {
		run = run.With(c.Set)
		if len(c.Terms) > 0 {
			r.warnOfSlip(run, c.Terms)
			run = run.WithRule(model.Rule{Terms: c.Terms})
		}
	}
}

func writeRule(b *bytes.Buffer, rule model.Rule) {
	if rule.IsZero() {
		return
	}
	b.WriteString("\n[rule]\n")
	if rule.Replace {
		b.WriteString("replace = true\n")
	}
	writeEntries(b, "terms", rule.Terms, quote)
	writeEntries(b, "knobs", rule.Knobs, exactly)
	writeEntries(b, "traces", rule.Traces, func(t model.Trace) string {
		return fmt.Sprintf("{ of = %s, steps = %s }", quote(t.Of), exactly(t.Steps))
	})
}

func exactly(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// writeEntries writes a map as an inline table, unless it is empty.
func writeEntries[V string | float64 | model.Trace](b *bytes.Buffer, key string, table map[string]V, format func(V) string) {
	var entries []string
	for _, name := range slices.Sorted(maps.Keys(table)) {
		written := name
		if strings.Contains(name, ".") {
			written = quote(name)
		}
		entries = append(entries, written+" = "+format(table[name]))
	}
	if entries != nil {
		fmt.Fprintf(b, "%s = { %s }\n", key, strings.Join(entries, ", "))
	}
}
