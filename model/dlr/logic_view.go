package dlr

import (
	"fmt"
	"math"
	"strconv"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/declare"
)

const (
	logicMaxHz    = 260 // the highest rate on the map, in Hz
	shownBranches = 8
)

func (s *logicSim) View() model.View {
	n := s.neuron
	var (
		lines   []model.Series
		outputs []model.Grid
	)
	sketch := model.Neuron{Calcium: n.sample.z == 1, Soma: n.sample.z == 1}
	for i, b := range n.branches[:min(len(n.branches), shownBranches)] {
		name := "b" + strconv.Itoa(i+1)
		branch := linePredictor{n.branch, n.inputs.potential(b.w)}
		lines = append(lines, branch.boundary().zeroLine(name, model.Nth(i), logicMaxHz))
		output := rateTile(branch.q)
		output.Title = name
		output.Tone = model.Nth(i)
		outputs = append(outputs, output)
		sketch.Branches = append(sketch.Branches, model.Branch{Level: b.f, Spike: b.f > 0.5})
	}
	stage := fmt.Sprintf("F = %.2f, z = %.0f", n.sum, n.sample.z)
	lastSum := n.sum
	// Before the first step there is no sample to mark, and a NaN is not drawn.
	if n.step == 0 {
		stage = "untrained"
		lastSum = math.NaN()
	}
	return model.View{
		Stage: stage,
		Hurry: earlyHurry(n.step+500, 8000),
		Panels: []model.Panel{
			rateMap(logicMaxHz, n.q, s.points, lines,
				"Colour is the neuron's prediction for two input rates; each line is where one branch switches on."),
			lossPanel("Loss on unseen points", s.loss.Series(0, "DLR", dendriteTone), model.StepAxis(logicSteps), 0.1,
				model.Guide{Label: "one line", At: s.points.bestNLL, Tone: referenceTone}),
			s.interactionPanel(lastSum),
			{
				Kind: model.Tiles, ID: "branches", Title: "Each branch's output f", Grids: outputs,
				Read:  "Over the same plane as the map: a branch alone can only split it in two. The first eight are shown.",
				Scale: model.Scale{Label: "f", Range: declare.Span(0, 1)},
			},
			s.signalPanel(),
			neuronPanel(sketch),
		},
	}
}

// rateTile returns a small map of q. A tile's rows run from the top down, so r₂ is
// flipped to put high rates at the top.
func rateTile(q func(r1, r2 float64) float64) model.Grid {
	return rateGrid(8, logicMaxHz, func(r1, r2 float64) float64 { return q(r1, logicMaxHz-r2) })
}

// sumAxis covers the part of F's range in which q changes.
func (s *logicSim) sumAxis() model.Axis {
	top := min(float64(len(s.neuron.branches)), math.Ceil(2*s.neuron.rule.Interaction.Theta+2))
	return model.Axis{Label: "summed output F", Range: declare.Span(0, top)}
}

func (s *logicSim) interactionPanel(lastSum float64) model.Panel {
	n := s.neuron
	axis := s.sumAxis()
	interaction := n.rule.Interaction
	guides := []model.Guide{{Label: "θ", Vertical: true, At: interaction.Theta, Tone: model.Muted}}
	switch {
	case interaction.SoftXOR:
		guides = append(guides, model.Guide{Label: "θ+Δθ", Vertical: true, At: interaction.Theta + interaction.Width, Tone: model.Muted})
	case n.rule.Gated:
		guides = append(guides, model.Guide{Label: "q⁻", At: n.rule.QMinus, Tone: model.Muted}, model.Guide{Label: "q⁺", At: n.rule.QPlus, Tone: model.Muted})
	}
	axis.Knob = thetaParam.Name
	return model.Panel{
		Kind: model.Scatter, ID: "interaction", Title: "How the branches combine",
		Read: "The branches' outputs add up to F, which this curve turns into q; a click moves θ.",
		X:    axis, Y: model.Axis{Label: "q", Range: declare.Span(0, 1)}, Guides: guides,
		Series: []model.Series{
			model.Curve("q(F)", dendriteTone, axis.Range, 120, interaction.At),
			{Name: "last sample", Tone: model.Orange, Style: model.Markers, X: []float64{lastSum}, Y: []float64{interaction.At(lastSum)}},
		},
	}
}

func (s *logicSim) signalPanel() model.Panel {
	axis := s.sumAxis()
	signal := func(name string, tone model.Tone, z float64) model.Series {
		return model.Curve(name, tone, axis.Range, 160, func(sum float64) float64 { return s.neuron.rule.Signal(z, sum) })
	}
	return model.Panel{
		Kind: model.Scatter, ID: "signal", Title: "Error signal g to all branches",
		Read: "Active synapses grow where g is above 0 and shrink where it is below, depending on whether a Ca²⁺ spike came (z = 1).",
		X:    axis, Y: model.Axis{Label: "g", Range: declare.Span(-1, 1), Grow: true},
		Series: []model.Series{signal("z=0", model.Muted, 0), signal("z=1", calciumTone, 1)},
	}
}
