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
		if c.Pool == "each" && c.Run.Steps() == step && run.SameCourse(c.Run) {
			testable[i] = true
		}
	}
	return testable
}

// Method says how a claim is measured, as in "mean of 20 seeds, kappa=0.1".
func Method(c presets.Claim, params model.Params) string {
	text := fmt.Sprintf("%s, %s of %d seeds", c.Metric, c.Pool, c.Seeds)
	switch {
	case c.Seeds == 1:
		text = c.Metric + ", seed 1"
	case c.Best > 0:
		text = fmt.Sprintf("%s, %s of the best %d of %d seeds", c.Metric, c.Pool, c.Best, c.Seeds)
	}
	for _, p := range params {
		if value, ok := c.Set[p.Name]; ok {
			text += ", " + p.Name + "=" + p.Format(value)
		}
	}
	return text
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
