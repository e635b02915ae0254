package dendrite_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/apical/apical/dendrite"
)

func TestNMDA(t *testing.T) {
	nmda := dendrite.NewNMDA(20, 0.7)
	for _, c := range []struct{ u, p, g float64 }{
		{0, 0, 0.00001667},
		{0.4, 0.00247792, 0.04945250},
		{0.7, 0.50123896, 5.01239794},
		{0.8, 0.88298026, 2.10507852},
		{1, 1, 0.04945250},
		{1.2, 1, 0.00091017}, // p is clipped, and g is not
	} {
		if p, g := nmda.At(c.u); math.Abs(p-c.p) > 1e-6 || math.Abs(g-c.g) > 1e-6 {
			t.Errorf("At(%g) = %.8f, %.8f; want %.8f, %.8f", c.u, p, g, c.p, c.g)
		}
	}
}

func TestNMDASlopeIsTheDerivative(t *testing.T) {
	const h = 1e-6
	nmda := dendrite.NewNMDA(7, 0.35)
	for _, u := range []float64{0.05, 0.35, 0.9} {
		below, _ := nmda.At(u - h)
		above, _ := nmda.At(u + h)
		if _, g := nmda.At(u); math.Abs(g-(above-below)/(2*h)) > 1e-6 {
			t.Errorf("g(%g) = %g, and p rises by %g", u, g, (above-below)/(2*h))
		}
	}
}

func TestExcitation(t *testing.T) {
	three, ten := []float64{0.9, 0.5, 0.2}, slices.Repeat([]float64{0.5}, 10)
	for _, c := range []struct {
		p      []float64
		needed int
		want   float64
	}{
		{three, 1, 0.96}, {three, 2, 0.55}, {three, 3, 0.09}, {three, 4, 0}, {ten, 9, 11.0 / 1024}, {nil, 1, 0},
	} {
		if got := dendrite.Excitation(c.p, c.needed); math.Abs(got-c.want) > 1e-12 {
			t.Errorf("Excitation(%v, %d) = %g, want %g", c.p, c.needed, got, c.want)
		}
	}
}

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

func ExampleNMDA() {
	nmda := dendrite.NewNMDA(20, 0.7)
	var chances []float64
	for _, u := range []float64{0.4, 0.7, 0.8} {
		p, _ := nmda.At(u)
		chances = append(chances, p)
	}
	fmt.Printf("each branch %.2f, at least two %.2f\n", chances, dendrite.Excitation(chances, 2))
	// Output: each branch [0.00 0.50 0.88], at least two 0.44
}
