package twosite

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// teacher simulates Fig 2: the layer of [bars], split into two groups. Each group gets
// apical excitation with one half of the orientations, and comes to prefer that half.
//
// One step shows one random bar and excites the group that is taught it. The rule is
// applied in [layer.learn], which [bars.respond] reaches through [layer.learnAll].
type teacher struct {
	bars
	strength float64 // of the apical excitation
}

var teacherStrengthParam = declare.Real{
	Name: "teacher_strength", Symbol: "E", Label: "teacher", Origin: model.Reconstructed,
	Help:    "Apical excitation that group 1 gets with bars of 90° or more, and group 2 with the rest.",
	Default: 0.1, Slider: declare.Span(-0.5, 1), Limits: declare.Span(-10, 10),
}

var teacherExperiment = model.Experiment{
	Name:   "twosite-teacher",
	Params: append(declare.List(teacherStrengthParam), barsParams...),
	Metrics: append([]model.Metric{
		{Name: "match", Help: "Share of the cells whose preferred orientation lies in the half that their group is taught."},
	}, barsMetrics...),
	Length: fixedLength(barsLength), Check: checkBars, Memory: barsMemory,
	New: func(setup model.Setup) (model.Sim, error) { return &teacher{bars: *newBars(setup)}, nil },
}

var groups = [...]struct {
	id, name string
	tone     model.Tone
	taught   model.Range // the angles that come with excitation, the upper end excluded
}{
	{"group_1", "1", model.Orange, declare.Span(angles/2, angles)},
	{"group_2", "2", model.Teal, declare.Span(0, angles/2)},
}

// members returns a group's cells, as from ≤ cell < to. If the number of cells
// is odd, the second group has one more.
func (t *teacher) members(group int) (from, to int) {
	return group * t.cells() / 2, (group + 1) * t.cells() / 2
}

func (t *teacher) groupOf(cell int) int {
	if cell < t.cells()/2 {
		return 0
	}
	return 1
}

func isTaught(group int, angle float64) bool {
	return angle >= groups[group].taught.Min && angle < groups[group].taught.Max
}

func (t *teacher) Tune(v model.Values) {
	t.bars.Tune(v)
	t.strength = teacherStrengthParam.Of(v)
}

func (t *teacher) Step() error {
	angle := t.set.Draw(t.rng)
	for group := range groups {
		excitation := t.strength * numeric.Indicator(isTaught(group, float64(angle)))
		from, to := t.members(group)
		for cell := from; cell < to; cell++ {
			t.excitation[cell] = excitation
		}
	}
	t.show(angle)
	return nil
}

func (t *teacher) Measure() model.Metrics {
	metrics := t.bars.Measure()
	matches := 0.0
	for cell, angle := range t.preferences() {
		matches += numeric.Indicator(isTaught(t.groupOf(cell), angle))
	}
	metrics["match"] = matches / float64(t.cells())
	return metrics
}

func (t *teacher) View() model.View {
	// Order the tiles by group. The sort is stable, so each group stays ordered by orientation.
	order := slices.Clone(t.order)
	slices.SortStableFunc(order, func(i, j int) int { return t.groupOf(i) - t.groupOf(j) })
	fields := t.fieldsPanel(order)
	fields.Title = `Fields: group 1 taught \, group 2 /`
	fields.Read = `Each tile is one cell's basal weights; group 1 is taught bars that lean like \, and group 2 those that lean like /.`
	for n, cell := range order {
		g := groups[t.groupOf(cell)]
		fields.Grids[n].Title = "group " + g.name
		fields.Grids[n].Tone = g.tone
	}
	view := t.stage()
	view.Panels = []model.Panel{fields, t.groupPanel(0), t.groupPanel(1), t.coveragePanel(), t.specificityPanel(), t.activityPanel(), t.eventsPanel()}
	return view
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
