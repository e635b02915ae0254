package seeds

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/apical/apical/model"
)

// echo shows its seed in every kind of place. Seed 4 diverges.
type echo struct{ seed float64 }

func (*echo) Tune(model.Values) {}

func (e *echo) Step() error {
	if e.seed == 4 {
		return model.NotFinite("echo")
	}
	return nil
}

func (e *echo) Measure() model.Metrics {
	return model.Metrics{"seed": e.seed, "root": math.Sqrt(e.seed - 2)}
}

func (e *echo) View() model.View {
	line := model.Series{Name: "line", X: []float64{0, 1}, Y: []float64{1, e.seed}}
	cloud := model.Series{Name: "cloud", Style: model.Dots, X: line.X, Y: line.Y}
	moved := model.Series{Name: "line", X: []float64{0, e.seed}, Y: line.Y}
	grids := []model.Grid{{Cols: 1, Rows: 1, Values: []float64{e.seed}}}
	return model.View{Panels: []model.Panel{
		{
			ID: "curve", Title: fmt.Sprint("Ends at ", e.seed, " mV"), Read: "It jumps.", Series: []model.Series{line},
			Guides: []model.Guide{{Label: "best", At: e.seed}}, Notes: []model.Note{{Label: "winner", X: e.seed}, {Label: "paper"}},
		},
		{ID: "beside", Kind: model.Scatter, OverSeeds: model.Averaged, Read: fmt.Sprint(e.seed), Series: []model.Series{line, cloud}},
		{ID: "map", Kind: model.Heat, OverSeeds: model.Averaged, Grids: grids},
		{ID: "weights", Kind: model.Heat, Grids: grids},
		{ID: "cloud", Kind: model.Scatter, Series: []model.Series{line, cloud}},
		{ID: "moved", Series: []model.Series{moved}},
		{ID: "bundle", Series: []model.Series{line, line}},
		{ID: "branches", Separate: true, Series: []model.Series{line}},
		{ID: "declared", OverSeeds: model.OneSeed, Series: []model.Series{line}},
		{ID: "ranked", Kind: model.Bars, Y: model.Axis{Names: []string{fmt.Sprint(e.seed), "rest"}}, Series: []model.Series{line}},
		{ID: "raster", Kind: model.Raster, Series: []model.Series{line}},
	}}
}

var echoing = &model.Experiment{
	Length: func(model.Values) int { return 1 },
	New: func(s model.Setup) (model.Sim, error) {
		if s.Seed%3 == 1 {
			time.Sleep(time.Millisecond) // lets later seeds overtake
		}
		return &echo{float64(s.Seed)}, nil
	},
}

func play(t *testing.T, r Range) Mean {
	t.Helper()
	mean, err := Play(t.Context(), model.Run{Experiment: echoing}, r, func(*Average) {})
	if err != nil {
		t.Fatal(err)
	}
	return mean
}

func TestMetricsLeaveOutFailuresAndUnknowns(t *testing.T) {
	mean := play(t, Range{1, 4})
	if got := Format(model.Metric{Unit: "mV"}, mean.Metrics["seed"], mean.Runs()); got != "2 ± 1 mV" {
		t.Errorf("seeds 1 to 3 give %s", got)
	}
	if got := Format(model.Metric{}, mean.Metrics["root"], mean.Runs()); got != "0.5 ± 0.707 (known in 2 of 3 runs)" {
		t.Errorf("NaN, 0 and 1 give %s", got)
	}
	if got := mean.Failures(); !strings.Contains(got, "1 of 4 seeds") || !strings.Contains(got, "seed 4: diverged") {
		t.Errorf("got %q", got)
	}
	if shown := play(t, Range{4, 2}).Run.Seed; shown != 5 {
		t.Errorf("seed %d is shown", shown)
	}
}

func TestPanelsAreAveragedOnlyWhereThatMakesSense(t *testing.T) {
	panels := play(t, Range{1, 3}).Panels
	curve, beside, heat := panels[0], panels[1], panels[2]
	if s := curve.Series[0]; fmt.Sprint(s.Y, s.Low, s.High, curve.Guides[0].At, heat.Grids[0].Values) != "[1 2] [1 1] [1 3] 2 [2]" {
		t.Errorf("got %+v and %+v", curve, heat.Grids)
	}
	if curve.Title != "3 seeds · Ends at … mV" || !strings.HasSuffix(curve.Read, "Of a single run: It jumps.") || len(curve.Notes) != 1 {
		t.Errorf("one seed speaks for the mean in %+v", curve)
	}
	if s := beside.Series; s[0].Y[1] != 2 || s[1].Y[1] != 1 || s[1].Name != "cloud (seed 1)" || strings.Contains(beside.Read, "1") {
		t.Errorf("got %+v", beside)
	}
	for _, p := range panels[3:] {
		averaged := slices.ContainsFunc(p.Series, func(s model.Series) bool { return s.Y[1] != 1 })
		if averaged || !strings.HasPrefix(p.Title, "Seed 1 ") {
			t.Errorf("%s is not seed 1's: %+v", p.ID, p)
		}
	}
}

func TestCoresChangeNoBit(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := play(t, Range{5, 30})
	runtime.GOMAXPROCS(7)
	if many := play(t, Range{5, 30}); fmt.Sprint(many.Metrics, many.Panels) != fmt.Sprint(one.Metrics, one.Panels) {
		t.Errorf("one core gives %v, and seven %v", one.Metrics, many.Metrics)
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]Range{"20": {1, 20}, "21:40": {21, 20}, "0:0": {0, 1}} {
		if got, err := Parse(text); got != want || err != nil {
			t.Errorf("%s gives %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "0", "-1", "2.5", "5:4", "1:", "1:2:3", "1000001", "0:9223372036854775807", "1,2"} {
		if _, err := Parse(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
