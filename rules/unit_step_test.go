package rules_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/apical/apical/rules"
)

func TestUnitLengthRules(t *testing.T) {
	before, x := []float64{0.6, 0.8}, []float64{1, 0}
	for _, c := range []struct {
		name  string
		learn func(w []float64) rules.UnitStep
		gain  float64
	}{
		{"gated", func(w []float64) rules.UnitStep { return rules.ApicalGate{Eta: 0.5}.Learn(w, x) }, 0.5},
		{"Hebb", func(w []float64) rules.UnitStep { return rules.NormalisedHebb{Eta: 0.5}.Learn(w, x, 0.6) }, 0.3},
		{"BCM above m", func(w []float64) rules.UnitStep { return rules.NormalisedBCM{Eta: 0.5}.Learn(w, x, 0.6, 0.2) }, 0.12},
		{"BCM below m", func(w []float64) rules.UnitStep { return rules.NormalisedBCM{Eta: 0.5}.Learn(w, x, 0.6, 0.7) }, -0.03},
	} {
		w := slices.Clone(before)
		step, length := c.learn(w), math.Hypot(0.6+c.gain, 0.8)
		for k, want := range []float64{(0.6 + c.gain) / length, 0.8 / length} {
			growth, normalising := step.Terms(before[k], x[k])
			if math.Abs(w[k]-want) > 1e-12 || math.Abs(before[k]+growth+normalising-want) > 1e-12 {
				t.Errorf("%s: weight %d is %v, with the terms %v and %v; want %v", c.name, k, w[k], growth, normalising, want)
			}
		}
	}
}

func ExampleNormalisedHebb() {
	w := []float64{0.6, 0.8}
	rules.NormalisedHebb{Eta: 0.5}.Learn(w, []float64{1, 0}, 0.6)
	fmt.Printf("%.3f\n", w)
	// Output: [0.747 0.664]
}

func ExampleNormalisedBCM() {
	rule := rules.NormalisedBCM{Eta: 0.5, Tau: 10}
	w, activity, m := []float64{0.6, 0.8}, 0.6, 0.7
	rule.Learn(w, []float64{1, 0}, activity, m)
	fmt.Printf("w = %.3f, m = %.3f\n", w, rule.Threshold(m, activity))
	// Output: w = [0.580 0.814], m = 0.666
}
