package kernel

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func drawReals(r *rapid.T, n int, low, high float64) []float64 {
	return rapid.SliceOfN(rapid.Float64Range(low, high), n, n).Draw(r, "values")
}

func TestSumRowsAddsInOrder(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		width := rapid.SampledFrom([]int{1, 59, 60, 61, 120, 133}).Draw(r, "width")
		matrix := drawReals(r, 5*width, -9, 9)
		rows := rapid.SliceOfN(rapid.IntRange(0, 4), 0, 11).Draw(r, "rows")
		got, want := drawReals(r, width, 1, 2), make([]float64, width)
		for _, row := range rows {
			for i := range want {
				want[i] += matrix[row*width+i]
			}
		}
		if SumRows(got, matrix, rows); !slices.Equal(got, want) {
			r.Fatalf("rows %v of width %d: got %v, want %v", rows, width, got, want)
		}
	})
}

func TestSumRowsRefusesARowOutsideTheMatrix(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	SumRows(make([]float64, 60), make([]float64, 120, 600), []int{2})
}

func TestLargestMagnitudeAtEveryPlace(t *testing.T) {
	for place := range 27 {
		for _, peak := range []float64{-3, 3} {
			xs := slices.Repeat([]float64{1, -2, 0}, 9)
			xs[place] = peak
			if got := LargestMagnitude(xs); got != 3 {
				t.Errorf("%v at %d: got %v", peak, place, got)
			}
		}
	}
}

func TestSpikeCurveMatchesGoAndTheLibraryExp(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		c := SpikeCurve{rapid.Float64Range(1, 900).Draw(r, "beta"), 0.7, 1e-6, 1.002}
		u := drawReals(r, rapid.IntRange(20, 43).Draw(r, "n"), -1, 2)
		p, g := make([]float64, len(u)), make([]float64, len(u))
		c.Each(p, g, u)
		for i := range u {
			if goP, goG := c.at(u[i]); p[i] != goP || g[i] != goG {
				r.Fatalf("%+v at %v: got %v, %v; Go gives %v, %v", c, u[i], p[i], g[i], goP, goG)
			}
			l := 1 / (1 + math.Exp(c.Beta*(c.Midpoint-u[i])))
			if want := min(max(c.Scale*(l-c.Floor), 0), 1); math.Abs(p[i]-want) > 2e-15*l {
				r.Fatalf("%+v at %v: p = %v, want %v", c, u[i], p[i], want)
			}
		}
	})
}

func TestSoftBoundedStepMatchesGo(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		n := rapid.IntRange(0, 43).Draw(r, "n")
		before, d := drawReals(r, n, 0, 0.11), drawReals(r, n, -5, 5)
		w := slices.Clone(before)
		SoftBoundedStep(w, d, 0.17, 0.025, 0.11)
		for i := range w {
			if want := softBounded(before[i], d[i], 0.17, 0.025, 0.11); w[i] != want {
				r.Fatalf("w = %v, d = %v: got %v, want %v", before[i], d[i], w[i], want)
			}
		}
	})
}
