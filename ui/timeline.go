package ui

import (
	"fmt"
	"strings"

	"charm.land/bubbles/v2/progress"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

// drawTimeline draws how far the run has come and, as far as they fit, its first metrics.
func (m *app) drawTimeline(a chart.Area) {
	f := m.frame
	digits := len(fmt.Sprint(f.Length))
	items := []string{fmt.Sprintf("step %*d/%d", digits, f.Step, f.Length)}
	if a.W < 40 {
		items[0] = strings.TrimPrefix(items[0], "step ")
	}
	items = append(items, fmt.Sprint("seed ", f.Side().Run.Seed))
	if m.showsMean() {
		items[1] = "mean of seeds"
	}
	// A lesson's question must not be answered down here.
	if m.stop() == nil {
		for _, metric := range report.MainMetrics(f.Preset) {
			if value, known := f.Side().Metrics[metric.Name]; known {
				items = append(items, fmt.Sprintf("%s: %-5s", metric.Label, metric.Format(value)))
			}
		}
	}
	for len(items) > 1 && a.Width(strings.Join(items, "  ")) > min(a.W*5/6, a.W-16) {
		items = items[:len(items)-1]
	}
	rail := a.Sub(0, 0, a.PrintRight(a.W, 0, strings.Join(items, "  "), chart.Style{})-2, 1)
	column := func(step int) int {
		return int(float64(min(step, f.Length)) / float64(max(f.Length, 1)) * float64(rail.W-1))
	}
	drawRail(rail, column(f.Step), a.Accent())
	for _, step := range report.Marks(f.Side().Run) {
		rail.Set(column(step), 0, '◆', a.Tone(model.Yellow))
	}
	if f.State == live.Seeking {
		rail.Set(column(f.Target), 0, '○', a.Tone(model.Yellow))
	}
	rail.Set(column(f.Step), 0, '●', a.Accent().Strong())
	m.onSlide(rail, func(share float64) { m.act(func(s *live.Session) { s.Seek(int(share*float64(f.Length) + 0.5)) }) })
	m.onScroll(rail, func(direction int) { m.act(func(s *live.Session) { s.StepBy(direction) }) })
}

// drawRail fills a row with a progress bar, of which so many cells are full.
func drawRail(a chart.Area, full int, style chart.Style) {
	if a.Empty() {
		return
	}
	bar := progress.New(progress.WithWidth(a.W), progress.WithoutPercentage(), progress.WithFillCharacters(a.Glyph('━'), a.Glyph('─')))
	bar.FullColor, bar.EmptyColor = style.Gloss().GetForeground(), a.Faint().Gloss().GetForeground()
	a.Place(0, 0, bar.ViewAs(float64(full)/float64(a.W)))
}
