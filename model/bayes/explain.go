package bayes

import (
	"fmt"
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// The two kinds of synapse.
const (
	excitatory = iota
	inhibitory
)

var kindDim = model.Dim{Name: "kind", Size: 2, Labels: []string{"excitatory", "inhibitory"}}

func reversalOf(cell *dendrite.ConductanceCell, kind int) float64 {
	if kind == excitatory {
		return cell.EExc
	}
	return cell.EInh
}

// account is what one weight has learnt from the trials since its last update.
type account struct {
	weights *rules.PositiveWeights
	index   int
	kind    int
	eta     float64
	sum     rules.BayesTerms // each term times the input rate, over the trials
	trials  int
	waiting int // trials until the update; 0 if it comes in this step

	// Of the latest trial.
	cell         *dendrite.ConductanceCell
	rate, target float64
	soma         dendrite.Posterior
	dendrite     dendrite.Opinion
}

func ruleText(cell *dendrite.ConductanceCell, batch bool) string {
	rate := "r"
	if batch {
		rate = "Σ r"
	}
	if math.IsInf(cell.ToSoma, 1) {
		return "ΔW = η s " + rate + " [e (E − m) + (λ/g − e²)/2]"
	}
	return "ΔW = η s " + rate + " a [e (E − ud) + b (λ/g − e²)/2]"
}

// explain must be called before the weights take their step.
func (a account) explain(u *model.Update, batch bool) {
	short, gain := numeric.Short, a.weights.Gain(a.index)
	u.Rule, u.Symbols = ruleText(a.cell, batch), a.symbols()
	term := func(name string, sum float64) model.Term {
		return model.Term{Name: name, Numbers: fmt.Sprintf("%s × %s × %s", short(a.eta), short(gain), short(sum)), Value: a.eta * gain * sum}
	}
	mean, variance := term("mean", a.sum.Mean), term("variance", a.sum.Variance)
	if !batch && math.IsInf(a.cell.ToSoma, 1) {
		e, lead := a.target-a.soma.Mean, short(a.eta*gain*a.rate)
		mean.Numbers = fmt.Sprintf("%s × %s × %s", lead, short(e), short(reversalOf(a.cell, a.kind)-a.soma.Mean))
		if variance.Value != 0 {
			variance.Numbers = fmt.Sprintf("%s × (%s − %s)/2", lead, short(a.soma.Variance), short(e*e))
		}
	}
	u.Terms = []model.Term{mean, variance}
	u.Sentence = a.sentence(mean.Value, variance.Value)
	switch excess := a.weights.Excess(a.index, a.eta, a.sum.Sum()); {
	case a.waiting > 0:
		u.Terms = append(u.Terms, model.Term{Name: "held back", Numbers: "until the batch ends", Value: -mean.Value - variance.Value})
		u.Sentence = fmt.Sprintf("Weights wait for the end of the batch (trial %d of %d). ", a.trials, a.trials+a.waiting) + u.Sentence
	case a.weights.Clipped():
		u.Terms = append(u.Terms, model.Term{Name: "floor", Numbers: "W stays at or above 0", Value: excess})
	default:
		u.Terms = append(u.Terms, model.Term{Name: "curvature", Numbers: "s changes along the step", Value: excess})
	}
}

func (a account) symbols() []model.Symbol {
	symbols := []model.Symbol{
		{Symbol: "η", Meaning: "learning rate", Value: a.eta},
		{Symbol: "s", Meaning: "softplus slope squared; 1 if clipped", Value: a.weights.Gain(a.index)},
		{Symbol: "r", Meaning: "input rate in this trial (1/s)", Value: a.rate},
		{Symbol: "e", Meaning: "error: target − m (mV)", Value: a.target - a.soma.Mean},
		{Symbol: "E", Meaning: "where the synapse pulls (mV)", Value: reversalOf(a.cell, a.kind)},
		{Symbol: "m", Meaning: "the soma's mean voltage (mV)", Value: a.soma.Mean},
		{Symbol: "λ/g", Meaning: "the e² that the soma expects (mV²)", Value: a.soma.Variance},
	}
	if math.IsInf(a.cell.ToSoma, 1) {
		return symbols
	}
	return append(symbols,
		model.Symbol{Symbol: "a", Meaning: "coupling factor, to the soma", Value: a.dendrite.Forward},
		model.Symbol{Symbol: "b", Meaning: "coupling factor, from the soma", Value: a.dendrite.Back},
		model.Symbol{Symbol: "ud", Meaning: "the dendrite's voltage (mV)", Value: a.dendrite.Voltage(a.soma.Mean)})
}

func (a account) sentence(mean, variance float64) string {
	switch {
	case a.eta == 0:
		return "The learning rate is 0, so nothing changes."
	case a.sum == rules.BayesTerms{}:
		return "This input was silent, so its weight has nothing to learn."
	}
	side, effect := "too high", "weakens"
	if (mean > 0) == (a.kind == excitatory) {
		side = "too low"
	}
	if mean > 0 {
		effect = "strengthens"
	}
	opening := "The voltage"
	if a.trials > 1 {
		opening = "Over the batch the voltage"
	}
	text := fmt.Sprintf("%s was %s, which %s this %s synapse", opening, side, effect, kindDim.Labels[a.kind])
	switch {
	case variance > 0:
		return text + "; the error was smaller than expected, which adds confidence."
	case variance < 0:
		return text + "; the error was larger than expected, which takes confidence away."
	}
	return text + "."
}
