package dlr

import (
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
		lines = append(lines, exportedAs(branch.boundary().zeroLine(branchLabel(i), model.Nth(i), logicMaxHz), name))
		output := rateTile(branch.q)
		output.Title, output.CSVName = branchLabel(i), name
		output.Tone = model.Nth(i)
		outputs = append(outputs, output)
		sketch.Branches = append(sketch.Branches, model.Branch{Level: b.f, Spike: b.f > 0.5})
	}
	loss := upToNow(s.loss.Series(0, "loss", dendriteTone), n.step, s.points.nll(n.q))
	lastSum := n.sum
	// Before the first step there is no sample to mark, and a NaN is not drawn.
	if n.step == 0 {
		lastSum = math.NaN()
	}
	return model.View{
		Stage: s.now(),
		Hurry: earlyHurry(n.step+500, 8000),
		Panels: []model.Panel{
			s.circuit(),
			rateMap(logicMaxHz, n.q, s.points, lines,
				"Colour is the neuron's prediction for two input rates. Dots are samples, and each line is where one branch switches on."),
			lossPanel("Loss on new samples", exportedAs(loss, "DLR"), sampleAxis(logicSteps), 0.1,
				model.Guide{Label: "best single line", At: s.points.bestNLL, Tone: referenceTone}),
			s.interactionPanel(lastSum),
			{
				Kind: model.Tiles, ID: "branches", Title: "Each branch's output", Grids: outputs,
				Read:  "Over the same plane as the map: a branch alone can only split it in two. The first eight are shown.",
				Scale: model.Scale{Label: "output", CSVName: "f", Range: declare.Span(0, 1), Percent: true},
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
	return model.Axis{Label: "summed output", CSVName: "summed output F", Range: declare.Span(0, top)}
}

func (s *logicSim) interactionPanel(lastSum float64) model.Panel {
	n := s.neuron
	axis := s.sumAxis()
	interaction := n.rule.Interaction
	guides := []model.Guide{{Label: "threshold", Vertical: true, At: interaction.Theta, Tone: model.Muted}}
	switch {
	case interaction.SoftXOR:
		guides = append(guides, model.Guide{Label: "band's end", Vertical: true, At: interaction.Theta + interaction.Width, Tone: model.Muted})
	case n.rule.Gated:
		guides = append(guides, model.Guide{Label: "low gate", At: n.rule.QMinus, Tone: model.Muted}, model.Guide{Label: "high gate", At: n.rule.QPlus, Tone: model.Muted})
	}
	axis.Knob = thetaParam.Name
	return model.Panel{
		Kind: model.Scatter, ID: "interaction", Title: "How the branches combine",
		Read: "The branches' outputs add up, and this curve turns their sum into the predicted chance of a Ca²⁺ spike.",
		X:    axis, Y: model.Axis{Label: "chance", CSVName: "q", Range: declare.Span(0, 1), Percent: true}, Guides: guides,
		Series: []model.Series{
			exportedAs(model.Curve("prediction", dendriteTone, axis.Range, 120, interaction.At), "q(F)"),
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
		Kind: model.Scatter, ID: "signal", Title: "The error signal to all branches",
		Read: "The signal g, with and without a Ca²⁺ spike. By the paper's rule, active synapses grow where it is above 0 and shrink where it is below.",
		X:    axis, Y: model.Axis{Label: "error signal", CSVName: "g", Range: declare.Span(-1, 1), Grow: true},
		Series: []model.Series{exportedAs(signal("no spike", model.Muted, 0), "z=0"), exportedAs(signal("Ca²⁺ spike", calciumTone, 1), "z=1")},
	}
}
