package cli

import (
	"fmt"
	"strings"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/report"
)

// summary writes a finished run: its settings, charts, metrics and claims.
func (c *console) summary(s report.Snapshot) {
	p := s.Preset
	c.heading(p.Title + " · " + report.Source(p))
	c.paragraph(settingsLine(p))
	if label := labelLine(p.Run); label != "" {
		c.paragraph(label)
	}
	c.line("")
	c.charts(s.Player.View().Panels, report.Marks(p.Run))

	rows := [][]string{{"metric", "value", "meaning"}}
	for _, m := range p.Run.Experiment.Metrics {
		rows = append(rows, []string{m.Name, numeric.Digits(s.Metrics()[m.Name], 4), m.Help})
	}
	c.line("")
	c.table(rows)
	c.claims(s)
}

// settingsLine names what sets the run apart from its built-in preset.
func settingsLine(p presets.Preset) string {
	parts := []string{p.Base, fmt.Sprint("seed ", p.Run.Seed), fmt.Sprint(p.Run.Steps(), " steps")}
	if p.Run.Data != nil {
		parts = append(parts, "data "+p.Run.Data.Path)
	}
	if base, err := presets.Open(p.Base); err == nil {
		usual, values := base.Run.Start(), p.Run.Start()
		for _, param := range p.Run.AllParams() {
			if value := values[param.Name]; value != usual[param.Name] && param.Name != model.StepsName {
				parts = append(parts, param.Name+"="+param.Format(value))
			}
		}
	}
	if p.Run.TypedBy(p.Run.Steps()) {
		parts = append(parts, "a typed rule and not the paper's")
	}
	if n := len(p.Run.Changes); n > 0 {
		parts = append(parts, fmt.Sprint("changes on the way (◆): ", n))
	}
	return strings.Join(parts, ", ")
}

// charts writes panels two abreast where they fit, and tables in full.
func (c *console) charts(panels []model.Panel, marks []int) {
	const narrowest = 44
	abreast := func(p model.Panel) bool { return !p.Wide && p.Kind != model.Table && c.width() >= 2*narrowest }
	for len(panels) > 0 {
		row := panels[:1]
		if len(panels) > 1 && abreast(panels[0]) && abreast(panels[1]) {
			row = panels[:2]
		}
		panels = panels[len(row):]
		if row[0].Kind == model.Table {
			c.heading(row[0].Title)
			c.table(row[0].Rows)
			continue
		}
		height := 0
		for _, p := range row {
			_, wished := chart.Heights(p, false)
			height = max(height, wished)
		}
		canvas := chart.NewCanvas(c.width(), height, c.theme)
		for i, p := range row {
			chart.Draw(canvas.Sub(i*canvas.W/len(row), 0, canvas.W/len(row), canvas.H), p, chart.Options{Marks: marks})
		}
		fmt.Fprintln(c.out, canvas)
	}
}

func (c *console) claims(s report.Snapshot) {
	claimant := report.ClaimSource(s.Preset)
	if len(claimant.Claims) > 0 && !report.SameRule(claimant.Claims[0].Run, s.Preset.Run, s.Player.Step()) {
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
