package ui

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// atTerm opens the inspector on a small screen, and goes down to a term.
func atTerm(t *testing.T, preset string, step int, name string) *explorer {
	e := explorePreset(t, preset)
	e.Width, e.Height = 80, 24
	e.seek(step)
	e.hit("i")
	e.chooseTerm(name)
	return e
}

func (e *explorer) chooseTerm(name string) {
	e.t.Helper()
	for range e.whyRows() {
		if term, _ := e.chosenTerm(); term.Name == name {
			return
		}
		e.hit("down")
	}
	e.t.Fatalf("no term %s:\n%s", name, e.screen())
}

// retype replaces the editor's text.
func (e *explorer) retype(text string) string {
	e.give(tea.KeyPressMsg{Code: 'u', Mod: tea.ModCtrl})
	return e.give(tea.PasteMsg{Content: text})
}

func TestATermIsSwitchedOffAndOn(t *testing.T) {
	e := atTerm(t, presets.Default, 20, "clustering")
	e.wants(e.screen(), "clustering = lambda*b*x*g*(2*s - 1)", "0 switch off")
	e.wants(e.hit("0"), "not the paper's rule", "from the next step: switched off", "0 switch on")
	e.wants(e.hit("c"), "not scored")
	e.wants(e.hit("esc . . d"), "rule edited earlier")
	if screen := e.hit("u u"); e.frame.Side().Run.HasTyped() || strings.Contains(screen, "paper's rule") {
		t.Errorf("undoing left %+v:\n%s", e.frame.Side().Run.Changes, screen)
	}
	if e.hit("left right"); e.frame.Side().Run.HasTyped() {
		t.Errorf("off and on left %+v", e.frame.Side().Run.Changes)
	}
}

func TestTheEditorHelpsAndKeepsTheText(t *testing.T) {
	e := atTerm(t, "coincidence-align", 50, "hebb")
	e.wants(e.hit("="), "hebb = (y - y_mean)*(x - x_mean)", "this input's running mean", "apical teacher")
	e.wants(e.retype("y*x_maen + 1"), "y*x_maen + 1", "┃          ^^^^^^ ", "did you mean x_mean?")
	e.wants(e.hit("tab"), "y*x_mean + 1", "✓")
	e.wants(e.hit("end *t tab"), "1*threshold", "the BCM threshold")
	e.wants(e.hit("*( enter"), "Edit a term", "✗")
	e.wants(e.hit("esc ="), "y*x_mean + 1*threshold*(")
	if e.frame.Side().Run.HasTyped() {
		t.Error("a mistake reached the run")
	}
}

func TestANewKnobIsTurnedSavedAndUndone(t *testing.T) {
	e := atTerm(t, presets.Default, 20, "association")
	e.hit("N")
	e.wants(e.retype("leak = −γ·w"), "enter makes gamma a new knob")
	e.wants(e.hit("enter fast enter"), "needs a number")
	e.wants(e.hit("esc enter 0.5 enter"), "▸*leak")
	e.wants(e.hit("esc ] right ]"), "▸gamma")
	path := filepath.Join(t.TempDir(), "mine.toml")
	if err := e.session.Save(path, false); err != nil {
		t.Fatal(err)
	}
	saved, err := presets.Open(path)
	if err != nil || !saved.Run.SameCourse(e.frame.Side().Run) || saved.Run.At(60)["gamma"] <= 0.5 {
		t.Errorf("saved %+v, %v", saved.Run, err)
	}
	if e.hit("u u"); e.frame.Side().Run.HasTyped() {
		t.Errorf("the term and its knob must undo as one, but left %+v", e.frame.Side().Run.Rule)
	}
}

func TestAForkSetsThePapersRuleBesideMine(t *testing.T) {
	papers := explorePreset(t, presets.Default)
	papers.hit("end")
	e := atTerm(t, presets.Default, 20, "association")
	e.wants(e.hit("0 ] F end"), "association: the paper's → off", "recall 98% → ", "B: not the paper's rule")
	if got, want := e.frame.Sides[0].Metrics["recall"], papers.frame.Side().Metrics["recall"]; got != want {
		t.Errorf("A recalls %v, and the paper's rule %v", got, want)
	}
}

func TestDroppedTermsComeBack(t *testing.T) {
	e := atTerm(t, "coincidence-oja", 5, "decay")
	if e.hit("D"); e.frame.Side().Typed {
		t.Errorf("the rule is %+v", e.frame.Why.Terms)
	}
}

func TestADivergingRuleCanBeUndoneAndMended(t *testing.T) {
	e := atTerm(t, presets.Default, 20, "regulariser")
	e.hit("=")
	e.retype("1/(x - x)")
	e.wants(e.hit("enter ]"), "diverged at step 21", "the term regulariser", "A term is not a finite number")
	e.wants(e.hit("u ] ["), " 20/400")
	e.wants(e.hit("="), "regulariser = 1/(x - x)")
}

func TestTheRuleCanBeEditedInALesson(t *testing.T) {
	e := atTerm(t, presets.Tour, 0, "clustering")
	visit := e.frame.Lesson.Visit
	e.wants(e.hit("="), "whether this input is on")
	if e.hit("*2 backspace 3 enter"); e.frame.Lesson.Visit != visit || !strings.HasSuffix(e.frame.Why.Terms[1].Formula, "*3") {
		t.Errorf("the lesson took the editor's keys:\n%s", e.screen())
	}
}

func TestWhatTheTermsLeaveIsShown(t *testing.T) {
	canvas := chart.NewCanvas(76, 8, plain)
	update := &model.Update{After: 3, Terms: []model.Term{{Name: "hebb", Value: 1}, {Name: model.Unexplained, Value: 2}}}
	accountOf(&live.Why{Update: update, Terms: []live.Term{{Name: "hebb", Formula: "y*x"}}}).draw(canvas.Area)
	if _, row, _ := strings.Cut(canvas.String(), model.Unexplained); !strings.Contains(row, "+2") {
		t.Errorf("the inspector shows:\n%s", canvas)
	}
}

func TestARuleIsWrittenInALessonWithItsPictureInSight(t *testing.T) {
	p, err := presets.Open("lesson-rule")
	if err != nil {
		t.Fatal(err)
	}
	e := explore(t, p)
	e.Width, e.Height = 80, 24
	for range slices.IndexFunc(p.Stops, func(s presets.Stop) bool { return s.TryTerms["oja"] != "" }) {
		e.hit(">")
	}
	e.wants(e.screen(), "▸*hebb", "The three weights")
	e.wants(e.hit("N - q ^ 2 * w enter"), "new1 has your formula.")
	e.wants(e.playOut(), "You did it")
}
