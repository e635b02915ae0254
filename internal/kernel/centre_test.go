package kernel

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"
)

func TestCentringFollowsItsFormula(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 21).Draw(t, "n")
		rate := rapid.Float64Range(0, 1).Draw(t, "rate")
		z, _ := drawVector(t, n)
		got, want := NewCentring(n), NewCentring(n)
		got.Scale, _ = drawVector(t, n)
		got.Offset, _ = drawVector(t, n)
		got.Mean, _ = drawVector(t, n)
		want.Scale, want.Offset = got.Scale, got.Offset
		for i := range z {
			want.X[i] = float64(got.Scale[i]*z[i]) + got.Offset[i]
			want.Mean[i] = got.Mean[i] + float64(rate*(want.X[i]-got.Mean[i]))
			want.Centred[i] = want.X[i] - want.Mean[i]
		}
		if got.Take(z, rate); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
