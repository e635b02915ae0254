package dlr

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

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
		Slider: declare.Span(0, clusterMaxHz), Limits: declare.Span(0, 1000),
	}
}

func (s *clusterSim) Controls() model.Params {
	return declare.List(rate1Control, rate2Control, calciumControl)
}

// sampleOf returns the sample that a stimulus describes. Flipping an input
// silences it, or turns it fully on if it was silent.
func (s *clusterSim) sampleOf(stimulus model.Stimulus) planeSample {
	controls := stimulus.Controls
	sample := planeSample{
		rates: [3]float64{rate1Control.Of(controls), rate2Control.Of(controls), s.inputs.biasHz},
		z:     numeric.Indicator(calciumControl.Of(controls)),
	}
	for _, j := range stimulus.Flip {
		sample.rates[j] = clusterMaxHz * numeric.Indicator(sample.rates[j] == 0)
	}
	return sample
}

func (s *clusterSim) Inputs(stimulus model.Stimulus) model.Inputs {
	rates := s.sampleOf(stimulus).rates
	for j, rate := range rates {
		rates[j] = min(rate/clusterMaxHz, 1)
	}
	return model.Inputs{Levels: rates[:], Names: planeInputLabels}
}

func (s *clusterSim) Present(stimulus model.Stimulus) (string, error) {
	// Draw the scheduled sample and drop it, so that the later ones stay the same.
	s.clusters.Draw(s.samples)
	err := s.learn(s.sampleOf(stimulus))
	_, qAfter := s.branch.Respond(s.w[:], s.last.x[:])
	return fmt.Sprintf("At a potential of %s the branch gave a Ca²⁺ spike a chance of %s. %s The same input now gives %s.",
		numeric.Short(s.last.u), percent(s.last.q), outcomeSentence(s.last.z == 1), percent(qAfter)), err
}
