package presets

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// Claim is a statement about a preset that can be checked on seeds 1..Seeds.
type Claim struct {
	Says    string
	Finding string // the figure of the finding that it tests, if any

	Standing    string   // reproduced, fitted, differs or ours
	Evidence    string   // what it is compared with: number, authors, statement or none
	Paper       string   // what the paper reports, as text
	PaperValue  *float64 // nil unless the evidence is number or authors
	PaperSpread float64  // the ± that the paper prints, or 0

	Metric string
	Set    model.Values // starting values other than the preset's
	Run    model.Run    // the preset's run as written, with Set applied
	// A claim that compares two things subtracts MinusMetric, on the same seed and
	// with MinusSet applied to Run. For any other claim MinusMetric is empty.
	MinusMetric string
	MinusSet    model.Values

	Seeds int
	Pool  string      // each, mean, sum, lowest or highest
	Best  int         // if not 0, only this many lowest values are pooled
	Block int         // if not 0, each block of this many seeds gives one value: the mean of its Best
	Band  model.Range // an open end is infinite
	Slow  bool
}

var (
	pools     = []string{"each", "mean", "sum", "lowest", "highest"}
	standings = []string{"reproduced", "fitted", "differs", "ours"} // from the closest to the paper
	evidences = []string{"number", "authors", "statement", "none"}
)

// tolerance is how far we may lie from a paper's number, as a share of it, and still agree.
const tolerance = 0.2

// Verdict is a claim that has been checked.
type Verdict struct {
	Claim
	Measured float64
	Spread   model.Range // of the seeds' values, or of the blocks'
	Holds    bool        // Measured is in the band, and near any number that the claim says it matches
}

// Verify checks the preset's claims, the slow ones only if full, on all cores.
// It calls progress, which may be nil, as runs finish. A run that diverges
// fails its claims.
func (p Preset) Verify(ctx context.Context, full bool, progress func(done, total int)) ([]Verdict, error) {
	claims := slices.DeleteFunc(slices.Clone(p.Claims), func(c Claim) bool { return c.Slow && !full })
	runs, runsOf := plan(claims)
	metrics := make([]model.Metrics, len(runs))
	for i, outcome := range model.MeasureAll(ctx, len(runs), 0, func(i int) model.Run { return runs[i] }) {
		_, diverged := errors.AsType[*model.Diverged](outcome.Err)
		if outcome.Err != nil && !diverged {
			return nil, fmt.Errorf("%s, seed %d: %w", p.Name, runs[i].Seed, outcome.Err)
		}
		metrics[i] = outcome.Metrics
		if progress != nil {
			progress(i+1, len(runs))
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	verdicts := make([]Verdict, len(claims))
	for i, c := range claims {
		values := make([]float64, c.Seeds)
		for seed, pair := range runsOf[i] {
			values[seed] = valueOf(metrics[pair.run], c.Metric)
			if c.MinusMetric != "" {
				values[seed] -= valueOf(metrics[pair.minus], c.MinusMetric)
			}
		}
		verdicts[i] = c.judge(values)
	}
	return verdicts, nil
}

func valueOf(metrics model.Metrics, name string) float64 {
	if value, ok := metrics[name]; ok {
		return value
	}
	return math.NaN()
}

// runPair holds the indices of the runs that a claim's Metric and MinusMetric are read from.
type runPair struct{ run, minus int }

// plan lists the distinct runs that the claims need, so that claims about the same
// run share it. runsOf[i] holds claim i's indices into runs, a pair for each seed.
func plan(claims []Claim) (runs []model.Run, runsOf [][]runPair) {
	index := map[string]int{}
	add := func(run model.Run, seed int) int {
		key := fmt.Sprint(seed, run.Start())
		if _, planned := index[key]; !planned {
			run.Seed = uint64(seed)
			index[key] = len(runs)
			runs = append(runs, run)
		}
		return index[key]
	}
	runsOf = make([][]runPair, len(claims))
	for i, c := range claims {
		minus := c.Run.With(c.MinusSet)
		for seed := 1; seed <= c.Seeds; seed++ {
			runsOf[i] = append(runsOf[i], runPair{add(c.Run, seed), add(minus, seed)})
		}
	}
	return runs, runsOf
}

// judge pools the seeds' values into one, and compares that with the band. For the
// pool "each" it takes an extreme that lies outside the band, or else the mean.
func (c Claim) judge(values []float64) Verdict {
	if c.Block > 0 {
		var means []float64
		for block := range slices.Chunk(values, c.Block) {
			means = append(means, numeric.Mean(c.best(block)))
		}
		values = means
	}
	v := Verdict{Claim: c, Spread: model.Range{Min: slices.Min(values), Max: slices.Max(values)}}
	if c.Best > 0 && c.Block == 0 {
		values = c.best(values)
	}
	low, high := slices.Min(values), slices.Max(values)
	switch {
	case c.Pool == "sum":
		v.Measured = numeric.Sum(values)
	case c.Pool == "lowest", c.Pool == "each" && low < c.Band.Min:
		v.Measured = low
	case c.Pool == "highest", c.Pool == "each" && high > c.Band.Max:
		v.Measured = high
	default:
		// Rounding could put the mean of equal values just outside them, and outside the band.
		v.Measured = numeric.Clamp(numeric.Mean(values), low, high)
	}
	v.Holds = c.Band.Contains(v.Measured) && c.nearPaper(v.Measured)
	return v
}

// best returns the lowest values. NaN sorts first, so a run that diverged is among
// them and fails the claim.
func (c Claim) best(values []float64) []float64 {
	return slices.Sorted(slices.Values(values))[:c.Best]
}

// nearPaper reports whether a value is within the tolerance of the paper's number, or
// within the paper's own spread. It is true if the claim does not say that it matches one.
func (c Claim) nearPaper(value float64) bool {
	if c.PaperValue == nil || c.Standing == "differs" {
		return true
	}
	return math.Abs(value-*c.PaperValue) <= max(tolerance*math.Abs(*c.PaperValue), c.PaperSpread)
}
