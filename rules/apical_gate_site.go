package rules

import "github.com/apical/apical/internal/formula"

const toUnitLength = "the cell's weights are scaled to length 1"

// twoSiteSignals lists what a synapse of a two-site cell knows, given what its input is.
func twoSiteSignals(input string) []formula.Signal {
	return []formula.Signal{
		{Name: "x", Meaning: input},
		{Name: "w", Meaning: "this synapse's weight"},
		{Name: "y", Symbol: "A", Meaning: "the cell's activity"},
		{Name: "D", Meaning: "apical potential"},
		{Name: "theta", Symbol: "Θ", Meaning: "learning threshold"},
		{Name: "E", Meaning: "apical excitation"},
		{Name: "I", Meaning: "the layer's mean activity"},
	}
}

// ApicalGateSite declares the weight change of [ApicalGate] as a formula, for the inspector
// and for users to edit. The threshold follows the events D > Θ, whatever the terms are.
func ApicalGateSite() formula.Site {
	return formula.Site{
		Name:       "basal",
		Step:       formula.Signal{Name: "learning_rate", Symbol: "η", Meaning: "learning rate"},
		Constraint: toUnitLength,
		Signals:    twoSiteSignals("this synapse's input"),
		Terms:      []formula.Term{{Name: "event", Formula: "(D > theta)*x"}},
	}
}

// TopDownSite declares the rule of a two-site cell's apical synapses likewise:
// [NormalisedHebb], or else [DecayingHebb].
func TopDownSite(normalised bool) formula.Site {
	site := formula.Site{
		Name:    "topdown",
		Step:    formula.Signal{Name: "topdown_rate", Symbol: "ηV", Meaning: "1 over the memory τV"},
		Signals: twoSiteSignals("whether this higher unit is on"),
		Terms:   []formula.Term{{Name: "hebb", Formula: "y*x"}},
	}
	if normalised {
		site.Constraint = toUnitLength
	} else {
		site.Terms = append(site.Terms, formula.Term{Name: "decay", Formula: "-w"})
	}
	return site
}
