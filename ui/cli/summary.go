package cli

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/report"
)

// summary writes a finished run: the question and its answer, the main results and
// charts, and then the other results and the claims. With allPanels, no chart is left out.
func (c *console) summary(s report.Snapshot, allPanels bool) {
	p, view := s.Preset, s.Player.View()
	c.heading(cmp.Or(p.Question, p.Title))
	c.paragraph(s.Player.Answer(s.Metrics()))
	c.line("")
	main := report.MainMetrics(p)
	for _, m := range main {
		c.line("  " + m.Label + ": " + m.Format(s.Metrics()[m.Name]))
	}
	c.line("")
	c.paragraph(s.Caption())
	c.chartsAndResults(p, view, allPanels, func(m model.Metric) string { return m.Format(s.Metrics()[m.Name]) })
	c.claims(s)
}

// chartsAndResults writes the main panels, or all of them, and then a table of every metric.
func (c *console) chartsAndResults(p presets.Preset, view model.View, allPanels bool, format func(model.Metric) string) {
	if label := labelLine(p.Run); label != "" {
		c.paragraph(label)
	}

	panels := view.Panels
	if !allPanels && len(p.Panels) > 0 {
		panels = nil
		for _, id := range slices.Concat([]string{model.CircuitID}, p.Panels[:min(len(p.Panels), 2)]) {
			if panel, found := view.Panel(id); found {
				panels = append(panels, panel)
			}
		}
	}
	c.charts(panels, report.Marks(p.Run))
	if hidden := len(view.Panels) - len(panels); hidden > 0 {
		c.line(fmt.Sprintf("--all adds %d more panels.", hidden))
	}

	rows := [][]string{{"result", "value", "name in files", "meaning"}}
	for _, m := range report.MainFirst(p) {
		rows = append(rows, []string{m.Label, format(m), m.Name, m.Help})
	}
	c.line("")
	c.table(rows)
}

// charts writes panels one below another, each as high as it wishes, and tables in full.
func (c *console) charts(panels []model.Panel, marks []int) {
	const widest = 88
	for _, p := range panels {
		if p.Kind == model.Table {
			c.heading(p.Title)
			c.table(p.Rows)
			continue
		}
		width := min(c.width(), widest)
		_, height := chart.Heights(p, false)
		if p.Kind == model.Diagram {
			height, _ = chart.CircuitHeights(p, width)
		}
		canvas := chart.NewCanvas(width, height, c.theme)
		chart.Draw(canvas.Area, p, chart.Options{Marks: marks})
		fmt.Fprintln(c.out, canvas)
	}
}

func (c *console) claims(s report.Snapshot) {
	claimant := report.ClaimSource(s.Preset)
	if !report.ClaimsApply(claimant, s.Preset.Run, s.Player.Step()) {
		c.line("")
		c.paragraph("The claims of " + claimant.Name + " are about another rule, so they are not scored.")
		return
	}
	testable := report.Testable(claimant, s.Preset.Run, s.Player.Step())
	rows := [][]string{{"", "claim", "paper", "this run", "band", "standing"}}
	for i, claim := range claimant.Claims {
		if value := s.Metrics()[claim.Metric]; testable[i] {
			rows = append(rows, []string{report.Tick(claim.Band.Contains(value)), claim.Says, report.PaperSays(claim), numeric.Digits(value, 4), report.Band(claim), claim.Standing})
		}
	}
	if len(testable) > 0 {
		c.line("")
		c.table(rows)
	}
	if others := len(claimant.Claims) - len(testable); others > 0 {
		c.line("")
		c.paragraph(fmt.Sprintf("%d of the %d claims need other settings or many seeds: apical verify %s", others, len(claimant.Claims), claimant.Name))
	}
}
