package dlr

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

func (s *motionSim) Layers() []model.Layer {
	return []model.Layer{{Name: "dendrite", Dims: []model.Dim{
		{Name: "neuron y", Size: datasets.MotionSide}, {Name: "neuron x", Size: datasets.MotionSide},
		{Name: "input", Size: datasets.MotionInputs},
	}}}
}

func neuronOf(at model.Synapse) int { return at.Index[0]*datasets.MotionSide + at.Index[1] }

func (s *motionSim) Weight(at model.Synapse) float64 {
	return s.field.weight(neuronOf(at), at.Index[2])
}

func (s *motionSim) Notable() model.Synapse { return s.notable }

// pickNotable chooses a synapse that has just learnt: that of the last trial's
// strongest input, on a neuron that the disk covered. If the disk left the field, it
// takes the neuron in the middle.
func (s *motionSim) pickNotable() {
	last := len(s.batch.trials) - 1
	neuron := (fieldNeurons + datasets.MotionSide) / 2
	for b, z := range s.batch.trials[last].z {
		if z != 0 {
			neuron = b*kernel.BankWidth + bits.TrailingZeros64(z)
		}
	}
	input := 0
	var strongest float32
	for _, a := range s.batch.x(last) {
		if a.X > strongest {
			input = int(a.Row)
			strongest = a.X
		}
	}
	s.notable = model.Synapse{Index: [3]int{neuron / datasets.MotionSide, neuron % datasets.MotionSide, input}}
}

// explain describes how the batch's first trial is about to change the watched
// synapse.
func (s *motionSim) explain() {
	u := s.Watched
	neuron := neuronOf(u.Synapse)
	input := u.Synapse.Index[2]
	trial := &s.batch.trials[0]
	drives := s.batch.x(0)

	// Only active inputs are listed, so one that is not found has no drive.
	x := 0.0
	for _, a := range drives {
		if int(a.Row) == input {
			x = float64(a.X)
		}
	}
	var potentials, predictions kernel.BankVector
	bank, i := neuron/kernel.BankWidth, neuron%kernel.BankWidth
	s.field.respondInFull(&potentials, &predictions, bank, drives)
	z, q, r := numeric.Indicator(trial.covers(neuron)), float64(predictions[i]), &s.rules[bank]
	r.explain(u, s.rule(trial), r.signalsAt(i, input, x, s.Weight(u.Synapse), z, q, float64(potentials[i])), surpriseReason(z, q))
	preferred := datasets.PreferredMovement(input)
	u.Sentence += fmt.Sprintf(" The input prefers a start at (%.0f, %.0f), speed %.0f and heading %.0f°.",
		preferred.X, preferred.Y, preferred.Speed, preferred.Heading*180/math.Pi)
}
