package datasets_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/apical/apical/datasets"
)

func TestDetectorsFollowTheirFormula(t *testing.T) {
	for _, count := range []int{2, 70, 1000} {
		for _, kappa := range []float64{0.01, 6, 30, 2e4, 3e6} {
			detectors, rates := datasets.NewOrientationDetectors(count, kappa, 0.75, 16), make([]float64, count)
			for cue := -1500.0; cue < 1500; cue += 37.3 {
				detectors.Rates(rates, cue)
				for j, got := range rates {
					d := (cue + 315 - 720*float64(j)/float64(count-1)) * math.Pi / 180
					if want := 0.75 + 15.25*math.Exp(-kappa*d*d/2); !(math.Abs(got-want) < 1e-9) {
						t.Fatalf("detector %d of %d at κ = %v and %v°: got %v, want %v", j, count, kappa, cue, got, want)
					}
				}
			}
		}
	}
}

func TestGratingsMoments(t *testing.T) {
	task, rng := datasets.Gratings{Min: -270, Max: 360, VisualSD: 13.5, TactileSD: 28.5}, rand.New(rand.NewPCG(1, 2))
	var angles, seen, felt []float64
	for range 20_000 {
		g := task.Draw(rng)
		angles, seen, felt = append(angles, g.Angle), append(seen, g.Visual-g.Angle), append(felt, g.Tactile-g.Angle)
	}
	got := []float64{slices.Min(angles), slices.Max(angles), stat.StdDev(seen, nil), stat.StdDev(felt, nil), 10 * stat.Correlation(seen, felt, nil)}
	for i, want := range []float64{-270, 360, 13.5, 28.5, 0} {
		if math.Abs(got[i]-want) > 0.5 {
			t.Errorf("statistic %d is %v, want %v", i, got[i], want)
		}
	}
}

func ExampleOrientationDetectors() {
	detectors, rates := datasets.NewOrientationDetectors(70, 6, 0.75, 16), make([]float64, 70)
	detectors.Rates(rates, detectors.Preferred(40)+30)
	fmt.Printf("30° off: %.6f; far off: %.2f\n", rates[40], rates[0])
	// Output: 30° off: 7.450033; far off: 0.75
}
