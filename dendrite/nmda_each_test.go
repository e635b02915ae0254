package dendrite_test

import (
	"math"
	"testing"

	"github.com/apical/apical/dendrite"
)

func TestAtEachAgreesWithAt(t *testing.T) {
	curve := dendrite.NewNMDA(20, 0.7)
	var u, p, g [131]float64
	for i := range u {
		u[i] = float64(i) / 100
	}
	curve.AtEach(p[:], g[:], u[:])
	for i := range u {
		if wantP, wantG := curve.At(u[i]); math.Abs(p[i]-wantP) > 1e-15 || math.Abs(g[i]-wantG) > 2e-14 {
			t.Errorf("at %v: got %v, %v, want %v, %v", u[i], p[i], g[i], wantP, wantG)
		}
	}
}
