package logistic

import (
	"errors"
	"math"
	"testing"
)

func TestFitMatchesObservedOdds(t *testing.T) {
	// The odds are 1:3 at x = 0 and 2:1 at x = 100.
	m, err := Fit([]float64{0, 0, 0, 0, 100, 100, 100}, []float64{0, 0, 0, 1, 0, 1, 1}, 0)
	if err != nil || math.Abs(m.Intercept+math.Log(3)) > 1e-12 || math.Abs(m.Coefficients[0]-math.Log(6)/100) > 1e-12 {
		t.Errorf("got %+v, %v", m, err)
	}
}

func TestPenaltyTamesSeparableClasses(t *testing.T) {
	x, z := []float64{-1, 5, 1, 5, 2, 5}, []float64{0, 1, 1}
	m, err := Fit(x, z, 0.5)
	if err != nil {
		t.Fatal(err)
	}
	gradient := []float64{0.5 * m.Coefficients[0], 0.5 * m.Coefficients[1], 0}
	for i := range z {
		for j, xj := range []float64{x[2*i], x[2*i+1], 1} {
			gradient[j] += (m.Predict(x[2*i:]) - z[i]) * xj
		}
	}
	for j, g := range gradient {
		if math.Abs(g) > 1e-10 {
			t.Errorf("gradient %d is %g at the fit", j, g)
		}
	}
}

func TestNoFit(t *testing.T) {
	for name, c := range map[string]struct{ x, z []float64 }{
		"empty":      {},
		"separable":  {[]float64{-1, 1}, []float64{0, 1}},
		"constant":   {[]float64{0, 0}, []float64{0, 1}},
		"not finite": {[]float64{math.NaN(), 1, 2}, []float64{0, 1, 0}},
	} {
		if m, err := Fit(c.x, c.z, 0); !errors.Is(err, ErrNoFit) {
			t.Errorf("%s: got %+v, %v", name, m, err)
		}
	}
}

func TestNLL(t *testing.T) {
	q := []float64{0.25, 0.25, 0}
	got := NLL([]float64{1, 0, 1}, func(i int) float64 { return q[i] })
	if want := -math.Log(0.25*0.75*1e-12) / 3; math.Abs(got-want) > 1e-12 {
		t.Errorf("got %g, want %g", got, want)
	}
}
