package dlr

import (
	"fmt"
	"math"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

// lastTrial returns the trial of the latest step. Before the first, the probe stands in for it.
func (s *motionSim) lastTrial() motionTrial {
	if s.step == 0 {
		return motionTrial{movement: s.probe, seen: s.probe}
	}
	return s.batch.trials[len(s.batch.trials)-1]
}

// responses returns every neuron's prediction and outcome in the latest step.
func (s *motionSim) responses() (q, z []float64) {
	trial := s.lastTrial()
	q, z = make([]float64, fieldNeurons), make([]float64, fieldNeurons)
	for neuron := range fieldNeurons {
		q[neuron] = float64(s.field.lastQ[neuron/kernel.BankWidth][neuron%kernel.BankWidth])
		z[neuron] = numeric.Indicator(trial.covers(neuron))
	}
	return q, z
}

// circuit draws the latest movement, and the neuron at which it seemed to be aimed.
func (s *motionSim) circuit() model.Panel {
	trial := s.lastTrial()
	endX, endY := trial.seen.End()
	cell := func(at float64) int { return int(numeric.Clamp(at, 0, datasets.MotionSide-1)) }
	row, col := cell(endY), cell(endX)
	neuron := row*datasets.MotionSide + col
	q, z := s.responses()

	tuft := model.Pathway{
		Input: model.Caption{Text: "an object moves across a field", More: "24,000 inputs give a noisy report of the movement."},
		Name:  "its path", Levels: pathImage(trial.movement), Columns: datasets.MotionSide,
		Learning:  model.Caption{Text: "these apical synapses", More: "Shown: one for each start, at this speed and heading."},
		Dendrites: []model.Dendrite{s.weightImage(row, col, trial.seen)},
	}
	tuft.Dendrites[0].Gauge = shareGauge(q[neuron])
	spike := z[neuron] == 1
	c := taughtCell(tuft, model.Caption{Text: "did it land here?", More: "A neuron gets a Ca²⁺ spike if the object ends on its place."}, spike)
	c.Output = model.Caption{Text: "predicted chance that it lands here: " + numeric.Percent(q[neuron]), More: "This is the neuron that the object seemed to aim for."}
	if x, y := trial.movement.End(); min(x, y) < 0 || max(x, y) > datasets.MotionSide {
		c.Apical[0].Input.Text = "an object moves out of the field"
	}
	if s.step == 0 {
		c.Output.Text = "no movement has been learnt from yet"
	}
	return diagram.Panel("One of the 900 neurons", "On the left is the object's path, boldest where it ends. On the right are one neuron's "+
		"weights, laid out by the start that each input reports: strong ones mark starts from which it expects a hit.", c)
}

// imagePixel returns where a cell of the field lies in an image, whose rows run from the top down.
func imagePixel(cell int) int {
	const side = datasets.MotionSide
	return (side-1-cell/side)*side + cell%side
}

// pathImage draws the disk along its way as a faint trail, and brightly at its end.
func pathImage(m datasets.Movement) []float64 {
	const positions = 10
	image := make([]float64, fieldNeurons)
	for i := range positions + 1 {
		part, brightness := m, 0.25+0.35*float64(i)/positions
		part.Speed *= float64(i) / positions
		if i == positions {
			brightness = 1
		}
		for _, cell := range part.Covered(nil) {
			image[imagePixel(cell)] = brightness
		}
	}
	return image
}

// weightImage returns a neuron's synapses from the inputs that prefer the seen speed
// and heading. Each pixel has the one whose preferred start is nearest.
func (s *motionSim) weightImage(row, col int, seen datasets.Movement) model.Dendrite {
	d := model.Dendrite{Name: "weights", Tone: dendriteTone, Weights: make([]float64, fieldNeurons), Synapses: make([]model.Synapse, fieldNeurons)}
	for cell := range fieldNeurons {
		seen.X, seen.Y = float64(cell%datasets.MotionSide)+0.5, float64(cell/datasets.MotionSide)+0.5
		at := model.Synapse{Index: [3]int{row, col, seen.NearestInput()}}
		d.Weights[imagePixel(cell)], d.Synapses[imagePixel(cell)] = s.Weight(at), at
	}
	return d
}

const motionStage = "Each neuron watches one place, and learns from hits and misses how likely the object is to land there. None is told the true chance."

// Answer implements [model.Answerer].
func (s *motionSim) Answer(m model.Metrics) string {
	verdict := "No"
	switch r := m["correlation"]; {
	case r >= 0.9 && math.Abs(m["q_inner"]/m["p_inner"]-1) < 0.25:
		verdict = "Yes"
	case r >= 0.5:
		verdict = "Roughly"
	}
	return fmt.Sprintf("%s: the learnt chances correlate at %.2f with the true ones. Where the object seems to be going they say %s, and the truth is %s.",
		verdict, m["correlation"], numeric.Percent(m["q_inner"]), numeric.Percent(m["p_inner"]))
}

// Probes implements [model.Probed].
func (s *motionSim) Probes() []model.Probe {
	q, z := s.responses()
	trial := s.lastTrial()
	values := func(m datasets.Movement) []float64 { return []float64{m.X, m.Y, m.Speed, m.Heading * 180 / math.Pi} }
	return []model.Probe{
		{Name: "movement", Help: "The object's start along x and y and its speed, in cells, and its heading in degrees.", Values: values(trial.movement)},
		{Name: "seen_movement", Help: "The same as the inputs report it, with noise.", Values: values(trial.seen)},
		{Name: "predictions", Help: "Each neuron's predicted chance q of a Ca²⁺ spike, row by row from the bottom.", Values: q},
		{Name: "calcium_spikes", Help: "Each neuron's z: 1 if the object ended on it.", Values: z},
	}
}
