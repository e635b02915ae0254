package dlr

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/logistic"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/tablecache"
)

// loadedTable is a file's examples with the latest split of them, which a rewind asks for again.
type loadedTable struct {
	examples *datasets.Examples
	latest   atomic.Pointer[tableSplit]
}

var loadedTables = tablecache.New(loadTable)

// loadTable reads the user's table or, if data is nil, the built-in one.
func loadTable(data *model.Data) (*loadedTable, error) {
	if data == nil {
		data = &model.Data{Content: datasets.BreastCancer()}
	}
	table, err := datasets.ReadTable(data.Content)
	if err != nil {
		return nil, err
	}
	examples, err := table.Examples(data.Label, data.Positive)
	return &loadedTable{examples: examples}, err
}

func examplesOf(data *model.Data) (*datasets.Examples, error) {
	loaded, err := loadedTables.Get(data)
	if err != nil {
		return nil, err
	}
	return loaded.examples, nil
}

// tableSplit is all that follows from a table, a seed and the share held out. It never changes.
type tableSplit struct {
	*datasets.Examples
	seed        uint64
	holdout     float64
	train, test []int     // rows, in the file's order
	shrink      []float64 // a power of two per feature that keeps its squares finite
	mean, scale []float64 // of the shrunk training rows; scale is 1/sd, or 0 for a constant

	baseline      logistic.Model
	baselineScore tableScore
	chanceNLL     float64
	ranked        []int // features, by falling size of the baseline's effect
	rankedNames   []string
	columnRows    [][]string

	// The probe is as many held-out rows as can be scored at every frame.
	probe, probeLabels []float64 // [row][feature], clipped
	probeBaseline      []float64 // the baseline's q
	probeBaselineScore tableScore
}

func splitOf(s model.Setup) (*tableSplit, error) {
	loaded, err := loadedTables.Get(s.Data)
	if err != nil {
		return nil, err
	}
	examples, holdout := loaded.examples, holdoutParam.Of(s.Values)
	if t := loaded.latest.Load(); t != nil && t.seed == s.Seed && t.holdout == holdout {
		return t, nil
	}
	t := &tableSplit{Examples: examples, seed: s.Seed, holdout: holdout, columnRows: columnRows(examples)}
	t.deal(s.Stream("split"))
	probe := slices.Clone(t.test[:probeRows(len(t.test), len(t.Features))])
	slices.Sort(t.train)
	slices.Sort(t.test)
	t.measureFeatures()
	t.fitBaseline()
	t.fillProbe(probe)
	t.rank()
	loaded.latest.Store(t)
	return t, nil
}

// deal holds out the same share of each class, so that a rare one is on both sides.
func (t *tableSplit) deal(rng *rand.Rand) {
	positives := numeric.Sum(t.Labels)
	var places [2]int
	for z, size := range []float64{float64(len(t.Labels)) - positives, positives} {
		places[z] = int(numeric.Clamp(math.Round(t.holdout*size), 1, size-1))
	}
	for _, row := range rng.Perm(len(t.Labels)) {
		if z := int(t.Labels[row]); places[z] > 0 {
			places[z]--
			t.test = append(t.test, row)
		} else {
			t.train = append(t.train, row)
		}
	}
}

// measureFeatures looks at the training rows alone. It uses Welford's updates,
// which give a constant exactly no variance.
func (t *tableSplit) measureFeatures() {
	n := len(t.Features)
	t.shrink, t.mean, t.scale = make([]float64, n), make([]float64, n), make([]float64, n)
	x, largest, count, squares := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	for _, row := range t.train {
		t.Row(row, x)
		for j, v := range x {
			if math.Abs(v) > largest[j] {
				largest[j] = math.Abs(v)
			}
		}
	}
	for j, size := range largest {
		_, power := math.Frexp(size)
		t.shrink[j] = math.Ldexp(1, min(-power, 1000))
	}
	for _, row := range t.train {
		t.Row(row, x)
		for j, v := range x {
			if v *= t.shrink[j]; !math.IsNaN(v) {
				count[j]++
				deviation := v - t.mean[j]
				t.mean[j] += deviation / count[j]
				squares[j] += deviation * (v - t.mean[j])
			}
		}
	}
	for j, sum := range squares {
		if sum > 0 {
			t.scale[j] = math.Sqrt(count[j] / sum)
		}
	}
}

// standardise writes a row's features into s in standard deviations, within ±limit. A missing one is 0.
func (t *tableSplit) standardise(row int, s []float64, limit float64) {
	t.Row(row, s)
	shrink, mean, scale := t.shrink[:len(s)], t.mean[:len(s)], t.scale[:len(s)]
	for j, v := range s {
		if v = (v*shrink[j] - mean[j]) * scale[j]; math.IsNaN(v) {
			v = 0
		}
		s[j] = numeric.Clamp(v, -limit, limit)
	}
}

func probeRows(rows, features int) int {
	const cells, least, most = 500_000, 20, 2000
	return min(rows, max(cells/features, least), most)
}

func (t *tableSplit) fillProbe(rows []int) {
	n := len(t.Features)
	t.probe = make([]float64, len(rows)*n)
	for i, row := range rows {
		s := t.probe[i*n:][:n]
		t.standardise(row, s, unclipped)
		t.probeBaseline, t.probeLabels = append(t.probeBaseline, t.baseline.Predict(s)), append(t.probeLabels, t.Labels[row])
		t.probeBaselineScore.add(t.probeBaseline[i], t.Labels[row])
		t.standardise(row, s, tableClipSD)
	}
}

func (t *tableSplit) rank() {
	t.ranked = make([]int, len(t.Features))
	for j := range t.ranked {
		t.ranked[j] = j
	}
	effects := t.baseline.Coefficients
	slices.SortStableFunc(t.ranked, func(a, b int) int { return cmp.Compare(math.Abs(effects[b]), math.Abs(effects[a])) })
	for _, j := range t.ranked {
		t.rankedNames = append(t.rankedNames, t.Features[j])
	}
}

// tableScore sums up predictions.
type tableScore struct{ loss, right, rows float64 }

func (s *tableScore) add(q, z float64) {
	s.loss += logistic.Loss(q, z)
	s.right += numeric.Indicator((q >= 0.5) == (z == 1))
	s.rows++
}

func (s tableScore) nll() float64      { return s.loss / s.rows }
func (s tableScore) accuracy() float64 { return s.right / s.rows }

// score tests a model, whose features are clipped at ±limit, on every held-out row.
func (t *tableSplit) score(m logistic.Model, limit float64) (score tableScore) {
	s := make([]float64, len(t.Features))
	for _, row := range t.test {
		t.standardise(row, s, limit)
		score.add(m.Predict(s), t.Labels[row])
	}
	return score
}
