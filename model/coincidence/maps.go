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
	name, label string
	of          func(*tally) float64
	shown       model.Range
}

var (
	rhoQuantity      = quantity{"rho", "ρ", (*tally).rho, declare.Span(0, 1)}
	accuracyQuantity = quantity{"accuracy", "accuracy", (*tally).accuracy, declare.Span(0.5, 1)}

	ruleKeys  = [2]string{"hebb", "bcm"}
	ruleNames = [2]string{"Hebb", "BCM"}
)

// quantitiesOf returns what is mapped for a task with so many sides.
func quantitiesOf(sides int) []quantity {
	if sides == 2 {
		return []quantity{accuracyQuantity, rhoQuantity}
	}
	return []quantity{rhoQuantity}
}

var (
	alignMapExperiment    = mapExperiment("coincidence-align-map", newAlignment, 1, alignSteps, nil)
	classifyMapExperiment = mapExperiment("coincidence-classify-map", newClassification, 2, classifySteps, classParams)
)

func mapExperiment(name string, newTask func(model.Setup) *task, sides int, trainSteps float64, taskParams model.Params) *model.Experiment {
	length := model.Params{{
		Name: "train_steps", Label: "train steps", Kind: model.Integer, Default: trainSteps, Slider: declare.Span(1e4, 5e6), Limits: declare.Span(1, 1e8), Log: true,
		Origin: model.FromCode, Help: "How many samples each cell learns from. A step of the map is a block of them, for 80 cells at once.",
	}}
	quantities := quantitiesOf(sides)
	metrics := []model.Metric{
		{Name: "cells", Help: "How many of the 720 cells are finished."},
		{Name: "lead", Help: fmt.Sprintf("The compartment neuron's %s less the point neuron's, averaged over the finished cells.", quantities[0].label)},
	}
	for _, q := range quantities {
		for rule, key := range ruleKeys {
			metrics = append(metrics, twins(sumName(q, key),
				fmt.Sprintf("The sum of %s over the 20 distractions of the middle row, under %s", q.label, ruleNames[rule]))...)
		}
	}
	return &model.Experiment{
		Name:    name,
		Params:  restarting(neuronParams[:2], length, learningParams, taskParams, neuronParams[2:], homeostasisParams, sizeParams),
		Metrics: metrics,
		Length:  func(v model.Values) int { return waves * newSchedule(v, sides).waveSteps() },
		Memory:  surveyMemory,
		New:     func(setup model.Setup) (model.Sim, error) { return newSurvey(setup, newTask(setup)), nil },
	}
}

func sumName(q quantity, rule string) string { return rule + "_" + q.name + "_sum" }

func (s *survey) finished() []site { return s.order[:s.finishedWaves()*waveSites] }

func (s *survey) value(q quantity, at site, rule, kind int) float64 {
	return q.of(&s.results[at][2*rule+kind])
}

func (s *survey) Measure() model.Metrics {
	finished, quantities := s.finished(), quantitiesOf(s.task.sides)
	lead := 0.0
	for _, at := range finished {
		for rule := range ruleKeys {
			lead += s.value(quantities[0], at, rule, compartment) - s.value(quantities[0], at, rule, point)
		}
	}
	metrics := model.Metrics{"cells": float64(len(finished) * len(mapVariants)), "lead": lead / float64(len(finished)*len(ruleKeys))}
	for _, q := range quantities {
		for rule, key := range ruleKeys {
			for kind, prefix := range kindPrefixes {
				sum := 0.0
				for at := site(middleRow * mapCols); at.row() == middleRow; at++ {
					if !slices.Contains(finished, at) {
						sum = math.NaN()
					}
					sum += s.value(q, at, rule, kind)
				}
				metrics[prefix+sumName(q, key)] = sum
			}
		}
	}
	return metrics
}
