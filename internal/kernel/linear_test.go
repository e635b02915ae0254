package kernel

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// drawVector returns n values that start anywhere in a cache line, and the
// longer slice around them, which shows writes past either end.
func drawVector(t *rapid.T, n int) (vector, around []float64) {
	shift := rapid.IntRange(0, 7).Draw(t, "shift")
	around = rapid.SliceOfN(rapid.Float64Range(-100, 100), shift+n+4, shift+n+4).Draw(t, "values")
	return around[shift : shift+n], around
}

// sameWrite checks that tuned and plain leave the same values in and around n entries.
func sameWrite(t *rapid.T, n int, tuned, plain func(out []float64)) {
	out, around := drawVector(t, n)
	before := slices.Clone(around)
	plain(out)
	want := slices.Clone(around)
	copy(around, before)
	tuned(out)
	if !slices.Equal(around, want) {
		t.Fatalf("got %v, want %v", around, want)
	}
}

func TestDotMatchesItsFallbackAndTheSum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 70).Draw(t, "n")
		x, _ := drawVector(t, n)
		y, _ := drawVector(t, n)
		sum := 0.0
		for i := range x {
			sum += x[i] * y[i]
		}
		if got := Dot(x, y); got != dotGo(x, y) || math.Abs(got-sum) > 1e-8 {
			t.Fatalf("Dot = %v, fallback %v, ordered sum %v", got, dotGo(x, y), sum)
		}
	})
}

func TestAxpbyMatchesItsFallback(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 70).Draw(t, "n")
		x, _ := drawVector(t, n)
		f, _ := drawVector(t, 2)
		sameWrite(t, n, func(y []float64) { Axpby(f[0], x, f[1], y) }, func(y []float64) { axpbyGo(f[0], x, f[1], y) })
		sameWrite(t, n, func(y []float64) { Axpy(f[0], x, y) }, func(y []float64) {
			for i := range y {
				y[i] += float64(f[0] * x[i])
			}
		})
	})
}

func TestMatMulSumsInIndexOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, k, n := rapid.IntRange(0, 11).Draw(t, "m"), rapid.IntRange(0, 9).Draw(t, "k"), rapid.IntRange(0, 21).Draw(t, "n")
		a, _ := drawVector(t, m*k)
		b, _ := drawVector(t, k*n)
		ordered := func(c []float64) {
			for at := range c {
				c[at] = 0
				for l := range k {
					c[at] += float64(a[at/n*k+l] * b[l*n+at%n])
				}
			}
		}
		sameWrite(t, m*n, func(c []float64) { matMul(c, a, b, m, k, n) }, ordered)
		sameWrite(t, m*n, func(c []float64) { matMulGo(c, a, b, m, k, n) }, ordered)
	})
}
