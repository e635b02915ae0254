package rules_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/rules"
)

func TestKrotovBatch(t *testing.T) {
	before := []float64{0.5, 0.25, 0.25, 0.25, 0.25, 0.5, 0, 0.25, 1}
	for _, c := range []struct {
		name string
		rule *rules.Krotov
		want []float64
	}{
		{"krotov", rules.NewKrotov(3, 3, 1), []float64{0.514286, 0.268571, 0.245714, 0.27, 0.27, 0.494286, 0, 0.25, 1}},
		{"krotov+", rules.NewKrotovPlus(3, 3, 1), []float64{0.506667, 0.263333, 0.23, 0.256667, 0.263333, 0.48, 0, 0.25, 1}},
	} {
		for range 2 { // the second batch must find nothing left of the first
			v := slices.Clone(before)
			c.rule.Show(v, []int{0, 1}, []float64{0.75, 0.5, 0.25}, []int{0, 1})
			var terms [9]rules.KrotovTerms
			for n := range terms {
				terms[n] = c.rule.Terms(v, n/3, n%3)
			}
			largest := c.rule.Learn(v, 0.02)
			if !floats.EqualApprox(v, c.want, 1e-6) {
				t.Errorf("%s: got %v, want %v", c.name, v, c.want)
			}
			for n, term := range terms {
				if change := 0.02 * (term.Hebbian + term.Decay) / largest; math.Abs(change-(v[n]-before[n])) > 1e-15 {
					t.Errorf("%s: terms %+v do not give the change of weight %d", c.name, term, n)
				}
			}
		}
	}
}

func ExampleKrotov() {
	v := []float64{0.6, 0.5, 0.1, 0.2} // two neurons of two inputs
	rule := rules.NewKrotov(2, 2, 1)
	rule.Show(v, []int{0}, []float64{0.6, 0.1}, []int{0}) // input 0 is on, and neuron 0 wins
	rule.Learn(v, 0.1)
	fmt.Printf("%.2f\n", v)
	// Output: [0.70 0.45 0.10 0.20]
}
