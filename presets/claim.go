package presets

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/internal/textfile"
	"github.com/apical/apical/model"
)

// Claim is a statement about a preset that can be checked on seeds 1..Seeds.
type Claim struct {
	Says     string
	Paper    string // the paper's value, if it gives one
	Metric   string
	Set      model.Values // starting values other than the preset's
	Run      model.Run    // the preset's run as written, with Set applied
	Seeds    int
	Pool     string      // each, mean, sum, lowest or highest
	Best     int         // if not 0, only this many lowest values are pooled
	Band     model.Range // an open end is infinite
	Standing string      // reproduced, fitted, differs or ours
	Slow     bool
}

var (
	pools     = []string{"each", "mean", "sum", "lowest", "highest"}
	standings = []string{"reproduced", "fitted", "differs", "ours"}
)

// Verdict is a claim that has been checked.
type Verdict struct {
	Claim
	Measured float64     // in the band if, and only if, the claim holds
	Spread   model.Range // of the seeds' values
	Holds    bool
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
		for seed, run := range runsOf[i] {
			value, ok := metrics[run][c.Metric]
			if !ok {
				value = math.NaN()
			}
			values[seed] = value
		}
		verdicts[i] = c.judge(values)
	}
	return verdicts, nil
}

// plan lists the distinct runs that the claims need, so that claims about the same
// run share it. runsOf[i] holds claim i's indices into runs, one for each seed.
func plan(claims []Claim) (runs []model.Run, runsOf [][]int) {
	index := map[string]int{}
	runsOf = make([][]int, len(claims))
	for i, c := range claims {
		run := c.Run
		settings := fmt.Sprint(run.Start())
		for seed := 1; seed <= c.Seeds; seed++ {
			key := fmt.Sprint(seed, settings)
			if _, planned := index[key]; !planned {
				run.Seed = uint64(seed)
				index[key] = len(runs)
				runs = append(runs, run)
			}
			runsOf[i] = append(runsOf[i], index[key])
		}
	}
	return runs, runsOf
}

// judge pools the seeds' values into one, and compares that with the band. For the
// pool "each" it takes an extreme that lies outside the band, or else the mean.
func (c Claim) judge(values []float64) Verdict {
	v := Verdict{Claim: c, Spread: model.Range{Min: slices.Min(values), Max: slices.Max(values)}}
	if c.Best > 0 {
		// NaN sorts first, so a run that diverged is among these and fails the claim.
		values = slices.Sorted(slices.Values(values))[:c.Best]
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
	v.Holds = c.Band.Contains(v.Measured)
	return v
}

func (r *reader) claims(entries []claimEntry, run model.Run) (claims []Claim) {
	const maxSeeds = 10_000
	params := run.AllParams()
	for i, e := range entries {
		key := fmt.Sprint("claim.", i)
		c := Claim{
			Says: textfile.Plain(e.Says), Paper: textfile.Plain(e.Paper.text), Metric: e.Metric,
			Set: r.values(key+".set", e.Set, params), Seeds: 1, Pool: cmp.Or(e.Pool, pools[0]), Best: e.Best,
			Band: band(e.Min, e.Max), Standing: cmp.Or(e.Standing, "ours"), Slow: e.Slow,
		}
		c.Run = run.With(c.Set)
		if e.Seeds != nil {
			c.Seeds = *e.Seeds
		}
		r.require(c.Says != "", key, `a claim needs its statement, as in says = "…"`)
		r.oneOf(key+".metric", "metric", c.Metric, metricNames(run.Experiment))
		r.oneOf(key+".pool", "pool", c.Pool, pools)
		r.oneOf(key+".standing", "standing", c.Standing, standings)
		r.require(c.Seeds >= 1 && c.Seeds <= maxSeeds, key+".seeds", fmt.Sprint("seeds must lie from 1 to ", maxSeeds))
		r.require(c.Best >= 0 && c.Best <= c.Seeds, key+".best", "best must lie from 1 to the number of seeds")
		r.require((e.Min != nil || e.Max != nil) && c.Band.Min <= c.Band.Max, key, "a claim needs a pass band: min, max, or both in order")
		claims = append(claims, c)
	}
	return claims
}

// oneOf records a mistake at the key unless word is among the names.
func (r *reader) oneOf(key, kind, word string, names []string) {
	if !slices.Contains(names, word) {
		r.check(key, suggest.Unknown(kind, word, names))
	}
}

func metricNames(e *model.Experiment) (names []string) {
	for _, m := range e.Metrics {
		names = append(names, m.Name)
	}
	return names
}

// band returns the range from low to high. An end that is not given is infinite.
func band(low, high *float64) model.Range {
	r := model.Range{Min: math.Inf(-1), Max: math.Inf(1)}
	if low != nil {
		r.Min = *low
	}
	if high != nil {
		r.Max = *high
	}
	return r
}
