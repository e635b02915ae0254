package rules_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/apical/apical/rules"
)

func TestCurrentHomeostasisStep(t *testing.T) {
	h := rules.CurrentHomeostasis{AverageRate: 5e-3, BiasRate: 1e-3, GainRate: 1e-4, Variance: 0.25, GainFloor: 1e-6}
	for _, c := range []struct {
		name  string
		drive float64
		want  rules.ScaledCurrent
	}{
		{"near its targets", 1, rules.ScaledCurrent{Gain: 1.000000249375, Bias: 0.5005, Average: 0.0025}},
		{"thrown to the floor", 200.5, rules.ScaledCurrent{Gain: 1e-6, Bias: 0.7, Average: 1}},
	} {
		got := rules.ScaledCurrent{Gain: 1, Bias: 0.5}
		h.Adapt(&got, got.Of(c.drive))
		if math.Abs(got.Gain-c.want.Gain)+math.Abs(got.Bias-c.want.Bias)+math.Abs(got.Average-c.want.Average) > 1e-12 {
			t.Errorf("%s: got %+v, want %+v", c.name, got, c.want)
		}
	}
}

func ExampleCurrentHomeostasis() {
	h := rules.CurrentHomeostasis{AverageRate: 5e-3, BiasRate: 1e-3, GainRate: 1e-4, Variance: 0.25}
	c := rules.ScaledCurrent{Gain: 1}
	for t := range 100000 {
		h.Adapt(&c, c.Of(float64(t%2)*4)) // a drive of 0, 4, 0, 4, ...
	}
	fmt.Printf("%.1f %.1f\n", c.Of(0), c.Of(4))
	// Output: -0.5 0.5
}
