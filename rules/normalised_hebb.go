package rules

// NormalisedHebb is Hebb's rule on weights of unit length. For input x and activity A,
//
//	w ← unit(w + Rate A x)
type NormalisedHebb struct {
	Rate float64
}

// Learn changes w.
func (r NormalisedHebb) Learn(w, x []float64, activity float64) UnitStep {
	return stepAlong(w, x, r.Rate*activity)
}
