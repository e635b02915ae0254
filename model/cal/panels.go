package cal

import (
	"strconv"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// names returns name(0), ..., name(n−1).
func names(n int, name func(int) string) []string {
	all := make([]string, n)
	for i := range all {
		all[i] = name(i)
	}
	return all
}

// fromOne writes an index as the user sees it, counted from 1.
func fromOne(i int) string { return strconv.Itoa(i + 1) }

// presentationAxis is the X axis of a chart over a run of this usual length.
func presentationAxis(length int) model.Axis {
	axis := model.StepAxis(length)
	axis.Label, axis.CSVName = "presentations", "step"
	return axis
}

// exportedAs returns s with the name that it has in CSV files.
func exportedAs(name string, s model.Series) model.Series {
	s.CSVName = name
	return s
}

// shareAxis is an axis from 0 to 100%.
func shareAxis(label, csvName string) model.Axis {
	return model.Axis{Label: label, CSVName: csvName, Range: unit, Percent: true}
}

// grid lays the tuning out with a row for each branch, in the given order.
func (t tuning) grid(order []int) model.Grid {
	return model.NewGrid(len(order), len(t), func(row, i int) float64 { return t[i][order[row]] })
}

func branchAxis(order []int) model.Axis {
	return model.Axis{CSVName: "branch", Names: pick(names(len(order), branchLabel), order), CSVNames: pick(names(len(order), branchName), order)}
}

func (t tuning) panel(order []int, read string) model.Panel {
	return model.Panel{
		Kind: model.Heat, ID: "tuning", Title: "Tuning: who answers what", Read: read,
		X: model.Axis{Label: "context", Names: names(len(t), fromOne), CSVName: "pattern", CSVNames: names(len(t), patternName)}, Y: branchAxis(order),
		Grids: []model.Grid{t.grid(order)}, Scale: model.Scale{Label: "spikes", CSVName: "P(spike)", Range: unit, Percent: true},
	}
}

func weightGrid(weights [][]float64, order []int) model.Grid {
	return model.NewGrid(len(order), len(weights[0]), func(row, j int) float64 { return weights[order[row]][j] })
}

func (s *trainer) inputAxis() model.Axis {
	inputs := model.Axis{Label: "input", Names: s.task.names}
	if inputs.Names == nil {
		inputs.Names = names(len(s.x.levels), fromOne)
	}
	return inputs
}

func (s *trainer) weightsPanel(order []int) model.Panel {
	return model.Panel{
		Kind: model.Heat, ID: "weights", Title: "Weights of the synapses",
		Read: "Each cell is the synapse from one input onto one branch. A branch is tuned to a context if its strong synapses come from that context's inputs.",
		X:    s.inputAxis(), Y: branchAxis(order), Scale: model.Scale{Label: "weight", CSVName: "w", Range: declare.Span(0, s.rule.WMax)},
		Grids: []model.Grid{weightGrid(s.weights, order)},
	}
}

func (n *neuron) sketch() model.Panel {
	cell := model.Neuron{Calcium: n.calcium, Soma: n.backprop}
	for k, u := range n.u {
		cell.Branches = append(cell.Branches, model.Branch{Level: min(u, 1), Spike: n.spiked[k]})
	}
	return model.Panel{
		Kind: model.Sketch, ID: "neuron", Title: "Neuron", Neuron: cell,
		Read: "Branches light up as they fire NMDA spikes; if the soma fires too, enough of them make a Ca²⁺ spike.",
	}
}
