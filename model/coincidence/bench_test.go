package coincidence

import (
	"fmt"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func playWhole(b *testing.B, e *model.Experiment, values model.Values, steps int) {
	for b.Loop() {
		sim, _ := start(b, e, values)
		testsim.Advance(b, sim, steps)
		sim.Measure()
	}
}

func playPlain(setup model.Setup, outputs, steps int) {
	oracle := newPlain(setup, outputs)
	for range steps {
		oracle.step()
	}
	oracle.test(setup, compartment)
	oracle.test(setup, point)
}

// benchmarkComparison times the whole preset, both neurons and the test included.
func benchmarkComparison(b *testing.B, outputs, steps int) {
	e := comparisons[outputs-1]
	b.Run("plain", func(b *testing.B) {
		for b.Loop() {
			playPlain(model.Setup{Values: e.Params.Resolve(nil)}, outputs, steps)
		}
	})
	b.Run("tuned", func(b *testing.B) { playWhole(b, e, nil, steps) })
}

func BenchmarkAlign(b *testing.B)    { benchmarkComparison(b, 1, alignSteps) }
func BenchmarkClassify(b *testing.B) { benchmarkComparison(b, 2, classifySteps) }

// benchmarkMap times all 720 cells at a hundredth of the training and the testing.
func benchmarkMap(b *testing.B, e *model.Experiment, outputs, steps int) {
	values := e.Params.Resolve(model.Values{"train_steps": float64(steps / 100), "test_steps": 100})
	b.Run("plain", func(b *testing.B) {
		for b.Loop() {
			for at := range site(mapSites) {
				for rule := range ruleCount {
					cell := model.Values{"rule": float64(rule), "dist_scale": at.scale(), "n_dist": float64(distractorsIn(at.row(), 100))}
					playPlain(model.Setup{Values: values.Merge(cell)}, outputs, steps/100)
				}
			}
		}
	})
	b.Run("tuned", func(b *testing.B) { playWhole(b, e, values, e.Length(values)) })
}

func BenchmarkAlignMap(b *testing.B)    { benchmarkMap(b, alignMapExperiment, 1, alignSteps) }
func BenchmarkClassifyMap(b *testing.B) { benchmarkMap(b, classifyMapExperiment, 2, classifySteps) }

func BenchmarkScalingCoincidence(b *testing.B) {
	for _, e := range comparisons {
		for _, size := range []struct{ steps, inputs int }{{100000, 100}, {1000000, 100}, {100000, 1000}} {
			b.Run(fmt.Sprintf("%s/steps=%d/inputs=%d", e.Name, size.steps, size.inputs), func(b *testing.B) {
				playWhole(b, e, model.Values{"n_inputs": float64(size.inputs)}, size.steps)
			})
		}
	}
}

// BenchmarkCoincidenceFrame times what the explorer asks for at every frame.
func BenchmarkCoincidenceFrame(b *testing.B) {
	for _, e := range Paper.Experiments {
		b.Run(e.Name, func(b *testing.B) {
			sim, _ := start(b, e, nil)
			for b.Loop() {
				sim.View()
				sim.Measure()
			}
		})
	}
}
