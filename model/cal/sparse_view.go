package cal

import (
	"fmt"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

func (s *sparseSim) View() model.View {
	t := s.tuning(s.task.patterns)
	paired, unpaired := s.task.groups()
	branchesOf, _ := t.counts()
	byGroup := func(values []float64) []model.Series {
		group := func(name string, tone model.Tone, members []int) model.Series {
			series := model.Series{Name: name, Tone: tone, Style: model.Markers, Y: pick(values, members)}
			for _, i := range members {
				series.X = append(series.X, float64(i+1))
			}
			return series
		}
		return []model.Series{group("paired", model.Green, paired), group("unpaired", model.Purple, unpaired)}
	}
	patterns := model.Axis{Label: "context", CSVName: "pattern", Range: declare.Span(0, float64(len(t)+1))}
	now := []model.Guide{{Label: "now", Vertical: true, At: float64(s.shown + 1), Tone: model.Muted}}

	grouped := slices.Concat(paired, unpaired)
	matrix := tuning(pick(t, grouped)).panel(upTo(len(s.weights)),
		"Each cell is the chance that a branch spikes for a context. Paired contexts (+) stand on the left, and unpaired ones (−) on the right.")
	matrix.X = s.task.signedAxis()
	matrix.X.Label, matrix.X.CSVName = "+ is paired", "paired +"
	matrix.X.Names = pick(matrix.X.Names, grouped)
	stage := fmt.Sprintf("Context %d of %d comes %s the soma's spike. Branches tuned to it: %.0f, where a Ca²⁺ spike needs %d.",
		s.shown+1, len(t), s.withSoma(), branchesOf[s.shown], s.nCa)
	return model.View{Stage: s.stage(stage), Panels: []model.Panel{
		s.circuit(),
		{
			Kind: model.Scatter, ID: "excitation", Title: "Recall",
			Read: "Each marker is a context's chance of enough NMDA spikes. Paired contexts come with the soma's spike, and should be learnt; unpaired ones should not.",
			X:    patterns, Y: shareAxis("recall", "excitation"), Series: byGroup(t.excitation(s.nCa)), Guides: now,
		},
		matrix,
		{
			Kind: model.Scatter, ID: "branches", Title: "Tuned branches",
			Read: "How many branches are tuned to each context. The line is the number that a Ca²⁺ spike needs.",
			X:    patterns, Y: model.Axis{Label: "branches", Range: declare.Span(0, float64(s.nCa+2)), Grow: true}, Series: byGroup(branchesOf),
			Guides: []model.Guide{{Label: "needed", At: float64(s.nCa), Tone: model.Red}},
		},
		s.losses.panel(presentationAxis(s.schedule.pass())),
		s.sketch(),
	}}
}

// Answer implements [model.Answerer].
func (s *sparseSim) Answer(m model.Metrics) string {
	paired, unpaired := s.task.groups()
	if len(paired) == 0 {
		return nothingPaired
	}
	answer := fmt.Sprintf("A paired context took %.1f branches on average, where a Ca²⁺ spike needs %d. It is recalled %s of the time",
		m["branches_per_pattern"], s.nCa, numeric.Percent(m["paired"]))
	if len(unpaired) == 0 {
		return answer + "."
	}
	return fmt.Sprintf("%s, and an unpaired one %s.", answer, numeric.Percent(m["unpaired"]))
}
