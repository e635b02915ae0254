package dlr

import (
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
	"github.com/apical/apical/rules"
)

// induce is the experiment that the paper proposes. It holds the branch at the potential u, and
// returns the change, in units of η, of the first synapse if its drive is 1 and the outcome is z.
func (s *clusterSim) induce(u, z float64) float64 {
	q := s.branch.At(u)
	if s.rule.typed.Typed() {
		return numeric.Sum(s.rule.declared.Work(s.rule.signalsAt(0, 0, 1, s.w[0], z, q, u)).Values)
	}
	terms := rules.DLR{Eta: 1}.Terms(s.w[0], 1, z, q)
	return terms.Spike + terms.Prediction
}

// inducedRatio divides the change on a depolarised branch by that on a resting one.
func (s *clusterSim) inducedRatio(z float64) float64 {
	const reach = 4 // to either side of u₀
	return s.induce(s.branch.U0+reach, z) / s.induce(s.branch.U0-reach, z)
}

func (s *clusterSim) plasticityPanel() model.Panel {
	// Over this range q rises from under 1% to over 99%.
	reach := 5 / s.branch.Beta
	potentials := declare.Span(s.branch.U0-reach, s.branch.U0+reach)
	eta := s.decay.At(s.step)
	curve := func(name string, tone model.Tone, z float64) model.Series {
		return model.Curve(name, tone, potentials, 41, func(u float64) float64 { return eta * s.induce(u, z) })
	}
	return model.Panel{
		Kind: model.Scatter, ID: "plasticity", Title: "Potentiation and depression",
		Read: "What the rule does to an active synapse if the branch is held at each potential, with and without a Ca²⁺ spike. Above 0 it grows.",
		X:    model.Axis{Label: "branch potential", Range: potentials}, Y: model.Axis{Label: "weight change"},
		Series: []model.Series{curve("Ca²⁺ spike", calciumTone, 1), curve("no spike", dendriteTone, 0)},
		Guides: []model.Guide{{Tone: model.Muted}, {Label: "midpoint", Vertical: true, At: s.branch.U0, Tone: model.Muted}},
	}
}
