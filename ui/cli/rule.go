package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

// ruleFlags are the flags that alter a preset's learning rule.
type ruleFlags struct {
	rules, terms, knobs []string
}

// wholeRule is the name of the one term that --rule leaves.
const wholeRule = "rule"

func (f *ruleFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.rules, "rule", nil, "learn by this `FORMULA` in place of the paper's terms; see apical rule")
	flags.StringArrayVar(&f.terms, "term", nil, "replace or add a term of the rule, or switch it off with 0: `[SITE.]NAME=FORMULA` (repeatable)")
	flags.StringArrayVar(&f.knobs, "knob", nil, "declare a parameter for your formulas: `NAME=VALUE` (repeatable)")
	completeFlag(cmd, "term", completeTerm)
	completeFlag(cmd, "rule", cobra.NoFileCompletions)
	completeFlag(cmd, "knob", cobra.NoFileCompletions)
}

func (f *ruleFlags) given() bool { return len(f.rules)+len(f.terms)+len(f.knobs) > 0 }

// withKnobs declares the knobs. That comes before --set, which may set them.
func (f *ruleFlags) withKnobs(run model.Run) (model.Run, error) {
	for _, assignment := range f.knobs {
		name, text, found := strings.Cut(assignment, "=")
		if !found {
			return run, fmt.Errorf("--knob needs NAME=VALUE, as in --knob gamma=1, not %q", assignment)
		}
		name = strings.TrimSpace(name)
		value, err := live.ParseKnob(run, name, text)
		if err != nil {
			return run, err
		}
		run = run.WithRule(model.Rule{Knobs: model.Values{name: value}})
	}
	return run, nil
}

// withTerms applies --rule and --term. That comes after --set, which may choose the paper's terms.
func (f *ruleFlags) withTerms(run model.Run) (model.Run, error) {
	if len(f.rules) > 1 {
		return run, fmt.Errorf("--rule is given %d times; give it once, and add to it with --term NAME=FORMULA", len(f.rules))
	}
	for _, text := range f.rules {
		run = run.WithRule(model.Rule{Replace: true, Terms: model.Terms{wholeRule: text}})
		if err := run.CheckRule(); err != nil {
			return run, orChoiceHint(err, text, run.AllParams())
		}
	}
	for _, assignment := range f.terms {
		name, text, found := strings.Cut(assignment, "=")
		if !found {
			return run, fmt.Errorf("--term needs NAME=FORMULA, as in --term 'leak=-0.01*w', not %q", assignment)
		}
		edit := model.Terms{strings.TrimSpace(name): strings.TrimSpace(text)}
		if err := run.CheckEdits(edit); err != nil {
			return run, err
		}
		run = run.WithRule(model.Rule{Terms: edit})
	}
	return run, nil
}

// orChoiceHint points to --set if the text is no formula but one of a parameter's choices.
func orChoiceHint(err error, text string, params model.Params) error {
	word := strings.ToLower(strings.TrimSpace(text))
	for _, p := range params {
		if slices.Contains(p.Choices, word) {
			return fmt.Errorf("--rule takes a formula; for the built-in %s, use --set %s=%[1]s", word, p.Name)
		}
	}
	return err
}

// completeTerm offers "NAME=" for each term, with its formula.
func completeTerm(_ *cobra.Command, args []string, prefix string) (offers []cobra.Completion, _ cobra.ShellCompDirective) {
	p, err := presets.Open(presetName(args))
	if err != nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	for i, rule := range p.Run.RulesAt(0) {
		for _, term := range rule.Terms {
			start := term.Name + "="
			if i > 0 {
				start = rule.Site.Name + "." + start
			}
			if strings.HasPrefix(start, prefix) {
				offers = append(offers, cobra.CompletionWithDesc(start, term.Formula))
			}
		}
	}
	return offers, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}

func newRule(c *console) *cobra.Command {
	var asJSON bool
	var flags runFlags
	cmd := &cobra.Command{
		Use: "rule PRESET|FILE", Short: "Show a preset's learning rule, and what your own may use", Args: arguments(1, 1),
		Example: `  apical rule cal-patterns
  apical rule coincidence-align --set rule=bcm --json
  apical run coincidence-align --rule 'y*(x - gamma*y*w)' --knob gamma=1`,
		ValidArgsFunction: completePreset,
		RunE: func(cmd *cobra.Command, args []string) error {
			p, err := flags.open(cmd.Context(), c, args[0])
			if err != nil {
				return err
			}
			if err := p.Run.Validate(); err != nil {
				return err
			}
			rules := p.Run.RulesAt(0)
			if asJSON {
				return printJSON(c, report.Sites(rules))
			}
			c.rules(p, rules)
			return nil
		},
	}
	flags.add(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "write JSON")
	return cmd
}

func (c *console) rules(p presets.Preset, rules []*model.SiteRule) {
	if rules == nil {
		c.paragraph(p.Name + " has no learning rule that can be changed.")
		return
	}
	for _, rule := range rules {
		c.heading(p.Name + ": the site " + rule.Site.Name)
		c.paragraph(rule.Site.Update())
		c.line("")
		c.table(report.TermRows(rule))
		c.line("")
		c.table(report.SignalRows(rule))
		c.line("")
	}
	c.paragraph(fmt.Sprintf("A formula may also use the numbers and switches of apical params %s, + - * / ^, comparisons, and %s. Change the rule with --term, --rule and --knob.",
		p.Base, strings.Join(formula.Functions(), ", ")))
}
