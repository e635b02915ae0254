package model

import (
	"context"
	"fmt"
)

// Layers lists the run's weights; nil if it has none.
func (p *Player) Layers() []Layer {
	if l, ok := p.sim.(Learner); ok {
		return l.Layers()
	}
	return nil
}

// Weight returns one weight of the Layers.
func (p *Player) Weight(s Synapse) float64 { return p.sim.(Learner).Weight(s) }

// Notable returns a synapse of the Layers that is worth looking at now.
func (p *Player) Notable() Synapse { return p.sim.(Learner).Notable() }

// Watch makes every Seek explain its last step for a synapse of the Layers.
// Nil ends that.
func (p *Player) Watch(s *Synapse) { p.watched = s }

// Update explains the last step for the watched synapse. It is nil if that step
// was taken before the synapse was watched: see [Player.Retake].
func (p *Player) Update() *Update {
	if p.update == nil || p.watched == nil || p.update.Synapse != *p.watched {
		return nil
	}
	return p.update
}

// Retake plays the last step again, so that Update can explain it. If ctx ends
// first, the player is left at an earlier step, and a Seek back to where it was
// finishes the job.
func (p *Player) Retake(ctx context.Context) error {
	step := p.step
	if err := p.jumpToward(max(step-1, 0)); err != nil {
		return err
	}
	return p.Seek(ctx, step)
}

// explainStep takes one step, and records what it did to the watched synapse.
func (p *Player) explainStep(stimulus *Stimulus) error {
	learner := p.sim.(Learner)
	u := &Update{Synapse: *p.watched, Before: learner.Weight(*p.watched)}
	learner.Watch(u)
	err := p.stepOnce(stimulus)
	learner.Watch(nil)
	u.After = learner.Weight(u.Synapse)
	u.addUnexplained()
	p.update = u
	return err
}

// Controls declares what describes a hand-made stimulus; nil if the run takes none.
func (p *Player) Controls() Params {
	if d, ok := p.sim.(Driver); ok {
		return d.Controls()
	}
	return nil
}

// Inputs previews a stimulus of a run that has Controls.
func (p *Player) Inputs(s Stimulus) Inputs {
	driver := p.sim.(Driver)
	return driver.Inputs(withDefaults(driver, s))
}

// Response describes the response to the last step, if that was made by hand.
func (p *Player) Response() string { return p.response }

// withDefaults gives each control that the stimulus leaves out its default value.
func withDefaults(d Driver, s Stimulus) Stimulus {
	s.Controls = d.Controls().Resolve(s.Controls)
	return s
}

func (p *Player) checkStimuli(run Run) error {
	for _, c := range run.Changes {
		if c.Present == nil {
			continue
		}
		if err := p.checkStimulus(*c.Present); err != nil {
			return fmt.Errorf("presentation at step %d: %w", c.Step, err)
		}
	}
	return nil
}

func (p *Player) checkStimulus(s Stimulus) error {
	controls := p.Controls()
	if controls == nil {
		return fmt.Errorf("%s cannot be driven by hand; remove the presentation", p.run.Experiment.Name)
	}
	if err := controls.Check(s.Controls); err != nil {
		return err
	}
	inputs := len(p.Inputs(Stimulus{Controls: s.Controls}).Levels)
	for _, i := range s.Flip {
		if i < 0 || i >= inputs {
			return fmt.Errorf("there is no input %d to flip; use 1 to %d", i+1, inputs)
		}
	}
	return nil
}
