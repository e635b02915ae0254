package ui

import (
	"fmt"

	"charm.land/lipgloss/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/report"
)

// drawForkStrip lists the knobs and metrics in which A and B differ.
func (m *app) drawForkStrip(a chart.Area) {
	sideA, sideB := m.frame.Sides[0], m.frame.Sides[1]
	var items []string
	for _, p := range m.frame.Params {
		if valueA, valueB := sideA.Values[p.Name], sideB.Values[p.Name]; valueA != valueB {
			items = append(items, a.Styled(p.Label+" "+shortValue(p, valueA)+" → "+shortValue(p, valueB), a.Tone(model.Yellow)))
		}
	}
	for _, metric := range report.MainFirst(m.frame.Preset) {
		if valueA, valueB := metric.Format(sideA.Metrics[metric.Name]), metric.Format(sideB.Metrics[metric.Name]); valueA != valueB {
			items = append(items, a.Text(metric.Label+" "+valueA+" → "+valueB))
		}
	}
	if len(items) == 0 {
		items = []string{a.Styled("no difference so far", a.Muted())}
	}
	x := a.Print(1, 0, "╌A → ━B", a.Accent().Strong())
	for i, item := range items {
		if x+2+lipgloss.Width(item)+4 > a.W {
			a.Print(x+1, 0, fmt.Sprint("+", len(items)-i), a.Muted())
			break
		}
		a.Place(x+2, 0, item)
		x += 2 + lipgloss.Width(item)
	}
}
