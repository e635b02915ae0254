package coincidence

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

// quantity is something that a map shows of each cell.
type quantity struct {
	name    string // in metric names and panel IDs
	label   string // on screen
	csvName string
	of      func(*tally) float64
	shown   model.Range // from chance to perfect
	percent bool
}

var (
	rhoQuantity      = quantity{name: "rho", label: "alignment", csvName: "ρ", of: (*tally).rho, shown: declare.Span(0, 1)}
	accuracyQuantity = quantity{name: "accuracy", label: "accuracy", csvName: "accuracy", of: (*tally).accuracy, shown: declare.Span(0.5, 1), percent: true}
)

// halfway returns the value between chance and perfect above which a run counts as a success.
func (q quantity) halfway() float64 { return (q.shown.Min + q.shown.Max) / 2 }

func (q quantity) write(value float64) string {
	if q.percent {
		return numeric.Percent(value)
	}
	return twoDecimals(value)
}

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
		{Name: "cells", Label: "runs finished", Help: "How many of the 720 cells are finished."},
		{Name: "lead", Label: "lead over point", Help: fmt.Sprintf("The compartment neuron's %s less the point neuron's, averaged over the finished cells.", quantities[0].label)},
	}
	for _, q := range quantities {
		for rule := range ruleCount {
			metrics = append(metrics, metricPair(sumName(q, rule), ruleNames[rule]+" "+q.label+" sum", model.AsNumber,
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
