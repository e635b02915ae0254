package rules

import "github.com/apical/apical/internal/formula"

// LeakyStepSite declares a [LeakyStep] as formulas, for the inspector and for users to edit.
// Its factor is [CentredHebb] or [QuadraticBCM]; only BCM may leave the input uncentred.
func LeakyStepSite(bcm, centreBCM bool) formula.Site {
	correlation := formula.Term{Name: "hebb", Formula: "(y - y_mean)*(x - x_mean)"}
	switch {
	case bcm && centreBCM:
		correlation = formula.Term{Name: "bcm", Formula: "y*(y - threshold)*(x - x_mean)"}
	case bcm:
		correlation = formula.Term{Name: "bcm", Formula: "y*(y - threshold)*x"}
	}
	return formula.Site{
		Name: "basal",
		Step: formula.Signal{Name: "learning_rate", Symbol: "μw", Meaning: "learning rate"},
		Signals: []formula.Signal{
			{Name: "x", Meaning: "this input"},
			{Name: "x_mean", Meaning: "this input's running mean"},
			{Name: "w", Meaning: "this synapse's weight"},
			{Name: "y", Meaning: "firing rate"},
			{Name: "y_mean", Symbol: "ỹ", Meaning: "the rate's running mean"},
			{Name: "threshold", Symbol: "θM", Meaning: "the BCM threshold"},
			{Name: "Ip", Meaning: "basal current"},
			{Name: "Id", Meaning: "apical teacher"},
		},
		Terms: []formula.Term{correlation, {Name: "decay", Formula: "-weight_decay*w"}},
	}
}
