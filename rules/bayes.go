package rules

import "github.com/apical/apical/dendrite"

// Bayes fits the mean m and the variance λ/g of a [dendrite.ConductanceCell] to
// target voltages u* (Jordan et al. 2024). With e = u* − m, a synapse with
// reversal potential E on a dendrite whose own voltage is ud has
//
//	G = a [ e (E − ud) + b (λ/g − e²)/2 ]
//
// and G times its input rate is λ ∂log p(u*)/∂W. [PositiveWeights] takes the step.
// The zero value is the exact gradient.
type Bayes struct {
	MeanOnly bool // leave out the variance term
}

// BayesTerms are the two parts of G. The first moves the mean towards the target, and the
// second moves the variance towards the squared error.
type BayesTerms struct{ Mean, Variance float64 }

// Sum returns G.
func (t BayesTerms) Sum() float64 { return t.Mean + t.Variance }

// Terms returns the parts of G for the synapses of dendrite d that have this
// reversal potential.
func (r Bayes) Terms(target float64, soma dendrite.Posterior, d dendrite.Opinion, reversal float64) (t BayesTerms) {
	e := target - soma.Mean
	a := d.Forward
	t.Mean = a * e * (reversal - d.Voltage(soma.Mean))
	if !r.MeanOnly {
		t.Variance = a * d.Back * (soma.Variance - e*e) / 2
	}
	return t
}
