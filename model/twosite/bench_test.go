package twosite

import (
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func benchmarkRun(b *testing.B, e *model.Experiment, plain plainRun) {
	setup := testsim.Setup(e, nil)
	steps := e.Length(setup.Values)
	b.Run("plain", func(b *testing.B) {
		for b.Loop() {
			plain(setup, steps)
		}
	})
	b.Run("tuned", func(b *testing.B) {
		for b.Loop() {
			play(b, e, nil, steps).Measure()
		}
	})
}

func BenchmarkBars(b *testing.B)     { benchmarkRun(b, &barsExperiment, plainBars) }
func BenchmarkTeacher(b *testing.B)  { benchmarkRun(b, &teacherExperiment, plainBars) }
func BenchmarkCoherent(b *testing.B) { benchmarkRun(b, &coherentExperiment, plainCoherent) }
func BenchmarkRelevant(b *testing.B) { benchmarkRun(b, &relevantExperiment, plainRelevant) }

// The images are of a fixed size, so the number of cells stands in for the inputs.
func BenchmarkScalingBars(b *testing.B) {
	for _, size := range []struct {
		name         string
		cells, steps int
	}{{"usual", 64, barsLength}, {"steps_x10", 64, 10 * barsLength}, {"cells_x10", 640, barsLength}} {
		b.Run(size.name, func(b *testing.B) {
			for b.Loop() {
				play(b, &barsExperiment, model.Values{"cells": float64(size.cells)}, size.steps)
			}
		})
	}
}

func BenchmarkView(b *testing.B) {
	for _, e := range Paper.Experiments {
		sim := play(b, e, nil, e.Length(nil))
		b.Run(e.Name, func(b *testing.B) {
			for b.Loop() {
				sim.View()
				sim.Measure()
			}
		})
	}
}
