package rules

import "github.com/apical/apical/internal/kernel"

// LeakyStep is the weight change that [CentredHebb] and [QuadraticBCM] share
// (Schubert & Gros 2021). They give its postsynaptic factor; the presynaptic one
// is the input less its running mean, x − x̃.
//
//	Δw = μ (post · pre − ε w)
type LeakyStep struct {
	Rate  float64 // μ
	Decay float64 // ε
}

// Terms returns the two parts of Δw for one synapse.
func (r LeakyStep) Terms(post, pre, w float64) (correlation, decay float64) {
	return r.Rate * post * pre, -r.Rate * r.Decay * w
}

// Apply adds Δw to every weight.
func (r LeakyStep) Apply(post float64, pre, w []float64) {
	perInput, perWeight := r.Terms(post, 1, 1)
	kernel.Axpby(perInput, pre, 1+perWeight, w)
}
