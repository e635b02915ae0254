package rules

import "github.com/apical/apical/internal/formula"

// Site declares the rule as formulas, for the inspector and for users to edit. If the
// coupling between dendrites and soma is not finite, then a = b = 1 and ud = m, and the
// terms are written without them.
func (r Bayes) Site(finiteCoupling bool) formula.Site {
	mean, variance := "x*e*(E - m)", "x*(v - e^2)/2"
	if finiteCoupling {
		mean, variance = "x*a*e*(E - ud)", "x*a*b*(v - e^2)/2"
	}
	site := formula.Site{
		Name: "dendrites",
		Step: formula.Signal{Name: "r", Meaning: "step size, from the learning rate"},
		Signals: []formula.Signal{
			{Name: "x", Meaning: "this input's rate (1/s)"},
			{Name: "w", Meaning: "this synapse's weight"},
			{Name: "E", Meaning: "the voltage it pulls towards"},
			{Name: "e", Meaning: "error: target − m (mV)"},
			{Name: "m", Meaning: "the soma's mean voltage"},
			{Name: "target", Meaning: "the target voltage"},
			{Name: "v", Meaning: "the soma's variance, λ/g"},
			{Name: "g", Meaning: "the soma's total conductance"},
			{Name: "ud", Meaning: "the dendrite's voltage"},
			{Name: "a", Meaning: "coupling factor, to the soma"},
			{Name: "b", Meaning: "coupling factor, from the soma"},
		},
		Terms: []formula.Term{{Name: "mean", Formula: mean}},
	}
	if !r.MeanOnly {
		site.Terms = append(site.Terms, formula.Term{Name: "variance", Formula: variance})
	}
	return site
}
