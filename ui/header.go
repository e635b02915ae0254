package ui

import (
	"cmp"
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

// drawHeader writes the preset's question and the run's state. The program's name,
// the paper and the seed follow as far as there is room.
func (m *app) drawHeader(a chart.Area) {
	f := m.frame
	question := cmp.Or(f.Preset.Question, f.Preset.Title)
	if m.stop() != nil {
		question = f.Lesson.Title
		if !m.wideLesson() {
			question = stopHeading(f.Lesson)
		}
	}
	sign, state, tone := m.stateWords()
	spare := a.W - a.Width(question) - a.Width(sign) - 4
	fits := func(text string) bool {
		if a.Width(text) > spare {
			return false
		}
		spare -= a.Width(text)
		return true
	}
	// A preset that is about its own typed rule says so in its question. Otherwise the badge may cut that.
	badge := m.ruleBadge()
	if badge != "" && !fits(badge+"  ") {
		if len(f.Preset.Claims) > 0 && len(f.Sides) == 1 && report.ClaimsApply(f.Preset, f.Side().Run, f.Step) {
			badge = ""
		} else {
			spare = 0
		}
	}
	// The state's words get a fixed share, so that the header stands still as they change.
	if fits(fmt.Sprintf(" %14s", state)) {
		sign += " " + state
	}
	x := 1
	if fits("apical  ") {
		x = a.Print(x, 0, "apical  ", a.Accent().Strong())
	}
	start := a.PrintRight(a.W-1, 0, sign, a.Tone(tone))
	m.onClick(a.Sub(start, 0, a.W-start, 1), func(int, int) { m.press("space") })

	if badge != "" {
		start = a.PrintRight(start-2, 0, badge, a.Tone(model.Orange).Strong())
	}
	left := a.Sub(0, 0, start-1, 1)
	x = left.Print(x, 0, question, chart.Style{Bold: true})
	for _, source := range []string{report.Source(f.Preset), f.Preset.Paper.Cite} {
		if fits("  " + source) {
			left.Print(x, 0, "  "+source, a.Muted())
			break
		}
	}
	m.onClick(left, func(x, y int) {
		if !m.explainWord(left, x, y) {
			m.press("p")
		}
	})
}

func (m *app) stateWords() (sign, words string, tone model.Tone) {
	f := m.frame
	switch {
	case m.showsMean():
		return m.mean.state()
	case f.State == live.Seeking:
		return "»", "seeking", model.Yellow
	case f.Diverged != nil:
		return "✗", "diverged", model.Red
	case f.State == live.Ended:
		return "■", "ended", model.Ink
	case f.State == live.Paused:
		return "‖", "paused", model.Yellow
	case f.Rate == 0:
		return "▶", "flat out", model.Green
	}
	return "▶", numeric.Digits(f.Rate, 2) + " steps/s", model.Green
}
