package model_test

import (
	"math"
	"slices"
	"testing"

	"github.com/apical/apical/model"
)

func TestHistoryKeepsASpikeInBoundedRoom(t *testing.T) {
	h := model.NewHistory(2)
	for step := 1; step <= 100_000; step++ {
		spike := 0.0
		if step == 31_337 {
			spike = 5
		}
		h.Add(float64(step), spike, math.NaN())
	}
	s := h.Series(0, "spike", model.Red)
	if len(s.X) > 512 || s.X[len(s.X)-1] != 100_000 || slices.Max(s.High) != 5 || slices.Max(s.Y) != 5/float64(s.Thinned) {
		t.Errorf("%d points, thinned by %d, highest %g", len(s.X), s.Thinned, slices.Max(s.High))
	}
	if mean := h.MeanAfter(0, 0); mean != 5.0/100_000 || !math.IsNaN(h.Series(1, "", model.Ink).Y[0]) {
		t.Errorf("mean %g, or a gap was filled", mean)
	}
}

func TestWindowKeepsTheLatest(t *testing.T) {
	w := model.NewWindow(1, 3)
	for step := range 5 {
		w.Add(float64(step), float64(10*step))
	}
	if s := w.Series(0, "", model.Ink); !slices.Equal(s.X, []float64{2, 3, 4}) || !slices.Equal(s.Y, []float64{20, 30, 40}) {
		t.Errorf("got %v", s)
	}
}
