package ui

import (
	"fmt"
	"strings"

	"charm.land/lipgloss/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/report"
)

// drawForkStrip lists the terms, knobs and metrics in which A and B differ.
func (m *app) drawForkStrip(a chart.Area) {
	sideA, sideB := m.frame.Sides[0], m.frame.Sides[1]
	var items []string
	const formulaWidth = 24
	terms := m.frame.TermDifferences()
	var names []string
	for _, d := range terms {
		names = append(names, d.Name)
	}
	// Several terms get only their names, to leave room for the results.
	if len(terms) == 1 {
		forms := a.Fit(terms[0].Forms[0], formulaWidth) + " → " + a.Fit(terms[0].Forms[1], formulaWidth)
		items = append(items, a.Styled(a.Fit(names[0]+": "+forms, a.W-16), a.Tone(model.Yellow)))
	} else if len(terms) > 1 {
		items = append(items, a.Styled(a.Fit("terms "+strings.Join(names, ", "), a.W-16), a.Tone(model.Yellow)))
	}
	for _, p := range m.frame.Params {
		valueA, inA := sideA.Values[p.Name]
		valueB, inB := sideB.Values[p.Name]
		if inA && inB && valueA != valueB {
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
