package ui

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/presets/testrun"
)

// A first screen names the four roles and cuts no text short, at both sizes that it is made for.
func TestEveryFirstScreenIsWhole(t *testing.T) {
	for _, p := range testrun.Presets() {
		t.Run(p.Name, func(t *testing.T) {
			e := explore(t, p)
			for _, step := range []int{1, testrun.Short(t, p)} {
				e.seek(step)
				for _, size := range []tea.WindowSizeMsg{{Width: 80, Height: 24}, {Width: 120, Height: 36}} {
					screen := e.give(size)
					e.wants(screen, p.Question, "INPUT", "OUTPUT")
					if strings.Contains(screen, "…") {
						t.Fatalf("something is cut short:\n%s", screen)
					}
				}
			}
		})
	}
}

func TestTheAnswerIsTrueOfThisRun(t *testing.T) {
	e := explorePreset(t, presets.Default)
	e.wants(e.hit("down down enter 1.5 enter end"), "Answer: No branch won a context")
}

func TestEverythingIsOneKeyAwayAndRemembered(t *testing.T) {
	e := explorePreset(t, presets.Default)
	remembered := false
	e.RememberEverything = func(on bool) { remembered = on }
	if strings.Contains(e.screen(), "learn rate") {
		t.Error("the first screen has more than its six knobs")
	}
	e.wants(e.hit("down v"), "learn rate")
	if !remembered || e.chosenKnob().Name != "u0" {
		t.Errorf("remembered: %v; the chosen knob is now %s", remembered, e.chosenKnob().Name)
	}
	e.setKnob("learning_rate", 0.1)
	e.wants(e.hit("v"), "learn rate") // a knob that was turned stays in sight
}

func TestAnIdleKnobOffersItsCure(t *testing.T) {
	e := explorePreset(t, presets.Default)
	e.wants(e.hit("down down down"), "κ dissociation has no effect now", "Press a to set")
	if screen := e.hit("a"); strings.Contains(screen, "no effect") || e.frame.Side().Values["backprop_prob"] == 1 {
		t.Errorf("κ is still idle:\n%s", screen)
	}
}

func TestAClickExplainsASynapseOrAWord(t *testing.T) {
	e := explorePreset(t, presets.Default)
	e.hit(".....")
	e.wants(e.click("tuft", 1), "tuft: The crown of branches")
	e.wants(e.click("branch 2 ▪", len("branch 2 ")), "Why did this weight change?")
	if got := e.frame.Why.Synapse; got != (model.Synapse{Index: [3]int{1, 0}}) {
		t.Errorf("the first synapse of branch 2 opened %v", got)
	}
	e.wants(e.hit("esc x"), "What it all means", "Branch potentials", "How steeply")
}

func TestChangedSynapsesFlashAfterAStepButNotAfterAJump(t *testing.T) {
	e := explorePreset(t, presets.Default)
	flashes := func(screen string) bool { return strings.Contains(screen, "▪↑") }
	if !flashes(e.hit(".")) || flashes(e.hit("]")) {
		t.Errorf("flashes do not follow single steps:\n%s", e.screen())
	}
}
