package rules

import "github.com/apical/apical/internal/kernel"

// LeakyStep is the weight change that [CentredHebb] and [QuadraticBCM] share
// (Schubert & Gros 2021). They give its postsynaptic factor; the presynaptic one
// is the input less its running mean, x − x̃.
//
//	Δw = η (post · pre − ε w)
type LeakyStep struct {
	Eta   float64 // the paper's μw
	Decay float64 // ε
}

// Terms returns the two parts of Δw for one synapse: η post · pre, and −η ε w.
func (r LeakyStep) Terms(w, pre, post float64) (correlation, decay float64) {
	return r.Eta * post * pre, -r.Eta * r.Decay * w
}

// Learn adds Δw to every weight.
func (r LeakyStep) Learn(w, pre []float64, post float64) {
	// Δw is linear in pre and in w, so the terms at 1 are its two coefficients.
	perInput, perWeight := r.Terms(1, 1, post)
	kernel.Axpby(perInput, pre, 1+perWeight, w)
}
