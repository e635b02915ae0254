package rules

// NormalisedHebb is Hebb's rule on weights of unit length. For input x and activity A,
//
//	w ← unit(w + η A x)
type NormalisedHebb struct {
	Eta float64
}

// Learn applies the rule to the weights w, and returns the step that it took.
func (r NormalisedHebb) Learn(w, x []float64, activity float64) UnitStep {
	return stepAlong(w, x, r.Eta*activity)
}
