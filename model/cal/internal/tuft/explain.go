package tuft

import (
	"fmt"

	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// Direction says what a change does to a synapse.
func Direction(change float64) string {
	switch {
	case change > 0:
		return "grows"
	case change < 0:
		return "shrinks"
	}
	return "stays as it is"
}

// AddClipping ends an explanation with what the bounds take off a step of
// rate(w) d, if anything.
func AddClipping(u *model.Update, rule *rules.CAL, w, d float64) {
	if free := w + rule.Rate(w)*d; free < 0 || free > rule.WMax {
		bound := rule.Apply(w, d)
		u.Terms = append(u.Terms, model.Term{Name: "clipping", Value: bound - free, Numbers: fmt.Sprintf("%.4g is held at %.4g", free, bound)})
		u.Sentence += fmt.Sprintf(" It is held at its bound, %.3g.", bound)
	}
}
