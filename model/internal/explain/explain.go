// Package explain fills in the inspector's account of a weight change from a site's rule,
// whether that is the paper's or a typed one.
package explain

import (
	"fmt"
	"math"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// Step sets the equation, symbols and terms of u, and a sentence that suits any rule.
// size is the step size, and signals holds the synapse's signals and traces before the step.
func Step(u *model.Update, rule *formula.Rule, size float64, signals map[string]float64) {
	Batch(u, rule, size, []map[string]float64{signals})
}

// Batch is [Step] for terms that are summed over one or more samples. The symbols show the last.
func Batch(u *model.Update, rule *formula.Rule, size float64, samples []map[string]float64) {
	sums := make([]float64, len(rule.Terms))
	var last formula.Working
	for _, signals := range samples {
		last = rule.Work(signals)
		for i, value := range last.Values {
			sums[i] += value
		}
	}
	u.Site, u.Rule, u.Symbols, u.Terms = rule.Site.Name, rule.Equation(), nil, nil
	for _, c := range append(last.Used, formula.Constant{Signal: rule.Site.Step, Value: size}) {
		u.Symbols = append(u.Symbols, model.Symbol{Symbol: c.Shown(), Meaning: c.Meaning, Value: c.Value})
	}
	for i, term := range rule.Terms {
		numbers := numeric.Digits(size, 3) + " × "
		switch {
		case term.IsOff():
			numbers = "0, switched off"
		case len(samples) == 1:
			numbers += last.Numbers[i]
		default:
			numbers += fmt.Sprintf("%s, summed over %d samples", numeric.Digits(sums[i], 3), len(samples))
		}
		// Adding 0 turns −0 into 0.
		u.Terms = append(u.Terms, model.Term{Name: term.Name, Numbers: numbers, Value: size*sums[i] + 0})
	}
	u.Sentence = sentence(u.Terms)
}

// Total returns the sum of the terms so far.
func Total(u *model.Update) (total float64) {
	for _, term := range u.Terms {
		total += term.Value
	}
	return total
}

func sentence(terms []model.Term) string {
	var largest model.Term
	total := 0.0
	for _, term := range terms {
		total += term.Value
		if math.Abs(term.Value) > math.Abs(largest.Value) {
			largest = term
		}
	}
	switch {
	case !numeric.Finite(total):
		return "A term is not a finite number, so the run cannot go on."
	case total > 0:
		return "Together the terms raise the weight. The largest is " + largest.Name + "."
	case total < 0:
		return "Together the terms lower the weight. The largest is " + largest.Name + "."
	}
	return "The terms add up to 0, so they leave the weight as it is."
}
