package ui

import (
	"os"
	"strings"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// exploreBriefly opens the default preset with a short run, in an empty folder.
func exploreBriefly(t *testing.T) *explorer {
	t.Chdir(t.TempDir())
	p, _ := presets.Open(presets.Default)
	p.Run = p.Run.With(model.Values{model.StepsName: 40})
	return explore(t, p)
}

// finishAfter presses a key, and waits for the work that it starts.
func (e *explorer) finishAfter(word string) string {
	e.key(keyMsg(word))
	e.session.Settle()
	e.receive(e.session.Frame())
	if job := e.takeJob(); job != nil {
		job()
	}
	return e.screen()
}

func wantInFile(t *testing.T, path, text string) {
	t.Helper()
	if content, err := os.ReadFile(path); !strings.Contains(string(content), text) {
		t.Errorf("no %q in %s (%v):\n%s", text, path, err, content)
	}
}

func TestMeanFollowsTheKnobsAndGivesTheRunBack(t *testing.T) {
	e := exploreBriefly(t)
	e.seek(30)
	e.wants(e.finishAfter("S"), "Mean ± sd of seeds 1 to 20", "Seed 1 · ")
	before := e.frame.Side().Metrics["recall"]
	e.finishAfter("right")
	if after := e.frame.Side().Metrics["recall"]; after == before || e.mean.result.Runs() != meanSeeds {
		t.Errorf("a knob left the mean at %v, of %d runs", after, e.mean.result.Runs())
	}
	e.mean.result.Panels = e.mean.result.Panels[:1] // pictures are slow
	e.wants(e.hit("e out enter"), "Exported the mean of seeds 1 to 20")
	wantInFile(t, "out/summary.json", `"sd"`)
	e.wants(e.hit("S"), "step 30/40", "seed 1")

	e.finishAfter("S")
	if e.hit("."); e.mean != nil {
		t.Error("a step did not leave the mean")
	}
}

func TestSweepTakesASecondKnobAndOpensARun(t *testing.T) {
	e := exploreBriefly(t)
	knobs := e.knobs()
	e.finishAfter("w")
	e.wants(e.finishAfter("w"), "147 of 147 runs", "◇")
	e.wants(e.hit("e out enter"), "Exported 147 of 147 runs")
	wantInFile(t, "out/sweep-summary.csv", knobs[0].Name+","+knobs[1].Name+",n,")

	e.hit(strings.Repeat("left up ", mapPoints) + "enter")
	if values := e.frame.Side().Values; e.page != nil || values[knobs[0].Name] != knobs[0].Ends().Min || values[knobs[1].Name] != knobs[1].Ends().Max {
		t.Errorf("the top left cell opened %v", values)
	}
}
