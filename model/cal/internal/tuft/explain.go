package tuft

import (
	"fmt"

	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// Direction returns the verb for a weight change, as in "the synapse grows".
func Direction(change float64) string {
	switch {
	case change > 0:
		return "grows"
	case change < 0:
		return "shrinks"
	}
	return "stays as it is"
}

// AddClipping adds a last term and a sentence to an explanation if the step rate(w) d
// would take the weight outside [0, wmax]. The term is the part of the step that is
// cut off, so the terms still add up to the true change.
func AddClipping(u *model.Update, rule *rules.CAL, w, d float64) {
	unclipped := w + rule.Rate(w)*d
	if unclipped < 0 || unclipped > rule.WMax {
		bound := rule.Apply(w, d)
		numbers := fmt.Sprintf("%.4g is held at %.4g", unclipped, bound)
		u.Terms = append(u.Terms, model.Term{Name: "clipping", Value: bound - unclipped, Numbers: numbers})
		u.Sentence += fmt.Sprintf(" It is held at its bound, %.3g.", bound)
	}
}
