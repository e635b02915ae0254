package dlr

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

// logisticTable draws labels from known effects, on features of very different scales.
func logisticTable(rows int, effects []float64) *model.Data {
	rng := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for range rows {
		logit := 0.0
		for j, effect := range effects {
			s := rng.NormFloat64()
			logit += effect * s
			fmt.Fprintf(&text, "%.5g,", (s+3)*math.Pow10(2*(j%5)-3))
		}
		fmt.Fprintln(&text, rng.Float64() < numeric.Sigmoid(logit))
	}
	return &model.Data{Content: []byte(text.String())}
}

func trainedOn(t testing.TB, data *model.Data, seed uint64, steps int) *tableSim {
	t.Helper()
	values := tableExperiment.Params.Resolve(nil)
	sim, err := tableExperiment.New(model.Setup{Seed: seed, Values: values, Data: data})
	if err != nil {
		t.Fatal(err)
	}
	sim.Tune(values)
	for range steps {
		if err := sim.Step(); err != nil {
			t.Fatal(err)
		}
	}
	return sim.(*tableSim)
}

func TestTableRecoversKnownEffects(t *testing.T) {
	want := []float64{1.5, -1, 0.5, 0, -2}
	s := trainedOn(t, logisticTable(5000, want), 1, tableSteps)
	for name, got := range map[string][]float64{"branch": s.asClassifier().lines[0].Coefficients, "baseline": s.Split.baseline.lines[0].Coefficients} {
		if floats.Distance(got, want, math.Inf(1)) > 0.25 {
			t.Errorf("%s: got %.2f, want %v", name, got, want)
		}
	}
	if m := s.Measure(); m["nll_gap"] > 0.02 || m["rows"] != 5000 || m["features"] != 5 {
		t.Errorf("got %v", m)
	}
}

func TestTableScoresAreTheBranchsOwnPredictions(t *testing.T) {
	if m := trainedOn(t, nil, 1, 0).Measure(); math.Abs(m["nll"]-math.Ln2) > 1e-9 {
		t.Errorf("untrained, the loss is %g", m["nll"])
	}
	s := trainedOn(t, nil, 1, 500)
	var want tableScore
	features := make([]float64, 30)
	for _, row := range s.Split.test {
		s.Split.standardise(row, features, 3)
		var x []float64
		for _, f := range features {
			x = append(x, 0.8*(1+f/3), 0.8*(1-f/3))
		}
		_, q := s.branch.Respond(s.w, x)
		want.add([]float64{q}, s.Split.Labels[row])
	}
	if measured, glanced := s.Measure()["nll"], s.Glance()["nll"]; math.Abs(measured-want.nll())+math.Abs(glanced-want.nll()) > 1e-9 {
		t.Errorf("measured %g and glanced %g, want %g", measured, glanced, want.nll())
	}
}

func TestTableIsScoredOnTheMeanOfItsTrainingDrives(t *testing.T) {
	s := played[*tableSim](t, tableExperiment, model.Values{"input_mode": float64(dendrite.BySpikes), "window_ms": 20}, 0)
	drives := make([]float64, 50_000)
	for i := range drives {
		drives[i] = s.encoder.Drive(s.spikes, tableRestHz)
	}
	if got, want := s.restDrive(), numeric.Mean(drives); math.Abs(got-want) > 0.005 {
		t.Errorf("got %g, and the drives average %g", got, want)
	}
}

func TestTableHeldOutRowsTeachNothing(t *testing.T) {
	data := logisticTable(100, []float64{1, -1})
	a := trainedOn(t, data, 1, 500)
	lines := strings.Split(string(data.Content), "\n")
	for _, row := range a.Split.test {
		lines[row] = "1e6,-5" + lines[row][strings.LastIndex(lines[row], ","):]
	}
	b := trainedOn(t, &model.Data{Content: []byte(strings.Join(lines, "\n"))}, 1, 500)
	if !slices.Equal(a.w, b.w) || !slices.Equal(a.Split.baseline.lines[0].Coefficients, b.Split.baseline.lines[0].Coefficients) {
		t.Error("changing the held-out rows changed what was learnt")
	}
	if len(a.Split.test) != 30 || a.Measure()["nll"] == b.Measure()["nll"] {
		t.Errorf("%d rows are held out, and scored %g both times", len(a.Split.test), a.Measure()["nll"])
	}
}

