package ui

import (
	"context"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

// claims shows what the paper says beside what this run, and many seeds, give.
type claims struct {
	scroller
	background
	claimant presets.Preset
	verdicts map[int]presets.Verdict // by the claim's index
	status   string
}

func newClaims(m *app) *claims { return &claims{claimant: report.ClaimSource(m.frame.Preset)} }

func (c *claims) hints() []hint {
	return []hint{{"↑↓", "scroll"}, {"enter", "check on seeds 1..N"}, {"a", "the slow ones too"}}
}

func (c *claims) key(m *app, k tea.KeyMsg) bool {
	switch name := k.String(); name {
	case "c":
		m.open(nil)
	case "enter", "a":
		c.verify(name == "a")
	default:
		return c.scroller.key(name)
	}
	return true
}

func (c *claims) verify(full bool) {
	c.status = "checking…"
	claimant := c.claimant
	c.start(func(ctx context.Context, report func(task)) {
		percent := 0
		verdicts, err := claimant.Verify(ctx, full, func(done, total int) {
			if now := 100 * done / total; now != percent {
				percent = now
				report(func() { c.status = fmt.Sprintf("checking: %d of %d runs", done, total) })
			}
		})
		report(func() { c.finish(verdicts, full, err) })
	})
}

func (c *claims) finish(verdicts []presets.Verdict, full bool, err error) {
	if err != nil {
		c.status = err.Error()
		return
	}
	c.verdicts = map[int]presets.Verdict{}
	held := 0
	for i, claim := range c.claimant.Claims {
		if full || !claim.Slow {
			c.verdicts[i] = verdicts[len(c.verdicts)]
			held += int(numeric.Indicator(c.verdicts[i].Holds))
		}
	}
	c.status = fmt.Sprintf("%d of %d hold", held, len(verdicts))
}

// testable returns the claims that the run on show can be held to now.
func (m *app) testable(claimant presets.Preset) map[int]bool {
	if !m.frame.Exact || m.frame.State != live.Ended {
		return nil
	}
	return report.Testable(claimant, m.frame.Side().Run, m.frame.Step)
}

func (m *app) claimsStatus() string {
	claimant := report.ClaimSource(m.frame.Preset)
	testable, held := m.testable(claimant), 0
	for i := range testable {
		if c := claimant.Claims[i]; c.Band.Contains(m.frame.Side().Metrics[c.Metric]) {
			held++
		}
	}
	switch {
	case len(testable) > 0:
		return fmt.Sprintf("claims: %d/%d hold", held, len(testable))
	case m.frame.State == live.Ended:
		return "claims: see c"
	}
	return "claims: pending"
}

var standingTones = map[string]model.Tone{"reproduced": model.Green, "fitted": model.Orange, "differs": model.Pink, "ours": model.Purple}

func (c *claims) draw(m *app, a chart.Area) {
	const indent = 13
	inside := a.Box(strings.TrimSuffix("Claims · "+report.Source(c.claimant)+" · "+c.status, " · "), true).Inset(1, 0)
	margin, text := inside.SplitX(indent)
	testable, metrics, y := m.testable(c.claimant), m.frame.Side().Metrics, -c.top
	write := func(words string, style chart.Style) {
		for _, l := range wrapped(text, words, style) {
			text.Print(0, y, l.text, l.style)
			y++
		}
	}
	for i, claim := range c.claimant.Claims {
		margin.Print(2, y, claim.Standing, a.Tone(standingTones[claim.Standing]))
		facts := []string{"band " + report.Band(claim), report.Method(claim, m.frame.Params)}
		if claim.Paper != "" {
			facts = append([]string{"paper " + claim.Paper}, facts...)
		}
		says := claim.Says
		if v, checked := c.verdicts[i]; checked {
			says += drawVerdict(margin.Row(y), "measured", v.Measured, v.Holds)
		} else if value := metrics[claim.Metric]; testable[i] {
			says += drawVerdict(margin.Row(y), "this run", value, claim.Band.Contains(value))
		}
		write(says, chart.Style{})
		write(strings.Join(facts, " · "), a.Muted())
	}
	y++
	margin.Print(2, y, "this run", a.Accent().Strong())
	for _, metric := range m.frame.Side().Run.Experiment.Metrics {
		if value, known := metrics[metric.Name]; known {
			write(fmt.Sprintf("%s = %s: %s", metric.Name, numeric.Digits(value, 4), metric.Help), chart.Style{})
		}
	}
	c.fit(m, a, y+c.top)
}

// drawVerdict draws a tick or a cross, and returns the words that go with it.
func drawVerdict(a chart.Area, source string, value float64, holds bool) string {
	tone := model.Red
	if holds {
		tone = model.Green
	}
	a.Print(0, 0, report.Tick(holds), a.Tone(tone).Strong())
	return fmt.Sprintf(" → %s %s", source, numeric.Digits(value, 4))
}
