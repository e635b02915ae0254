package bayes

import (
	"fmt"

	"github.com/apical/apical/model"
)

// trainThenTest is the base of the experiments that study a trained network. Its first
// steps are training trials. After those the weights are fixed, and steps are only
// counted: the experiment that embeds it decides what the count means.
type trainThenTest struct {
	training
	after int // steps since the training ended
}

func (s *trainThenTest) learning() bool { return s.trial < s.trials }

func (s *trainThenTest) Step() error {
	if s.learning() {
		return s.training.Step()
	}
	s.after++
	if u := s.Watched; u != nil {
		u.Rule, u.Sentence = s.typed.declared.Equation(), "Training is over, so the weights are fixed; rewind into it to see them learn."
	}
	return nil
}

// view returns the panels with the stage and the pace. The training is only a preparation
// here, so it plays ever faster, and slows down again just before its end.
func (s *trainThenTest) view(stage string, panels ...model.Panel) model.View {
	if !s.learning() {
		return model.View{Stage: stage, Panels: panels}
	}
	const headStart = 3000 // trials; with it, even the first trial plays fast
	speedUp := logHurry(s.trial+headStart, 5)
	slowDown := logHurry(s.trials-s.trial, 1)
	hurry := min(speedUp, slowDown)
	stage = fmt.Sprintf("First the neuron learns to tell angles above 45° from those below. The training is %d%% done, and the test follows it.", 100*s.trial/s.trials)
	return model.View{Stage: stage, Hurry: hurry, Panels: panels}
}
