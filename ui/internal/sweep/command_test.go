package sweep_test

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/apical/apical/ui/cli"
)

func apical(line string, more ...string) (stdout, stderr string, code int) {
	var out, errs strings.Builder
	code = cli.Main(append(strings.Fields(line), more...), &out, &errs)
	return out.String(), errs.String(), code
}

func TestRowEqualsRun(t *testing.T) {
	out, errs, code := apical("sweep cal-patterns --vary κ=0.1:0.3:3 --seeds 2 --set lambda=0.2 --steps 100")
	rows, err := csv.NewReader(strings.NewReader(out)).ReadAll()
	if code != 0 || errs != "" || err != nil || len(rows) != 7 {
		t.Fatalf("exit %d, %v\n%s%s", code, err, errs, out)
	}
	var run struct{ Metrics map[string]*float64 }
	out, _, _ = apical("run cal-patterns --set kappa=0.3 --seed 2 --set lambda=0.2 --steps 100 --json")
	if err := json.Unmarshal([]byte(out), &run); err != nil || len(run.Metrics) != len(rows[0])-3 {
		t.Fatalf("%v: %s", err, out)
	}
	for name, want := range run.Metrics {
		cell := rows[6][slices.Index(rows[0], name)]
		if got, err := strconv.ParseFloat(cell, 64); (err != nil) != (want == nil) || want != nil && got != *want {
			t.Errorf("%s is %q, unlike in %s", name, cell, out)
		}
	}
}

func TestBadUsage(t *testing.T) {
	foreign := filepath.Join(t.TempDir(), "notes.csv")
	if err := os.WriteFile(foreign, []byte("notes\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for want, flags := range map[string][]string{
		"both set and varied": {"--vary", "steps=1,2", "--steps", "3"},
		"use --seeds":         {"--seed", "3"},
		"--seeds needs":       {"--seeds", "0"},
		"--jobs needs":        {"--jobs", "-1"},
		"--shard needs":       {"--shard", "0/2"},
		"the limit":           {"--seeds", "1000001"},
		"no run":              {"--max-memory", "1e-9"},
		"use --plot":          {"--out", "fig.PNG"},
		"ends in .png":        {"--plot", "fig.jpg"},
		"add --plot":          {"--metric", "recall"},
		"add --vary":          {"--plot", "fig.png"},
		"mean recall":         {"--plot", "fig.png", "--metric", "recal"},
		"no folder":           {"--plot", "absent/fig.png", "--vary", "kappa=0,1"},
		"varies 3":            {"--plot", "fig.png", "--vary", "kappa=0,1", "--vary", "lambda=0,1", "--vary", "steps=1,2"},
		"apical join":         {"--shard", "1/2", "--summary"},
		"--force":             {"--out", foreign},
	} {
		out, errs, code := apical("sweep cal-patterns", flags...)
		if code != 2 || out != "" || !strings.Contains(errs, want) || strings.Count(errs, "\n") != 1 {
			t.Errorf("%v: exit %d\n%s%s", flags, code, errs, out)
		}
	}
}

func TestMeanOfRunEqualsSummaryOfSweep(t *testing.T) {
	out, _, _ := apical("sweep cal-patterns --steps 100 --seeds 21:23 --summary")
	rows, _ := csv.NewReader(strings.NewReader(out)).ReadAll()
	var mean struct{ Metrics, SD map[string]float64 }
	out, _, _ = apical("run cal-patterns --steps 100 --seeds 21:23 --json")
	if err := json.Unmarshal([]byte(out), &mean); err != nil || len(rows) != 2 || rows[1][0] != "3" {
		t.Fatalf("%v: %v\n%s", err, rows, out)
	}
	var recalls []float64
	for _, seed := range []string{"21", "22", "23"} {
		var run struct{ Metrics map[string]float64 }
		out, _, _ = apical("run cal-patterns --steps 100 --json --seed", seed)
		_ = json.Unmarshal([]byte(out), &run)
		recalls = append(recalls, run.Metrics["recall"])
	}
	wantMean, wantSD := stat.MeanStdDev(recalls, nil)
	for column, want := range map[string][2]float64{"recall_mean": {wantMean, mean.Metrics["recall"]}, "recall_sd": {wantSD, mean.SD["recall"]}} {
		got, _ := strconv.ParseFloat(rows[1][slices.Index(rows[0], column)], 64)
		if got != want[1] || math.Abs(got-want[0]) > 1e-12 || got == 0 {
			t.Errorf("%s is %v; single runs and run --seeds give %v", column, got, want)
		}
	}
}

func TestPlotInEveryFormat(t *testing.T) {
	for format, start := range map[string]string{"png": "\x89PNG", "svg": "<?xml", "PDF": "%PDF"} {
		path := filepath.Join(t.TempDir(), "map."+format)
		_, errs, _ := apical("sweep cal-patterns --steps 5 --vary κ=0,1 --vary λ=0,1 --plot", path)
		if content, _ := os.ReadFile(path); !strings.HasPrefix(string(content), start) {
			t.Errorf("no %s: %s", format, errs)
		}
	}
}

func TestAMixedListIsSpeltOut(t *testing.T) {
	if _, errs, _ := apical("sweep cal-patterns --steps 1 --vary kappa=0,5:1:3"); !strings.Contains(errs, "0, 5, 3, 1") {
		t.Errorf("got %q", errs)
	}
}

func TestJoin(t *testing.T) {
	t.Chdir(t.TempDir())
	const grid = "sweep cal-patterns --steps 20 --knob gain=1 --term association=gain*x --vary gain=0.1,1 --seeds 2:4 "
	for _, flags := range []string{
		"--shard 1/3 --out 1.csv", "--shard 2/3 --out 2.csv", "--shard 3/3 --out 3.csv", "--shard 2/2 --out half.csv",
		"--shard 2/3 --set kappa=0.5 --out foreign.csv", "--shard 2/3 --out short.csv", "--shard 2/3 --out edited.csv",
		"--out whole.csv --plot whole.svg",
	} {
		if _, errs, code := apical(grid + flags); code != 0 {
			t.Fatal(errs)
		}
	}
	for _, flags := range []string{"", "--summary"} {
		want, _, _ := apical(grid + flags)
		if got, errs, _ := apical("join 3.csv 1.csv 2.csv --force --plot joined.svg " + flags); got != want {
			t.Errorf("got %s%s, want\n%s", errs, got, want)
		}
	}
	read := func(path string) string {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}
	if read("joined.svg") != read("whole.svg") {
		t.Error("the pictures differ")
	}

	second := read("2.csv")
	for path, text := range map[string]string{"short.csv": second[:len(second)-3], "edited.csv": strings.Replace(second, ",ok", "1,ok", 1), "copy.csv": second} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for file, want := range map[string]string{
		"": "shard 2 of 3 is missing", "1.csv": "both shard 1/3", "half.csv": "split into 2", "foreign.csv": "another preset",
		"short.csv": "1 of its 2 rows", "edited.csv": "line 2 of", "copy.csv": ".copy.csv.sweep is missing", "none.csv": "cannot read", ".": "a folder",
	} {
		if out, errs, code := apical("join 1.csv 3.csv " + file); code != 2 || out != "" || !strings.Contains(errs, want) {
			t.Errorf("with %q: exit %d\n%s%s", file, code, errs, out)
		}
	}
}
