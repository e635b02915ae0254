package kernel

import (
	"testing"

	"pgregory.net/rapid"
)

func TestMatMulWideMatchesMatMul(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, k := rapid.IntRange(0, 5).Draw(t, "m"), rapid.IntRange(0, 7).Draw(t, "k")
		n := rapid.SampledFrom([]int{19, 20, 21, 39, 40}).Draw(t, "n")
		a, _ := drawVector(t, m*k)
		b, _ := drawVector(t, k*n)
		sameWrite(t, m*n, func(c []float64) { MatMulWide(c, a, b, m, k, n) }, func(c []float64) { matMulGo(c, a, b, m, k, n) })
	})
}
