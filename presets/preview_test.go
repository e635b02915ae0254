package presets_test

import (
	"path/filepath"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/presets"
)

// savedAgain returns the preset as it is read back from a file with its result.
func savedAgain(t *testing.T, p presets.Preset, step int) presets.Preset {
	t.Helper()
	p.Result = &presets.Result{Step: step, Metrics: testsim.At(t, p.Run, step).Metrics()}
	path := filepath.Join(t.TempDir(), "again.toml")
	if err := p.Save(path, false); err != nil {
		t.Fatal(err)
	}
	back, err := presets.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	return back
}

func TestAChangeAtStepZeroIsAStartingValue(t *testing.T) {
	p, err := presets.Open("dlr-clusters")
	if err != nil {
		t.Fatal(err)
	}
	start := p.Run
	for _, set := range []model.Values{{"window_ms": 50}, {"bias_hz": 90}, {"bias_spikes": 0}, {"input_mode": 1}, {"u0": 10}} {
		p.Run = start.WithChange(model.Change{Set: set})
		for _, step := range []int{0, 30} {
			want := testsim.State(testsim.At(t, start.With(set), step))
			if testsim.State(testsim.At(t, p.Run, step)) != want || testsim.State(testsim.At(t, savedAgain(t, p, step).Run, step)) != want {
				t.Errorf("%v gives another state at step %d", set, step)
			}
		}
	}
}

func TestAChangeAtStepZeroReplaysAsTheFirstReleaseSavedIt(t *testing.T) {
	saved, err := presets.Open("testdata/format1-preview.toml")
	if err != nil {
		t.Fatal(err)
	}
	want := saved.Result
	for _, p := range []presets.Preset{saved, savedAgain(t, saved, want.Step)} {
		if differences := want.Differences(testsim.At(t, p.Run, want.Step).Metrics()); differences != nil {
			t.Errorf("%s now differs in %v", p.Name, differences)
		}
	}
}
