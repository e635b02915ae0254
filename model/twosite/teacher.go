package twosite

import (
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
type teacher struct{ bars }

var teacherStrengthParam = declare.Real{
	Name: "teacher_strength", Symbol: "E", Label: "teacher", Origin: model.Reconstructed,
	Help:    "Apical excitation that group 1 gets with bars of 90° or more, and group 2 with the rest.",
	Default: 0.1, Slider: declare.Span(-0.5, 1), Limits: declare.Span(-10, 10),
}

var teacherExperiment = model.Experiment{
	Name:   "twosite-teacher",
	Params: append(declare.List(teacherStrengthParam), barsParams...),
	Metrics: slices.Concat([]model.Metric{{
		Name: "match", Label: "cells as taught", Form: model.AsPercent,
		Help: "Share of the cells whose preferred orientation lies in the half that their group is taught; chance gives 50%.",
	}}, barsMetrics, []model.Metric{teacherShare}),
	Length: fixedLength(barsLength), Check: checkBars, Memory: barsMemory, Sites: barsSites(1),
	New: func(setup model.Setup) (model.Sim, error) { return &teacher{bars: *newBars(setup, maxTraces)}, nil },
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
func (b *bars) members(group int) (from, to int) {
	return group * b.cells() / 2, (group + 1) * b.cells() / 2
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
	t.teach(t.excitation, angle)
	return t.show(angle)
}

// teach sets the apical excitation that each cell gets with the bar at an angle.
func (b *bars) teach(excitation []float64, angle int) {
	for group := range groups {
		level := b.strength * numeric.Indicator(isTaught(group, float64(angle)))
		from, to := b.members(group)
		for cell := from; cell < to; cell++ {
			excitation[cell] = level
		}
	}
}

func (t *teacher) Measure() model.Metrics {
	tally := t.tallyBars()
	metrics := t.metrics(tally)
	metrics[teacherShare.Name] = tally.teacherShare()
	matches := 0.0
	for cell, angle := range t.preferences() {
		matches += numeric.Indicator(isTaught(t.groupOf(cell), angle))
	}
	metrics["match"] = matches / float64(t.cells())
	return metrics
}
