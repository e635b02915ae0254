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
}

func newVerify(c *console) *cobra.Command {
	var full, asJSON bool
	cmd := &cobra.Command{
		Use: "verify [PRESET|PAPER|FILE]...", Short: "Check the papers' claims against the models",
		Long:    "Run each claim on seeds 1 to N and compare the result with its pass band. Exits with 1 if one fails.",
		Example: "  apical verify\n  apical verify cal dlr-clusters\n  apical verify --full --json",
		ValidArgsFunction: func(cmd *cobra.Command, _ []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return completePreset(cmd, nil, prefix)
		},
		RunE: func(cmd *cobra.Command, args []string) error { return c.verify(cmd.Context(), args, full, asJSON) },
	}
	cmd.Flags().BoolVar(&full, "full", false, "check the slow claims too")
	cmd.Flags().BoolVar(&asJSON, "json", false, "write JSON")
	return cmd
}

func (c *console) verify(ctx context.Context, args []string, full, asJSON bool) error {
	chosen, err := presetsToVerify(args)
	if err != nil {
		return err
	}
	entries, skipped, failures := []verdictEntry{}, 0, 0
	for _, p := range chosen {
		bar := progress.New(c.err, p.Name)
		verdicts, err := p.Verify(ctx, full, bar.Set)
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
		if !asJSON {
			c.verdicts(p, verdicts)
		}
	}
	if asJSON {
		err = printJSON(c, entries)
	} else {
		c.tally(len(entries), failures, skipped)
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
	}
}

func (c *console) verdicts(p presets.Preset, verdicts []presets.Verdict) {
	if len(verdicts) == 0 {
		return
	}
	rows := [][]string{{"", "claim", "paper", "measured", "band", "standing"}}
	for _, v := range verdicts {
		says := v.Says
		if !v.Holds {
			says += " FAILS: " + report.Method(v.Claim, p.Run.AllParams())
		}
		rows = append(rows, []string{report.Tick(v.Holds), says, v.Paper, numeric.Digits(v.Measured, 4), report.Band(v.Claim), v.Standing})
	}
	c.heading(p.Name + " · " + report.Source(p))
	c.table(rows)
	c.line("")
}

func (c *console) tally(checked, failures, skipped int) {
	text := fmt.Sprintf("%d of %d claims hold.", checked-failures, checked)
	if skipped > 0 {
		text += fmt.Sprintf(" %d slow ones were left out; --full checks them too.", skipped)
	}
	c.line(text)
}
