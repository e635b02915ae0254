package report

import (
	"fmt"
	"slices"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// Fails is the verdict of a finding with a claim that was checked and does not hold.
const Fails = "fails"

var standingTones = map[string]model.Tone{
	"reproduced": model.Green, "fitted": model.Orange, "differs": model.Pink, "ours": model.Purple, Fails: model.Red,
}

// StandingTone returns the colour of a claim's standing or of a finding's verdict.
func StandingTone(standing string) model.Tone { return standingTones[standing] }

// Score is a finding with what has been measured of it.
type Score struct {
	presets.Finding
	Verdict  string           // the headline's standing, or Fails
	Headline presets.Claim    // the first claim that fails, or else the finding's headline
	Result   *presets.Verdict // of the headline; nil if it was not checked
}

// Scores sets a preset's findings beside the verdicts of any of its claims.
func Scores(p presets.Preset, verdicts []presets.Verdict) (scores []Score) {
	for _, f := range p.Findings {
		s := Score{Finding: f, Headline: f.Headline(), Verdict: f.Headline().Standing}
		for _, v := range verdicts {
			if v.Finding != f.Figure {
				continue
			}
			if !v.Holds {
				s.Verdict, s.Headline, s.Result = Fails, v.Claim, &v
				break
			}
			if v.Says == s.Headline.Says {
				s.Result = &v
			}
		}
		scores = append(scores, s)
	}
	return scores
}

// Summary writes the verdict, and for a finding that differs only in part, how large that part is.
func (s Score) Summary() string {
	differing := 0
	for _, c := range s.Claims {
		if c.Standing == "differs" {
			differing++
		}
	}
	if s.Verdict == "differs" && differing < len(s.Claims) {
		return fmt.Sprintf("differs in %d of %d checks", differing, len(s.Claims))
	}
	return s.Verdict
}

// Comparison writes the headline claim with the paper's value, and with ours if it was checked.
func (s Score) Comparison() string {
	text := fmt.Sprintf("%s. Paper: %s.", s.Headline.Says, PaperSays(s.Headline))
	if s.Result != nil {
		text += " Ours: " + Measured(*s.Result) + "."
	}
	return text
}

// IsSlow reports whether a complete check of the finding needs verify --full.
func (s Score) IsSlow() bool {
	return slices.ContainsFunc(s.Claims, func(c presets.Claim) bool { return c.Slow })
}

// Tally counts findings by verdict, in a sentence.
func Tally(scores []Score) string {
	count := map[string]int{}
	for _, s := range scores {
		count[s.Verdict]++
	}
	text := fmt.Sprintf("Findings: %d reproduced, %d fitted, %d differing", count["reproduced"], count["fitted"], count["differs"])
	if count[Fails] > 0 {
		text += fmt.Sprintf(", %d failing", count[Fails])
	}
	return text + "."
}
