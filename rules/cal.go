package rules

import "github.com/apical/apical/internal/kernel"

// CAL is context association learning (Baronig & Legenstein 2024). For input x
// of a branch with NMDA slope g, spike s and summed weight S,
//
//	with back-propagation:  d = x (g + ε)(1 − Ca) + λ x g (2s − 1) − λreg s w (S − x)
//	without:                d = −κ x g
//	w ← clip(w + rate(w) d, 0, wmax)
type CAL struct {
	Eta       float64 // η, the learning rate
	WMax      float64 // the largest weight
	Lambda    float64 // λ, the strength of clustering
	LambdaReg float64 // λreg, the strength of the regulariser
	Kappa     float64 // κ, the strength of dissociation
	Epsilon   float64 // ε, which lets a branch learn even where g is near 0
}

// CALBranch is the state of one branch after a presentation. All its synapses share it.
type CALBranch struct {
	Slope    float64 // g, the slope of the NMDA curve at the branch's potential
	Total    float64 // S, the sum of all its weights; needed only if Spike and Backprop
	Spike    bool    // s: the branch fired an NMDA spike
	Backprop bool    // the soma fired, and its spike travelled back into the branch
	Calcium  bool    // Ca: the neuron made a Ca²⁺ spike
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
	// Association strengthens the active synapses until there is a Ca²⁺ spike.
	if !b.Calcium {
		t.Association = x * (b.Slope + r.Epsilon)
	}
	// Clustering weakens a branch that stayed silent, and strengthens one that spiked.
	t.Clustering = -r.Lambda * x * b.Slope
	if b.Spike {
		t.Clustering = -t.Clustering
		t.Regulariser = -r.LambdaReg * w * (b.Total - x)
	}
	return t
}

// Rate returns the step size η wmax (z² + 1/40), where z = 4 w (wmax − w) / wmax². It
// is largest in the middle of the range and small near 0 and wmax, which makes those
// bounds soft.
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
