package dlr

import (
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

func (s *clusterSim) circuit() model.Panel {
	tuft := s.last.pathway(clusterMaxHz)
	tuft.GaugeName = "prediction"
	branch := model.Dendrite{Name: "branch", Tone: dendriteTone, Gauge: shareGauge(s.last.q), Weights: slices.Clone(s.w[:])}
	for j := range s.w {
		branch.Synapses = append(branch.Synapses, model.Synapse{Index: [3]int{j}})
	}
	tuft.Dendrites = []model.Dendrite{branch}

	spike := s.last.z == 1
	c := taughtCell(tuft, model.Caption{Text: "a Ca²⁺ spike, or none"}, spike)
	c.Teacher.More = "The task decides: some pairs of rates tend to bring one."
	c.Output = predictionCaption(s.last.q, spike)
	return diagram.Panel("The neuron", "Input spikes raise the branch's potential, which is its prediction of a Ca²⁺ spike. "+
		"The spike then comes or does not, and the synapses learn from the difference.", c)
}

func (s *clusterSim) now() string {
	return fmt.Sprintf("The branch predicts whether a Ca²⁺ spike will follow each sample, and learns from its error. It gets %s of new samples wrong.",
		numeric.Percent(s.smoothed[dendriteError]))
}

// Answer implements [model.Answerer].
func (s *clusterSim) Answer(m model.Metrics) string {
	const near = 0.05 // nats; about a seventh of what the regression gains over guessing
	verdict := "Yes: the branch's loss is %.2f, near the best fit's %.2f."
	if !(m["nll"]-m["lr_nll"] < near) {
		verdict = "Not well: the branch's loss is %.2f, and the best fit's %.2f."
	}
	// Both lines jump with every sample, so their errors are averaged once there is a record of them.
	wrong, rivalWrong, when := m["late_error"], m["perceptron_late_error"], "Of late it got"
	if math.IsNaN(wrong) {
		wrong, rivalWrong, when = m["error"], m["perceptron_error"], "It gets"
	}
	return fmt.Sprintf(verdict+" %s %s of new samples wrong, and a perceptron %s.",
		m["nll"], m["lr_nll"], when, numeric.Percent(wrong), numeric.Percent(rivalWrong))
}

// Probes implements [model.Probed].
func (s *clusterSim) Probes() []model.Probe {
	return append(planeProbes(&s.last.planeSample, &s.last.x, s.last.q),
		model.Probe{Name: "potential", Help: "The branch's mean potential u during the sample.", Values: []float64{s.last.u}})
}