func TestTableBaselineIsTheSameByEitherMethod(t *testing.T) {
	split := trainedOn(t, nil, 1, 0).Split
	got := fitByGradients(split.trainingRows(), diagram.Pick(split.Labels, split.train))
	if !floats.EqualApprox(got.Coefficients, split.baseline.lines[0].Coefficients, 1e-7) || math.Abs(got.Intercept-split.baseline.lines[0].Intercept) > 1e-7 {
		t.Errorf("by gradients %v, by Newton steps %v", got, split.baseline)
	}
}

func TestTableOfAwkwardNumbersGivesFiniteScores(t *testing.T) {
	content := []byte("huge,tiny,constant,sparse,y\n1e308,5e-324,0.1,,0\n-1.7e308,0,0.1,,0\n1,1e300,0.1,4,1\n2,1e-320,0.1,,1\n3,0,0.1,,0\n")
	for seed := range uint64(10) {
		s := trainedOn(t, &model.Data{Content: content}, seed, 200)
		s.View()
		if m := s.Measure(); !numeric.Finite(m["nll"]+m["lr_nll"]) || s.asClassifier().lines[0].Coefficients[2] != 0 {
			t.Errorf("seed %d: got %v and effects %v", seed, m, s.asClassifier().lines[0].Coefficients)
		}
	}
}

func TestTableIsReadAndFittedOnce(t *testing.T) {
	data := logisticTable(50, []float64{1})
	first, again, other := trainedOn(t, data, 1, 0).Split, trainedOn(t, data, 1, 0).Split, trainedOn(t, data, 2, 0).Split
	if first != again || first.Examples != other.Examples || slices.Equal(first.test, other.test) {
		t.Error("a restart must reuse the split, and a new seed the table alone")
	}
}

func TestCalibrationJoinsSmallGroups(t *testing.T) {
	q := slices.Concat(slices.Repeat([]float64{0.1}, 10), []float64{0.3}, slices.Repeat([]float64{0.5}, 8), []float64{0.9})
	labels := slices.Concat(make([]float64, 9), slices.Repeat([]float64{1}, 7), make([]float64, 4))
	got := calibration(labels, func(row int) float64 { return q[row] })
	if !floats.EqualApprox(got.X, []float64{0.1, 0.52}, 1e-12) || !floats.EqualApprox(got.Y, []float64{0.1, 0.6}, 1e-12) {
		t.Errorf("got %v against %v", got.Y, got.X)
	}
}

func forTableSizes(b *testing.B, bench func(*testing.B, *model.Data)) {
	for _, size := range [][2]int{{10_000, 20}, {100_000, 20}, {300, 1000}, {300, 9999}} {
		b.Run(fmt.Sprintf("rows=%d/features=%d", size[0], size[1]), func(b *testing.B) {
			b.ReportAllocs()
			bench(b, logisticTable(size[0], slices.Repeat([]float64{0.3}, size[1])))
		})
	}
}

// BenchmarkScalingTableRun covers reading, the baseline, training and scoring.
func BenchmarkScalingTableRun(b *testing.B) {
	forTableSizes(b, func(b *testing.B, data *model.Data) {
		for b.Loop() {
			run := model.Run{Experiment: tableExperiment, Data: &model.Data{Content: data.Content}}
			if _, err := run.Measure(context.Background()); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkScalingTableFrame(b *testing.B) {
	forTableSizes(b, func(b *testing.B, data *model.Data) {
		s := trainedOn(b, data, 1, 100)
		for b.Loop() {
			s.View()
			s.Glance()
		}
	})
}
