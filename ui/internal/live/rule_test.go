package live

import (
	"errors"
	"testing"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

func TestEditingTheRule(t *testing.T) {
	s := paused(t, presets.Default, 100)
	papers, player := stateAt(s, 200), s.player()
	stateAt(s, 100)
	must(t, s.ToggleTerm("tuft", "clustering"))
	must(t, s.ToggleTerm("tuft", "clustering"))
	if len(s.run().Changes) > 0 {
		t.Errorf("switching a term off and on left %+v", s.run().Changes)
	}
	mistake, ok := errors.AsType[*formula.Error](s.Frame().CheckTerm("tuft", "leak", "-rate*w", nil))
	if !ok || mistake.At != 1 || s.SetTerm("tuft", "leak", "-rate*w", nil) == nil || s.SetTerm("tuft", "leak", "", nil) == nil {
		t.Errorf("an unknown name gave %v", mistake)
	}
	must(t, s.SetTerm("tuft", "leak", "-rate*w", model.Values{"rate": 0.5}))
	must(t, s.ToggleTerm("tuft", "leak"))
	must(t, s.ToggleTerm("tuft", "leak"))
	must(t, s.Set("rate", 1))
	if stateAt(s, 200) == papers || !s.Frame().Side().Typed || s.player() != player {
		t.Error("the new term must act, and the run must keep its player")
	}
	must(t, s.Restart())
	if formulaAt(s.run(), 0, "leak") != "-rate*w" || s.run().Start()["rate"] != 1 {
		t.Errorf("a restart lost the rule: %+v", s.run())
	}
	for s.Undo() == nil && s.run().HasTyped() {
		s.Settle()
	}
	if stateAt(s, 200) != papers {
		t.Error("undoing did not bring the paper's run back")
	}
}

func TestEditingAMapStartsItAgain(t *testing.T) {
	s := paused(t, "coincidence-align-map", 2)
	must(t, s.ToggleTerm("bcm", "decay"))
	if s.target != 0 || formulaAt(s.run(), 0, "bcm.decay") != formula.Off {
		t.Errorf("at step %d the run is %+v", s.target, s.run())
	}
}
