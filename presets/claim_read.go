package presets

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/internal/textfile"
	"github.com/apical/apical/model"
)

func (r *reader) claims(entries []claimEntry, run model.Run) (claims []Claim) {
	for i, e := range entries {
		key := fmt.Sprint("claim.", i)
		c := Claim{Says: textfile.Plain(e.Says), Finding: textfile.Plain(e.Finding), Band: band(e.Min, e.Max), Slow: e.Slow}
		r.require(c.Says != "", key, `a claim needs its statement, as in says = "…"`)
		r.readMethod(key, e, run, &c)
		r.require((e.Min != nil || e.Max != nil) && c.Band.Min <= c.Band.Max, key, "a claim needs a pass band: min, max, or both in order")
		r.readEvidence(key, e, &c)
		claims = append(claims, c)
	}
	return claims
}

// readMethod reads what a claim measures, on which runs, and how their values are pooled.
func (r *reader) readMethod(key string, e claimEntry, run model.Run, c *Claim) {
	const maxSeeds = 10_000
	params, metrics := run.AllParams(), metricNames(run.Experiment)
	c.Metric, c.Set = e.Metric, r.values(key+".set", e.Set, params)
	c.Run = run.With(c.Set)
	r.oneOf(key+".metric", "metric", c.Metric, metrics)
	if e.MinusMetric != "" || len(e.MinusSet) > 0 {
		c.MinusMetric, c.MinusSet = cmp.Or(e.MinusMetric, e.Metric), r.values(key+".minus_set", e.MinusSet, params)
		r.oneOf(key+".minus_metric", "metric", c.MinusMetric, metrics)
	}
	c.Seeds, c.Pool, c.Best, c.Block = 1, cmp.Or(e.Pool, pools[0]), e.Best, e.Block
	if e.Seeds != nil {
		c.Seeds = *e.Seeds
	}
	r.oneOf(key+".pool", "pool", c.Pool, pools)
	r.require(c.Seeds >= 1 && c.Seeds <= maxSeeds, key+".seeds", fmt.Sprint("seeds must lie from 1 to ", maxSeeds))
	r.require(c.Best >= 0 && c.Best <= c.Seeds, key+".best", "best must lie from 1 to the number of seeds")
	if c.Block != 0 {
		r.require(c.Best > 0 && c.Best <= c.Block && c.Seeds%c.Block == 0, key+".block", "block must divide seeds, and needs a best from 1 to block")
	}
}

// readEvidence reads what a claim is compared with, and checks that this supports its standing.
func (r *reader) readEvidence(key string, e claimEntry, c *Claim) {
	c.Paper, c.PaperValue, c.PaperSpread = textfile.Plain(e.Paper.text), e.PaperValue, e.PaperSpread
	c.Standing = cmp.Or(e.Standing, "ours")
	// Files of format 1 name no evidence.
	switch {
	case e.Evidence != "":
		c.Evidence = e.Evidence
	case c.Standing == "ours":
		c.Evidence = "none"
	case c.PaperValue != nil:
		c.Evidence = "number"
	default:
		c.Evidence = "statement"
	}
	r.oneOf(key+".standing", "standing", c.Standing, standings)
	r.oneOf(key+".evidence", "evidence", c.Evidence, evidences)
	r.require((c.Evidence == "none") == (c.Standing == "ours"), key+".evidence",
		`evidence = "none" and standing = "ours" go together; with other evidence, the standing is reproduced, fitted or differs`)
	r.require((c.Evidence == "number" || c.Evidence == "authors") == (c.PaperValue != nil), key+".paper_value",
		`paper_value goes with evidence = "number" or "authors"; give both or neither`)
	if c.PaperValue == nil {
		r.require(c.PaperSpread == 0, key+".paper_spread", "a spread needs its paper_value")
		return
	}
	value := *c.PaperValue
	r.require(!math.IsNaN(value) && !math.IsInf(value, 0), key+".paper_value", "paper_value must be a finite number")
	r.require(c.PaperSpread >= 0 && !math.IsInf(c.PaperSpread, 0), key+".paper_spread", "paper_spread must be a finite number from 0")
	r.require(c.Standing == "differs" || c.Band.Contains(value), key+".paper_value", `the band leaves out the paper's value, so the standing must be "differs"`)
	if c.Paper == "" {
		c.Paper = fmt.Sprint(value)
		if c.PaperSpread > 0 {
			c.Paper += fmt.Sprint(" ± ", c.PaperSpread)
		}
	}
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
