package bayes

import (
	"fmt"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/explain"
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

// weightUpdate holds what is needed to explain one weight's change in one trial.
type weightUpdate struct {
	rule    *model.SiteRule
	weights *rules.PositiveWeights
	index   int // of the weight in weights.W
	kind    int // excitatory or inhibitory
	eta     float64

	rate   float64
	shared sharedSignals
	traces map[string]float64

	// A weight changes only when its batch is complete.
	trial, batchSize int     // the trial counts from 1
	earlier          float64 // the gradient from the batch's earlier trials
}

// explain fills u with the rule, its terms and a sentence about them. It must be called
// before the weights change, because it reads their present values.
func (w weightUpdate) explain(u *model.Update) {
	signals := w.traces
	signals["x"], signals["w"] = w.rate, w.weights.W[w.index]
	for i, name := range sharedNames {
		signals[name] = w.shared[i]
	}
	size := w.eta * w.weights.Gain(w.index)
	explain.Step(u, w.rule, size, signals)
	if w.rule.IsPapers() {
		u.Sentence = w.reason(u.Terms, signals["e"])
	}
	if w.trial > 1 {
		u.Terms = append(u.Terms, model.Term{
			Name: "earlier trials", Numbers: numeric.Short(size) + " × " + numeric.Short(w.earlier), Value: size * w.earlier,
		})
	}

	// A last term makes the terms add up to the weight's actual change.
	total, excess := explain.Total(u), 0.0
	if size != 0 {
		excess = w.weights.Excess(w.index, w.eta, total/size)
	}
	switch {
	case w.trial < w.batchSize:
		u.Terms = append(u.Terms, model.Term{Name: "held back", Numbers: "until the batch ends", Value: -total})
		u.Sentence = fmt.Sprintf("Weights wait for the end of the batch (trial %d of %d). %s", w.trial, w.batchSize, u.Sentence)
	case w.weights.Clipped():
		u.Terms = append(u.Terms, model.Term{Name: "floor", Numbers: "w stays at or above 0", Value: excess})
	default:
		u.Terms = append(u.Terms, model.Term{Name: "curvature", Numbers: "r changes along the step", Value: excess})
	}
}

// reason says in words what the paper's terms do, given the trial's error.
func (w weightUpdate) reason(terms []model.Term, e float64) string {
	switch {
	case w.eta == 0:
		return "The learning rate is 0, so nothing changes."
	case w.rate == 0:
		return "This input was silent in this trial, so its weight learns nothing from it."
	}
	values := map[string]float64{}
	for _, term := range terms {
		values[term.Name] = term.Value
	}
	side, effect := "too high", "weakens"
	if e > 0 {
		side = "too low"
	}
	if values["mean"] > 0 {
		effect = "strengthens"
	}
	text := fmt.Sprintf("The voltage was %s in this trial, which %s this %s synapse", side, effect, kindDim.Labels[w.kind])
	switch {
	case values["variance"] > 0:
		return text + "; the error was smaller than expected, which adds confidence."
	case values["variance"] < 0:
		return text + "; the error was larger than expected, which takes confidence away."
	}
	return text + "."
}
