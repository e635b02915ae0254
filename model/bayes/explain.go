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

// weightUpdate holds what is needed to explain one weight's change to the user: the
// gradient that the weight has gathered since its last update, and where it came from.
type weightUpdate struct {
	weights *rules.PositiveWeights
	index   int // of the weight in weights.W
	kind    int // excitatory or inhibitory
	eta     float64
	sum     rules.BayesTerms // each term times the input rate, summed over the trials
	trials  int              // trials in the sum
	waiting int              // trials until the update; 0 if it comes in this step

	// The state of the neuron in the latest trial.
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

// explain fills u with the rule, its terms and a sentence about them. It must be called
// before the weights change, because it reads their present values.
func (w weightUpdate) explain(u *model.Update, batch bool) {
	short := numeric.Short
	gain := w.weights.Gain(w.index)
	u.Rule = ruleText(w.cell, batch)
	u.Symbols = w.symbols()
	term := func(name string, sum float64) model.Term {
		return model.Term{Name: name, Numbers: fmt.Sprintf("%s × %s × %s", short(w.eta), short(gain), short(sum)), Value: w.eta * gain * sum}
	}
	mean, variance := term("mean", w.sum.Mean), term("variance", w.sum.Variance)
	// For one trial at infinite coupling, the rule is short enough to show every factor.
	if !batch && math.IsInf(w.cell.ToSoma, 1) {
		e := w.target - w.soma.Mean
		lead := short(w.eta * gain * w.rate)
		mean.Numbers = fmt.Sprintf("%s × %s × %s", lead, short(e), short(reversalOf(w.cell, w.kind)-w.soma.Mean))
		if variance.Value != 0 {
			variance.Numbers = fmt.Sprintf("%s × (%s − %s)/2", lead, short(w.soma.Variance), short(e*e))
		}
	}
	u.Terms = []model.Term{mean, variance}
	u.Sentence = w.sentence(mean.Value, variance.Value)
	// A last term makes the terms add up to the weight's actual change.
	switch excess := w.weights.Excess(w.index, w.eta, w.sum.Sum()); {
	case w.waiting > 0:
		u.Terms = append(u.Terms, model.Term{Name: "held back", Numbers: "until the batch ends", Value: -mean.Value - variance.Value})
		u.Sentence = fmt.Sprintf("Weights wait for the end of the batch (trial %d of %d). ", w.trials, w.trials+w.waiting) + u.Sentence
	case w.weights.Clipped():
		u.Terms = append(u.Terms, model.Term{Name: "floor", Numbers: "W stays at or above 0", Value: excess})
	default:
		u.Terms = append(u.Terms, model.Term{Name: "curvature", Numbers: "s changes along the step", Value: excess})
	}
}

func (w weightUpdate) symbols() []model.Symbol {
	symbols := []model.Symbol{
		{Symbol: "η", Meaning: "learning rate", Value: w.eta},
		{Symbol: "s", Meaning: "softplus slope squared; 1 if clipped", Value: w.weights.Gain(w.index)},
		{Symbol: "r", Meaning: "input rate in this trial (1/s)", Value: w.rate},
		{Symbol: "e", Meaning: "error: target − m (mV)", Value: w.target - w.soma.Mean},
		{Symbol: "E", Meaning: "where the synapse pulls (mV)", Value: reversalOf(w.cell, w.kind)},
		{Symbol: "m", Meaning: "the soma's mean voltage (mV)", Value: w.soma.Mean},
		{Symbol: "λ/g", Meaning: "the e² that the soma expects (mV²)", Value: w.soma.Variance},
	}
	if math.IsInf(w.cell.ToSoma, 1) {
		return symbols
	}
	return append(symbols,
		model.Symbol{Symbol: "a", Meaning: "coupling factor, to the soma", Value: w.dendrite.Forward},
		model.Symbol{Symbol: "b", Meaning: "coupling factor, from the soma", Value: w.dendrite.Back},
		model.Symbol{Symbol: "ud", Meaning: "the dendrite's voltage (mV)", Value: w.dendrite.Voltage(w.soma.Mean)})
}

func (w weightUpdate) sentence(mean, variance float64) string {
	switch {
	case w.eta == 0:
		return "The learning rate is 0, so nothing changes."
	case w.sum == rules.BayesTerms{}:
		return "This input was silent, so its weight has nothing to learn."
	}
	side, effect := "too high", "weakens"
	// A voltage that is too low strengthens excitation and weakens inhibition.
	if (mean > 0) == (w.kind == excitatory) {
		side = "too low"
	}
	if mean > 0 {
		effect = "strengthens"
	}
	opening := "The voltage"
	if w.trials > 1 {
		opening = "Over the batch the voltage"
	}
	text := fmt.Sprintf("%s was %s, which %s this %s synapse", opening, side, effect, kindDim.Labels[w.kind])
	switch {
	case variance > 0:
		return text + "; the error was smaller than expected, which adds confidence."
	case variance < 0:
		return text + "; the error was larger than expected, which takes confidence away."
	}
	return text + "."
}
