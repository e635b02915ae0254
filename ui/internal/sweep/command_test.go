package sweep_test

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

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
		"--force":             {"--out", foreign},
	} {
		out, errs, code := apical("sweep cal-patterns", flags...)
		if code != 2 || out != "" || !strings.Contains(errs, want) || strings.Count(errs, "\n") != 1 {
			t.Errorf("%v: exit %d\n%s%s", flags, code, errs, out)
		}
	}
}
