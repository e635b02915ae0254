package export

import (
	"context"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/model"
)

// formula is weights that take no memory.
type formula struct {
	layers []model.Layer
	at     func(index [3]int) float64
}

func (f formula) Layers() []model.Layer          { return f.layers }
func (f formula) Weight(s model.Synapse) float64 { return f.at(s.Index) }

func matrix(neurons, inputs int) formula {
	return formula{
		[]model.Layer{{Name: "Apical w", Dims: []model.Dim{{Name: "neuron", Size: neurons}, {Name: "input", Size: inputs}}}},
		func(i [3]int) float64 { return float64(float32(i[0]) - float32(i[1])/10) },
	}
}

func names(t *testing.T, dir string) []string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, e := range entries {
		all = append(all, e.Name())
	}
	return all
}

func TestWriteMakesEveryFile(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "folder")
	grid := model.Grid{Rows: 1, Cols: 1, Values: []float64{1}, Over: []model.Series{{}}}
	err := Write(t.Context(), dir, false, Bundle{
		Panels:  []model.Panel{{Kind: model.Heat, ID: "weights", Grids: []model.Grid{grid}}},
		Weights: matrix(2, 2), Files: map[string][]byte{"summary.json": []byte("{}")},
	})
	if err != nil {
		t.Fatal(err)
	}
	want := []string{"panel-index.csv", "summary.json", "weights-apical_w.csv", "weights-overlay.csv", "weights.csv", "weights.pdf", "weights.png", "weights.svg"}
	if got := names(t, dir); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestWriteReplacesOnlyIfAsked(t *testing.T) {
	dir := t.TempDir()
	last := filepath.Join(dir, "weights-apical_w.csv")
	if err := os.WriteFile(last, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	b := Bundle{Weights: matrix(1, 2), Files: map[string][]byte{"summary.json": nil}}
	err := Write(t.Context(), dir, false, b)
	if kept, _ := os.ReadFile(last); !errors.Is(err, fs.ErrExist) || string(kept) != "mine" || len(names(t, dir)) != 1 {
		t.Errorf("got %v, and left %v with %q", err, names(t, dir), kept)
	}
	err = Write(t.Context(), dir, true, b)
	if got, _ := os.ReadFile(last); err != nil || string(got) != "neuron,input,weight\n1,1,0\n1,2,-0.1\n" {
		t.Errorf("got %v and %q", err, got)
	}
}

func TestWriteRefusesBadNames(t *testing.T) {
	for _, panels := range [][]model.Panel{{{ID: "../a"}}, {{ID: "a"}, {ID: "A"}}} {
		dir := t.TempDir()
		if err := Write(t.Context(), dir, true, Bundle{Panels: panels}); err == nil || len(names(t, dir)) > 0 {
			t.Errorf("%s: got %v, and left %v", panels[0].ID, err, names(t, dir))
		}
	}
}

func TestCancelledWeightsLeaveNoFile(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	weights, dir := matrix(1000, 1000), t.TempDir()
	weights.at = func([3]int) float64 { cancel(); return math.Pi }
	if err := Write(ctx, dir, false, Bundle{Weights: weights}); !errors.Is(err, context.Canceled) || len(names(t, dir)) > 0 {
		t.Errorf("got %v, and left %v", err, names(t, dir))
	}
}

func weightsText(t *testing.T, weights Weights) string {
	t.Helper()
	var out strings.Builder
	if err := writeWeights(t.Context(), &out, weights, 0); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestWeightsKeepEveryDigitAndLabel(t *testing.T) {
	got := weightsText(t, formula{
		[]model.Layer{{Dims: []model.Dim{{Name: "feature", Size: 2, Labels: []string{"=A1", "b,c"}}}}},
		func(i [3]int) float64 { return []float64{float64(float32(0.1)), -math.Pi}[i[0]] },
	})
	if want := "feature,weight\n'=A1,0.10000000149011612\n\"b,c\",-3.141592653589793\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLargeLayerFitsSpreadsheet(t *testing.T) {
	lines := strings.Split(weightsText(t, matrix(53, 20000)), "\n")
	if len(lines) != 20002 || !strings.HasPrefix(lines[0], "input,neuron_1,neuron_2,") ||
		!strings.HasPrefix(lines[6], "6,-0.5,0.5,1.5,") || !strings.HasSuffix(lines[6], ",51.5") {
		t.Errorf("%d lines, with\n%s\n%s", len(lines), lines[0], lines[6])
	}
}

func TestLayerNames(t *testing.T) {
	got := LayerNames([]model.Layer{{Name: "Basal / w"}, {Name: "θ"}, {Name: "basal W"}})
	if want := []string{"basal_w", "2", "basal_w-3"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func BenchmarkWeights(b *testing.B) {
	bundle, dir := Bundle{Weights: matrix(900, 24000)}, b.TempDir()
	b.ReportAllocs()
	for b.Loop() {
		if err := Write(b.Context(), dir, true, bundle); err != nil {
			b.Fatal(err)
		}
	}
}
