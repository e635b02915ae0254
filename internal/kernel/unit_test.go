package kernel

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestAddToUnitMatchesItsFallbackAndEndsAtLengthOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 90).Draw(t, "n")
		x, _ := drawVector(t, n)
		gain := rapid.Float64Range(1, 2).Draw(t, "gain")
		x[0] = 101 // so that the sum is not zero
		var got, want float64
		sameWrite(t, n, func(w []float64) {
			got = AddToUnit(w, x, gain)
			if length := math.Sqrt(Dot(w, w)); !(math.Abs(length-1) < 1e-14) {
				t.Fatalf("the length is %v", length)
			}
		}, func(w []float64) { want = addToUnitGo(w, x, gain) })
		if got != want {
			t.Fatalf("the scale is %v, and the fallback's %v", got, want)
		}
	})
}
