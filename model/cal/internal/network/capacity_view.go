package network

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// A class is defined by three feature values, and needs a branch on the neuron that
// detects each.
const branchesPerClass = 3

func (c *capacity) View() model.View {
	view := model.View{Stage: fmt.Sprintf("%d of %d networks trained", len(c.trials)-c.running(), len(c.trials))}
	if c.step < c.opening {
		view.Stage = "basal weights learn, contexts are drawn"
		view.Hurry = 5
	}
	available := float64(c.trials[0].tufts.width)
	x := model.Axis{Label: "classes", Range: declare.Span(0, mostClasses)}
	needed := model.Curve("3 a class", model.Muted, declare.Span(0, min(mostClasses, available/branchesPerClass)), 2,
		func(classes float64) float64 { return branchesPerClass * classes })
	detectors := detectorPanel(c.layers[krotov], c.layers[krotovPlus])
	detectors.Wide = true
	view.Panels = []model.Panel{{
		Kind: model.Scatter, ID: "capacity", Title: "Error against classes", Wide: true,
		Read:   "Each mark is a trained network. A class takes three branches, so the error climbs where they run out.",
		X:      x,
		Y:      model.Axis{Label: "test error (%)", Range: declare.Span(0, 20), Grow: true},
		Series: c.curves(func(t trial) float64 { return t.epochError }),
		Guides: []model.Guide{{Label: "branches run out", Vertical: true, At: available / branchesPerClass, Tone: model.Muted}},
	}, c.table(), {
		Kind: model.Scatter, ID: "branches", Title: "Branches in use",
		Read:   "The branches tuned to some context grow by three a class, until few are free.",
		X:      x,
		Y:      model.Axis{Label: "branches", Range: declare.Span(0, available)},
		Series: append([]model.Series{needed.As(model.Dashed)}, c.curves(func(t trial) float64 { return t.tuned })...),
	}, detectors}
	return view
}

// curves returns a line for each basal rule, through the values of its finished
// trials.
func (c *capacity) curves(value func(trial) float64) (series []model.Series) {
	for _, rule := range basalRules {
		line := model.Series{Name: ruleLabels[rule], Tone: ruleTones[rule]}
		for _, t := range slices.Backward(c.trials) {
			if t.rule == rule && t.left == 0 {
				line.X, line.Y = append(line.X, float64(t.classes)), append(line.Y, value(t))
			}
		}
		series = append(series, line, line.As(model.Markers))
	}
	return series
}

func (c *capacity) table() model.Panel {
	rows := [][]string{slices.Concat([]string{"classes"}, ruleLabels, []string{"done"})}
	// The trials of one size lie together, and the largest size comes first.
	bySize := slices.Collect(slices.Chunk(c.trials, len(basalRules)))
	for _, trials := range slices.Backward(bySize) {
		first := trials[0]
		row := []string{strconv.Itoa(first.classes)}
		for _, t := range trials {
			cell := fmt.Sprintf("%.1f", t.epochError)
			if t.batcher.epoch == 0 {
				cell = "–"
			}
			row = append(row, cell)
		}
		rows = append(rows, append(row, fmt.Sprintf("%d%%", 100*(first.total-first.left)/first.total)))
	}
	return model.Panel{
		Kind: model.Table, ID: "errors", Title: "Test error (%)", Rows: rows,
		Read: "The test error of each network, averaged over its latest epoch, and how much of its training is done.",
	}
}
