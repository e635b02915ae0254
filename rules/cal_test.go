package rules_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/rules"
)

var figure2CAL = rules.CAL{Eta: 0.08, WMax: 0.25, Lambda: 0.33, LambdaReg: 4, Kappa: 0.3, Epsilon: 0.08}

func TestCALRate(t *testing.T) {
	for w, want := range map[float64]float64{0: 0.0005, 0.0625: 0.01175, 0.125: 0.0205, 0.2: 0.008692, 0.25: 0.0005} {
		if got := figure2CAL.Rate(w); math.Abs(got-want) > 1e-9 {
			t.Errorf("Rate(%g) = %g, want %g", w, got, want)
		}
	}
}

func TestCALStep(t *testing.T) {
	x := []float64{1, 1, 1, 1, 0, 0}
	strong, weak := []float64{0.2, 0.2, 0.15, 0.15, 0.1, 0.05}, []float64{0.1, 0.1, 0.1, 0.1, 0.2, 0}
	for _, c := range []struct {
		name   string
		before []float64
		branch rules.CALBranch
		after  []float64
	}{
		{"winner", strong, rules.CALBranch{Backprop: true, Spike: true, Calcium: true}, []float64{0.215420, 0.215420, 0.183019, 0.183019, 0.093563, 0.048522}},
		{"loser", weak, rules.CALBranch{Backprop: true, Calcium: true}, []float64{0.099691, 0.099691, 0.099691, 0.099691, 0.2, 0}},
		{"strong without calcium", strong, rules.CALBranch{Backprop: true}, []float64{0.229886, 0.229886, 0.215094, 0.215094, 0.1, 0.05}},
		{"weak without calcium", weak, rules.CALBranch{Backprop: true}, []float64{0.102142, 0.102142, 0.102142, 0.102142, 0.2, 0}},
		{"spike without the soma", strong, rules.CALBranch{Spike: true}, []float64{0.186930, 0.186930, 0.121532, 0.121532, 0.1, 0.05}},
		{"weak without the soma", weak, rules.CALBranch{}, []float64{0.099719, 0.099719, 0.099719, 0.099719, 0.2, 0}},
	} {
		u := 0.0
		for j, w := range c.before {
			u += w * x[j]
			c.branch.Total += w
		}
		_, c.branch.Slope = dendrite.NewNMDA(20, 0.7).At(u)
		for j, w := range c.before {
			if got := figure2CAL.Apply(w, figure2CAL.Terms(c.branch, w, x[j]).Sum()); math.Abs(got-c.after[j]) > 1e-6 {
				t.Errorf("%s: weight %d becomes %.6f, want %.6f", c.name, j+1, got, c.after[j])
			}
		}
	}
}

func TestCALKeepsWeightsWithinBounds(t *testing.T) {
	if low, high := figure2CAL.Apply(0.1, -100), figure2CAL.Apply(0.1, 100); low != 0 || high != 0.25 {
		t.Errorf("large steps end at %g and %g, want 0 and 0.25", low, high)
	}
}

func TestCALLearnAgreesWithApply(t *testing.T) {
	rule := rules.CAL{Eta: 1.6, WMax: 1.0 / 9}
	var w, d, want [51]float64
	for i := range w {
		w[i], d[i] = rule.WMax*float64(i)/50, math.Sin(float64(i))
		want[i] = rule.Apply(w[i], d[i])
	}
	rule.Learn(w[:], d[:])
	for i := range w {
		if math.Abs(w[i]-want[i]) > 1e-16 {
			t.Errorf("weight %d is %v, want %v", i, w[i], want[i])
		}
	}
}

func ExampleCAL() {
	rule := rules.CAL{Eta: 0.08, WMax: 0.25, Lambda: 0.33, LambdaReg: 4, Kappa: 0.3, Epsilon: 0.08}
	const w, x = 0.15, 1
	_, slope := dendrite.NewNMDA(20, 0.7).At(0.7)
	for _, backprop := range []bool{true, false} {
		d := rule.Terms(rules.CALBranch{Slope: slope, Backprop: backprop}, w, x).Sum()
		fmt.Printf("soma fires %v: %.3f becomes %.3f\n", backprop, w, rule.Apply(w, d))
	}
	// Output:
	// soma fires true: 0.150 becomes 0.215
	// soma fires false: 0.150 becomes 0.122
}
