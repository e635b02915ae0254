// Package testsim builds and steps experiments in their tests. It serves this
// project's tests only, and its API is not promised.
package testsim

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math"
	"testing"

	"github.com/apical/apical/model"
)

// Setup starts an experiment on seed 1.
func Setup(e *model.Experiment, given model.Values) model.Setup {
	return model.Setup{Seed: 1, Values: e.Params.Resolve(given)}
}

// Build returns an experiment's own state at step 0, on seed 1.
func Build[S model.Sim](t testing.TB, e *model.Experiment, given model.Values) S {
	t.Helper()
	return Start(t, e, Setup(e, given)).(S)
}

// Start builds and tunes a simulation, as the engine does.
func Start(t testing.TB, e *model.Experiment, setup model.Setup) model.Sim {
	t.Helper()
	sim, err := e.New(setup)
	if err != nil {
		t.Fatal(err)
	}
	sim.Tune(setup.Values)
	return sim
}

// Advance takes single steps.
func Advance(t testing.TB, sim model.Sim, steps int) {
	t.Helper()
	for range steps {
		if err := sim.Step(); err != nil {
			t.Fatal(err)
		}
	}
}

// At builds a run and plays it to a step.
func At(t testing.TB, run model.Run, step int) *model.Player {
	t.Helper()
	player, err := model.NewPlayer(run)
	if err != nil {
		t.Fatal(err)
	}
	Seek(t, player, step)
	return player
}

// Seek moves a player, and fails the test if it cannot.
func Seek(t testing.TB, player *model.Player, step int) {
	t.Helper()
	if err := player.Seek(context.Background(), step); err != nil {
		t.Fatal(err)
	}
}

// Limits returns the least and the greatest value that a parameter of any kind allows.
func Limits(p model.Param) model.Range {
	if p.Kind == model.Switch || p.Kind == model.Choice {
		return p.Ends()
	}
	return p.Limits
}

// Near fails the test unless got is within tolerance of want.
func Near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// Describe condenses a view, to the last bit.
func Describe(view model.View) [sha256.Size]byte { return sha256.Sum256(fmt.Append(nil, view)) }

// State condenses all that can be seen of a player, to the last bit.
func State(player *model.Player) string {
	return fmt.Sprint(player.Step(), player.Metrics(), Describe(player.View()))
}
