package ui

import (
	"fmt"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/report"
)

// drawMetrics lists all the metrics that fit in a box.
func (m *app) drawMetrics(a chart.Area) {
	metrics := report.MainFirst(m.frame.Preset)
	if shown := m.listMetrics(a.Box("Results", false).Inset(1, 0), metrics); shown < len(metrics) {
		a.Footnote(fmt.Sprintf("x shows all %d", len(metrics)))
	}
}

// listMetrics writes labels on the left and values on the right, and returns how many fitted.
func (m *app) listMetrics(a chart.Area, metrics []model.Metric) (shown int) {
	const usualValue = 5 // cells, kept free so that the lines do not jump as a value changes
	y := 0
	for _, metric := range metrics {
		value, known := m.frame.Side().Metrics[metric.Name]
		lines := a.Wrap(metric.Label, a.W)
		if !known || len(lines) == 0 {
			continue
		}
		text := metric.Format(value)
		if a.Width(lines[len(lines)-1])+max(a.Width(text)+1, usualValue) > a.W {
			lines = append(lines, "")
		}
		if y+len(lines) > a.H {
			break
		}
		for _, line := range lines {
			a.Print(0, y, line, a.Muted())
			y++
		}
		a.PrintRight(a.W, y-1, text, chart.Style{Bold: true})
		shown++
	}
	m.explainWordsIn(a)
	return shown
}
