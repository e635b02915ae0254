package dlr

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// gridTasks are the columns of the paper's Table 2.
var gridTasks = [...]logicTask{orTask, andTask, xorTask}

// gridNeurons are the rows of the paper's Table 2.
var gridNeurons = [...]struct {
	key         string // in the names of metrics
	name        string // in tables
	label, help string
	branches    int
	interaction interactionKind
	theta       float64
	paper       [len(gridTasks)]float64 // the paper's loss on each task
}{
	{"low", "2, low θ", "2 branches, low θ", "two saturating branches with θ = 0.6", 2, saturating, 0.6, [...]float64{0.21, 0.60, 0.61}},
	{"high", "2, high θ", "2 branches, high θ", "two saturating branches with θ = 1.2", 2, saturating, 1.2, [...]float64{0.65, 0.18, 0.60}},
	{"soft", "2, soft-XOR", "2 branches, soft XOR", "two soft-XOR branches", 2, softXOR, 0.5, [...]float64{0.19, 0.33, 0.36}},
	{"four", "4 branches", "4 branches", "four saturating branches", 4, saturating, 1.4, [...]float64{0.20, 0.17, 0.45}},
	{"six", "6 branches", "6 branches", "six saturating branches", 6, saturating, 2.1, [...]float64{0.18, 0.16, 0.36}},
}

// gridCells is the size of the table. Cells are numbered row by row.
const gridCells = len(gridNeurons) * len(gridTasks)

var (
	samplesParam = declare.Integer{
		Name: "samples", Label: "samples", Origin: model.Reconstructed, Default: logicSteps, Log: true,
		Help:   "How many samples each run learns from.",
		Slider: declare.Span(1000, 500000), Limits: declare.Span(1, 1e6),
	}
	runsParam = declare.Integer{
		Name: "runs", Label: "runs a trial", Origin: model.FromPaper, Default: 14,
		Help:   "How many neurons are trained for each pair of a kind of neuron and a task, each from its own start.",
		Slider: declare.Span(8, 28), Limits: declare.Span(1, 48),
	}
	bestParam = declare.Integer{
		Name: "best", Label: "best runs", Origin: model.FromPaper, Default: 8,
		Help:   "How many of the lowest losses are averaged; the other runs count as stuck.",
		Slider: declare.Span(1, 14), Limits: declare.Span(1, 48),
	}
)

// gridExperiment fills in the paper's Table 2, which tries five kinds of neuron on OR,
// AND and XOR. Some runs get stuck, so each cell of the table trains several neurons
// from different starts, and averages the lowest losses.
//
// One step trains every neuron of the current cell on a chunk of samples. [gridSim.Do]
// does that, and [logicNeuron.learn] applies [rules.BranchDLR].
var gridExperiment = &model.Experiment{
	Name: "dlr-branches",
	// Every parameter restarts the run, because all cells must share their settings.
	Params: declare.Restarting(declare.List(
		ruleParam, samplesParam, initNormParam, logicModeParam, runsParam, bestParam,
		qMinusParam, qPlusParam, logicWindowParam, logicBiasSpikesParam, logicNonNegativeParam,
	)),
	Metrics: gridMetrics(),
	Length:  func(v model.Values) int { return gridCells * planGrid(v).cellSteps() },
	Check: func(v model.Values) error {
		if best, runs := bestParam.Of(v), runsParam.Of(v); best > runs {
			return fmt.Errorf("the best %d of %d runs cannot be averaged; lower %s, or raise %s", best, runs, bestParam.Name, runsParam.Name)
		}
		return nil
	},
	Sites: logicSites,
	New:   newGridSim,
}

// cellPosition returns the indices of a cell in gridNeurons and gridTasks.
func cellPosition(cell int) (row, col int) { return cell / len(gridTasks), cell % len(gridTasks) }

// cellKey returns the name of a cell's metric.
func cellKey(cell int) string {
	row, col := cellPosition(cell)
	return gridNeurons[row].key + "_" + gridTasks[col].key
}

func gridMetrics() []model.Metric {
	metrics := []model.Metric{
		{Name: "cells", Label: "trials done", Help: "How many of the table's 15 cells are done."},
		{Name: "paper_gap", Label: "gap to paper", Unit: "nats", Help: "The mean absolute difference between those cells and the paper's, in nats."},
		{Name: "soft_xor_best", Label: "best soft XOR run on XOR", Unit: "nats", Help: "The loss of the best run of two soft-XOR branches on XOR, in nats."},
	}
	for _, neuron := range gridNeurons {
		for _, task := range gridTasks {
			metrics = append(metrics, model.Metric{
				Name: neuron.key + "_" + task.key, Label: neuron.label + " on " + task.name, Unit: "nats",
				Help: "The mean loss of the best runs of " + neuron.help + " on " + task.name + ", in nats.",
			})
		}
	}
	for _, task := range gridTasks {
		metrics = append(metrics, model.Metric{
			Name: "lr_" + task.key, Label: "one line on " + task.name, Unit: "nats",
			Help: "The loss of exact logistic regression on " + task.name + ", in nats.",
		})
	}
	return metrics
}

