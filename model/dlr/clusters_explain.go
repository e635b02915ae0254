package dlr

import (
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// perceptronLayer is the perceptron's index in Layers.
const perceptronLayer = 1

func (s *clusterSim) Layers() []model.Layer {
	dims := []model.Dim{planeInputDim}
	return []model.Layer{{Name: "dendrite", Dims: dims}, {Name: "perceptron", Dims: dims}}
}

var planeInputDim = model.Dim{Name: "input", Size: len(planeInputNames), Labels: planeInputNames}

func (s *clusterSim) Weight(at model.Synapse) float64 {
	if at.Layer == perceptronLayer {
		return s.perceptron[at.Index[0]]
	}
	return s.w[at.Index[0]]
}

// Notable picks the more active of the two rate inputs.
func (s *clusterSim) Notable() (at model.Synapse) {
	if s.last.x[1] > s.last.x[0] {
		at.Index[0] = 1
	}
	return at
}

// explain describes the coming update of the watched synapse. y is the perceptron's
// answer.
func (s *clusterSim) explain(rule rules.DLR, perceptron rules.Perceptron, y float64) {
	u := s.Watched
	j := u.Synapse.Index[0]
	z := s.last.z
	if u.Synapse.Layer != perceptronLayer {
		s.rule.explain(u, rule, s.rule.signalsAt(0, j, s.last.x[j], s.w[j], z, s.last.q, s.last.u), surpriseReason(z, s.last.q))
		return
	}
	rate := s.last.rates[j]
	u.Rule = "Δw = η (z − y) r"
	u.Symbols = []model.Symbol{
		{Symbol: "z", Meaning: "1 if a Ca²⁺ spike came", Value: z},
		{Symbol: "y", Meaning: "the answer, 0 or 1", Value: y},
		{Symbol: "r", Meaning: "this input's rate (Hz)", Value: rate},
		{Symbol: "η", Meaning: "learning rate now", Value: perceptron.Eta},
	}
	u.Terms = []model.Term{{Name: "mistake", Numbers: product(perceptron.Eta, z-y, rate), Value: perceptron.Change(rate, z, y)}}
	switch {
	case rate == 0:
		u.Sentence = silentInput
	case perceptron.Eta == 0:
		u.Sentence = frozenWeights
	case y == z:
		u.Sentence = "The perceptron was right, and it learns only from mistakes."
	case z == 1:
		u.Sentence = "The perceptron said no and a Ca²⁺ spike came, so the weight takes a full step up, however near the miss."
	default:
		u.Sentence = "The perceptron said yes and no Ca²⁺ spike came, so the weight takes a full step down, however near the miss."
	}
}
