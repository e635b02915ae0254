package dlr

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/logistic"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/internal/diagram"
)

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

	baseline      classifier // ordinary logistic regression, fitted to the training rows
	baselineScore tableScore // on all held-out rows
	chanceNLL     float64    // the loss of always predicting each class's share
	ranked        []int      // the features, from the baseline's largest effect to its smallest
	rankedNames   []string
	columnRows    [][]string // the rows of the panel that says how each column was read

	// A large table cannot be scored in full for every frame, so the screen uses a
	// random subset of the held-out rows.
	subset              []float64 // [row][feature], standardised and clipped
	subsetLabels        []float64
	subsetBaseline      []float64 // [row][neuron]: the baseline's predictions
	subsetBaselineScore tableScore
}

// neuronsFor returns how many neurons it takes to tell the classes apart.
func neuronsFor(classes []string) int {
	if len(classes) == 2 {
		return 1
	}
	return len(classes)
}

func (t *tableSplit) neurons() int { return neuronsFor(t.Classes) }

// splitOf returns the split for a run, and reuses the latest one if it is the same.
func splitOf(s model.Setup, builtin builtinTable) (*tableSplit, error) {
	loaded, err := builtin.load(s.Data)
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
	subset := slices.Clone(t.test[:subsetRows(len(t.test), len(t.Features)*t.neurons())])
	slices.Sort(t.train)
	slices.Sort(t.test)
	t.measureFeatures()
	t.fitBaseline()
	t.fillSubset(subset)
	t.ranked = t.baseline.rankFeatures()
	t.rankedNames = diagram.Pick(t.Features, t.ranked)
	loaded.latest.Store(t)
	return t, nil
}

// splitRows divides the rows at random. It holds out the same share of each class, and
// at least one row of each goes to either side, however rare the class is.
func (t *tableSplit) splitRows(rng *rand.Rand) {
	sizes := make([]float64, len(t.Classes))
	for _, class := range t.Labels {
		sizes[int(class)]++
	}
	toHoldOut := make([]int, len(sizes))
	for z, size := range sizes {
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

// subsetRows returns how many of the held-out rows can be scored for every frame,
// given the number of effects that each is multiplied by.
func subsetRows(rows, effects int) int {
	const (
		maxCells = 500_000
		minRows  = 20
		maxRows  = 2000
	)
	affordable := max(maxCells/effects, minRows)
	return min(rows, affordable, maxRows)
}

// fillSubset stores these rows as the subset, and scores the baseline on them.
func (t *tableSplit) fillSubset(rows []int) {
	n := len(t.Features)
	t.subset = make([]float64, len(rows)*n)
	q := make([]float64, t.neurons())
	for i, row := range rows {
		s := t.subsetRow(i)
		label := t.Labels[row]
		t.subsetLabels = append(t.subsetLabels, label)

		// The baseline was fitted to unclipped features, so it is scored on those.
		t.standardise(row, s, unclipped)
		t.baseline.predict(q, s, logistic.Model.Logit)
		t.subsetBaseline = append(t.subsetBaseline, q...)
		t.subsetBaselineScore.add(q, label)

		// The branch sees clipped features, so those are the ones to keep.
		t.standardise(row, s, tableClipSD)
	}
}

func (t *tableSplit) subsetRow(i int) []float64 {
	return t.subset[i*len(t.Features):][:len(t.Features)]
}

// score tests a classifier, whose features are clipped at ±limit, on every held-out row.
func (t *tableSplit) score(c classifier, limit float64) (score tableScore) {
	s, q := make([]float64, len(t.Features)), make([]float64, t.neurons())
	for _, row := range t.test {
		t.standardise(row, s, limit)
		c.predict(q, s, logistic.Model.Logit)
		score.add(q, t.Labels[row])
	}
	return score
}
