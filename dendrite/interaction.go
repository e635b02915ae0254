package dendrite

import "github.com/apical/apical/internal/numeric"

// Interaction joins several [Logistic] branches, whose outputs f add up to F,
// into one prediction q (Rao et al. 2021). With σ the logistic function,
//
//	saturating:  q = s₁      s₁ = σ(α (F − θ))
//	soft-XOR:    q = s₁ s₂   s₂ = σ(α (θ + Δθ − F))
type Interaction struct {
	Alpha   float64 // the gain α
	Theta   float64 // the threshold θ
	SoftXOR bool
	Width   float64 // Δθ, for soft-XOR
}

// Flanks returns s₁, which rises with F = sum, and s₂, which falls with it. For a
// saturating interaction s₂ is always 1.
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
