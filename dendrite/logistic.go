package dendrite

import "github.com/apical/apical/internal/numeric"

// Logistic is a branch whose potential predicts a Ca²⁺ spike (Rao et al. 2021):
//
//	u = Σ wⱼ xⱼ
//	q = 1 / (1 + exp(−β (u − u₀)))
type Logistic struct{ Beta, U0 float64 }

// At returns q for a potential u.
func (l Logistic) At(u float64) float64 { return numeric.Sigmoid(l.Beta * (u - l.U0)) }

// Respond returns u and q for weights w and drives x of the same length.
func (l Logistic) Respond(w, x []float64) (u, q float64) {
	for j, xj := range x {
		u += w[j] * xj
	}
	return u, l.At(u)
}

// Interaction joins several [Logistic] branches, whose outputs f add up to F,
// into one prediction q (Rao et al. 2021). With σ the logistic function,
//
//	saturating:  q = s₁      s₁ = σ(α (F − θ))
//	soft-XOR:    q = s₁ s₂   s₂ = σ(α (θ + Δθ − F))
type Interaction struct {
	Alpha, Theta float64
	SoftXOR      bool
	Width        float64 // Δθ, for soft-XOR
}

// Flanks returns s₁ and s₂. A saturating interaction never falls: its s₂ is 1.
func (i Interaction) Flanks(sum float64) (rising, falling float64) {
	rising = numeric.Sigmoid(i.Alpha * (sum - i.Theta))
	if !i.SoftXOR {
		return rising, 1
	}
	return rising, numeric.Sigmoid(i.Alpha * (i.Theta + i.Width - sum))
}

// At returns q for F = sum.
func (i Interaction) At(sum float64) float64 {
	rising, falling := i.Flanks(sum)
	return rising * falling
}
