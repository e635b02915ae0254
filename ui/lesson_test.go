package ui

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/live"
)

// sampleLesson has a question, and then goals for a knob, a term and stimuli made by hand.
const sampleLesson = "../presets/testdata/format2-lesson.toml"

func narrowLesson(t *testing.T) *explorer {
	e := explorePreset(t, sampleLesson)
	e.Width, e.Height = 100, 27
	return e
}

// playOut takes the stop to its last step, as waiting would.
func (e *explorer) playOut() string {
	e.seek(e.frame.Lesson.Stop.Until)
	return e.screen()
}

func TestAQuestionExplainsTheWrongChoice(t *testing.T) {
	e := narrowLesson(t)
	e.wants(e.hit("enter"), "Make a guess")
	e.wants(e.hit("1 enter"), "The regulariser shrinks", "The answer: More strongly", "Less learning sounds", "% of them, against")
	e.wants(e.hit("backspace 2 enter"), "You were right")
	e.wants(e.hit("enter backspace"), "1/4")
}

func TestAKeyPressedWhileAStopLoadsIsDropped(t *testing.T) {
	e := narrowLesson(t)
	e.hit("2 enter")
	for range 3 {
		e.Update(keyMsg("enter")) // no frame comes in between
	}
	if e.catchUp(); e.frame.Lesson.Index != 1 || e.frame.Lesson.Prompted {
		t.Errorf("the lesson went on to %+v", e.frame.Lesson)
	}
}

func TestAKnobTurnedAtAQuestionIsKept(t *testing.T) {
	e := narrowLesson(t)
	e.hit("right")
	turned := e.frame.Side().Values["beta"]
	e.wants(e.hit("2 enter"), "It says yes to")
	for _, side := range e.frame.Sides {
		if side.Values["beta"] != turned || e.frame.Lesson.OtherRun {
			t.Errorf("beta is %v, and was turned to %v", side.Values["beta"], turned)
		}
	}

	// With no learning the conclusion is false of the learner's run, so it is told of the lesson's.
	asWritten := narrowLesson(t)
	asWritten.hit("2 enter")
	e.hit("backspace")
	e.do(func(s *live.Session) error { return s.SetTerm("tuft", "association", "0", nil) })
	e.do(func(s *live.Session) error { return s.SetTerm("tuft", "clustering", "0", nil) })
	e.wants(e.hit("2 enter"), "The picture shows your own settings", asWritten.frame.Lesson.Stop.Then)
}

func TestAGoalNoticesSuccessWithTheLearnersNumbers(t *testing.T) {
	e := narrowLesson(t)
	e.wants(e.hit(">"), "Your task", "(goal: at most 25%)", "second")
	e.wants(e.hit("right"), "Playing it again")
	e.wants(e.playOut(), "Not yet")
	e.wants(e.hit("enter"), "Hint: It has to be above 1.")
	e.hit("= 1.7 enter")
	e.wants(e.playOut(), "You did it", "With clustering at 1.7")
	if changes := e.frame.Side().Run.Changes; len(changes) != 1 || changes[0].Step != 0 {
		t.Errorf("the changes are %+v", changes)
	}

	e.hit("o down down d")
	e.wants(e.hit("o"), "Playing it again")
	e.wants(e.playOut(), "So far")
	e.wants(e.hit("right enter enter enter"), "Done, with clustering at 1.5")
	e.hit("u")
	e.wants(e.playOut(), "Not yet")
}

func TestAGoalCanBeReachedByATermOrByHand(t *testing.T) {
	e := narrowLesson(t)
	e.hit("> >")
	e.do(func(s *live.Session) error { return s.ToggleTerm("tuft", "association") })
	e.catchUp()
	e.wants(e.playOut(), "You did it")

	e.wants(e.hit("enter"), "4/4", "A full stop presents it once.")
	for presented := 0; e.frame.Lesson.Phase != live.Telling; presented++ {
		if e.hit("."); presented > 60 {
			t.Fatal("the goal was never noticed")
		}
	}
	e.wants(e.screen(), "You did it", "Its recall rose")
	e.wants(e.hit("enter"), "That was the last stop")
}

func TestResumeReturnsToTheStop(t *testing.T) {
	for _, keys := range []string{"right", "1 enter", ">", "> enter = 1.7 enter enter", "> > > . ."} {
		e, dir := narrowLesson(t), t.TempDir()
		// The words and the picture must come back. The last rows have a notice.
		top := func() string { return strings.Join(strings.Split(e.screen(), "\n")[:5], "\n") }
		e.hit(keys)
		before, metrics := top(), fmt.Sprint(e.frame.Side().Metrics)
		if err := e.session.Keep(dir); err != nil {
			t.Fatal(err)
		}
		resumed, err := live.Resume(dir, 0)
		if err != nil {
			t.Fatal(err)
		}
		e.session, e.do = resumed, resumed.HandleCommand
		e.catchUp()
		if top() != before || fmt.Sprint(e.frame.Side().Metrics) != metrics {
			t.Errorf("after %q it was\n%s\nand came back as\n%s", keys, before, top())
		}
	}
}

func TestAStopsChartsEndWhereItDoes(t *testing.T) {
	e := explorePreset(t, "lesson-coincidence")
	e.hit("> >")
	axisEnd := func() int {
		panels := e.frame.Side().View.Panels
		return int(panels[slices.IndexFunc(panels, func(p model.Panel) bool { return p.ID == "rho" })].X.Range.Max)
	}
	if until := e.frame.Lesson.Stop.Until; axisEnd() != until || until >= e.frame.Length {
		t.Errorf("the axis ends at %d, the stop at %d and the run at %d", axisEnd(), until, e.frame.Length)
	}
	if e.hit("o"); axisEnd() != e.frame.Length {
		t.Errorf("while exploring, the axis ends at %d and the run at %d", axisEnd(), e.frame.Length)
	}
}

func TestAKeyHeldPastTheGoalKeepsTheResult(t *testing.T) {
	e := narrowLesson(t)
	e.hit("> > >")
	for range 60 {
		if e.hit("."); e.frame.Lesson.Phase == live.Telling {
			break
		}
	}
	reached := e.screen()
	e.wants(reached, "You did it")
	if after := e.hit(". . ."); after != reached {
		t.Errorf("the screen went from\n%s\nto\n%s", reached, after)
	}
}
