package rules_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/rules"
)

func TestDLRStep(t *testing.T) {
	x := []float64{0.96, 0.96, 0.32}
	_, q := dendrite.Logistic{Beta: 0.5, U0: 20}.Respond([]float64{9, 9, 9}, x)
	for name, c := range map[string]struct {
		rule rules.DLR
		z    float64
		want []float64
	}{
		"spike":    {rules.DLR{Eta: 1.8}, 1, []float64{9.829458, 9.829458, 9.276486}},
		"no spike": {rules.DLR{Eta: 1.8}, 0, []float64{8.101458, 8.101458, 8.700486}},
		"signed":   {rules.DLR{Eta: 36}, 0, []float64{-8.970832, -8.970832, 3.009723}},
		"clipped":  {rules.DLR{Eta: 36, NonNegative: true}, 0, []float64{0, 0, 3.009723}},
	} {
		w := []float64{9, 9, 9}
		if c.rule.Learn(w, x, c.z, q); !floats.EqualApprox(w, c.want, 1e-6) {
			t.Errorf("%s: got %v, want %v", name, w, c.want)
		}
	}
}

func TestHarmonicDecay(t *testing.T) {
	decay := rules.HarmonicDecay{Start: 1.8, Ratio: 6, Steps: 30000}
	for step, want := range map[int]float64{0: 1.8, 15000: 0.514273, 29999: 0.3, 90000: 0.3} {
		if got := decay.At(step); math.Abs(got-want) > 1e-6 {
			t.Errorf("step %d: got %.7f, want %g", step, got, want)
		}
	}
}

func TestBranchDLRStep(t *testing.T) {
	branch, x := dendrite.Logistic{Beta: 0.1, U0: 7}, []float64{1, 1, 0.16}
	for gated, want := range map[bool][]float64{true: {1, 0.749480}, false: {0.353630, 0.265038}} {
		rule := rules.BranchDLR{Eta: 4, Interaction: dendrite.Interaction{Alpha: 12, Theta: 1.2}, Gated: gated, QMinus: 0.1, QPlus: 0.9}
		first, second := []float64{10, 0, -18.75}, []float64{0, 10, 50}
		_, f1 := branch.Respond(first, x)
		_, f2 := branch.Respond(second, x)
		g := rule.Signal(1, f1+f2)
		rule.Learn(first, x, g, f1)
		rule.Learn(second, x, g, f2)
		if got := []float64{first[0] - 10, second[0]}; !floats.EqualApprox(got, want, 1e-6) {
			t.Errorf("gated %v: got %v, want %v", gated, got, want)
		}
	}
}

// Learn calls neither Change nor Clip, so only this holds the three together.
func TestBranchDLRLearnsByItsChangeAndClip(t *testing.T) {
	const g, f, x, before = -1, 0.5, 2, 0.5
	for _, nonNegative := range []bool{false, true} {
		rule := rules.BranchDLR{Eta: 4, NonNegative: nonNegative}
		w := []float64{before}
		rule.Learn(w, []float64{x}, g, f)
		change := rule.Change(g, f, x)
		if want := before + change + rule.Clip(before, change); w[0] != want {
			t.Errorf("with NonNegative %v, the weight is %g, want %g", nonNegative, w[0], want)
		}
	}
}

func TestBranchDLRSignal(t *testing.T) {
	band := dendrite.Interaction{Alpha: 8, Theta: 0.5, SoftXOR: true, Width: 1}
	exact, gated := rules.BranchDLR{Interaction: band}, rules.BranchDLR{Interaction: band, Gated: true}
	steep := rules.BranchDLR{Interaction: dendrite.Interaction{Alpha: 100, Theta: 0.5, SoftXOR: true, Width: 1}}
	saturating := rules.BranchDLR{Interaction: dendrite.Interaction{Alpha: 12, Theta: 1}, Gated: true, QMinus: 0.1, QPlus: 0.9}
	for name, c := range map[string]struct {
		rule                rules.BranchDLR
		sum, silent, spiked float64
	}{
		"exact":             {exact, 1.25, 0.844956, -0.116730},
		"exact, at q = 1":   {steep, 1, 0, 0},
		"below the band":    {gated, 0.25, 0, 1},
		"in its lower half": {gated, 0.75, -1, 0},
		"in its upper half": {gated, 1.25, 1, 0},
		"above the band":    {gated, 1.75, 0, -1},
		"q is low":          {saturating, 0.5, 0, 1},
		"q is undecided":    {saturating, 1, -1, 1},
		"q is high":         {saturating, 1.5, -1, 0},
	} {
		got := []float64{c.rule.Signal(0, c.sum), c.rule.Signal(1, c.sum)}
		if want := []float64{c.silent, c.spiked}; !floats.EqualApprox(got, want, 1e-6) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}

func TestPerceptronLearnsOnlyFromMistakes(t *testing.T) {
	rule, x := rules.Perceptron{Eta: 0.5}, []float64{2, 4}
	for _, c := range []struct {
		w    []float64
		z    float64
		want []float64
	}{
		{[]float64{1, 1}, 1, []float64{1, 1}},
		{[]float64{1, 1}, 0, []float64{0, -1}},
		{[]float64{2, -1}, 1, []float64{3, 1}},
		{[]float64{2, -1}, 0, []float64{2, -1}},
	} {
		if rule.Learn(c.w, x, c.z, rule.Answer(c.w, x)); !slices.Equal(c.w, c.want) {
			t.Errorf("z = %g: got %v, want %v", c.z, c.w, c.want)
		}
	}
}

// A branch that sees a Ca²⁺ spike one time in four learns to predict just that.
func ExampleDLR() {
	branch, rule := dendrite.Logistic{Beta: 0.5, U0: 20}, rules.DLR{Eta: 0.02}
	w, x := []float64{20}, []float64{1}
	var q float64
	for range 2000 {
		for _, z := range []float64{1, 0, 0, 0} {
			_, q = branch.Respond(w, x)
			rule.Learn(w, x, z, q)
		}
	}
	fmt.Printf("q = %.2f\n", q)
	// Output: q = 0.25
}
