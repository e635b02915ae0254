package rules

// DLR is dendritic logistic regression (Rao et al. 2021). A branch that gave a
// Ca²⁺ spike the probability q, and then saw one (z = 1) or none (z = 0), moves
// the weight of an input with drive x by
//
//	w ← w + η (z − q) x
//
// which is gradient descent on the logistic loss.
type DLR struct {
	Eta         float64 // the learning rate η
	NonNegative bool    // weights stop at 0
}

// DLRTerms are the parts of one weight's change.
type DLRTerms struct {
	Spike      float64 // η z x
	Prediction float64 // −η q x
	Clip       float64 // what is added to stop the weight at 0, if it would fall below
}

// Terms returns the parts of the change of a weight w with drive x.
func (r DLR) Terms(w, x, z, q float64) DLRTerms {
	t := DLRTerms{Spike: r.Eta * z * x, Prediction: -r.Eta * q * x}
	t.Clip = shortfall(r.NonNegative, w+(t.Spike+t.Prediction))
	return t
}

// shortfall returns what must be added to w to bring it up to 0. That is nothing if w
// is not negative, or if negative weights are allowed.
func shortfall(nonNegative bool, w float64) float64 {
	if nonNegative && w < 0 {
		return -w
	}
	return 0
}

// Learn updates a branch's weights w, given their drives x.
func (r DLR) Learn(w, x []float64, z, q float64) {
	for j, xj := range x {
		t := r.Terms(w[j], xj, z, q)
		w[j] = w[j] + (t.Spike + t.Prediction) + t.Clip
	}
}
