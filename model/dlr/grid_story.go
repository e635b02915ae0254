package dlr

import (
	"fmt"
	"math"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

// circuit draws the first of a cell's neurons.
func (s *gridSim) circuit(cell int) model.Panel {
	_, col := cellPosition(cell)
	return diagram.Panel("One of the neurons", logicCircuitRead, s.cellNeurons(cell)[0].circuit(gridTasks[col], false))
}

func (s *gridSim) now() string {
	if s.cell == gridCells {
		return "Every kind of neuron has tried every task."
	}
	row, col := cellPosition(s.cell)
	return fmt.Sprintf("Trial %d of %d: neurons with %s learn %s, each from a start of its own.", s.cell+1, gridCells, gridNeurons[row].help, gridTasks[col].name)
}

// Answer implements [model.Answerer]. A neuron that fits every task has a low loss even on its worst one.
func (s *gridSim) Answer(model.Metrics) string {
	const clearLead = 0.02 // nats
	if s.cell < gridCells {
		return fmt.Sprintf("It is too early to say: %d of the %d trials are done.", s.cell, gridCells)
	}
	worst := func(row int) (loss float64) {
		for col := range gridTasks {
			loss = max(loss, s.meanOfBest(row*len(gridTasks)+col, s.plan.best))
		}
		return loss
	}
	var six, softPair float64
	pair := math.Inf(1) // with the better of the two thresholds
	for row, neuron := range gridNeurons {
		switch {
		case neuron.interaction == softXOR:
			softPair = worst(row)
		case neuron.branches == 2:
			pair = min(pair, worst(row))
		case neuron.branches == 6:
			six = worst(row)
		}
	}
	verdict := "Not in this run"
	if six < pair-clearLead {
		verdict = "They help"
	}
	return fmt.Sprintf("%s: the loss on the hardest task is %.2f with six branches, and %.2f with two of that kind. Two soft XOR branches reach %.2f.",
		verdict, six, pair, softPair)
}

// Probes implements [model.Probed].
func (s *gridSim) Probes() []model.Probe {
	var predictions, outcomes []float64
	for _, n := range s.cellNeurons(s.shownCell()) {
		predictions = append(predictions, n.lastQ())
		outcomes = append(outcomes, n.sample.z)
	}
	return []model.Probe{
		{Name: "predictions", Help: "The chance q that each neuron now in training gave a Ca²⁺ spike, for its last sample.", Values: predictions},
		{Name: "calcium_spikes", Help: "Each of those neurons' z: 1 if a Ca²⁺ spike came.", Values: outcomes},
	}
}
