package live

import (
	"errors"
	"slices"

	"github.com/apical/apical/model"
)

// Explain starts to explain each step for a synapse that is worth a look.
func (s *Session) Explain() error {
	if s.player().Layers() == nil {
		return errors.New("no weight changes in this preset, so there is none to explain; p lists the others")
	}
	s.finishSeek()
	s.watch(new(s.player().Notable()))
	return nil
}

// ExplainSynapse starts to explain each step for one synapse.
func (s *Session) ExplainSynapse(synapse model.Synapse) {
	if synapseExists(synapse, s.player().Layers()) {
		s.stimulus = nil
		s.watch(&synapse)
	}
}

func (s *Session) watch(synapse *model.Synapse) {
	s.watched = synapse
	s.player().Watch(synapse)
	// Seeking the same step replays it, so that it is explained for this synapse.
	s.Seek(s.target)
}

// ToggleWhy starts or ends explaining. While the user is driving by hand, it ends
// the driving instead, and goes on explaining the same synapse.
func (s *Session) ToggleWhy() error {
	driving := s.stimulus != nil
	if s.watched == nil {
		if err := s.Explain(); err != nil {
			return err
		}
	} else if !driving {
		s.watch(nil)
	}
	s.stimulus = nil
	return nil
}

// ToggleDrive starts or ends driving by hand.
func (s *Session) ToggleDrive() error {
	if s.stimulus == nil {
		return s.drive()
	}
	s.ClosePanes()
	return nil
}

// ClosePanes ends explaining and driving.
func (s *Session) ClosePanes() {
	s.stimulus = nil
	s.watch(nil)
}

// MoveSynapse goes to a neighbour of the watched synapse along a dimension, or
// to another layer if dim is −1.
func (s *Session) MoveSynapse(dim, direction int) {
	if s.watched == nil {
		return
	}
	layers, next := s.player().Layers(), *s.watched
	if dims := layers[next.Layer].Dims; dim < 0 {
		next = model.Synapse{Layer: (next.Layer + direction + len(layers)) % len(layers)}
	} else if dim < len(dims) {
		size := dims[dim].Size
		next.Index[dim] = ((next.Index[dim]+direction)%size + size) % size
	}
	s.watch(&next)
}

// refitPanes keeps the panes valid when the run is built anew, maybe with other sizes.
func (s *Session) refitPanes() {
	p := s.player()
	if s.watched != nil {
		if layers := p.Layers(); layers == nil {
			s.watched = nil
		} else if !synapseExists(*s.watched, layers) {
			s.watched = new(p.Notable())
		}
	}
	// The old stimulus may name controls or inputs that this run lacks.
	if p.Controls() == nil {
		s.stimulus = nil
	} else if s.stimulus != nil {
		s.stimulus = &model.Stimulus{}
	}
}

func synapseExists(s model.Synapse, layers []model.Layer) bool {
	if s.Layer >= len(layers) {
		return false
	}
	dims := layers[s.Layer].Dims
	for d, index := range s.Index {
		size := 1 // a dimension that the layer lacks allows only index 0
		if d < len(dims) {
			size = dims[d].Size
		}
		if index >= size {
			return false
		}
	}
	return true
}

// drive pauses the run, and starts to put a stimulus together.
func (s *Session) drive() error {
	if s.player().Controls() == nil {
		return errors.New("this preset cannot be driven by hand; p lists the others")
	}
	s.Pause()
	s.stimulus = &model.Stimulus{}
	return nil
}

// NudgeControl moves one control of the stimulus by a notch.
func (s *Session) NudgeControl(index, direction int) {
	controls := s.player().Controls()
	if s.stimulus == nil || index >= len(controls) {
		return
	}
	p := controls[index]
	value := p.Nudge(controls.Resolve(s.stimulus.Controls)[p.Name], direction)
	s.stimulus = &model.Stimulus{Controls: s.stimulus.Controls.Merge(model.Values{p.Name: value}), Flip: s.stimulus.Flip}
}

// FlipInput switches one input of the stimulus, or switches it back.
func (s *Session) FlipInput(input int) {
	if s.stimulus == nil || input >= len(s.player().Inputs(*s.stimulus).Levels) {
		return
	}
	flip := slices.Clone(s.stimulus.Flip)
	if i, found := slices.BinarySearch(flip, input); found {
		flip = slices.Delete(flip, i, i+1)
	} else {
		flip = slices.Insert(flip, i, input)
	}
	s.stimulus = &model.Stimulus{Controls: s.stimulus.Controls, Flip: flip}
}

// Present shows the stimulus once, as the next step, and explains what it changed.
func (s *Session) Present() error {
	if s.stimulus == nil {
		return nil
	}
	s.Pause()
	if _, err := s.record(model.Change{Step: s.target, Present: s.stimulus}); err != nil {
		return err
	}
	s.Seek(s.target + 1)
	s.finishSeek()
	// The step may have reached a lesson's goal, which closes the pane to show the evidence.
	if s.stimulus == nil || s.player().Layers() == nil {
		return nil
	}
	return s.Explain()
}
