package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestUniformsMatchTheLibrary(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		start := pcg{rapid.Uint64().Draw(t, "hi"), rapid.Uint64().Draw(t, "lo")}
		n := rapid.IntRange(0, 70).Draw(t, "n")
		tuned, plain := rand.NewPCG(start.hi, start.lo), rand.NewPCG(start.hi, start.lo)
		sameWrite(t, n, func(u []float64) { Uniforms(tuned, u) }, func(u []float64) {
			for i := range u {
				u[i] = rand.New(plain).Float64()
			}
		})
		sameWrite(t, n, func(u []float64) { uniforms(start, u) }, func(u []float64) { uniformsGo(start, u) })
		if *tuned != *plain {
			t.Fatalf("the source ends at %v, want %v", *tuned, *plain)
		}
	})
}

// Half a million draws reach every strip's edge, and the tail, many times.
func TestNormalsMatchTheLibrary(t *testing.T) {
	tuned, plain := rand.NewPCG(1, 2), rand.NewPCG(1, 2)
	for n := range 1000 {
		got, want := make([]float64, n), make([]float64, n)
		Normals(tuned, got)
		for i := range want {
			want[i] = rand.New(plain).NormFloat64()
		}
		if !slices.Equal(got, want) || *tuned != *plain {
			t.Fatalf("a block of %d differs from the library's", n)
		}
	}
}
