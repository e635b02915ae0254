package kernel

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestSoftplusMatchesItsFallbackAndTheFormula(t *testing.T) {
	near := func(got, want float64) bool { return math.Abs(got-want) <= 2e-15*want }
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.SliceOfN(rapid.OneOf(rapid.Float64Range(-20, 20), rapid.Float64Range(-700, 1e6)), 0, 23).Draw(t, "x")
		n := len(x)
		got, want := make([]float64, 2*n+2), make([]float64, 2*n+2) // a guard follows each half
		Softplus(got, got[n+1:], x)
		softplusGo(want, want[n+1:], x)
		if !slices.Equal(got, want) {
			t.Fatalf("got %v, and in pure Go %v", got, want)
		}
		for i, v := range x {
			value, slope := max(v, 0)+math.Log1p(math.Exp(-math.Abs(v))), 1/(1+math.Exp(-v))
			if !near(got[i], value) || !near(got[n+1+i], slope) {
				t.Fatalf("at %v got %v and %v, want %v and %v", v, got[i], got[n+1+i], value, slope)
			}
		}
	})
}

func TestSoftplusAtTheExtremes(t *testing.T) {
	x := []float64{math.NaN(), math.Inf(1), math.Inf(-1), -1e300}
	for _, softplus := range []func(value, slope, x []float64){Softplus, softplusGo} {
		value, slope := make([]float64, 4), make([]float64, 4)
		softplus(value, slope, x)
		if !math.IsNaN(value[0]) || !math.IsInf(value[1], 1) || slope[1] != 1 || !(value[2] > 0 && value[2] < 1e-300) || value[3] != value[2] {
			t.Errorf("values %v, slopes %v", value, slope)
		}
	}
}
