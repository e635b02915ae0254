package coincidence

import (
	"math/rand/v2"
	"testing"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// A run that has not stopped has only finite metrics, at any corner of the limits.
func TestCornersGiveNoSilentNaN(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, e := range []*model.Experiment{surfaceExperiment, alignExperiment, classifyExperiment} {
		for range 300 {
			values := model.Values{}
			for _, p := range e.Params {
				ends := testsim.Limits(p)
				values[p.Name] = []float64{ends.Min, ends.Max, p.Default, p.Default}[rng.IntN(4)]
			}
			values = values.Merge(model.Values{"n_inputs": 4, "n_dist": float64(rng.IntN(4)), "test_steps": shownSamples})
			sim, _ := start(t, e, values)
			for step := 1; step <= 4096 && sim.Step() == nil; step++ {
				if step > 16 && step%64 != 0 {
					continue
				}
				for name, value := range sim.Measure() {
					if !numeric.Finite(value) {
						t.Fatalf("%s: %s is %v at step %d with %v", e.Name, name, value, step, values)
					}
				}
			}
		}
	}
}
