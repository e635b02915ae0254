package live

import (
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/presets/testrun"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func paused(t testing.TB, name string, step int) *Session {
	t.Helper()
	p, err := presets.Open(name)
	must(t, err)
	s, err := New(p)
	must(t, err)
	s.Pause()
	stateAt(s, step)
	return s
}

func stateAt(s *Session, step int) string {
	s.Seek(step)
	s.Settle()
	return testsim.State(s.player())
}

func TestChangeInThePastStartsAFutureThatUndoTakesBack(t *testing.T) {
	s := paused(t, presets.Default, 200)
	must(t, s.Set("lambda", 0))
	old := stateAt(s, 400)
	stateAt(s, 100)
	must(t, s.Set("beta", 5))
	if c := s.run().Changes; len(c) != 1 || c[0].Step != 100 || stateAt(s, 400) == old {
		t.Fatalf("the new future has the changes %+v", c)
	}
	must(t, s.Undo())
	if stateAt(s, 400) != old {
		t.Error("undo did not bring the old future back")
	}
}

func TestValueShownIsTheValueAtThatStep(t *testing.T) {
	s := paused(t, presets.Default, 200)
	must(t, s.Set("lambda", 0))
	for step, want := range map[int]float64{199: 0.33, 200: 0, 400: 0} {
		if stateAt(s, step); s.Frame().Side().Values["lambda"] != want {
			t.Errorf("step %d shows %v", step, s.Frame().Side().Values["lambda"])
		}
	}
}

func TestForkedSidesAdvanceInStep(t *testing.T) {
	s := paused(t, presets.Default, 50)
	must(t, s.Fork())
	must(t, s.Set("beta", 5))
	s.Toggle()
	for i := range 20 {
		s.Work(time.Unix(int64(i), 0))
	}
	a, b := s.players[0], s.players[1]
	if a.Step() != b.Step() || a.Step() <= 50 || a.Values()["beta"] != 20 || testsim.State(a) == testsim.State(b) {
		t.Errorf("A is at step %d and B at %d", a.Step(), b.Step())
	}
}

func TestRestartKeepsTheKnobs(t *testing.T) {
	s := paused(t, presets.Default, 50)
	must(t, s.Set("lambda", 0.5))
	must(t, s.Reseed())
	if run := s.run(); s.target != 0 || run.Seed != 2 || run.Start()["lambda"] != 0.5 || len(run.Changes) > 0 {
		t.Errorf("restarted as %+v", run)
	}
}

func TestLongSeekCanBeCancelled(t *testing.T) {
	s := paused(t, presets.Default, 0)
	s.Seek(model.MaxSteps)
	if s.Work(time.Now()); s.Frame().State != Seeking {
		t.Fatal("the seek does not show")
	}
	s.CancelSeek()
	if s.Settle(); s.target == 0 || s.target != s.player().Step() {
		t.Errorf("stopped at step %d, heading for %d", s.player().Step(), s.target)
	}
}

func TestResumeKeepsAFork(t *testing.T) {
	s, dir := paused(t, presets.Default, 50), t.TempDir()
	must(t, s.Fork())
	must(t, s.Set("beta", 5))
	stateAt(s, 120)
	must(t, s.Keep(dir))
	back, err := Resume(dir, 0)
	must(t, err)
	back.Settle()
	for side, player := range s.players {
		if len(back.players) != 2 || testsim.State(back.players[side]) != testsim.State(player) {
			t.Fatalf("%s came back otherwise", SideName(side))
		}
	}
}

func TestUnwritableFolderIsReported(t *testing.T) {
	s, file := paused(t, presets.Default, 50), filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(file, nil, 0o600))
	before := s.now()
	for _, write := range []func(string, bool) error{s.Save, s.Export} {
		if err := write(filepath.Join(file, "within"), false); err == nil || !strings.Contains(err.Error(), "the run is kept") {
			t.Errorf("got %v", err)
		}
	}
	if s.Keep(file) == nil || !reflect.DeepEqual(s.now(), before) {
		t.Error("no error, or the run was disturbed")
	}
}

// Under -race this also shows that frames share nothing with the running model.
func TestWorkerHandsOverFinishedFrames(t *testing.T) {
	for _, p := range testrun.Presets() {
		t.Run(p.Name, func(t *testing.T) {
			s := paused(t, p.Name, 0)
			w := Start(s)
			w.Do(func(s *Session) error {
				s.Faster(flatOut)
				s.Toggle()
				return nil
			})
			first := <-w.Frames()
			seen := testsim.Describe(first.Side().View)
			for frame := first; frame.Step == first.Step && frame.State != Ended; {
				frame = <-w.Frames()
			}
			must(t, w.Stop())
			if testsim.Describe(first.Side().View) != seen {
				t.Error("a frame changed after it was handed over")
			}
		})
	}
}

// BenchmarkMemory reports the heap of a watched run, checkpoints and all, at
// its usual length and at a hundred times that.
func BenchmarkMemory(b *testing.B) {
	for _, name := range []string{presets.Default, "dlr-clusters", "coincidence-classify", "bayes-onset", "twosite-bars"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s := paused(b, name, 0)
				for i, unit := range []string{"MB-at-1x", "MB-at-100x"} {
					stateAt(s, s.run().Steps()*(1+99*i))
					b.ReportMetric(heapMB(), unit)
				}
				runtime.KeepAlive(s)
			}
		})
	}
}

// BenchmarkMotionMemory reports the heap of the largest model: at the end of its
// run, rewound to the middle, and forked there with both sides played to the end.
func BenchmarkMotionMemory(b *testing.B) {
	for b.Loop() {
		s := paused(b, "dlr-motion", 0)
		end := s.run().Steps()
		report := func(step int, unit string) {
			s.Seek(step)
			s.Settle()
			b.ReportMetric(heapMB(), unit)
		}
		report(end, "MB-played")
		report(end/2, "MB-rewound")
		must(b, s.Fork())
		must(b, s.Nudge("learning_rate", 1))
		report(end, "MB-forked")
		runtime.KeepAlive(s)
	}
}

func heapMB() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6
}
