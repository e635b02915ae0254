package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/handout"
	"github.com/apical/apical/ui/internal/report"
)

const parametersHead = `# Parameters, metrics and rules

Made from the code by ` + "`go run ./ui/internal/manual parameters > docs/parameters.md`; `apical params PRESET` and `apical rule PRESET`" + ` print the same.

A default's origin is the *paper*, the *authors' code*, *reconstructed* (the paper does not give it, and we chose one that works),
*fitted* (searched to match a result of the paper) or *ours* (the paper has no such parameter, or another value).
`

func parametersPage() string {
	var page strings.Builder
	var group string
	var seen firstSeen
	page.WriteString(parametersHead)
	for _, p := range presets.All() {
		if p.IsLesson() {
			continue
		}
		if report.Group(p) != group {
			group = report.Group(p)
			seen = firstSeen{}
			fmt.Fprintf(&page, "\n## %s\n", group)
		}
		fmt.Fprintf(&page, "\n### %s\n\n%s (%s). %s\n", p.Name, p.Title, p.Figure, p.Question)
		page.WriteString(seen.table(p.Name, report.ParamRows(p)))
		page.WriteString(seen.table(p.Name, report.MetricRows(p.Run.Experiment)))
		for _, rule := range p.Run.RulesAt(0) {
			fmt.Fprintf(&page, "\nThe [rule](rules.md) at the site `%s`: %s.\n", rule.Site.Name, rule.Site.Update())
			terms := report.TermRows(rule)
			for _, row := range terms[1:] {
				row[1] = "`" + row[1] + "`"
			}
			page.WriteString(seen.table(p.Name, terms))
			page.WriteString(seen.table(p.Name, report.SignalRows(rule)))
		}
	}
	return page.String()
}

// firstSeen holds, for each row of a table, the preset that had it first.
type firstSeen map[string]string

// table writes the rows that are new, and names the others.
func (seen firstSeen) table(preset string, rows [][]string) (text string) {
	fresh := [][]string{rows[0]}
	repeated := map[string][]string{} // the rows' names, by the preset that had them first
	for _, row := range rows[1:] {
		key := strings.Join(row, "|")
		if first, ok := seen[key]; ok {
			repeated[first] = append(repeated[first], row[0])
		} else {
			fresh = append(fresh, row)
			seen[key] = preset
		}
	}
	if len(fresh) > 1 {
		text = "\n" + handout.Table(fresh)
	}
	for _, first := range slices.Sorted(maps.Keys(repeated)) {
		text += fmt.Sprintf("\nThese %ss are as in [%s](#%[2]s): %s.\n", rows[0][0], first, strings.Join(repeated[first], ", "))
	}
	return text
}
