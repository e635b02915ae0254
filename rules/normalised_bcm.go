package rules

// NormalisedBCM is the Bienenstock–Cooper–Munro rule on weights of unit length.
// For input x, activity A and a sliding threshold m,
//
//	w ← unit(w + η A (A − m) x)
//	m ← m + (A² − m) / τ
type NormalisedBCM struct {
	Eta, Tau float64
}

// Learn applies the rule to the weights w, and returns the step that it took.
func (r NormalisedBCM) Learn(w, x []float64, activity, threshold float64) UnitStep {
	return stepAlong(w, x, r.Eta*activity*(activity-threshold))
}

// Threshold returns the next m.
func (r NormalisedBCM) Threshold(threshold, activity float64) float64 {
	return threshold + (activity*activity-threshold)/r.Tau
}
