package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/internal/userpath"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

// flagAliases are what other programs call our flags.
var flagAliases = suggest.Aliases{
	"--out": {"output", "outdir", "export"}, "--data": {"csv", "input", "table", "dataset"}, "--label": {"target"},
	"--set": {"param", "parameter"}, "--colours": {"color"}, "--force": {"overwrite"}, "--seed": {"random-seed", "random-state"},
	"--steps": {"iterations", "iters"},
}

// explainFlagError says what an unknown flag should have been, or else shows the way to the help.
func (c *console) explainFlagError(cmd *cobra.Command, err error) error {
	seeHelp := "see " + cmd.CommandPath() + " --help"
	if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok && bare.GetSpecifiedName() == "positive" {
		return errors.New("--positive needs a value; a shell takes < and > for its own, so write a threshold in quotes, as in --positive '>6'")
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return fmt.Errorf("%w; %s", err, seeHelp)
	}
	name, _, _ := strings.Cut(cmp.Or(unknown.GetSpecifiedShortnames(), unknown.GetSpecifiedName()), "=")
	typed := "--" + name
	if unknown.GetSpecifiedShortnames() != "" {
		typed = "-" + name
	}
	var flags, commands []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { flags = append(flags, "--"+f.Name) })
	for _, other := range append(cmd.Root().Commands(), cmd.Root()) {
		if other.Flags().Lookup(name) != nil && cmd.Flags().Lookup(name) == nil {
			commands = append(commands, other.CommandPath())
		}
	}
	likely := suggest.Likely(name, flags, flagAliases)
	param, exact := c.parameterFor(name)
	switch takesSet := cmd.Flags().Lookup("set") != nil; {
	case commands != nil:
		return fmt.Errorf("%s has no flag %s; that belongs to %s", cmd.CommandPath(), typed, suggest.Or(commands))
	case takesSet && param.Name != "" && (exact && cmd.Flags().Lookup(name) == nil || likely == nil):
		return fmt.Errorf("unknown flag %q; to set the parameter, write --set %s", typed, userpath.Quote(param.Name+"="+c.valueAfter(typed, param)))
	}
	return &suggest.Error{Kind: "flag", Word: typed, Likely: likely, Otherwise: seeHelp}
}

// parameterFor returns the parameter that a word names or likely means, if there is just
// one in the command line's preset.
func (c *console) parameterFor(word string) (p model.Param, exact bool) {
	for _, arg := range append(slices.Clip(c.args), presets.Default) {
		// Reading a pipe could wait for ever.
		if info, err := os.Stat(arg); err == nil && !info.Mode().IsRegular() {
			continue
		}
		preset, err := presets.Open(arg)
		if err != nil {
			continue
		}
		params := preset.Run.AllParams()
		p, err = params.Find(word)
		if near, ok := errors.AsType[*suggest.Error](err); ok && len(near.Likely) == 1 && len(word) > 1 {
			p, _ = params.Find(near.Likely[0])
		}
		return p, err == nil
	}
	return p, false
}

// valueAfter returns the value that the command line gives a flag that should have been a parameter.
func (c *console) valueAfter(flag string, p model.Param) string {
	for i, arg := range c.args {
		if value, joined := strings.CutPrefix(arg, flag+"="); joined {
			return value
		}
		if arg == flag && i+1 < len(c.args) {
			if _, err := p.Parse(c.args[i+1]); err == nil {
				return c.args[i+1]
			}
		}
	}
	if p.Kind == model.Switch {
		return "true"
	}
	return "VALUE"
}

// orFlag returns the error of a setting, unless it is one that a flag of its own gives.
func orFlag(err error, flags *pflag.FlagSet, name, value string) error {
	if flags == nil {
		return err
	}
	flag := flags.Lookup(strings.ToLower(strings.ReplaceAll(strings.TrimSpace(name), "_", "-")))
	switch {
	case flag == nil || flag.Name == "rule" || flag.Name == "set":
		return err
	case flag.NoOptDefVal != "":
		return fmt.Errorf("%s is not a parameter; write --%s", name, flag.Name)
	}
	return fmt.Errorf("%s is not a parameter; write --%s %s", name, flag.Name, userpath.Quote(value))
}

// extraArgument says what an argument too many should have been.
func extraArgument(cmd *cobra.Command, arg string) error {
	const dashes = "-–—−"
	name, _, assigns := strings.Cut(strings.TrimLeft(arg, dashes), "=")
	settings, err := cmd.Flags().GetStringArray("set")
	unfinished := slices.IndexFunc(settings, func(s string) bool { return !strings.Contains(strings.TrimRight(s, "= "), "=") })
	var repeatable []string
	for _, flag := range []string{"positive", "drop"} {
		if cmd.Flags().Changed(flag) {
			repeatable = append(repeatable, "--"+flag+" "+userpath.Quote(arg))
		}
	}
	switch {
	case strings.TrimLeft(arg, dashes) != arg && cmd.Flags().Lookup(name) != nil:
		return fmt.Errorf("%s begins with a typographic dash; write --%s", arg, strings.TrimLeft(arg, dashes))
	case unfinished >= 0:
		return fmt.Errorf("a setting has no spaces; write --set %s=%s", strings.TrimRight(settings[unfinished], "= "), valueAmong(cmd.Flags().Args(), arg))
	case err == nil && assigns:
		plain := fmt.Errorf("each setting needs its own flag; write --set %s", userpath.Quote(arg))
		return orFlag(plain, cmd.Flags(), name, strings.TrimPrefix(arg, name+"="))
	case cmd.Flags().Lookup("data") != nil && isTableFile(arg):
		if cmd.Flags().Changed("data") || isTableFile(cmd.Flags().Arg(0)) {
			return errOneTable
		}
		return fmt.Errorf("a table that follows a preset needs its flag; write --data %s", userpath.Quote(arg))
	case repeatable != nil:
		return fmt.Errorf("%q is one argument too many; each value needs its own flag, as in %s", arg, suggest.Or(repeatable))
	}
	return fmt.Errorf("%q is one argument too many; see %s --help", arg, cmd.CommandPath())
}

// valueAmong returns the value in "= 0.5", "=0.5" or "0.5", given the first of its words.
func valueAmong(args []string, first string) string {
	if i := slices.Index(args, first); first == "=" && i+1 < len(args) {
		return args[i+1]
	}
	return strings.TrimPrefix(first, "=")
}
