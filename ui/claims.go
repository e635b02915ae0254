package ui

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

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
	source   presets.Preset
	verdicts map[int]presets.Verdict // by the claim's index
	status   string
	checks   bool // whether the single checks are shown in place of the findings
}

// openClaims leaves a mean, because the page scores a single run.
func (m *app) openClaims() {
	m.leaveMean()
	m.open(newClaims(m))
}

func newClaims(m *app) *claims {
	source := report.ClaimSource(m.frame.Preset)
	return &claims{scroller: newScroller(), source: source, checks: len(source.Findings) == 0}
}

func (c *claims) hints() []hint {
	hints := []hint{{"↑↓", "scroll"}, {"enter", "measure ours"}, {"a", "slow ones too"}}
	switch {
	case !c.checks:
		hints = append(hints, hint{"tab", "single checks"})
	case len(c.source.Findings) > 0:
		hints = append(hints, hint{"tab", "findings"})
	}
	return hints
}

func (c *claims) key(m *app, k tea.KeyPressMsg) bool {
	switch name := keyName(k); name {
	case "c":
		m.open(nil)
	case "tab":
		c.checks = !c.checks || len(c.source.Findings) == 0
		c.scroller = newScroller()
	case "enter", "a":
		c.verify(name == "a")
	default:
		return c.scroller.key(name)
	}
	return true
}

func (c *claims) verify(full bool) {
	c.status = "checking…"
	source := c.source
	c.start(func(ctx context.Context, report func(task)) {
		percent := 0
		verdicts, err := source.Verify(ctx, full, func(done, total int) {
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
	// There is a verdict for each claim that was checked, in the claims' order.
	for i, claim := range c.source.Claims {
		if full || !claim.Slow {
			c.verdicts[i] = verdicts[len(c.verdicts)]
			if c.verdicts[i].Holds {
				held++
			}
		}
	}
	c.status = fmt.Sprintf("%d of %d checks as recorded", held, len(verdicts))
}

// testable returns the claims that the run on show can be held to now.
func (m *app) testable(source presets.Preset) map[int]bool {
	if !m.frame.Exact || m.frame.State != live.Ended {
		return nil
	}
	return report.Testable(source, m.frame.Side().Run, m.frame.Step)
}

func (c *claims) draw(m *app, a chart.Area) {
	title := strings.TrimSuffix("Claims · "+report.Source(c.source)+" · "+c.status, " · ")
	c.show(m, a, title, func(inside chart.Area) string {
		caution := ""
		if !report.ClaimsApply(c.source, m.frame.Side().Run, m.frame.Step) {
			caution = chart.Stack(inside.Block(otherRule, a.Tone(model.Orange).Strong(), inside.W), " ")
		}
		if !c.checks {
			return chart.Stack(caution, c.renderFindings(inside))
		}
		return chart.Stack(caution, c.renderClaims(m, inside), " ", renderMetrics(m.frame.Side(), inside))
	})
}

const otherRule = "You have changed the rule, so these claims are not scored against your run. " +
	"All that follows is about the rule that the preset came with."

const verdictsLegend = "Reproduced: every check agrees with the paper. Fitted: it agrees, but we chose constants to that end. " +
	"Differs: at least one check does not, and the first such is shown."

func (c *claims) renderFindings(a chart.Area) string {
	var verdicts []presets.Verdict
	for _, i := range slices.Sorted(maps.Keys(c.verdicts)) {
		verdicts = append(verdicts, c.verdicts[i])
	}
	var blocks []string
	for _, s := range report.Scores(c.source, verdicts) {
		comparison := s.Comparison()
		switch {
		case s.Result == nil && s.Headline.Slow:
			comparison += " Press a to measure ours."
		case s.Result == nil:
			comparison += " Press enter to measure ours."
		}
		blocks = append(blocks,
			a.Block(s.Figure+": "+s.Says, chart.Style{}.Strong(), a.W),
			a.Block(s.Summary(), a.Tone(report.StandingTone(s.Verdict)).Strong(), a.W),
			a.Block(comparison, chart.Style{}, a.W), " ")
	}
	return chart.Stack(append(blocks, a.Block(verdictsLegend, a.Muted(), a.W))...)
}

// claimsMargin is the width of the column that holds a claim's verdict and standing.
const claimsMargin = 13

func besideMargin(margin, text string) string {
	return lipgloss.JoinHorizontal(lipgloss.Top, lipgloss.PlaceHorizontal(claimsMargin, lipgloss.Left, margin), text)
}

func (c *claims) renderClaims(m *app, a chart.Area) string {
	testable, width := m.testable(c.source), a.W-claimsMargin
	var blocks []string
	for i, claim := range c.source.Claims {
		mark, says := " ", claim.Says
		if verdict, checked := c.verdicts[i]; checked {
			mark = renderVerdict(a.Theme, verdict.Holds)
			says += " → measured " + numeric.Digits(verdict.Measured, 4)
		} else if value := m.frame.Side().Metrics[claim.Metric]; testable[i] {
			mark = renderVerdict(a.Theme, claim.Band.Contains(value))
			says += " → this run " + numeric.Digits(value, 4)
		}
		facts := "band " + report.Band(claim) + " · " + report.Method(claim, m.frame.Params)
		if claim.Paper != "" {
			facts = "paper " + report.PaperSays(claim) + " · " + facts
		}
		margin := mark + " " + a.Styled(claim.Standing, a.Tone(report.StandingTone(claim.Standing)))
		blocks = append(blocks, besideMargin(margin, chart.Stack(a.Block(says, chart.Style{}, width), a.Block(facts, a.Muted(), width))))
	}
	return chart.Stack(blocks...)
}

// renderVerdict returns a tick or a cross.
func renderVerdict(theme chart.Theme, holds bool) string {
	tone := model.Red
	if holds {
		tone = model.Green
	}
	return theme.Styled(report.Tick(holds), theme.Tone(tone).Strong())
}

func renderMetrics(side live.Side, a chart.Area) string {
	var lines []string
	for _, metric := range side.Run.Experiment.Metrics {
		if value, known := side.Metrics[metric.Name]; known {
			lines = append(lines, fmt.Sprintf("%s = %s: %s", metric.Name, numeric.Digits(value, 4), metric.Help))
		}
	}
	return besideMargin(a.Styled("  this run", a.Accent().Strong()), a.Block(strings.Join(lines, "\n"), chart.Style{}, a.W-claimsMargin))
}
