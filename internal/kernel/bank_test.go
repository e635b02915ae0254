package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func drawBank(t *rapid.T) (bank []float32, input, next []Active, v BankVector) {
	rows, shift := rapid.IntRange(10, 16).Draw(t, "rows"), rapid.IntRange(0, 15).Draw(t, "shift")
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	bank = make([]float32, shift+rows*BankWidth)[shift:]
	for _, values := range [][]float32{bank, v[:]} {
		for i := range values {
			values[i] = float32(10 * rng.NormFloat64())
		}
	}
	entries := rapid.SliceOfNDistinct(rapid.Custom(func(t *rapid.T) Active {
		return Active{rapid.Int32Range(0, int32(rows-1)).Draw(t, "row"), rapid.Float32Range(0, 2).Draw(t, "x")}
	}), 0, 9, func(a Active) int32 { return a.Row })
	return bank, entries.Draw(t, "input"), entries.Draw(t, "next"), v
}

func TestBankSumMatchesItsFallback(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bank, input, next, got := drawBank(t)
		want := got
		BankSum(&got, bank, input, next)
		if bankSumGo(&want, bank, input); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestBankAddMatchesItsFallback(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		got, input, next, v := drawBank(t)
		want, scale := slices.Clone(got), rapid.Float32Range(-50, 50).Draw(t, "scale")
		clip := rapid.Bool().Draw(t, "clip")
		BankAdd(got, input, next, &v, scale, clip)
		if bankAddGo(want, input, &v, scale, clip); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestBankAddClipsALoneNegativeWeight(t *testing.T) {
	for neuron := range BankWidth {
		var v BankVector
		v[neuron] = -3
		got := slices.Repeat([]float32{1}, BankWidth)
		want := slices.Clone(got)
		want[neuron] = 0
		if bankAddGo(got, []Active{{Row: 0, X: 1}}, &v, 1, true); !slices.Equal(got, want) {
			t.Fatalf("neuron %d: got %v", neuron, got)
		}
	}
}

func TestBankSigmoidMatchesItsFallbackAndTheFormula(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		_, _, _, u := drawBank(t)
		beta, midpoint := rapid.Float32Range(0.01, 20).Draw(t, "beta"), rapid.Float32Range(-40, 40).Draw(t, "midpoint")
		got, want := u, u
		BankSigmoid(&got, beta, midpoint)
		if bankSigmoidGo(&want, beta, midpoint); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
		for i, q := range got {
			exact := 1 / (1 + math.Exp(min(float64(float32(beta*(midpoint-u[i]))), 60)))
			if math.Abs(float64(q)-exact) > 3e-7*exact {
				t.Fatalf("at %g: got %g, want %g", u[i], q, exact)
			}
		}
	})
}
