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

// example asks the Krotov+ network with the most classes, which learns until the run ends.
func (c *capacity) example() *example {
	return c.trials[krotovPlus].ask(c.layers[krotovPlus], c.search.contexts, 0, true)
}

// Probes implements [model.Probed].
func (c *capacity) Probes() []model.Probe { return c.example().probes() }

// Answer implements [model.Answerer].
func (c *capacity) Answer(m model.Metrics) string {
	width := c.trials[0].tufts.width
	room := fmt.Sprintf("At 3 a class, %d branches have room for %d classes.", width, width/branchesPerClass)
	if c.running() > 0 {
		return fmt.Sprintf("%s So far %.0f of the %d networks are trained.", room, m["runs_done"], len(c.trials))
	}
	at := func(classes int) string { return inPercent(m[errorName(krotovPlus, classes)]) }
	return fmt.Sprintf("%s With Krotov+ the error is %s at 100, %s at 200 and %s at 400; guessing gives 50%%.", room, at(100), at(200), at(mostClasses))
}

func (c *capacity) View() model.View {
	view := model.View{Stage: fmt.Sprintf("The tufts of %d networks learn side by side, with 25 to 400 classes and three kinds of basal weights. Finished so far: %d.",
		len(c.trials), len(c.trials)-c.running())}
	if c.step < c.opening {
		view.Stage = "First the basal synapses learn to detect features, and each class is given a random code as its name. The tufts wait."
		view.Hurry = 5
	}
	circuit := c.example().circuit(c.step >= c.opening)
	circuit.Title += ", with 400 classes"
	// There is no inspector for eighteen networks.
	for _, p := range slices.Concat(circuit.Circuit.Apical, circuit.Circuit.Basal) {
		for k := range p.Dendrites {
			p.Dendrites[k].Synapses = nil
		}
	}
	available := float64(c.trials[0].tufts.width)
	x := model.Axis{Label: "classes", Range: declare.Span(0, mostClasses)}
	needed := model.Curve("3 a class", model.Muted, declare.Span(0, min(mostClasses, available/branchesPerClass)), 2,
		func(classes float64) float64 { return branchesPerClass * classes })
	detectors := detectorPanel(c.layers[krotov], c.layers[krotovPlus])
	detectors.Wide = true
	view.Panels = []model.Panel{circuit, {
		Kind: model.Scatter, ID: "capacity", Title: "Error against classes", Wide: true,
		Read:   "Fig 6C: each mark is a trained network. The upright line stands where the branches run out if each class takes three.",
		X:      x,
		Y:      model.Axis{Label: "test error (%)", Range: declare.Span(0, 20), Grow: true},
		Series: c.curves(func(t trial) float64 { return t.epochError }),
		Guides: []model.Guide{{Label: "branches run out", Vertical: true, At: available / branchesPerClass, Tone: model.Muted}},
	}, c.table(), {
		Kind: model.Scatter, ID: "branches", Title: "Branches in use",
		Read:   "The branches that are tuned to some class when training ends. The dashed line is three for each class.",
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
