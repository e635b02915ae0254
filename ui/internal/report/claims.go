package report

import (
	"fmt"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// ClaimSource returns the preset whose claims bear on p: p itself if it has any,
// and otherwise the built-in one that it descends from.
func ClaimSource(p presets.Preset) presets.Preset {
	if len(p.Claims) == 0 {
		if base, err := presets.Open(p.Base); err == nil {
			return base
		}
	}
	return p
}

// Testable returns the indices of the source's claims that this one run can test
// at a step. Such a claim is about each seed, and has the run's settings and length.
func Testable(source presets.Preset, run model.Run, step int) map[int]bool {
	testable := map[int]bool{}
	for i, c := range source.Claims {
		run.Seed = c.Run.Seed // such a claim is about any seed
		if c.Pool == "each" && c.MinusMetric == "" && c.Block == 0 && c.Run.Steps() == step && run.SameCourse(c.Run) {
			testable[i] = true
		}
	}
	return testable
}

// Method says how a claim is measured, as in "recall, mean of 20 seeds, kappa=0.1".
func Method(c presets.Claim, params model.Params) string {
	text := fmt.Sprintf("%s, %s of %d seeds", c.Metric, c.Pool, c.Seeds)
	switch {
	case c.Seeds == 1:
		text = c.Metric + ", seed 1"
	case c.Block > 0:
		text = fmt.Sprintf("%s, %s of %d blocks, each the best %d of %d seeds", c.Metric, c.Pool, c.Seeds/c.Block, c.Best, c.Block)
	case c.Best > 0:
		text = fmt.Sprintf("%s, %s of the best %d of %d seeds", c.Metric, c.Pool, c.Best, c.Seeds)
	}
	text += listSettings(c.Set, params)
	if c.MinusMetric != "" {
		text += "; minus " + c.MinusMetric + listSettings(c.MinusSet, params)
	}
	return text
}

func listSettings(set model.Values, params model.Params) (text string) {
	for _, p := range params {
		if value, ok := set[p.Name]; ok {
			text += ", " + p.Name + "=" + p.Format(value)
		}
	}
	return text
}

// PaperSays writes what a claim is compared with, and marks a number that is not the paper's own.
func PaperSays(c presets.Claim) string {
	if c.Evidence == "authors" {
		return c.Paper + " (authors' code)"
	}
	return c.Paper
}

// Measured writes a checked claim's value with its spread, as in "0.385 (0.36 to 0.44, 20 seeds)".
func Measured(v presets.Verdict) string {
	const digits = 3
	value := numeric.Digits(v.Measured, digits)
	low, high := numeric.Digits(v.Spread.Min, digits), numeric.Digits(v.Spread.Max, digits)
	switch {
	case v.Seeds == 1:
		return value + " (one run)"
	case v.Pool == "sum":
		return fmt.Sprintf("%s (sum of %d seeds)", value, v.Seeds)
	case v.Block > 0:
		return fmt.Sprintf("%s (%s to %s, %d blocks of %d seeds)", value, low, high, v.Seeds/v.Block, v.Block)
	case v.Best > 0:
		return fmt.Sprintf("%s (best %d of %d seeds; all %s to %s)", value, v.Best, v.Seeds, low, high)
	case low == high:
		return fmt.Sprintf("%s (all %d seeds)", value, v.Seeds)
	}
	return fmt.Sprintf("%s (%s to %s, %d seeds)", value, low, high, v.Seeds)
}

// Band writes a claim's pass band.
func Band(c presets.Claim) string { return numeric.Band(c.Band.Min, c.Band.Max) }

// Tick is the sign of a claim that holds, or of one that does not.
func Tick(holds bool) string {
	if holds {
		return "✓"
	}
	return "✗"
}
