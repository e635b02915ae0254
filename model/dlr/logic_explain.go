package dlr

import (
	"fmt"
	"math"

	"github.com/apical/apical/model"
)

func (s *logicSim) Layers() []model.Layer {
	return []model.Layer{{Name: "dendrite", Dims: []model.Dim{{Name: "branch", Size: len(s.neuron.branches)}, planeInputDim}}}
}

func (s *logicSim) Weight(at model.Synapse) float64 {
	return s.neuron.branches[at.Index[0]].w[at.Index[1]]
}

// Notable picks the branch whose output is nearest to one half. It learns most,
// because f (1 − f) is largest there.
func (s *logicSim) Notable() (at model.Synapse) {
	branches := s.neuron.branches
	for b := range branches {
		if math.Abs(branches[b].f-0.5) < math.Abs(branches[at.Index[0]].f-0.5) {
			at.Index[0] = b
		}
	}
	return at
}

// explain describes the coming update of the watched synapse.
func (s *logicSim) explain() {
	u := s.Watched
	n := s.neuron
	b := n.branches[u.Synapse.Index[0]]
	j := u.Synapse.Index[1]
	q := n.rule.Interaction.At(n.sum)
	change := n.rule.Change(n.g, b.f, n.x[j])

	var signal string
	switch {
	case n.rule.Gated:
		signal = "gate: −1, 0 or +1"
	case n.rule.Interaction.SoftXOR:
		signal = "z − q, times q's slope in F"
	default:
		signal = "the error z − q"
	}
	u.Rule = "Δw = η g f (1 − f) x"
	u.Symbols = []model.Symbol{
		{Symbol: "g", Meaning: signal, Value: n.g},
		{Symbol: "f", Meaning: "this branch's output", Value: b.f},
		{Symbol: "x", Meaning: "this input's mean PSP", Value: n.x[j]},
		{Symbol: "η", Meaning: "learning rate now", Value: n.rule.Eta},
		{Symbol: "z", Meaning: "1 if a Ca²⁺ spike came", Value: n.sample.z},
		{Symbol: "q", Meaning: "its predicted chance", Value: q},
		{Symbol: "F", Meaning: "all branches' summed output", Value: n.sum},
	}
	u.Terms = []model.Term{{Name: "shared error", Numbers: product(n.rule.Eta, n.g, b.f, 1-b.f, n.x[j]), Value: change}}

	outcome := "No Ca²⁺ spike came"
	if n.sample.z == 1 {
		outcome = "A Ca²⁺ spike came"
	}
	verdict := "that is near enough, so no synapse learns"
	switch {
	case n.g > 0:
		verdict = "a larger F would have been better, so synapses grow, most on undecided branches"
	case n.g < 0:
		verdict = "a smaller F would have been better, so synapses shrink, most on undecided branches"
	}
	switch {
	case n.x[j] == 0:
		u.Sentence = silentInput
	case n.rule.Eta == 0:
		u.Sentence = frozenWeights
	default:
		u.Sentence = fmt.Sprintf("%s, at a predicted chance of %s: %s.", outcome, percent(q), verdict)
	}
	explainClip(u, n.rule.Clip(b.w[j], change))
}
