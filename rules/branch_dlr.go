package rules

import "github.com/apical/apical/dendrite"

// BranchDLR is [DLR] for several interacting branches (Rao et al. 2021). One
// error signal g reaches them all, and a branch with output f learns by
//
//	w ← w + η g f (1 − f) x
//
// The true gradient also has the constant factors α and β, which are taken to be
// part of η.
type BranchDLR struct {
	Eta         float64 // the learning rate η
	Interaction dendrite.Interaction
	// Gated replaces the exact g with −1, 0 or +1. A saturating neuron then
	// stops learning once q is below QMinus (for z = 0) or above QPlus (for z = 1).
	Gated         bool
	QMinus, QPlus float64
	NonNegative   bool // weights stop at 0; in the paper they do not
}

// Signal returns g, given the target z (0 or 1) and the branches' summed output F.
// The exact g is
//
//	saturating:  z − q
//	soft-XOR:    (z − q)(s₂ − s₁) / (1 − q)
func (r BranchDLR) Signal(z, sum float64) float64 {
	if r.Gated && r.Interaction.SoftXOR {
		return r.bandGate(z, sum)
	}
	rising, falling := r.Interaction.Flanks(sum)
	q := rising * falling
	switch {
	case r.Gated:
		return r.thresholdGate(z, q)
	case !r.Interaction.SoftXOR:
		return z - q
	}
	// On a steep plateau q rounds to 1, and the quotient would be 0/0.
	return (z - q) * (falling - rising) / max(1-q, 1e-12)
}

// thresholdGate is the gated g of a saturating neuron. It pushes q towards z, unless q
// is already near enough.
func (r BranchDLR) thresholdGate(z, q float64) float64 {
	switch {
	case z == 0 && q >= r.QMinus:
		return -1
	case z != 0 && q <= r.QPlus:
		return 1
	}
	return 0
}

// bandGate is the gated g of a soft-XOR neuron, whose q is high while F is in the band
// [θ, θ + Δθ]. It pushes F into the band for z = 1, and out of it for z = 0.
func (r BranchDLR) bandGate(z, sum float64) float64 {
	low, width := r.Interaction.Theta, r.Interaction.Width
	below, above := sum < low, sum > low+width
	switch {
	case z != 0 && below:
		return 1
	case z != 0 && above:
		return -1
	case z != 0 || below || above:
		// F is already where it should be.
		return 0
	case sum < low+width/2:
		// F should leave the band, and the lower edge is the nearer one.
		return -1
	}
	return 1
}

// Change returns η g f (1 − f) x.
func (r BranchDLR) Change(g, f, x float64) float64 { return branchChange(r.Eta, g, f, x) }

func branchChange(eta, g, f, x float64) float64 { return eta * g * f * (1 - f) * x }

// Clip returns what must be added to stop a weight w at 0 after a change. It is 0
// unless NonNegative is set.
func (r BranchDLR) Clip(w, change float64) float64 { return shortfall(r.NonNegative, w+change) }

// Learn updates the weights w of one branch with output f, given their drives x.
func (r BranchDLR) Learn(w, x []float64, g, f float64) {
	// Calling Change and Clip here would copy the whole rule for every weight.
	for j, xj := range x {
		moved := w[j] + branchChange(r.Eta, g, f, xj)
		w[j] = moved + shortfall(r.NonNegative, moved)
	}
}
