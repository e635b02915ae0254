package dlr

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// gridTasks are the columns of the paper's Table 2, with its logistic regression.
var gridTasks = [...]struct {
	key, name string
	clusters  datasets.Clusters
	paperLR   float64
}{
	{"or", "OR", datasets.ORClusters(), 0.43},
	{"and", "AND", datasets.ANDClusters(), 0.45},
	{"xor", "XOR", datasets.XORClusters(), 0.69},
}

// gridNeurons are its rows.
var gridNeurons = [...]struct {
	key, name, help string
	branches        int
	interaction     interactionKind
	theta           float64
	paper           [len(gridTasks)]float64
}{
	{"low", "2, low θ", "two saturating branches with θ = 0.6", 2, saturating, 0.6, [...]float64{0.21, 0.60, 0.61}},
	{"high", "2, high θ", "two saturating branches with θ = 1.2", 2, saturating, 1.2, [...]float64{0.65, 0.18, 0.60}},
	{"soft", "2, soft-XOR", "two soft-XOR branches", 2, softXOR, 0.5, [...]float64{0.19, 0.33, 0.36}},
	{"four", "4 branches", "four saturating branches", 4, saturating, 1.4, [...]float64{0.20, 0.17, 0.45}},
	{"six", "6 branches", "six saturating branches", 6, saturating, 2.1, [...]float64{0.18, 0.16, 0.36}},
}

const gridCells = len(gridNeurons) * len(gridTasks)

var (
	samplesParam = declare.Integer{
		Name: "samples", Label: "samples", Origin: model.Reconstructed, Default: logicSteps, Log: true,
		Help:   "How many samples each run learns from.",
		Slider: declare.Span(1000, 500000), Limits: declare.Span(1, 1e6),
	}
	runsParam = declare.Integer{
		Name: "runs", Label: "runs a cell", Origin: model.FromPaper, Default: 14,
		Help:   "How many neurons are trained for each cell, each from its own start.",
		Slider: declare.Span(8, 28), Limits: declare.Span(1, 48),
	}
	bestParam = declare.Integer{
		Name: "best", Label: "best runs", Origin: model.FromPaper, Default: 8,
		Help:   "How many of the lowest losses a cell averages; the other runs count as stuck.",
		Slider: declare.Span(1, 14), Limits: declare.Span(1, 48),
	}
)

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
	New: newGridSim,
}

func cellKey(cell int) string {
	return gridNeurons[cell/len(gridTasks)].key + "_" + gridTasks[cell%len(gridTasks)].key
}

func gridMetrics() []model.Metric {
	metrics := []model.Metric{
		{Name: "cells", Help: "How many of the table's 15 cells are done."},
		{Name: "paper_gap", Help: "The mean absolute difference between those cells and the paper's, in nats."},
		{Name: "soft_xor_best", Help: "The NLL of the best run of two soft-XOR branches on XOR, in nats."},
	}
	for _, neuron := range gridNeurons {
		for _, task := range gridTasks {
			metrics = append(metrics, model.Metric{
				Name: neuron.key + "_" + task.key,
				Help: "The mean NLL of the best runs of " + neuron.help + " on " + task.name + ", in nats.",
			})
		}
	}
	for _, task := range gridTasks {
		metrics = append(metrics, model.Metric{Name: "lr_" + task.key, Help: "The NLL of exact logistic regression on " + task.name + ", in nats."})
	}
	return metrics
}

// gridPlan cuts a cell's training into steps of a millisecond or two.
type gridPlan struct{ runs, best, samples, chunk int }

func planGrid(v model.Values) gridPlan {
	p := gridPlan{runs: runsParam.Of(v), best: bestParam.Of(v), samples: samplesParam.Of(v)}
	cost := 1.0 // of a sample, against one without spikes
	switch inputModeParam.Of(v) {
	case dendrite.ByCount:
		cost = 4
	case dendrite.BySpikes:
		cost = 2 + windowParam.Of(v)/20
	}
	p.chunk = max(int(14000/cost/float64(p.runs)), 1)
	return p
}

func (p gridPlan) cellSteps() int { return (p.samples + p.chunk - 1) / p.chunk }

// gridSim fills in the table cell by cell, training a cell's runs side by side.
type gridSim struct {
	plan    gridPlan
	points  [len(gridTasks)]*heldOut `clone:"shadowcopy"`
	neurons []*logicNeuron           // [cell][run]
	losses  []float64                // likewise; a finished cell's are sorted
	cell    int                      // the one being trained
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

func (s *gridSim) Tune(model.Values) {}

func (s *gridSim) Step() error {
	if s.cell == gridCells {
		return nil
	}
	parallel.Each(s.plan.runs, s)
	if s.neurons[s.cell*s.plan.runs].step == s.plan.samples {
		slices.Sort(s.cellLosses(s.cell))
		s.cell++
	}
	return nil
}

// Do trains one run of the current cell a little further, and scores it at its end.
func (s *gridSim) Do(run int) {
	n := s.neurons[s.cell*s.plan.runs+run]
	for range min(s.plan.chunk, s.plan.samples-n.step) {
		n.respond()
		n.learn()
	}
	if n.step == s.plan.samples {
		s.cellLosses(s.cell)[run] = s.points[s.cell%len(gridTasks)].nll(n.q)
	}
}

func (s *gridSim) cellLosses(cell int) []float64 { return s.losses[cell*s.plan.runs:][:s.plan.runs] }

// bestMean averages a cell's lowest losses; NaN until the cell is done.
func (s *gridSim) bestMean(cell, best int) float64 {
	if cell >= s.cell {
		return math.NaN()
	}
	return numeric.Mean(s.cellLosses(cell)[:best])
}

func paperCell(cell int) float64 { return gridNeurons[cell/len(gridTasks)].paper[cell%len(gridTasks)] }

func (s *gridSim) Measure() model.Metrics {
	metrics, gap := model.Metrics{"cells": float64(s.cell)}, 0.0
	for cell := range gridCells {
		key, ours := cellKey(cell), s.bestMean(cell, s.plan.best)
		metrics[key] = ours
		if key == "soft_xor" {
			metrics["soft_xor_best"] = s.bestMean(cell, 1)
		}
		if cell < s.cell {
			gap += math.Abs(ours - paperCell(cell))
		}
	}
	metrics["paper_gap"] = gap / float64(s.cell)
	for i, task := range gridTasks {
		metrics["lr_"+task.key] = s.points[i].bestNLL
	}
	return metrics
}
