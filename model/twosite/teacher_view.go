package twosite

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (t *teacher) View() model.View {
	// Order the tiles by group. The sort is stable, so each group stays ordered by orientation.
	order := slices.Clone(t.order)
	slices.SortStableFunc(order, func(i, j int) int { return t.groupOf(i) - t.groupOf(j) })
	fields := t.fieldsPanel(order)
	fields.Title = `Weights: group 1 taught \, group 2 /`
	fields.Read = `Each tile is one cell's basal weights; group 1 is taught bars that lean like \, and group 2 those that lean like /.`
	for n, cell := range order {
		g := groups[t.groupOf(cell)]
		fields.Grids[n].Title = "group " + g.name
		fields.Grids[n].Tone = g.tone
	}
	view := t.stage()
	view.Panels = []model.Panel{
		t.circuit(true), fields, t.groupPanel(0), t.groupPanel(1), t.coveragePanel(),
		t.specificityPanel(), t.activityPanel(), t.eventsPanel(), t.preferencesPanel(), t.outputPanel(),
	}
	return view
}

// Answer implements [model.Answerer].
func (t *teacher) Answer(m model.Metrics) string {
	if t.tunedCells() == 0 {
		return untuned(m)
	}
	match := numeric.Percent(m["match"]) + " of the cells prefer bars that come with their teacher, where chance gives 50%. "
	if t.oneSite {
		return match + "With one site, it also makes " + numeric.Percent(m[teacherShare.Name]) + " of their output."
	}
	return match + "The teacher itself adds nothing to their output."
}

func (t *teacher) groupPanel(group int) model.Panel {
	g := groups[group]
	from, to := t.members(group)
	counts := histogramSeries("cells", g.tone, t.preferences()[from:to])
	top := max(float64(to-from)/2, slices.Max(counts.Y)+1)
	window := model.Series{
		Name: "taught bars", Tone: model.Ink, Style: model.Dashed,
		X: []float64{g.taught.Min, g.taught.Min, g.taught.Max, g.taught.Max}, Y: []float64{0, top, top, 0},
	}
	return model.Panel{
		Kind: model.Scatter, ID: g.id, Title: fmt.Sprintf("What group %s prefers", g.name),
		Read: "The columns count cells by preferred orientation; the dashed window holds the bars that come with the teacher.",
		X:    angleAxis, Y: model.Axis{Label: "cells", Range: declare.Span(0, top)}, Series: []model.Series{window, counts},
	}
}

// outputPanel shows what the teacher adds to the activity of group 1.
func (t *teacher) outputPanel() model.Panel {
	from, to := t.members(0)
	with, without := make([]float64, angles), make([]float64, angles)
	drive, excitation := make([]float64, t.cells()), make([]float64, t.cells())
	for angle := range angles {
		t.basalDrives(drive, angle)
		t.teach(excitation, angle)
		inhibition := numeric.Mean(drive)
		for cell := from; cell < to; cell++ {
			with[angle] += t.outputFor(drive[cell], excitation[cell], inhibition) / float64(to-from)
			without[angle] += t.outputFor(drive[cell], 0, inhibition) / float64(to-from)
		}
	}
	return model.Panel{
		Kind: model.Scatter, ID: "output", Title: "Group 1's activity for each bar",
		Read: "The group's mean activity with its teacher and without. Where the curves coincide, the teacher adds nothing to the output.",
		X:    angleAxis, Y: model.Axis{Label: "mean activity", CSVName: "activity", Range: declare.Span(0, 0.4), Grow: true},
		Series: []model.Series{
			overAngles("with teacher", groups[0].tone, with), overAngles("without", model.Ink, without).As(model.Dashed),
		},
	}
}
