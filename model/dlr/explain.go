package dlr

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/explain"
	"github.com/apical/apical/rules"
)

// explain describes the coming step of a synapse with these signals. reason says why the
// paper's rule moves an active synapse; it does not hold for a typed rule.
func (r *branchRule) explain(u *model.Update, step rules.DLR, signals map[string]float64, reason string) {
	explain.Step(u, r.declared, step.Eta, signals)
	switch {
	case step.Eta == 0:
		u.Sentence = frozenWeights
	case !r.declared.IsPapers():
	case signals["x"] == 0:
		u.Sentence = silentInput
	default:
		u.Sentence = reason
	}
	if next := signals["w"] + explain.Total(u); step.NonNegative && next < 0 {
		u.Terms = append(u.Terms, model.Term{Name: "floor", Numbers: "w may not fall below 0", Value: -next})
		u.Sentence += " It stops at 0."
	}
}

// surpriseReason is the reason of a neuron with one branch.
func surpriseReason(z, q float64) string {
	if z == 1 {
		return fmt.Sprintf("A Ca²⁺ spike came, which the branch had given a chance of %s, so this active synapse grows by the surprise.", percent(q))
	}
	return fmt.Sprintf("No Ca²⁺ spike came, though the branch had given it a chance of %s, so this active synapse shrinks.", percent(q))
}

// The reasons for no change that the perceptron shares.
const (
	silentInput   = "This input was silent, so its synapse took no part in the prediction and does not change."
	frozenWeights = "The learning rate is 0, so nothing changes."
)

// product writes out a multiplication, as in "1.8 × 0.5 × 0.96".
func product(factors ...float64) string {
	text := numeric.Short(factors[0])
	for _, f := range factors[1:] {
		text += " × " + numeric.Short(f)
	}
	return text
}

func percent(q float64) string { return numeric.Digits(100*q, 2) + "%" }
