package main

import (
	"fmt"
	"strings"

	"github.com/apical/apical/internal/handout"
	"github.com/apical/apical/internal/report"
	"github.com/apical/apical/presets"
)

const parametersHead = `# Parameters and metrics

Made from the code by ` + "`go run ./internal/manual parameters > docs/parameters.md`; `apical params PRESET`" + ` prints the same.

A default's origin is the *paper*, the *authors' code*, *reconstructed* (the paper does not give it, and we chose one that works),
*fitted* (searched to match a result of the paper) or *ours* (the paper has no such parameter, or another value).
`

func parametersPage() string {
	page, group := strings.Builder{}, ""
	page.WriteString(parametersHead)
	for _, p := range presets.All() {
		if p.IsLesson() {
			continue
		}
		if report.Group(p) != group {
			group = report.Group(p)
			fmt.Fprintf(&page, "\n## %s\n", group)
		}
		fmt.Fprintf(&page, "\n### %s\n\n%s (%s). %s\n\n%s\n%s", p.Name, p.Title, p.Figure, p.Question,
			handout.Table(report.ParamRows(p.Run)), handout.Table(report.MetricRows(p.Run.Experiment)))
	}
	return page.String()
}
