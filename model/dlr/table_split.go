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

// loadedTable holds a file's examples. It also keeps their latest split, because a
// rewind asks for the same one again and fitting its baseline is slow.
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

// tableSplit is a table divided into training and held-out rows, with everything that
// follows from that division. It never changes once it is made, so runs can share it.
type tableSplit struct {
	*datasets.Examples
	seed        uint64
	holdout     float64
	train, test []int // row numbers, in the file's order

	// A feature's value v is standardised as (v · shrink − mean) · scale.
	shrink []float64 // a power of two that keeps the squares of huge values finite
	mean   []float64 // of the training rows, after shrinking
	scale  []float64 // 1 / their standard deviation, or 0 for a constant feature

	baseline      logistic.Model // ordinary logistic regression, fitted to the training rows
	baselineScore tableScore     // on all held-out rows
	chanceNLL     float64        // the loss of always predicting the share of positives
	ranked        []int          // the features, from the baseline's largest effect to its smallest
	rankedNames   []string
	columnRows    [][]string // the rows of the panel that says how each column was read

	// A large table cannot be scored in full for every frame, so the screen uses a
	// random subset of the held-out rows.
	subset              []float64 // [row][feature], standardised and clipped
	subsetLabels        []float64
	subsetBaseline      []float64 // the baseline's prediction for each row
	subsetBaselineScore tableScore
}

// splitOf returns the split for a run, and reuses the latest one if it is the same.
func splitOf(s model.Setup) (*tableSplit, error) {
	loaded, err := loadedTables.Get(s.Data)
	if err != nil {
		return nil, err
	}
	examples := loaded.examples
	holdout := holdoutParam.Of(s.Values)
	if t := loaded.latest.Load(); t != nil && t.seed == s.Seed && t.holdout == holdout {
		return t, nil
	}
	t := &tableSplit{Examples: examples, seed: s.Seed, holdout: holdout, columnRows: columnRows(examples)}
	t.splitRows(s.Stream("split"))
	// Take the subset while the held-out rows are still in random order.
	subset := slices.Clone(t.test[:subsetRows(len(t.test), len(t.Features))])
	slices.Sort(t.train)
	slices.Sort(t.test)
	t.measureFeatures()
	t.fitBaseline()
	t.fillSubset(subset)
	t.rankFeatures()
	loaded.latest.Store(t)
	return t, nil
}

// splitRows divides the rows at random. It holds out the same share of each class, and
// at least one row of each goes to either side, however rare the class is.
func (t *tableSplit) splitRows(rng *rand.Rand) {
	positives := numeric.Sum(t.Labels)
	var toHoldOut [2]int // for each class
	for z, size := range []float64{float64(len(t.Labels)) - positives, positives} {
		toHoldOut[z] = int(numeric.Clamp(math.Round(t.holdout*size), 1, size-1))
	}
	for _, row := range rng.Perm(len(t.Labels)) {
		if z := int(t.Labels[row]); toHoldOut[z] > 0 {
			toHoldOut[z]--
			t.test = append(t.test, row)
		} else {
			t.train = append(t.train, row)
		}
	}
}

// measureFeatures works out how to standardise each feature. It uses only the training
// rows, so that nothing about the held-out rows leaks into learning.
func (t *tableSplit) measureFeatures() {
	n := len(t.Features)
	t.shrink = make([]float64, n)
	t.mean = make([]float64, n)
	t.scale = make([]float64, n)
	x := make([]float64, n)

	// Bring each feature's largest value near 1. Multiplying by a power of two does
	// not round. A missing value is NaN, and fails the comparison.
	largest := make([]float64, n)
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

	// Welford's updates give a constant feature a variance of exactly 0.
	count := make([]float64, n)
	squares := make([]float64, n) // Σ (v − mean)²
	for _, row := range t.train {
		t.Row(row, x)
		for j, v := range x {
			v *= t.shrink[j]
			if !math.IsNaN(v) {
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

// standardise writes a row's features into s, as standard deviations from the mean,
// clipped to ±limit. A missing value becomes 0, which is the mean.
func (t *tableSplit) standardise(row int, s []float64, limit float64) {
	t.Row(row, s)
	// Slicing to the same length lets the compiler drop the bounds checks in the loop.
	shrink, mean, scale := t.shrink[:len(s)], t.mean[:len(s)], t.scale[:len(s)]
	for j, v := range s {
		v = (v*shrink[j] - mean[j]) * scale[j]
		if math.IsNaN(v) {
			v = 0
		}
		s[j] = numeric.Clamp(v, -limit, limit)
	}
}

// subsetRows returns how many of the held-out rows can be scored for every frame.
func subsetRows(rows, features int) int {
	const (
		maxCells = 500_000
		minRows  = 20
		maxRows  = 2000
	)
	affordable := max(maxCells/features, minRows)
	return min(rows, affordable, maxRows)
}

// fillSubset stores these rows as the subset, and scores the baseline on them.
func (t *tableSplit) fillSubset(rows []int) {
	n := len(t.Features)
	t.subset = make([]float64, len(rows)*n)
	for i, row := range rows {
		s := t.subset[i*n:][:n]
		label := t.Labels[row]
		t.subsetLabels = append(t.subsetLabels, label)

		// The baseline was fitted to unclipped features, so it is scored on those.
		t.standardise(row, s, unclipped)
		q := t.baseline.Predict(s)
		t.subsetBaseline = append(t.subsetBaseline, q)
		t.subsetBaselineScore.add(q, label)

		// The branch sees clipped features, so those are the ones to keep.
		t.standardise(row, s, tableClipSD)
	}
}

func (t *tableSplit) rankFeatures() {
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

// tableScore adds up the loss and the right answers over some rows.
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
