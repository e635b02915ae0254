package dlr

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// explainDLR describes the single-branch rule's step for a weight w with drive x.
func explainDLR(u *model.Update, rule rules.DLR, w, x, z, q float64) {
	terms := rule.Terms(w, x, z, q)
	u.Rule = "Δw = η (z − q) x"
	u.Symbols = []model.Symbol{
		{Symbol: "z", Meaning: "1 if a Ca²⁺ spike came", Value: z},
		{Symbol: "q", Meaning: "its predicted chance", Value: q},
		{Symbol: "x", Meaning: "this input's mean PSP", Value: x},
		{Symbol: "η", Meaning: "learning rate now", Value: rule.Eta},
	}
	u.Terms = []model.Term{
		{Name: "Ca²⁺ spike", Numbers: "η z x = " + product(rule.Eta, z, x), Value: terms.Spike},
		{Name: "prediction", Numbers: "−η q x = −" + product(rule.Eta, q, x), Value: terms.Prediction},
	}
	switch {
	case x == 0:
		u.Sentence = silentInput
	case rule.Eta == 0:
		u.Sentence = frozenWeights
	case z == 1:
		u.Sentence = fmt.Sprintf("A Ca²⁺ spike came, which the branch had given a chance of %s, so this active synapse grows by the surprise.", percent(q))
	default:
		u.Sentence = fmt.Sprintf("No Ca²⁺ spike came, though the branch had given it a chance of %s, so this active synapse shrinks.", percent(q))
	}
	explainClip(u, terms.Clip)
}

// The reasons for no change that hold for every rule.
const (
	silentInput   = "This input was silent, so its synapse took no part in the prediction and does not change."
	frozenWeights = "The learning rate is 0, so nothing changes."
)

// explainClip adds a term to the explanation if the weight was stopped at 0.
func explainClip(u *model.Update, clip float64) {
	if clip != 0 {
		u.Terms = append(u.Terms, model.Term{Name: "floor", Numbers: "w may not fall below 0", Value: clip})
		u.Sentence += " It stops at 0."
	}
}

// product writes out a multiplication, as in "1.8 × 0.5 × 0.96".
func product(factors ...float64) string {
	text := numeric.Short(factors[0])
	for _, f := range factors[1:] {
		text += " × " + numeric.Short(f)
	}
	return text
}

func percent(q float64) string { return numeric.Digits(100*q, 2) + "%" }
