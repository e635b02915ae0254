package rules

import "github.com/apical/apical/internal/formula"

// KrotovSite declares [Krotov], or Krotov+, as formulas, for the inspector and for users to edit.
// The terms are summed over the samples of a batch.
func KrotovSite(plus bool) formula.Site {
	decay := "-q*u*w"
	if plus {
		decay = "-q*w_winners"
	}
	return formula.Site{
		Name: "basal",
		Step: formula.Signal{Name: "r", Meaning: "rate ÷ the layer's largest sum"},
		Signals: []formula.Signal{
			{Name: "x", Meaning: "whether this input is on"},
			{Name: "w", Meaning: "this synapse's weight"},
			{Name: "u", Meaning: "the neuron's basal potential"},
			{Name: "q", Meaning: "whether the neuron is a winner"},
			{Name: "w_winners", Symbol: "W", Meaning: "the winners' w here, summed"},
		},
		Terms: []formula.Term{{Name: "hebb", Formula: "q*x"}, {Name: "decay", Formula: decay}},
	}
}
