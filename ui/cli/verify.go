package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/progress"
	"github.com/apical/apical/ui/internal/report"
)

type verdictEntry struct {
	Preset   string        `json:"preset"`
	Claim    string        `json:"claim"`
	Paper    string        `json:"paper"`
	Measured report.Number `json:"measured"`
	Min      report.Number `json:"min"`
	Max      report.Number `json:"max"`
	Standing string        `json:"standing"`
	Holds    bool          `json:"holds"`
	Method   string        `json:"method"`
	Lowest   report.Number `json:"lowest"`
	Highest  report.Number `json:"highest"`

	Finding     string   `json:"finding"`
	Evidence    string   `json:"evidence"`
	PaperValue  *float64 `json:"paper_value"`
	PaperSpread float64  `json:"paper_spread"`
}

type verifyFlags struct{ full, checks, json bool }

func newVerify(c *console) *cobra.Command {
	var flags verifyFlags
	cmd := &cobra.Command{
		Use: "verify [PRESET|PAPER|FILE]...", Short: "Check the papers' findings against the models",
		Long: "Say for each figure of a paper what it found, and whether the model here gives the same. A finding rests on checks, " +
			"each run on seeds 1 to N, and its verdict is that of the check that agrees least. Exits with 1 if a check no longer " +
			"gives what its preset records.",
		Example: "  apical verify\n  apical verify cal dlr-clusters --checks\n  apical verify --full --json",
		ValidArgsFunction: func(cmd *cobra.Command, _ []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return completePreset(cmd, nil, prefix)
		},
		RunE: func(cmd *cobra.Command, args []string) error { return c.verify(cmd.Context(), args, flags) },
	}
	cmd.Flags().BoolVar(&flags.full, "full", false, "run the slow checks too")
	cmd.Flags().BoolVar(&flags.checks, "checks", false, "list the single checks under the findings")
	cmd.Flags().BoolVar(&flags.json, "json", false, "write JSON")
	return cmd
}

func (c *console) verify(ctx context.Context, args []string, flags verifyFlags) error {
	chosen, err := presetsToVerify(args)
	if err != nil {
		return err
	}
	entries, skipped, failures := []verdictEntry{}, 0, 0
	var scores []report.Score
	for _, p := range chosen {
		bar := progress.New(c.err, p.Name)
		verdicts, err := p.Verify(ctx, flags.full, bar.Set)
		bar.Clear()
		if err != nil {
			return err
		}
		skipped += len(p.Claims) - len(verdicts)
		for _, v := range verdicts {
			entries = append(entries, newVerdictEntry(p, v))
			if !v.Holds {
				failures++
			}
		}
		scores = append(scores, report.Scores(p, verdicts)...)
		if !flags.json {
			c.verification(p, verdicts, flags.checks)
		}
	}
	if flags.json {
		err = printJSON(c, entries)
	} else {
		c.tally(scores, len(entries), failures, skipped)
	}
	if failures > 0 {
		return failure{fmt.Errorf("%d of %d claims do not hold", failures, len(entries))}
	}
	return err
}

// presetsToVerify returns the presets that the arguments name; all, if there are none.
func presetsToVerify(args []string) (chosen []presets.Preset, _ error) {
	all := slices.DeleteFunc(presets.All(), presets.Preset.IsLesson)
	if len(args) == 0 {
		return all, nil
	}
	for _, name := range args {
		named := slices.DeleteFunc(slices.Clone(all), func(p presets.Preset) bool { return p.Paper.Key != name })
		if len(named) == 0 {
			p, err := presets.Open(name)
			if err != nil {
				return nil, err
			}
			if len(p.Claims) == 0 {
				return nil, fmt.Errorf("%s has no claims of its own; add a [[claim]], or verify %s", p.Name, p.Base)
			}
			named = append(named, p)
		}
		chosen = append(chosen, named...)
	}
	return chosen, nil
}

func newVerdictEntry(p presets.Preset, v presets.Verdict) verdictEntry {
	return verdictEntry{
		Preset: p.Name, Claim: v.Says, Paper: v.Paper, Measured: report.Number(v.Measured),
		Min: report.Number(v.Band.Min), Max: report.Number(v.Band.Max), Standing: v.Standing, Holds: v.Holds,
		Method: report.Method(v.Claim, p.Run.AllParams()), Lowest: report.Number(v.Spread.Min), Highest: report.Number(v.Spread.Max),
		Finding: v.Finding, Evidence: v.Evidence, PaperValue: v.PaperValue, PaperSpread: v.PaperSpread,
	}
}

// verification writes a preset's findings. The single checks follow if they are asked
// for or there is no finding; one that fails is always listed.
func (c *console) verification(p presets.Preset, verdicts []presets.Verdict, allChecks bool) {
	if len(verdicts) == 0 && len(p.Findings) == 0 {
		return
	}
	c.heading(p.Name + " · " + p.Paper.Cite)
	for _, s := range report.Scores(p, verdicts) {
		comparison := s.Comparison()
		if s.Result == nil {
			comparison += " Not run now: it needs --full."
		}
		c.block(c.theme.Styled(s.Figure+": "+s.Summary(), c.theme.Tone(report.StandingTone(s.Verdict))))
		c.paragraph(s.Says)
		c.paragraph(comparison)
		c.line("")
	}
	rows := [][]string{{"", "claim", "paper", "measured", "band", "standing"}}
	for _, v := range verdicts {
		says := v.Says
		if !v.Holds {
			says += " FAILS: " + failureReason(v)
		}
		if allChecks || len(p.Findings) == 0 || !v.Holds {
			rows = append(rows, []string{report.Tick(v.Holds), says, report.PaperSays(v.Claim), numeric.Digits(v.Measured, 4), report.Band(v.Claim), v.Standing})
		}
	}
	if len(rows) > 1 {
		c.table(rows)
		c.line("")
	}
}

func failureReason(v presets.Verdict) string {
	method := report.Method(v.Claim, v.Run.AllParams())
	if v.Band.Contains(v.Measured) {
		return method + "; it is over 20% from the paper's value, so its standing should be differs"
	}
	return method
}

func (c *console) tally(scores []report.Score, checked, failures, skipped int) {
	text := fmt.Sprintf("%d of %d checks give what their presets record; --checks lists them all.", checked-failures, checked)
	if len(scores) > 0 {
		c.paragraph(report.Tally(scores))
	}
	if skipped > 0 {
		text += fmt.Sprintf(" %d slow ones were left out, and count as recorded; --full runs them too.", skipped)
	}
	c.paragraph(text)
}
