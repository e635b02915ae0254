package network

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

var ruleTones = []model.Tone{adhoc: model.Teal, krotov: model.Orange, krotovPlus: model.Blue}

// cells is the range of an axis whose n cells are centred on 1 to n.
func cells(n int) model.Range { return declare.Span(0.5, float64(n)+0.5) }

// detectorPanel shows how well each neuron's basal weights match each feature value
// (Fig 6A), for one basal layer or for several side by side.
func detectorPanel(layers ...*basal) model.Panel {
	panel := model.Panel{
		Kind: model.Heat, ID: "detectors", Title: "What the basal weights detect",
		Read:  "Fig 6A: each row is a neuron, sorted by the feature value that its weights match best, by their cosine. An unbroken diagonal is one neuron for each value.",
		X:     model.Axis{Label: "feature value", Range: cells(datasets.CDFAValues)},
		Y:     model.Axis{Label: "neuron", Range: cells(neurons)},
		Scale: model.Scale{Label: "match", CSVName: "cosine", Range: declare.Span(0, 0.8)},
	}
	for _, b := range layers {
		d := b.detectors()
		order := make([]int, neurons)
		for j := range order {
			order[j] = j
		}
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(d.best[i], d.best[j]) })
		grid := model.NewGrid(neurons, datasets.CDFAValues, func(row, value int) float64 { return d.cosine[order[row]][value] })
		if len(layers) == 1 {
			panel.Title = fmt.Sprintf("Values detected: %d of 60", d.coverage)
		} else {
			grid.Title = fmt.Sprintf("%s: %d of 60", ruleLabels[b.rule], d.coverage)
		}
		panel.Grids = append(panel.Grids, grid)
	}
	return panel
}

// branchPanel has a cell for each branch, in a column for each neuron.
func (c *network) branchPanel(title, read string, scale model.Scale, level func(branch int) float64) model.Panel {
	perNeuron := c.tufts.perNeuron
	return model.Panel{
		Kind: model.Heat, ID: "branches", Title: title, Read: read, Wide: true, Scale: scale,
		X:     model.Axis{Label: "neuron", Range: cells(neurons)},
		Y:     model.Axis{Label: "branch", Range: cells(perNeuron)},
		Grids: []model.Grid{model.NewGrid(perNeuron, neurons, func(k, j int) float64 { return level(j*perNeuron + k) })},
	}
}

// answerPanel shows the expected Ca²⁺ spikes of members and of non-members as two
// histograms, with the threshold that has to separate them.
func (c *network) answerPanel() model.Panel {
	const (
		binsPerSpike = 8
		bins         = 4*binsPerSpike + 1 // from 0 to 4 spikes
	)
	others := model.Series{Name: "outsiders", CSVName: "others", Tone: model.Purple, Style: model.Columns, X: make([]float64, bins), Y: make([]float64, bins)}
	for n := range bins {
		others.X[n] = float64(n) / binsPerSpike
	}
	members := model.Series{Name: "members", Tone: model.Green, Style: model.Columns, X: others.X, Y: make([]float64, bins)}
	share := 100 / float64(len(c.samples)-c.train)
	c.test(c.basal, c.search.contexts, func(_ int, member bool, spikes float64) {
		series := &others
		if member {
			series = &members
		}
		series.Y[min(int(spikes*binsPerSpike+0.5), bins-1)] += share
	})
	guide := model.Guide{Label: "threshold θ", Vertical: true, At: c.threshold(), Tone: model.Yellow}
	if c.byHand > 0 {
		guide.Label = "θ by hand"
	}
	return model.Panel{
		Kind: model.Scatter, ID: "answers", Title: "Ca²⁺ spikes decide",
		Read:   "Test samples by their expected Ca²⁺ spikes, with any above 4 counted at 4. To the right of the threshold θ, the network says that the object is in the class.",
		X:      model.Axis{Label: "Ca²⁺ spikes", Range: declare.Span(-0.1, 4.1), Knob: handThreshold.Name},
		Y:      model.Axis{Label: "% of samples", Range: declare.Span(0, 20), Grow: true},
		Series: []model.Series{others, members}, Guides: []model.Guide{guide},
	}
}

// Test errors, in percent.
const (
	chance        = 50 // the error of guessing
	guessingError = 40 // above this, an answer says that nothing was learnt
	lowError      = 10 // up to this, it says that the task was learnt
)

// inPercent writes a test error, which is NaN if there was nothing to test.
func inPercent(errorPercent float64) string {
	if math.IsNaN(errorPercent) {
		return "unknown"
	}
	return fmt.Sprintf("%.1f%%", errorPercent)
}

// errorPanel is a learning curve over the steps in which the tufts learn.
func (c *network) errorPanel(length int, series ...model.Series) model.Panel {
	x := model.StepAxis(length)
	x.Label, x.CSVName = "batches", "step"
	x.Range.Min = float64(c.apicalStart)
	var guides []model.Guide
	if c.step < c.apicalStart {
		guides = append(guides, model.Guide{Label: "guessing, until the tufts learn", At: chance, Tone: model.Muted})
	}
	return model.Panel{
		Kind: model.Scatter, ID: "error", Title: "Test error", X: x, Series: series, Guides: guides,
		Read: "The share of unseen samples answered wrongly, from the step at which the tufts begin to learn; guessing gives 50%.",
		Y:    model.Axis{Label: "wrong answers (%)", CSVName: "%", Range: declare.Span(0, 60), Grow: true},
	}
}
