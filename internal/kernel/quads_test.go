package kernel

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestMixQuadsMatchesItsFallbackAndTheSum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 13).Draw(t, "n")
		x, _ := drawVector(t, n)
		quads, _ := drawVector(t, 4*n)
		var got, want [4]float64
		MixQuads(&got, quads, x)
		if mixQuadsGo(&want, quads, x); got != want {
			t.Fatalf("got %v, and in pure Go %v", got, want)
		}
		for c := range got {
			sum, size := 0.0, 0.0
			for j := range x {
				sum, size = sum+x[j]*quads[4*j+c], size+math.Abs(x[j]*quads[4*j+c])
			}
			if math.Abs(got[c]-sum) > 1e-14*size+1e-300 {
				t.Fatalf("column %d is %v, want %v", c, got[c], sum)
			}
		}
	})
}

func TestSpreadQuadsFollowsItsFormula(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 13).Draw(t, "n")
		x, _ := drawVector(t, n)
		row, _ := drawVector(t, 4)
		for _, spread := range []func(quads, x []float64, row *[4]float64){SpreadQuads, spreadQuadsGo} {
			sameWrite(t, 4*n, func(quads []float64) { spread(quads, x, (*[4]float64)(row)) }, func(quads []float64) {
				for i := range quads {
					quads[i] += float64(x[i/4] * row[i%4])
				}
			})
		}
	})
}
