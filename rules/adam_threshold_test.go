package rules_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/apical/apical/rules"
)

func TestThresholdFollowsAdam(t *testing.T) {
	readout := rules.AdamThreshold{Theta: 20}
	theta, m, s := 20.0, 0.0, 0.0
	for n, slope := range []float64{0.5, -0.2, 0.01, 0, 0.3} {
		m, s = 0.9*m+0.1*slope, 0.999*s+0.001*slope*slope
		theta -= 0.1 * (m / (1 - math.Pow(0.9, float64(n+1)))) / (math.Sqrt(s/(1-math.Pow(0.999, float64(n+1)))) + 1e-7)
		if readout.Learn(slope, 0.1); math.Abs(readout.Theta-theta) > 1e-12 {
			t.Errorf("step %d: θ = %v, want %v", n+1, readout.Theta, theta)
		}
	}
}

func ExampleAdamThreshold() {
	readout := rules.AdamThreshold{Theta: 20}
	slope := (readout.Slope(6, 1) + readout.Slope(6, 0)) / 2
	readout.Learn(slope, 0.1)
	fmt.Printf("G = %.6f, θ = %.6f\n", slope, readout.Theta)
	// Output: G = 0.499999, θ = 19.900000
}
