package bayes

import (
	"fmt"

	"github.com/apical/apical/model"
)

// study is a training that ends, after which the steps belong to an experiment on the fixed network.
type study struct {
	training
	after int // steps since the training ended
}

func (s *study) learning() bool { return s.trial < s.trials }

func (s *study) Step() error {
	if s.learning() {
		return s.training.Step()
	}
	s.after++
	if u := s.Watched; u != nil {
		u.Rule, u.Sentence = ruleText(&s.cell, true), "Training is over, so the weights are fixed; rewind into it to see them learn."
	}
	return nil
}

// view hurries the training along a logarithmic clock, and brakes before its end.
func (s *study) view(stage string, panels ...model.Panel) model.View {
	if !s.learning() {
		return model.View{Stage: stage, Panels: panels}
	}
	const runUp = 3000
	hurry := min(logHurry(s.trial+runUp, 5), logHurry(s.trials-s.trial, 1))
	return model.View{Stage: fmt.Sprintf("training, %d%%", int(100*float64(s.trial)/float64(s.trials))), Hurry: hurry, Panels: panels}
}
