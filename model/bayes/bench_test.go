package bayes

import (
	"fmt"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func benchmarkSteps(b *testing.B, e *model.Experiment, given model.Values) {
	sim := testsim.Build[model.Sim](b, e, given)
	for b.Loop() {
		if err := sim.Step(); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkOrientationTrial(b *testing.B) {
	b.Run("plain", func(b *testing.B) {
		plain := newPlainNetwork(&testsim.Build[*orientation](b, &orientationExperiment, nil).training, testsim.Setup(&orientationExperiment, nil))
		for b.Loop() {
			plain.step()
		}
	})
	b.Run("tuned", func(b *testing.B) { benchmarkSteps(b, &orientationExperiment, nil) })
}

func BenchmarkReliabilityTrial(b *testing.B) {
	b.Run("plain", func(b *testing.B) {
		plain := newPlainStudent(testsim.Setup(&reliabilityExperiment, nil))
		for b.Loop() {
			plain.step()
		}
	})
	b.Run("tuned", func(b *testing.B) { benchmarkSteps(b, &reliabilityExperiment, model.Values{"compare": 0}) })
	b.Run("five students", func(b *testing.B) { benchmarkSteps(b, &reliabilityExperiment, nil) })
}

func BenchmarkOnsetStep(b *testing.B) { benchmarkSteps(b, &onsetExperiment, nil) }

func BenchmarkOrientationTest(b *testing.B) {
	sim := testsim.Build[model.Sim](b, &orientationExperiment, nil)
	testsim.Advance(b, sim, 20_000)
	for b.Loop() {
		sim.Measure()
	}
}

func BenchmarkView(b *testing.B) {
	for _, e := range Paper.Experiments {
		sim := testsim.Build[model.Sim](b, e, nil)
		testsim.Advance(b, sim, 20_000)
		b.Run(e.Name, func(b *testing.B) {
			for b.Loop() {
				sim.View()
			}
		})
	}
}

func BenchmarkScalingOrientation(b *testing.B) {
	for _, size := range [][2]int{{40_000, 70}, {400_000, 70}, {40_000, 700}} {
		b.Run(fmt.Sprintf("steps=%d/detectors=%d", size[0], size[1]), func(b *testing.B) {
			for b.Loop() {
				testsim.Advance(b, testsim.Build[model.Sim](b, &orientationExperiment, model.Values{"detectors": float64(size[1])}), size[0])
			}
		})
	}
}

func BenchmarkScalingReliability(b *testing.B) {
	for _, steps := range []int{reliabilityTrials, 10 * reliabilityTrials} {
		b.Run(fmt.Sprint("steps=", steps), func(b *testing.B) {
			for b.Loop() {
				testsim.Advance(b, testsim.Build[model.Sim](b, &reliabilityExperiment, nil), steps)
			}
		})
	}
}
