package ui

import (
	"os"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/apical/apical/internal/userpath"
	"github.com/apical/apical/presets"
)

func TestFirstScreenShowsTheWholeStory(t *testing.T) {
	e := explorePreset(t, presets.Default)
	e.wants(e.hit("end"), e.frame.Preset.Question, "Tuning", "Branch potentials", "Chance of an NMDA spike", "NMDA and Ca²⁺ spikes", "Loss", "The neuron",
		"β slope", "u₀", "κ", "λ clustering", "Ca²⁺ threshold", "input noise", "Answer: Each context took a branch", "Try next:", "ended")
	e.wants(e.hit("space"), "▶")
}

func TestTypedValue(t *testing.T) {
	e := explorePreset(t, presets.Default)
	e.wants(e.hit("] enter 1e9 enter"), "beta = 1000000000 is out of limits", "step  20/400")
	e.wants(e.hit("esc enter nan enter"), "not a number")
	e.hit("esc enter 123.5 enter")
	if run := e.frame.Side().Run; len(run.Changes) != 1 || run.Changes[0].Step != 20 || run.At(20)["beta"] != 123.5 {
		t.Errorf("a value beyond the slider gave the changes %+v", run.Changes)
	}
}

func TestImpossibleValueKeepsTheRun(t *testing.T) {
	e := explorePreset(t, presets.Default)
	for e.hit("] v"); e.chosenKnob().Name != "patterns"; {
		e.hit("down")
	}
	e.wants(e.hit("enter 10 enter"), "✗", "step  20/400")
}

func TestMouse(t *testing.T) {
	e := explorePreset(t, presets.Default)
	if e.click("step   0/400", -3); e.frame.Step < 390 {
		t.Errorf("a click at the end of the timeline went to step %d", e.frame.Step)
	}
	if e.click("λ clustering", 15); e.frame.Side().Values["lambda"] != 0 {
		t.Errorf("a click at the start of a slider gave %v", e.frame.Side().Values["lambda"])
	}
	e.wants(e.click("presets", 0), "Presets and lessons")
	e.wants(e.click("cal-rule", 0), "which of two rivals wins?")
}

func TestZoomReadsValues(t *testing.T) {
	e := explorePreset(t, presets.Default)
	e.wants(e.hit("end tab tab tab z"), "1: spikes = 98")
	e.wants(e.hit("right"), "2: spikes = ")
}

func TestForkListsWhatDiffers(t *testing.T) {
	e := explorePreset(t, presets.Default)
	e.wants(e.hit("] f end"), "no difference so far", "A · Tuning", "B · Tuning")
	e.wants(e.hit("home enter 5 enter end"), "slope 20 → 5", "recall 98% → ")
	if e.hit("A"); len(e.frame.Sides) != 1 || e.frame.Side().Values["beta"] != 20 {
		t.Error("A was not kept")
	}
}

func TestPickerFilters(t *testing.T) {
	e := explorePreset(t, presets.Default)
	if screen := e.hit("p xor"); strings.Contains(screen, "cal-rule") {
		t.Errorf("not filtered:\n%s", screen)
	}
	if e.hit("enter"); e.frame.Preset.Name != "dlr-xor" {
		t.Errorf("opened %s", e.frame.Preset.Name)
	}
}

func TestSweepAndClaimsFillIn(t *testing.T) {
	for press, want := range map[string]string{"w": "55 of 55 runs", "c enter": "Ours: 0.84", "c tab enter": "measured 0.84"} {
		e := explorePreset(t, presets.Default)
		for _, word := range strings.Fields(press) {
			e.key(keyMsg(word))
		}
		e.takeJob()()
		e.wants(e.screen(), want)
	}
}

func TestSaveAsksBeforeReplacing(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("mine", []byte("notes"), 0o600); err != nil {
		t.Fatal(err)
	}
	e := explorePreset(t, presets.Default)
	e.wants(e.hit("s mine enter"), "Replace it?")
	e.hit("enter")
	if content, _ := os.ReadFile("mine"); string(content) != "notes" {
		t.Error("replaced unasked")
	}
	e.wants(e.hit("s mine/within enter"), "cannot write", "the run is kept")
	e.wants(e.hit("s mine enter y enter"), "Saved at step 0")
}

func TestWhyFollowsTheStep(t *testing.T) {
	e := explorePreset(t, presets.Default)
	pane := func(keys string) string {
		above, _, _ := strings.Cut(e.hit(keys), "The neuron")
		return above
	}
	first := pane("..... i")
	e.wants(first, "Δw =", "association", "change")
	if pane(".") == first || pane(",") != first {
		t.Error("the explanation does not follow stepping and rewinding")
	}
}

func TestDrivingIsRecorded(t *testing.T) {
	e := explorePreset(t, presets.Default)
	e.wants(e.hit("m right x ."), "by hand", "Δw =")
	if c := e.frame.Side().Run.Changes; len(c) != 1 || c[0].Present.Controls["pattern"] != 2 || len(c[0].Present.Flip) != 1 {
		t.Errorf("recorded %+v", c)
	}
}

func TestHelpIsWholeAndInTheDocs(t *testing.T) {
	e := explorePreset(t, presets.Default)
	e.Update(tea.WindowSizeMsg{Width: 80, Height: 24})
	screen := e.hit("?")
	page, err := os.ReadFile("../docs/keys.md")
	if err != nil {
		t.Fatal(err)
	}
	screen += e.hit("esc i ?")
	for _, s := range append(keymap(), termKeys()) {
		for _, b := range s.bindings {
			e.wants(screen, b.Help().Desc)
			for _, key := range strings.Fields(b.Help().Key) {
				if !strings.Contains(string(page), "`"+key+"`") {
					t.Errorf("docs/keys.md lacks %s", key)
				}
			}
		}
	}
}

func TestAPointOfAMapMovesTheProbe(t *testing.T) {
	e := explorePreset(t, "dlr-motion")
	before := e.frame.Side().Values
	e.panel = slices.IndexFunc(e.panels(), func(i int) bool { return e.frame.Side().View.Panels[i].X.Knob != "" })
	e.hit("z")
	e.hit(strings.Repeat("L up up ", 20) + "enter")
	if after := e.frame.Side().Values; after["probe_x"] <= before["probe_x"] || after["probe_y"] <= before["probe_y"] {
		t.Errorf("the top right put the probe at %v, %v", after["probe_x"], after["probe_y"])
	}
}

func TestDivergencePausesAndCanBeUndone(t *testing.T) {
	e := explorePreset(t, "coincidence-align")
	for name, value := range map[string]float64{"target_var": 10, "mu_bias": 1, "mu_avg": 0} {
		e.setKnob(name, value)
	}
	e.setKnob("mu_gain", 0.1)
	e.wants(e.hit("end"), "✗ diverged", "diverged at step", "no longer finite")
	e.wants(e.hit("u"), "paused")
}

func TestAPastedPathLosesItsQuotes(t *testing.T) {
	t.Chdir(t.TempDir())
	e := explorePreset(t, presets.Default)
	e.hit("s")
	e.give(tea.PasteMsg{Content: "'my run.toml' "})
	e.wants(e.hit("enter"), "apical "+userpath.Quote("my run.toml"))
	if _, err := presets.Open("my run.toml"); err != nil {
		t.Error(err)
	}
}
