package presets

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/apical/apical/internal/textfile"
	"github.com/apical/apical/model"
)

// Finding is what one figure or table of a paper shows, with the claims that test it.
type Finding struct {
	Figure string
	Says   string
	Claims []Claim     // at least one, and none of them ours
	Mean   *MeanFigure // nil unless the paper shows a mean over runs
}

// MeanFigure says how to draw a figure that is a mean over runs.
type MeanFigure struct {
	Figure string // the finding's own, or a part of it
	Panel  string
	Seeds  int
	Set    model.Values // other starting values
}

// Headline returns the first of the claims that agree least with the paper. Its
// standing is the finding's verdict, so good results cannot outvote a bad one.
func (f Finding) Headline() Claim {
	return slices.MaxFunc(f.Claims, func(a, b Claim) int {
		return slices.Index(standings, a.Standing) - slices.Index(standings, b.Standing)
	})
}

// findings gives each finding the claims that name its figure.
func (r *reader) findings(entries []findingEntry, claims []Claim, run model.Run) (findings []Finding) {
	var figures []string
	for i, e := range entries {
		key := fmt.Sprint("finding.", i)
		f := Finding{Figure: textfile.Plain(e.Figure), Says: textfile.Plain(e.Says)}
		for _, c := range claims {
			if c.Finding == f.Figure {
				f.Claims = append(f.Claims, c)
			}
		}
		r.require(f.Figure != "" && f.Says != "", key, `a finding needs its figure and its sentence, as in figure = "Fig 2" and says = "…"`)
		r.require(!slices.Contains(figures, f.Figure), key+".figure", "an earlier finding has this figure; join the two, or name the panels")
		r.require(len(f.Claims) > 0, key, fmt.Sprintf("no claim tests this finding; give one finding = %q", f.Figure))
		if m := e.Mean; m != nil {
			r.require(m.Panel != "" && m.Seeds > 1, key+".mean", `a mean needs a panel and several seeds, as in mean = { panel = "error", seeds = 20 }`)
			f.Mean = &MeanFigure{cmp.Or(textfile.Plain(m.Figure), f.Figure), textfile.Plain(m.Panel), m.Seeds, r.values(key+".mean.set", m.Set, run.AllParams())}
		}
		figures, findings = append(figures, f.Figure), append(findings, f)
	}
	for i, c := range claims {
		key := fmt.Sprint("claim.", i, ".finding")
		r.require(c.Finding == "" || slices.Contains(figures, c.Finding), key, fmt.Sprintf("no [[finding]] has figure = %q; add one, or correct this name", c.Finding))
		r.require(c.Finding == "" || c.Standing != "ours", key, "a claim of our own cannot test a paper's finding; give it another standing, or leave finding out")
	}
	return findings
}
