package cli

import (
	"archive/zip"
	"encoding/binary"
	"encoding/csv"
	"encoding/json"
	"io/fs"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/presets/testrun"
	"github.com/apical/apical/ui/internal/record"
)

func recorded(t *testing.T, line string) [][]string {
	t.Helper()
	out, errs, code := apical(strings.Fields("record " + line)...)
	rows, err := csv.NewReader(strings.NewReader(out)).ReadAll()
	if code != 0 || err != nil {
		t.Fatalf("record %s: exit %d, %v\n%s", line, code, err, errs)
	}
	return rows
}

func TestRecordEndsOnTheRunsOwnMetrics(t *testing.T) {
	rows := recorded(t, "cal-patterns --what recall,weights --every 150")
	var steps []string
	for _, row := range rows {
		steps = append(steps, row[0])
	}
	if !slices.Equal(steps, []string{"step", "0", "150", "300", "400"}) || len(rows[0]) != 2+5*12 || rows[0][14] != "weights_2_1" {
		t.Fatalf("steps %v, columns %v", steps, rows[0])
	}
	out, _, _ := apical("run", "cal-patterns", "--json")
	var summary struct{ Metrics map[string]json.Number }
	if err := json.Unmarshal([]byte(out), &summary); err != nil || summary.Metrics["recall"].String() != rows[4][1] {
		t.Errorf("the run ends on %v, and its record on %v (%v)", summary.Metrics["recall"], rows[4][1], err)
	}
}

func TestAnArchiveHoldsWhatTheCSVDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	const line = "cal-patterns --what weights --every 100"
	recorded(t, line+" --out a.npz")
	archive, err := zip.OpenReader("a.npz")
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	content, _ := fs.ReadFile(archive, "weights.npy")
	header, data, _ := strings.Cut(string(content[10:]), "\n")
	if !strings.Contains(header, "(5,5,12,)") || (len(content)-len(data))%64 != 0 || len(data) != 8*5*5*12 {
		t.Fatalf("%q, and %d bytes", header, len(data))
	}
	for i, row := range recorded(t, line)[1:] {
		for j, cell := range row[1:] {
			want, _ := strconv.ParseFloat(cell, 64)
			if got := math.Float64frombits(binary.LittleEndian.Uint64([]byte(data[8*(60*i+j):][:8]))); got != want {
				t.Fatalf("sample %d, weight %d is %v, not %v", i, j, got, want)
			}
		}
	}
	if files, _ := os.ReadDir("."); len(files) != 1 {
		t.Errorf("it left %v", files)
	}
}

func TestRecordKeepsTheSamplesOfARunThatDiverges(t *testing.T) {
	out, errs, code := apical("record", "cal-patterns", "--what", "recall", "--term", "bad=1/(1 - Ca)")
	if code != exitFailure || !strings.Contains(errs, "the term bad") || !strings.HasPrefix(out, "step,recall\n0,") {
		t.Errorf("exit %d\n%s%s", code, errs, out)
	}
}

func TestRecordRefusesWhatItCannotDo(t *testing.T) {
	for line, want := range map[string]string{
		"cal-patterns --what recal": "did you mean recall?",
		"cal-patterns --what=":      "--what needs a name",
		"cal-patterns --every 0":    "--every needs",
		"cal-patterns --out a.png":  ".csv or .npz",
		"tour":                      "is a lesson",
	} {
		if _, errs, code := apical(strings.Fields("record " + line)...); code != exitBadInput || !strings.Contains(errs, want) {
			t.Errorf("record %s: exit %d\n%s", line, code, errs)
		}
	}
}

func TestEveryPresetsSourcesHaveTheirOwnNamesAndKeepTheirSizes(t *testing.T) {
	for _, p := range testrun.Presets() {
		player := testsim.At(t, p.Run, 0)
		sources, taken := record.Sources(player), map[string]bool{"step": true, record.Metrics: true, record.Signals: true}
		testsim.Seek(t, player, min(testrun.Short(t, p), 3))
		for i, later := range record.Sources(player) {
			if s := sources[i]; taken[s.Name] || s.Name == record.Weights && s.Group != record.Weights || s.Size() != later.Size() {
				t.Errorf("%s: %s is named twice, or goes from %d to %d values", p.Name, s.Name, s.Size(), later.Size())
			}
			taken[later.Name] = true
		}
	}
}
