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

// rule returns the run with the rule that is written under a key, if there is one.
func (r *reader) rule(key string, entry *ruleEntry, run model.Run) model.Run {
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
	for _, name := range slices.Sorted(maps.Keys(entry.Terms)) {
		add(".terms."+name, model.Rule{Terms: model.Terms{name: entry.Terms[name].text}})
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
	// The formulas can be checked now. Whether a term that is switched off exists depends
	// on the earlier changes, so that is left to the check of the whole run.
	run.Changes = nil
	for _, name := range slices.Sorted(maps.Keys(terms)) {
		if text := terms[name]; text != model.PapersTerm && strings.TrimSpace(text) != "0" {
			r.check(key+"."+name, run.WithRule(model.Rule{Terms: model.Terms{name: text}}).CheckRule())
		}
	}
	return run.WithChange(model.Change{Terms: terms}).Changes[0].Terms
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
