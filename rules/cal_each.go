package rules

import "github.com/apical/apical/internal/kernel"

// ApplyEach replaces every w[i] with [CAL.Apply](w[i], d[i]).
func (r *CAL) ApplyEach(w, d []float64) {
	kernel.SoftBoundedStep(w, d, r.Eta*r.WMax, 1.0/40, r.WMax)
}
