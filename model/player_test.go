package model_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// walk is a noisy sum that grows by a factor: the smallest experiment that can diverge.
type walk struct {
	noise        *rand.Rand
	drift, gain  float64
	sum          float64
	step         int
	history      model.History
	stepsCounted *atomic.Int64 `clone:"shadowcopy"`
}

func (w *walk) Tune(v model.Values) { w.drift, w.gain = v.Float("drift"), v.Float("gain") }

func (w *walk) Step() error {
	w.stepsCounted.Add(1)
	w.step++
	w.sum = w.gain*w.sum + w.drift + w.noise.NormFloat64()
	w.history.Add(float64(w.step), w.sum)
	if math.IsInf(w.sum, 0) {
		return model.NotFinite("the sum")
	}
	return nil
}

func (w *walk) Measure() model.Metrics { return model.Metrics{"sum": w.sum} }

func (w *walk) View() model.View {
	return model.View{Panels: []model.Panel{{Series: []model.Series{w.history.Series(0, "sum", model.Blue)}}}}
}

func newWalk() (model.Run, *atomic.Int64) {
	counted := new(atomic.Int64)
	wide := model.Range{Max: 1e100}
	return model.Run{Seed: 1, Experiment: &model.Experiment{
		Name: "walk",
		Params: model.Params{
			{Name: "drift", Symbol: "μ", Limits: wide},
			{Name: "gain", Default: 1, Limits: wide},
			{Name: "size", Default: 1, Limits: wide, Restarts: true},
		},
		Metrics: []model.Metric{{Name: "sum"}},
		Length:  func(model.Values) int { return 1000 },
		Memory:  func(s model.Setup) float64 { return 1000 * s.Values.Float("size") },
		New: func(s model.Setup) (model.Sim, error) {
			return &walk{noise: s.Stream("noise"), history: model.NewHistory(1), stepsCounted: counted}, nil
		},
	}}, counted
}

func set(step int, name string, value float64) model.Change {
	return model.Change{Step: step, Set: model.Values{name: value}}
}

func TestChangeActsFromItsStep(t *testing.T) {
	run, _ := newWalk()
	changed := run.WithChange(set(10, "drift", 1))
	for step, want := range map[int]float64{10: 0, 11: 1, 15: 5} {
		got := testsim.At(t, changed, step).Metrics()["sum"] - testsim.At(t, run, step).Metrics()["sum"]
		if math.Abs(got-want) > 1e-9 {
			t.Errorf("at step %d the change has added %g, want %g", step, got, want)
		}
	}
}

func TestAnyWalkThroughTimeEqualsAFreshRun(t *testing.T) {
	run, _ := newWalk()
	player, random := testsim.At(t, run, 0), rand.New(rand.NewPCG(1, 2))
	player.KeepCheckpoints()
	for range 200 {
		if random.IntN(3) == 0 {
			run = run.WithChange(set(random.IntN(1000), "drift", random.Float64()))
			if err := player.Revise(run); err != nil {
				t.Fatal(err)
			}
		}
		step := random.IntN(1000)
		testsim.Seek(t, player, step)
		if testsim.State(player) != testsim.State(testsim.At(t, run, step)) {
			t.Fatalf("step %d differs after %d changes", step, len(run.Changes))
		}
	}
}

func TestSteppingBackUsesACheckpoint(t *testing.T) {
	run, counted := newWalk()
	player := testsim.At(t, run, 0)
	player.KeepCheckpoints()
	testsim.Seek(t, player, 900)
	testsim.Seek(t, player, 899)
	counted.Store(0)
	testsim.Seek(t, player, 898)
	if n := counted.Load(); n > 50 {
		t.Errorf("one step back replayed %d steps", n)
	}
}

func TestDivergenceNamesQuantityAndStep(t *testing.T) {
	run, _ := newWalk()
	player := testsim.At(t, run.WithChange(set(10, "gain", 1e100)), 0)
	err := player.Seek(t.Context(), 1000)
	diverged, ok := errors.AsType[*model.Diverged](err)
	if !ok || diverged.Step != 14 || player.Step() != 14 || !strings.Contains(err.Error(), "the sum") {
		t.Fatalf("got %v at step %d", err, player.Step())
	}
	if !math.IsNaN(player.Metrics()["sum"]) {
		t.Error("an infinite metric is not reported as unknown")
	}
	if err := player.Revise(run); err != nil {
		t.Fatal(err)
	}
	testsim.Seek(t, player, 1000)
}

func TestSeekStopsWithItsContext(t *testing.T) {
	run, _ := newWalk()
	player := testsim.At(t, run, 0)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := player.Seek(ctx, 1000); !errors.Is(err, context.Canceled) || player.Step() != 1 {
		t.Errorf("got %v at step %d", err, player.Step())
	}
}

func TestOpeningIsPlayedOnce(t *testing.T) {
	run, counted := newWalk()
	run.Experiment.Opening = &model.Opening{
		Params: []string{"drift", "gain"},
		Steps:  func(model.Values) int { return 600 },
		Adopt:  func(fresh, done model.Sim) { *fresh.(*walk) = *done.(*walk) },
	}
	want := testsim.State(testsim.At(t, run, 1000))
	for _, c := range []struct {
		name  string
		run   model.Run
		steps int64
	}{
		{"a later knob", run.With(model.Values{"size": 2}), 400},
		{"its own knob", run.With(model.Values{"drift": 2}), 1000},
		{"a change within it", run.WithChange(set(5, "drift", 1)), 1000},
	} {
		counted.Store(0)
		got := testsim.State(testsim.At(t, c.run, 1000))
		if counted.Load() != c.steps || (got == want) != (c.steps == 400) {
			t.Errorf("%s: played %d steps, want %d; same result: %t", c.name, counted.Load(), c.steps, got == want)
		}
	}
}

func TestValidateRefuses(t *testing.T) {
	run, _ := newWalk()
	withData := run
	withData.Data = &model.Data{}
	for want, bad := range map[string]model.Run{
		"did you mean drift":    run.With(model.Values{"drfit": 1}),
		"NaN":                   run.With(model.Values{"drift": math.NaN()}),
		"out of limits":         run.With(model.Values{"drift": -1}),
		"not a whole number":    run.With(model.Values{"steps": 1.5}),
		"cannot change":         run.WithChange(set(3, "size", 2)),
		"raise --max-memory":    run.With(model.Values{"size": 1e7}),
		"takes no data":         withData,
		"change at step 3: gai": run.WithChange(set(3, "gain", -2)),
	} {
		if _, err := model.NewPlayer(bad); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSweepOrderIsFreeOfJobs(t *testing.T) {
	run, _ := newWalk()
	sweep := model.Sweep{Base: run, Seeds: 7, Vary: []model.Variation{{Name: "gain", Values: []float64{0.5, 1e9, 1}}}}
	sums := func(jobs int) (all []float64) {
		for i, outcome := range model.MeasureAll(t.Context(), 21, jobs, sweep.Run) {
			if (outcome.Err != nil) != (i/7 == 1) {
				t.Errorf("run %d: %v", i, outcome.Err)
			}
			all = append(all, outcome.Metrics["sum"])
		}
		return all
	}
	if one := sums(1); len(one) != 21 || !slices.Equal(one, sums(5)) {
		t.Error("the outcomes depend on the number of jobs")
	}
}
