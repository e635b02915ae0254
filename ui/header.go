package ui

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

func (m *app) drawHeader(a chart.Area) {
	f := m.frame
	state, tone := m.stateWords()
	right := a.W - 1
	if a.W >= 60 {
		right = a.PrintRight(right, 0, fmt.Sprint("  seed ", f.Side().Run.Seed), a.Muted())
	}
	end := right
	right = a.PrintRight(right, 0, state, a.Tone(tone))
	m.onClick(a.Sub(right, 0, end-right, 1), func(int, int) { m.press("space") })

	left := a.Sub(0, 0, right-2, 1)
	x := left.Print(1, 0, "apical", a.Accent().Strong())
	title := f.Preset.Title
	if m.stop() != nil {
		title = f.Lesson.Title // a preset's title may give the answer away
	}
	x = left.Print(x+2, 0, title, chart.Style{Bold: true})
	for _, source := range []string{report.Source(f.Preset), f.Preset.Paper.Cite} {
		if x+3+a.Width(source) <= left.W {
			left.Print(x, 0, " · "+source, a.Muted())
			break
		}
	}
	m.onClick(left, func(int, int) { m.press("p") })
}

func (m *app) stateWords() (string, model.Tone) {
	f := m.frame
	pace := numeric.Digits(f.Rate, 2) + " steps/s"
	if f.Rate == 0 {
		pace = "flat out"
	}
	switch {
	case f.State == live.Seeking:
		return "» seeking", model.Yellow
	case f.Diverged != nil:
		return "✗ diverged", model.Red
	case f.State == live.Playing:
		return "▶ " + pace, model.Green
	case f.State == live.Ended:
		return "■ ended", model.Ink
	}
	return "‖ paused, " + pace, model.Yellow
}
