package dlr

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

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

func (s *clusterSim) explain(rule rules.DLR, rival rules.Perceptron, y float64) {
	u, j, z := s.Watched, s.Watched.Synapse.Index[0], s.last.z
	if u.Synapse.Layer != perceptronLayer {
		explainDLR(u, rule, s.w[j], s.last.x[j], z, s.last.q)
		return
	}
	rate := s.last.rates[j]
	u.Rule = "Δw = η (z − y) r"
	u.Symbols = []model.Symbol{
		{Symbol: "z", Meaning: "1 if a Ca²⁺ spike came", Value: z},
		{Symbol: "y", Meaning: "the answer, 0 or 1", Value: y},
		{Symbol: "r", Meaning: "this input's rate (Hz)", Value: rate},
		{Symbol: "η", Meaning: "learning rate now", Value: rival.Eta},
	}
	u.Terms = []model.Term{{Name: "mistake", Numbers: product(rival.Eta, z-y, rate), Value: rival.Change(rate, z, y)}}
	switch {
	case rate == 0:
		u.Sentence = silentInput
	case rival.Eta == 0:
		u.Sentence = frozenWeights
	case y == z:
		u.Sentence = "The perceptron was right, and it learns only from mistakes."
	case z == 1:
		u.Sentence = "The perceptron said no and a Ca²⁺ spike came, so the weight takes a full step up, however near the miss."
	default:
		u.Sentence = "The perceptron said yes and no Ca²⁺ spike came, so the weight takes a full step down, however near the miss."
	}
}

// The controls with which a user makes a sample by hand.
var (
	rate1Control   = rateControl("rate_1", "r₁", "first")
	rate2Control   = rateControl("rate_2", "r₂", "second")
	calciumControl = declare.Switch{
		Name: "calcium", Symbol: "z", Label: "Ca²⁺ spike", Origin: model.Ours, Default: declare.On,
		Help: "Whether a Ca²⁺ spike follows the input.",
	}
)

func rateControl(name, symbol, ordinal string) declare.Real {
	return declare.Real{
		Name: name, Symbol: symbol, Label: "rate", Unit: "Hz", Origin: model.Ours, Default: 160,
		Help:   "The firing rate of the " + ordinal + " input.",
		Slider: declare.Span(0, clusterTop), Limits: declare.Span(0, 1000),
	}
}

func (s *clusterSim) Controls() model.Params {
	return declare.List(rate1Control, rate2Control, calciumControl)
}

// handMade returns the sample that a stimulus describes. Flipping an input
// silences it, or turns it fully on if it was silent.
func (s *clusterSim) handMade(stimulus model.Stimulus) planeSample {
	controls := stimulus.Controls
	sample := planeSample{
		rates: [3]float64{rate1Control.Of(controls), rate2Control.Of(controls), s.inputs.biasHz},
		z:     numeric.Indicator(calciumControl.Of(controls)),
	}
	for _, j := range stimulus.Flip {
		sample.rates[j] = clusterTop * numeric.Indicator(sample.rates[j] == 0)
	}
	return sample
}

func (s *clusterSim) Inputs(stimulus model.Stimulus) model.Inputs {
	rates := s.handMade(stimulus).rates
	for j, rate := range rates {
		rates[j] = min(rate/clusterTop, 1)
	}
	return model.Inputs{Levels: rates[:], Names: planeInputNames}
}

func (s *clusterSim) Present(stimulus model.Stimulus) (string, error) {
	s.clusters.Draw(s.samples) // the scheduled sample is dropped, so the later ones stay the same
	err := s.learn(s.handMade(stimulus))
	outcome := "None came"
	if s.last.z == 1 {
		outcome = "One came"
	}
	_, again := s.branch.Respond(s.w[:], s.last.x[:])
	return fmt.Sprintf("At u = %s the branch gave a Ca²⁺ spike a chance of %s. %s, and the same input now gives %s.",
		numeric.Short(s.last.u), percent(s.last.q), outcome, percent(again)), err
}
