package coincidence

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// quantity is something that a map shows of each cell.
type quantity struct {
	name  string // in metric names and panel IDs
	label string // in text
	of    func(*tally) float64
	shown model.Range // the range of its colour scale and axes
}

var (
	rhoQuantity      = quantity{"rho", "ρ", (*tally).rho, declare.Span(0, 1)}
	accuracyQuantity = quantity{"accuracy", "accuracy", (*tally).accuracy, declare.Span(0.5, 1)}
)

// quantitiesOf returns what is mapped for a task with so many outputs. The first
// is the main one, by which the two kinds of neuron are compared.
func quantitiesOf(outputs int) []quantity {
	if outputs == 2 {
		return []quantity{accuracyQuantity, rhoQuantity}
	}
	return []quantity{rhoQuantity}
}

// mapMetrics declares the metrics of a map of these quantities.
func mapMetrics(quantities []quantity) []model.Metric {
	metrics := []model.Metric{
		{Name: "cells", Help: "How many of the 720 cells are finished."},
		{Name: "lead", Help: fmt.Sprintf("The compartment neuron's %s less the point neuron's, averaged over the finished cells.", quantities[0].label)},
	}
	for _, q := range quantities {
		for rule := range ruleCount {
			metrics = append(metrics, metricPair(sumName(q, rule),
				fmt.Sprintf("The sum of %s over the 20 distractions of the middle row, under %s", q.label, ruleNames[rule]))...)
		}
	}
	return metrics
}

func sumName(q quantity, rule learningRule) string { return ruleKeys[rule] + "_" + q.name + "_sum" }

// finished returns the sites whose training and test are over.
func (m *parameterMap) finished() []site { return m.order[:m.finishedPasses()*sitesPerPass] }

// value returns a quantity of one cell.
func (m *parameterMap) value(q quantity, at site, rule learningRule, kind int) float64 {
	return q.of(&m.results[at][2*int(rule)+kind])
}

func (m *parameterMap) Measure() model.Metrics {
	finished := m.finished()
	quantities := quantitiesOf(m.task.outputs)
	lead := 0.0
	for _, at := range finished {
		for rule := range ruleCount {
			lead += m.value(quantities[0], at, rule, compartment) - m.value(quantities[0], at, rule, point)
		}
	}
	metrics := model.Metrics{
		"cells": float64(len(finished) * len(mapVariants)),
		"lead":  lead / float64(len(finished)*len(ruleKeys)),
	}
	for _, q := range quantities {
		for rule := range ruleCount {
			for kind, prefix := range kindPrefixes {
				metrics[prefix+sumName(q, rule)] = m.middleRowSum(q, rule, kind)
			}
		}
	}
	return metrics
}

// middleRowSum sums a quantity over the middle row. It is NaN until the whole row is finished.
func (m *parameterMap) middleRowSum(q quantity, rule learningRule, kind int) float64 {
	sum := 0.0
	for col := range site(mapCols) {
		at := middleRow*mapCols + col
		if !slices.Contains(m.finished(), at) {
			return math.NaN()
		}
		sum += m.value(q, at, rule, kind)
	}
	return sum
}
