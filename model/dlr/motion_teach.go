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

// noteSynapse picks the last trial's strongest input, on a neuron that the disk
// covered, or else on the middle one.
func (s *motionSim) noteSynapse() {
	last := len(s.batch.trials) - 1
	neuron, input, strongest := (fieldNeurons+datasets.MotionSide)/2, 0, float32(0)
	for b, z := range s.batch.trials[last].z {
		if z != 0 {
			neuron = b*kernel.BankWidth + bits.TrailingZeros64(z)
		}
	}
	for _, a := range s.batch.x(last) {
		if a.X > strongest {
			input, strongest = int(a.Row), a.X
		}
	}
	s.notable = model.Synapse{Index: [3]int{neuron / datasets.MotionSide, neuron % datasets.MotionSide, input}}
}

// explain describes the batch's first trial, before it is learned.
func (s *motionSim) explain() {
	u, trial, drives := s.Watched, &s.batch.trials[0], s.batch.x(0)
	neuron, input, x := neuronOf(u.Synapse), u.Synapse.Index[2], 0.0
	for _, a := range drives {
		if int(a.Row) == input {
			x = float64(a.X)
		}
	}
	var q fieldMap
	s.field.predict(&q, drives)
	explainDLR(u, s.rule(trial), s.Weight(u.Synapse), x, numeric.Indicator(trial.covers(neuron)), q[neuron])
	likes := datasets.PreferredMovement(input)
	u.Sentence += fmt.Sprintf(" The input prefers a start at (%.0f, %.0f), speed %.0f and heading %.0f°.",
		likes.X, likes.Y, likes.Speed, likes.Heading*180/math.Pi)
}
