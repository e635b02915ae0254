package cal

import (
	"maps"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/explain"
	"github.com/apical/apical/rules"
)

const (
	absentSentence = "This input has no synapse on this branch, so there is nothing to change."
	replaySentence = "Learning is off while the contexts are tested, so no weight changes."
)

// explain fills in what learn is about to do to synapse j of branch k.
func (n *neuron) explain(u *model.Update, k, j int, in *input, learning bool) {
	b := n.signals(k)
	w, x := n.weights[k][j], in.levels[j]
	signals := n.typed.Traces(k, j)
	maps.Copy(signals, map[string]float64{
		"x": x, "w": w, "u": n.u[k], "p": n.p[k], "g": n.g[k], "total": numeric.Sum(n.weights[k]),
		"s": numeric.Indicator(b.Spike), "b": numeric.Indicator(b.Backprop), "Ca": numeric.Indicator(b.Calcium),
	})
	explain.Step(u, n.declared, n.rule.Rate(w), signals)
	step := explain.Total(u)
	switch {
	case n.absent[k][j]:
		u.Terms, u.Sentence = nil, absentSentence
		return
	case !learning:
		u.Terms, u.Sentence = nil, replaySentence
		return
	case !n.declared.IsPapers():
		// The paper's reasons do not hold for a typed rule.
	case n.calcium && !b.Calcium && x == 1:
		// The neuron and the rule can disagree about the Ca²⁺ spike only with the printed gate.
		u.Sentence = "The printed gate misses a Ca²⁺ spike made of just enough NMDA spikes, so association goes on: this synapse " + tuft.Direction(step) + "."
	default:
		u.Sentence = reason(b, x == 1, step)
	}
	if step != 0 {
		tuft.AddClipping(u, &n.rule, w, step/n.rule.Rate(w))
	}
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
		return "The context came but the soma stayed silent, so this active synapse " + moves + "."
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
