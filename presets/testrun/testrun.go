// Package testrun helps the tests that range over every preset. It serves this
// project's tests only, and its API is not promised.
package testrun

import (
	"context"
	"errors"
	"flag"
	"os"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/presets"
)

// Presets returns the built-in presets that are not lessons; with -short, the first of each paper.
func Presets() []presets.Preset {
	all := slices.DeleteFunc(presets.All(), presets.Preset.IsLesson)
	if testing.Short() {
		return slices.CompactFunc(all, func(a, b presets.Preset) bool { return a.Paper == b.Paper })
	}
	return all
}

// Moment bounds how much of a heavy preset a test plays. No test fails by the clock.
var Moment = 40 * time.Millisecond

// Check tests a property on so many cases from a fixed seed. APICAL_SOAK=N makes
// it N times as many, from a random seed, and plays the presets for longer.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	seed := "1"
	if soak, err := strconv.Atoi(os.Getenv("APICAL_SOAK")); err == nil {
		cases, seed, Moment = cases*soak, "0", 150*time.Millisecond
	}
	for name, value := range map[string]string{"rapid.checks": strconv.Itoa(cases), "rapid.seed": seed, "rapid.nofailfile": "true", "rapid.shrinktime": "5s"} {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

var shortened sync.Map // by preset name

// Short returns the step that a preset reaches in a moment, past any opening:
// its end, for all but the heavy ones. The promises under test hold at any step.
func Short(t testing.TB, p presets.Preset) int {
	t.Helper()
	if end, ok := shortened.Load(p.Name); ok {
		return end.(int)
	}
	start := 3
	if opening := p.Run.Experiment.Opening; opening != nil {
		start += opening.Steps(p.Run.Start())
	}
	player := testsim.At(t, p.Run, min(start, p.Run.Steps()))
	ctx, cancel := context.WithTimeout(context.Background(), Moment)
	defer cancel()
	if err := player.Seek(ctx, p.Run.Steps()); err != nil && !errors.Is(err, ctx.Err()) {
		t.Fatal(err)
	}
	end, _ := shortened.LoadOrStore(p.Name, player.Step())
	return end.(int)
}
