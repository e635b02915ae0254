package dendrite

import "github.com/apical/apical/internal/numeric"

// Logistic is a branch whose potential predicts a Ca²⁺ spike (Rao et al. 2021):
//
//	u = Σ wⱼ xⱼ
//	q = 1 / (1 + exp(−β (u − u₀)))
type Logistic struct {
	Beta float64 // the slope β
	U0   float64 // the potential at which q is one half
}

// At returns q for a potential u.
func (l Logistic) At(u float64) float64 { return numeric.Sigmoid(l.Beta * (u - l.U0)) }

// Respond returns u and q for weights w and drives x of the same length.
func (l Logistic) Respond(w, x []float64) (u, q float64) {
	for j, xj := range x {
		u += w[j] * xj
	}
	return u, l.At(u)
}
