package rules

import "github.com/apical/apical/internal/kernel"

// CAL is context association learning (Baronig & Legenstein 2024). For input x
// of a branch with NMDA slope g, spike s and summed weight S,
//
//	with back-propagation:  d = x (g + ε)(1 − Ca) + λ x g (2s − 1) − λreg s w (S − x)
//	without:                d = −κ x g
//	w ← clip(w + rate(w) d, 0, wmax)
type CAL struct {
	Eta, WMax                         float64
	Lambda, LambdaReg, Kappa, Epsilon float64
}

// CALBranch is what the synapses of one branch know of a presentation.
type CALBranch struct {
	Slope    float64 // g
	Total    float64 // S, over all its synapses; needed only if Spike and Backprop
	Spike    bool
	Backprop bool
	Calcium  bool
}

// CALTerms are the parts of d.
type CALTerms struct {
	Association, Clustering, Regulariser, Dissociation float64
}

// Sum returns d.
func (t CALTerms) Sum() float64 {
	return t.Association + t.Clustering + t.Regulariser + t.Dissociation
}

// Terms returns the parts of d for a synapse with weight w and input x, 0 or 1.
func (r *CAL) Terms(b CALBranch, w, x float64) (t CALTerms) {
	if !b.Backprop {
		t.Dissociation = -r.Kappa * x * b.Slope
		return t
	}
	if !b.Calcium {
		t.Association = x * (b.Slope + r.Epsilon)
	}
	t.Clustering = -r.Lambda * x * b.Slope
	if b.Spike {
		t.Clustering = -t.Clustering
		t.Regulariser = -r.LambdaReg * w * (b.Total - x)
	}
	return t
}

// Rate returns the soft-bounded step size η wmax (z² + 1/40), where
// z = 4 w (wmax − w) / wmax².
func (r *CAL) Rate(w float64) float64 {
	z := 4 * w * (r.WMax - w) / (r.WMax * r.WMax)
	return r.Eta * r.WMax * (z*z + 1.0/40)
}

// Apply returns clip(w + rate(w) d, 0, wmax).
func (r *CAL) Apply(w, d float64) float64 {
	return min(max(w+r.Rate(w)*d, 0), r.WMax)
}

// Learn replaces every w[i] with [CAL.Apply](w[i], d[i]).
func (r *CAL) Learn(w, d []float64) {
	kernel.SoftBoundedStep(w, d, r.Eta*r.WMax, 1.0/40, r.WMax)
}
