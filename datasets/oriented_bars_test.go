package datasets_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/datasets"
)

func TestOrientedBarsValues(t *testing.T) {
	bars := datasets.NewOrientedBars(1, 4, 2)
	const centre, up = 40, -datasets.BarSide
	flat, rising := bars.Image(0), bars.Image(45)
	rng, nearVertical, expected := rand.New(rand.NewPCG(1, 2)), 0.0, 0.0
	const draws = 40_000
	for range draws {
		if angle := bars.Draw(rng); angle >= 45 && angle < 135 {
			nearVertical++
		}
	}
	for angle := 45; angle < 135; angle++ {
		expected += bars.Probability(angle)
	}
	for _, c := range []struct {
		name              string
		got, want, within float64
	}{
		{"centre", flat[centre], 1 / 3.344914, 1e-6},
		{"along the bar", flat[centre+1], 0.289763, 1e-6},
		{"across the bar", flat[centre+up], 0.181329, 1e-6},
		{"45° rises to the right", rising[centre+up+1] / rising[centre], math.Exp(-1.0 / 16), 1e-12},
		{"overlap of 0° and 90°", floats.Dot(flat, bars.Image(90)), 0.528543, 1e-6},
		{"P(0°)", bars.Probability(0), 1.0 / 270, 1e-12},
		{"P(90°)", bars.Probability(90), 2.0 / 270, 1e-12},
		{"share drawn near 90°", nearVertical / draws, expected, 0.01},
	} {
		if math.Abs(c.got-c.want) > c.within {
			t.Errorf("%s = %v, want %v", c.name, c.got, c.want)
		}
	}
}

func ExampleOrientedBars() {
	bars := datasets.NewOrientedBars(1, 4, 2)
	fmt.Printf("%.2f\n", bars.Image(90)[4*datasets.BarSide:][:datasets.BarSide]) // the middle row
	// Output: [0.00 0.00 0.04 0.18 0.30 0.18 0.04 0.00 0.00]
}
