package datasets_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/apical/apical/datasets"
)

func TestNoisyRateMomentsAndFloor(t *testing.T) {
	const n = 20_000
	rng := rand.New(rand.NewPCG(1, 2))
	var rates, first, second []float64
	floored := 0.0
	for range n {
		trial := datasets.NoisyRate{Mean: 5, SD: 0.5, Floor: 0.001}.Draw(rng)
		rates, first, second = append(rates, trial.True), append(first, trial.Sensed(0, 0.1)-trial.True), append(second, trial.Sensed(1, 0.3)-trial.True)
		low := datasets.NoisyRate{Mean: 0, SD: 1, Floor: 0.001}.Draw(rng)
		if low.True <= 0 || low.Sensed(0, 1) <= 0 {
			t.Fatalf("%+v has a rate at or below 0", low)
		}
		if low.True == 0.001 {
			floored++
		}
	}
	got := []float64{stat.Mean(rates, nil), stat.StdDev(rates, nil), stat.StdDev(first, nil), stat.StdDev(second, nil), stat.Correlation(first, second, nil), floored / n}
	for i, want := range []float64{5, 0.5, 0.1, 0.3, 0, 0.5} {
		if math.Abs(got[i]-want) > 0.02 {
			t.Errorf("statistic %d is %v, want %v", i, got[i], want)
		}
	}
}

func ExampleNoisyRate() {
	trial := datasets.NoisyRate{Mean: 1.2, Floor: 0.001}.Draw(rand.New(rand.NewPCG(1, 2)))
	fmt.Println(trial.True, trial.Sensed(0, 0), trial.Sensed(1, 0.3) == trial.True)
	// Output: 1.2 1.2 false
}
