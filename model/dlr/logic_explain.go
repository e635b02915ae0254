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
	n := s.neuron
	branch, j := s.Watched.Synapse.Index[0], s.Watched.Synapse.Index[1]
	b, q := n.branches[branch], n.lastQ()
	outcome := "No Ca²⁺ spike came"
	if n.sample.z == 1 {
		outcome = "A Ca²⁺ spike came"
	}
	verdict := "that is near enough, so no synapse learns"
	switch {
	case n.g > 0:
		verdict = "a larger summed output would have been better, so synapses grow, most on undecided branches"
	case n.g < 0:
		verdict = "a smaller summed output would have been better, so synapses shrink, most on undecided branches"
	}
	signals := n.inForce.signalsAt(branch, j, n.x[j], b.w[j], n.sample.z, q, b.u, b.f, n.g, n.sum)
	n.inForce.explain(s.Watched, n.stepSize(), signals, fmt.Sprintf("%s, at a predicted chance of %s: %s.", outcome, percent(q), verdict))
}
