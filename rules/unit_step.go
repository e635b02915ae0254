package rules

import "github.com/apical/apical/internal/kernel"

// UnitStep records an update that keeps a weight vector at unit length:
//
//	w ← Scale (w + Gain x),  Scale = 1 / |w + Gain x|
//
// If w + Gain x is zero, Scale is infinite and the weights are NaN.
type UnitStep struct {
	Gain, Scale float64
}

// stepAlong adds gain · x to w, and scales w back to unit length.
func stepAlong(w, x []float64, gain float64) UnitStep {
	return UnitStep{Gain: gain, Scale: kernel.AddToUnit(w, x, gain)}
}

// Terms splits the change of one weight, which was w and had the input x, into the
// part that the input added and the part that the scaling added.
func (s UnitStep) Terms(w, x float64) (growth, normalising float64) {
	growth = s.Gain * x
	return growth, (s.Scale - 1) * (w + growth)
}
