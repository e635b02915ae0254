package cal

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/rules"
)

const (
	pairedRule   = "Δw = r[x(g+ε)(1−Ca) + λxg(2s−1) − λreg·sw(S−x)]"
	unpairedRule = "Δw = −r κ x g   (the soma is silent)"

	absentSentence = "This input has no synapse on this branch, so there is nothing to change."
	replaySentence = "Learning is off while the patterns are replayed, so no weight changes."
)

// explain fills in what learn is about to do to synapse j of branch k.
func (n *neuron) explain(u *model.Update, k, j int, in *input, learning bool) {
	rule := &n.rule
	b := n.signals(k)
	w, x := n.weights[k][j], in.levels[j]
	rate := rule.Rate(w)
	terms := rule.Terms(b, w, x)
	s, calcium := numeric.Indicator(b.Spike), numeric.Indicator(b.Calcium)
	u.Symbols = []model.Symbol{
		{Symbol: "x", Meaning: "whether this input is on", Value: x},
		{Symbol: "g", Meaning: "slope of the NMDA curve", Value: b.Slope},
		{Symbol: "r", Meaning: "step size, small near bounds", Value: rate},
	}
	if b.Backprop {
		total := numeric.Sum(n.weights[k])
		u.Rule = pairedRule
		u.Symbols = append(u.Symbols,
			model.Symbol{Symbol: "s", Meaning: "whether this branch spiked", Value: s},
			model.Symbol{Symbol: "Ca", Meaning: "whether a Ca²⁺ spike came", Value: calcium},
			model.Symbol{Symbol: "S", Meaning: "the branch's summed weight", Value: total},
			model.Symbol{Symbol: "ε", Meaning: "least growth", Value: rule.Epsilon},
			model.Symbol{Symbol: "λ", Meaning: "clustering strength", Value: rule.Lambda},
			model.Symbol{Symbol: "λreg", Meaning: "regulariser strength", Value: rule.LambdaReg},
		)
		u.Terms = []model.Term{
			term("association", rate*terms.Association, fmt.Sprintf("%.2g × %g × (%.3g + %.3g) × (1 − %g)", rate, x, b.Slope, rule.Epsilon, calcium)),
			term("clustering", rate*terms.Clustering, fmt.Sprintf("%.2g × %.3g × %g × %.3g × (2×%g − 1)", rate, rule.Lambda, x, b.Slope, s)),
			term("regulariser", rate*terms.Regulariser, fmt.Sprintf("−%.2g × %.3g × %g × %.3g × (%.3g − %g)", rate, rule.LambdaReg, s, w, total, x)),
		}
	} else {
		u.Rule = unpairedRule
		u.Symbols = append(u.Symbols, model.Symbol{Symbol: "κ", Meaning: "dissociation strength", Value: rule.Kappa})
		u.Terms = []model.Term{term("dissociation", rate*terms.Dissociation, fmt.Sprintf("−%.2g × %.3g × %g × %.3g", rate, rule.Kappa, x, b.Slope))}
	}
	switch {
	case n.absent[k][j]:
		u.Terms, u.Sentence = nil, absentSentence
	case !learning:
		u.Terms, u.Sentence = nil, replaySentence
	default:
		u.Sentence = reason(b, x == 1, terms.Sum())
		// The neuron and the rule can disagree about the Ca²⁺ spike only with the printed
		// gate.
		if n.calcium && !b.Calcium && x == 1 {
			u.Sentence = "The printed gate misses a Ca²⁺ spike made of just enough NMDA spikes, so association goes on: this synapse " + tuft.Direction(terms.Sum()) + "."
		}
		tuft.AddClipping(u, rule, w, terms.Sum())
	}
}

func term(name string, value float64, numbers string) model.Term {
	return model.Term{Name: name, Value: value, Numbers: numbers}
}

// reason says in words why a synapse changes, given the sum d of the rule's terms.
func reason(b rules.CALBranch, active bool, d float64) string {
	moves := tuft.Direction(d)
	switch {
	case !active && b.Spike && b.Backprop:
		return "The branch spiked without this input's help, so the silent synapse " + moves + "."
	case !active:
		return "This input is off, and the synapse rests: it changes only if branch and soma both fire."
	case !b.Backprop:
		return "The pattern came but the soma stayed silent, so this active synapse " + moves + "."
	case !b.Calcium && d > 0:
		return "The soma fired but there is no Ca²⁺ spike yet, so this active synapse grows."
	case !b.Calcium:
		return "There is no Ca²⁺ spike yet, but association does not outweigh the other terms: this synapse " + moves + "."
	case !b.Spike:
		return "The Ca²⁺ spike came without this branch, so it loses the contest and its active synapse " + moves + "."
	case d > 0:
		return "This branch helped to fire the Ca²⁺ spike, so it wins the contest and its active synapse grows."
	}
	return "This branch helped to fire the Ca²⁺ spike, but the regulariser holds its summed weight down: the synapse " + moves + "."
}

// notable picks a synapse that is worth watching. On the branch that the pattern
// drives most, it is the active synapse with the largest step size.
func (n *neuron) notable(pattern []int) (branch, input int) {
	branch = n.tuning([][]int{pattern}).best(0)
	fastest := -1.0
	for _, j := range pattern {
		if rate := n.rule.Rate(n.weights[branch][j]); rate > fastest && !n.absent[branch][j] {
			input, fastest = j, rate
		}
	}
	return branch, input
}
