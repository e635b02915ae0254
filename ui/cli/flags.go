package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/internal/textfile"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// runFlags are the flags that alter a preset's run.
type runFlags struct {
	tableFlags
	all         *pflag.FlagSet // of the command
	rule        ruleFlags
	set         []string
	seed, steps string
	asksLabel   bool // an unclear label is put to the user
	maxMemory   float64
}

func (f *runFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.all = flags
	flags.StringArrayVar(&f.set, "set", nil, "set a parameter, by name or symbol: `NAME=VALUE` (repeatable)")
	flags.StringVar(&f.seed, "seed", "", "the random seed, `N` from 0")
	flags.StringVar(&f.steps, "steps", "", "the length of the run, `N` steps")
	f.addTableFlags(flags)
	flags.Float64Var(&f.maxMemory, "max-memory", model.DefaultMemoryCap>>30, "refuse a run that would need more than so many `GiB`")
	completeFlag(cmd, "set", completeSetting)
	f.rule.add(cmd)
}

// alters reports whether any flag makes the run another one.
func (f *runFlags) alters() bool {
	return len(f.set) > 0 || f.rule.given() || f.seed+f.steps+f.data != "" || f.describeTable()
}

// open reads a preset or a file, and applies the flags to it.
func (f *runFlags) open(ctx context.Context, c *console, name string) (presets.Preset, error) {
	p, err := abandonable(ctx, c, "reading", func() (presets.Preset, error) { return f.read(name) })
	if err == nil && f.asksLabel {
		p, err = c.askLabel(ctx, p)
	}
	if err == nil {
		p.Warnings = slices.Concat(p.Warnings, tableNotes(p.Run))
	}
	for _, warning := range p.Warnings {
		c.warn(warning)
	}
	return p, err
}

func (f *runFlags) read(name string) (presets.Preset, error) {
	p, err := f.openPresetOrTable(name)
	if err != nil {
		return p, err
	}
	if p.IsLesson() && f.alters() {
		return p, fmt.Errorf("%s is a lesson, whose stops set their own runs; leave out --set, --seed, --steps, --data and the flags that change the rule", p.Name)
	}
	if f.alters() {
		p.Result = nil
	}
	told := p.StaleValues(p.Run)
	if p.Run, err = f.apply(p.Run); err != nil {
		return p, err
	}
	if note := p.StaleValues(p.Run); note != told && note != "" {
		p.Warnings = slices.Concat(p.Warnings, []string{note})
	}
	if f.data != "" && p.Name == p.Base {
		p.Title = "Learning from " + textfile.Plain(filepath.Base(p.Run.Data.Name()))
	}
	_, _ = p.Run.FixedByData() // reads the table while the wait can be interrupted; building the run reports any error
	if p.Run.HasTyped() && p.Run.Validate() == nil && p.Run.SlowRule() != "" {
		p.Warnings = slices.Concat(p.Warnings, []string{p.Run.SlowRule()})
	}
	return p, checkTakesTable(p.Run)
}

func (f *runFlags) apply(run model.Run) (model.Run, error) {
	run, err := f.rule.withKnobs(run)
	if err != nil {
		return run, err
	}
	values, err := f.values(run.AllParams())
	if err != nil {
		return run, err
	}
	if run, err = f.rule.withTerms(run.With(values)); err != nil {
		return run, err
	}
	if f.seed != "" {
		// TOML's integers are signed, and every run must be able to be saved.
		if run.Seed, err = strconv.ParseUint(f.seed, 10, 63); err != nil {
			return run, fmt.Errorf("--seed needs a whole number from 0 to %d, not %q", int64(math.MaxInt64), f.seed)
		}
	}
	if !(f.maxMemory > 0) {
		return run, errors.New("--max-memory needs a number of GiB above 0")
	}
	run.MemoryCap = f.maxMemory * (1 << 30)
	run.Data, err = f.table(run.Data)
	return run, err
}

// values reads --set and --steps.
func (f *runFlags) values(params model.Params) (model.Values, error) {
	assignments := f.set
	if f.steps != "" {
		assignments = append([]string{model.StepsName + "=" + f.steps}, f.set...)
	}
	values := model.Values{}
	for _, assignment := range assignments {
		name, text, found := strings.Cut(assignment, "=")
		if !found {
			return nil, fmt.Errorf("--set needs NAME=VALUE, as in --set %s=%s, not %q", params[0].Name, params[0].Format(params[0].Ends().Max), assignment)
		}
		p, err := params.Find(name)
		if err != nil {
			return nil, orFlag(err, f.all, name, text)
		}
		if strings.Contains(text, "=") {
			settings := strings.FieldsFunc(assignment, func(r rune) bool { return strings.ContainsRune(",; ", r) })
			if len(settings) > 1 {
				return nil, fmt.Errorf("each setting needs its own flag; write --set %s", strings.Join(settings, " --set "))
			}
		}
		if values[p.Name], err = p.Parse(text); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// arguments accepts from least to most arguments.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least && cmd.Flags().Changed("data"):
			return fmt.Errorf("%s needs a preset, as in %s %s --data FILE", cmd.Name(), cmd.CommandPath(), tablePreset)
		case len(args) < least:
			return fmt.Errorf("%s needs a preset, as in %s %s; apical list names them", cmd.Name(), cmd.CommandPath(), presets.Default)
		case len(args) > most:
			if near := likelyCommands(cmd, args[0]); near != nil {
				return &suggest.Error{Kind: "command", Word: args[0], Likely: near}
			}
			return extraArgument(cmd, args[most])
		}
		return nil
	}
}

// likelyCommands returns the commands below cmd that a word may be a slip for.
func likelyCommands(cmd *cobra.Command, word string) []string {
	var names []string
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	return suggest.Likely(word, names, suggest.Aliases{"list": {"ls", "presets"}, "params": {"parameters"}})
}