// gridPlan cuts a cell's training into steps of a millisecond or two.
type gridPlan struct {
	runs    int // neurons trained for each cell
	best    int // how many of their losses are averaged
	samples int // that each neuron learns from in all
	chunk   int // samples that each neuron learns from in one step
}

func planGrid(v model.Values) gridPlan {
	p := gridPlan{runs: runsParam.Of(v), best: bestParam.Of(v), samples: samplesParam.Of(v)}

	// Drawing spikes takes time, so fewer such samples fit into a step. The cost
	// of a sample is relative to one that is encoded by its rates.
	const rateSamplesPerStep = 14000
	cost := 1.0
	switch inputModeParam.Of(v) {
	case dendrite.ByCount:
		cost = 4
	case dendrite.BySpikes:
		cost = 2 + windowParam.Of(v)/20
	}
	p.chunk = max(int(rateSamplesPerStep/cost/float64(p.runs)), 1)
	return p
}

// cellSteps returns how many steps one cell takes.
func (p gridPlan) cellSteps() int { return (p.samples + p.chunk - 1) / p.chunk }

// gridSim fills in the table cell by cell, training a cell's runs side by side.
type gridSim struct {
	plan    gridPlan
	points  [len(gridTasks)]*heldOut `clone:"shadowcopy"`
	neurons []*logicNeuron           // [cell][run]
	losses  []float64                // [cell][run]; sorted within a cell once it is finished
	cell    int                      // the cell being trained, or gridCells when all are done
}

func newGridSim(setup model.Setup) (model.Sim, error) {
	s := &gridSim{plan: planGrid(setup.Values)}
	for i, task := range gridTasks {
		var err error
		if s.points[i], err = newHeldOut(task.clusters, setup.Stream("held out "+task.key), 2*logicPoints); err != nil {
			return nil, err
		}
	}
	for _, neuron := range gridNeurons {
		// Whatever neither the user nor the row sets has its default for such a neuron.
		settings := setup.Values.Merge(branchesParam.To(neuron.branches)).Merge(thetaParam.To(neuron.theta))
		values := logicParams(neuron.interaction, neuron.theta).Resolve(settings)
		for _, task := range gridTasks {
			seeds := setup.Stream(neuron.key + " " + task.key)
			for range s.plan.runs {
				s.neurons = append(s.neurons, newLogicNeuron(model.Setup{Seed: seeds.Uint64(), Values: values}, task.clusters))
			}
		}
	}
	s.losses = make([]float64, len(s.neurons))
	return s, nil
}

// Tune has nothing to do, because every parameter restarts the run.
func (s *gridSim) Tune(model.Values) {}

func (s *gridSim) Step() error {
	if s.cell == gridCells {
		return nil
	}
	parallel.Each(s.plan.runs, s)
	for _, n := range s.cellNeurons(s.cell) {
		if err := n.inForce.failure(); err != nil {
			return err
		}
	}

	// A cell's runs keep pace with each other, so the first tells when all are done.
	if s.cellNeurons(s.cell)[0].step == s.plan.samples {
		slices.Sort(s.cellLosses(s.cell))
		s.cell++
	}
	return nil
}

// Do trains one run of the current cell on a chunk of samples, and scores the run if
// that was its last. [parallel.Each] calls it.
func (s *gridSim) Do(run int) {
	n := s.cellNeurons(s.cell)[run]
	for range min(s.plan.chunk, s.plan.samples-n.step) {
		n.respond()
		n.learn()
	}
	if n.step == s.plan.samples {
		_, task := cellPosition(s.cell)
		s.cellLosses(s.cell)[run] = s.points[task].nll(n.q)
	}
}

func (s *gridSim) cellNeurons(cell int) []*logicNeuron {
	return s.neurons[cell*s.plan.runs:][:s.plan.runs]
}

func (s *gridSim) cellLosses(cell int) []float64 { return s.losses[cell*s.plan.runs:][:s.plan.runs] }

// meanOfBest returns the mean of a cell's lowest losses, or NaN if it is not finished.
func (s *gridSim) meanOfBest(cell, best int) float64 {
	if cell >= s.cell {
		return math.NaN()
	}
	return numeric.Mean(s.cellLosses(cell)[:best])
}

func paperLoss(cell int) float64 {
	row, col := cellPosition(cell)
	return gridNeurons[row].paper[col]
}

func (s *gridSim) Measure() model.Metrics {
	metrics := model.Metrics{"cells": float64(s.cell)}
	gap := 0.0
	for cell := range gridCells {
		key := cellKey(cell)
		ours := s.meanOfBest(cell, s.plan.best)
		metrics[key] = ours
		if key == "soft_xor" {
			metrics["soft_xor_best"] = s.meanOfBest(cell, 1)
		}
		if cell < s.cell {
			gap += math.Abs(ours - paperLoss(cell))
		}
	}
	metrics["paper_gap"] = gap / float64(s.cell)
	for i, task := range gridTasks {
		metrics["lr_"+task.key] = s.points[i].bestNLL
	}
	return metrics
}
