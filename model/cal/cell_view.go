package cal

import (
	"fmt"
	"math"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/model/internal/diagram"
)

func (s *cellSim) View() model.View {
	steps := presentationAxis(cellLength)
	curves := func(first int) (series []model.Series) {
		for k := range cellBranches {
			series = append(series, s.traces.Series(first+k, branchLabel(k), model.Nth(k)))
		}
		return series
	}
	return model.View{Stage: s.stage(), Panels: []model.Panel{
		s.circuit(),
		s.curvePanel(),
		{
			Kind: model.Raster, ID: "events", Title: "Spikes",
			Read: "A mark is a spike: an NMDA spike on a branch, a spike of the soma, or a Ca²⁺ spike, which needs both.",
			X:    steps, Series: append(curves(spikeChannels), s.traces.Series(somaChannel, "soma", model.Ink), s.traces.Series(calciumChannel, "Ca²⁺", model.Red)),
		},
		{
			Kind: model.Lines, ID: "potentials", Title: "Branch potentials", Separate: true,
			Read: "Each active input raises the potential of its own branch by a sixth, and leaves the other branches alone.",
			X:    steps, Y: model.Axis{Label: "potential", Range: unit}, Series: curves(potentialChannels),
		},
	}}
}

func (s *cellSim) stage() string {
	placed := s.now()
	nmda := fmt.Sprintf("With %d, %d and %d inputs on the branches, the chance of an NMDA spike is %s.",
		placed.inputs[0], placed.inputs[1], placed.inputs[2], numeric.Percent(placed.chanceOf(1)))
	switch {
	case !s.somaFires():
		return nmda + " The soma is silent, so no Ca²⁺ spike can come."
	case placed.chanceOf(s.nCa) > tuft.Likely:
		return nmda + " The soma fires too, so Ca²⁺ spikes follow."
	case s.nCa > 1:
		return fmt.Sprintf("%s The soma fires, but a Ca²⁺ spike needs %d branches at once.", nmda, s.nCa)
	}
	return nmda + " The soma fires, but a Ca²⁺ spike needs an NMDA spike too."
}

// Answer implements [model.Answerer].
func (s *cellSim) Answer(m model.Metrics) string {
	return fmt.Sprintf("Scattered, these inputs set off an NMDA spike %s of the time; clustered on one branch, %s. A Ca²⁺ spike also needs the soma to fire.",
		numeric.Percent(m["scattered_chance"]), numeric.Percent(m["clustered_chance"]))
}

func (s *cellSim) circuit() model.Panel {
	placed := s.now()
	spiked, calcium := s.spikes(placed)
	apical := model.Pathway{
		Input: model.Caption{
			Text: "● active on the apical dendrite's tuft",
			More: "A dendrite gathers input. The apical one rises from the soma and ends in a tuft of branches.",
		},
		Name: "apical", Binary: true, Fixed: true, Strongest: cellWeight, GaugeName: "potential", SpikeName: "NMDA spike",
		Learning: model.Caption{Text: "nothing learns or teaches", More: "All synapses are equal."},
	}
	for k := range cellBranches {
		branch := model.Dendrite{Name: branchLabel(k), Tone: model.Nth(k), Spike: spiked[k] == 1, Gauge: potentialGauge(placed.u[k], s.midpoint)}
		// Each input has a synapse on one branch only.
		for j := range cellBranches * synapsesPerBranch {
			weight := math.NaN()
			if j/synapsesPerBranch == k {
				weight = cellWeight
				apical.Levels = append(apical.Levels, numeric.Indicator(j%synapsesPerBranch < placed.inputs[k]))
			}
			branch.Weights = append(branch.Weights, weight)
		}
		apical.Dendrites = append(apical.Dendrites, branch)
	}

	basal := model.Caption{Text: "basal input, too weak to fire the soma", More: "Basal dendrites lie around the soma, the cell body."}
	if s.somaFires() {
		basal.Text = "basal input, strong enough to fire the soma"
	}
	c := cellAxis(s.somaFires(), calcium)
	c.Apical = []model.Pathway{apical}
	c.Basal = []model.Pathway{basalPathway(basal, s.basal, s.threshold)}
	c.Output = model.Caption{
		Text: fmt.Sprintf("output level %.2f", s.basal+s.boost*numeric.Indicator(calcium)),
		More: "It equals the basal input, and a Ca²⁺ spike boosts it.",
	}
	return diagram.Panel("The neuron", "The soma is the cell body. Each branch of the apical tuft adds up its own inputs, and tends to fire an NMDA spike "+
		"if the sum passes the mark. Basal input fires the soma. The two together make a Ca²⁺ spike.", c)
}

func (s *cellSim) curvePanel() model.Panel {
	series := []model.Series{model.Curve("", model.Muted, unit, curvePoints, func(u float64) float64 {
		p, _ := s.nmda.At(u)
		return p
	})}
	placed := s.now()
	for k := range cellBranches {
		series = append(series, model.Series{Name: branchLabel(k), Tone: model.Nth(k), Style: model.Markers, X: []float64{placed.u[k]}, Y: []float64{placed.p[k]}})
	}
	scattered, together := s.allScattered(), s.allClustered()
	return model.Panel{
		Kind: model.Scatter, ID: "curve", Title: "Chance of an NMDA spike",
		Read: "A branch's chance of spiking rises with its potential. The markers are the branches now; the lines show " +
			"the fullest branch if the same inputs are scattered evenly, or clustered.",
		X: model.Axis{Label: "branch potential", Range: unit}, Y: model.Axis{Label: "chance", Range: unit, Percent: true}, Series: series,
		Guides: []model.Guide{
			{Label: "scattered", Vertical: true, At: scattered.u[0], Tone: model.Muted},
			{Label: "clustered", Vertical: true, At: together.u[0], Tone: model.Muted},
		},
	}
}
