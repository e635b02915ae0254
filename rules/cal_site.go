package rules

import "github.com/apical/apical/internal/formula"

// CALSite declares [CAL] as formulas, for the inspector and for users to edit.
func CALSite() formula.Site {
	return formula.Site{
		Name:       "tuft",
		Step:       formula.Signal{Name: "r", Meaning: "step size, small near bounds"},
		Constraint: "w is clipped to lie from 0 to w_max",
		Signals: []formula.Signal{
			{Name: "x", Meaning: "whether this input is on"},
			{Name: "w", Meaning: "this synapse's weight"},
			{Name: "u", Meaning: "the branch's potential"},
			{Name: "p", Meaning: "chance of an NMDA spike"},
			{Name: "g", Meaning: "slope of the NMDA curve"},
			{Name: "s", Meaning: "whether this branch spiked"},
			{Name: "b", Meaning: "whether the soma fired"},
			{Name: "Ca", Meaning: "whether a Ca²⁺ spike came"},
			{Name: "total", Symbol: "S", Meaning: "the branch's summed weight"},
		},
		Terms: []formula.Term{
			{Name: "association", Formula: "b*x*(g + epsilon)*(1 - Ca)"},
			{Name: "clustering", Formula: "lambda*b*x*g*(2*s - 1)"},
			{Name: "regulariser", Formula: "-lambda_reg*b*s*w*(total - x)"},
			{Name: "dissociation", Formula: "-kappa*(1 - b)*x*g"},
		},
	}
}
