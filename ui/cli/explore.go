package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/apical/apical/internal/suggest"
	"github.com/apical/apical/internal/userpath"
	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui"
	"github.com/apical/apical/ui/internal/live"
)

func newExplore(c *console) *cobra.Command {
	var (
		flags  runFlags
		resume bool
	)
	cmd := &cobra.Command{
		Use: "apical [PRESET|FILE]", Short: "A terminal laboratory for how dendrites learn", Args: arguments(0, 1),
		Long: "apical steps the models of five papers on dendritic learning, live or headless.\nWith no command it opens the explorer, where ? lists the keys.",
		Example: `  apical                                   watch a neuron learn five contexts
  apical lesson cell                       a first lesson, for newcomers
  apical dlr-clusters --set beta=2         another preset, with a knob turned
  apical my.csv                            learn from your own table
  apical run cal-patterns --json           the same run, for a script
  apical sweep cal-patterns --vary lambda=0:1:11 --seeds 20`,
		ValidArgsFunction: completePreset,
		RunE: func(cmd *cobra.Command, args []string) error {
			if resume {
				if len(args) > 0 || flags.alters() {
					return errors.New("--resume reopens the last exploration as it was; give it no preset and no settings")
				}
				return c.resume(cmd.Context(), flags.maxMemory*(1<<30))
			}
			name := presetName(args)
			flags.asksLabel = true
			p, err := flags.open(cmd.Context(), c, name)
			// A name that is no preset may be a misspelt command.
			if unknown, ok := errors.AsType[*suggest.Error](err); ok && unknown.Word == name {
				for _, command := range likelyCommands(cmd, name) {
					unknown.Likely = append(unknown.Likely, "the command "+command)
				}
			}
			if err != nil {
				return err
			}
			return c.explore(cmd.Context(), name, p)
		},
	}
	flags.add(cmd)
	cmd.Flags().BoolVar(&resume, "resume", false, "reopen the last exploration")
	return cmd
}

// presetName returns the preset that a command's arguments name, or the default one.
func presetName(args []string) string {
	if len(args) == 0 {
		return presets.Default
	}
	return args[0]
}

func newLesson(c *console) *cobra.Command {
	return &cobra.Command{
		Use: "lesson [NAME|FILE]", Short: "Follow a lesson, or list them", Args: arguments(0, 1),
		Example: "  apical lesson\n  apical lesson cell\n  apical lesson cal\n  apical lesson my-class.toml",
		ValidArgsFunction: func(_ *cobra.Command, _ []string, prefix string) ([]cobra.Completion, cobra.ShellCompDirective) {
			return presetNames(prefix, presets.Preset.IsLesson), cobra.ShellCompDirectiveDefault
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				c.catalogue(slices.DeleteFunc(presets.All(), func(p presets.Preset) bool { return !p.IsLesson() }))
				c.line("")
				c.line("They are in the best order. Start with: apical lesson cell")
				return nil
			}
			p, err := presets.Open(args[0])
			if err != nil {
				return err
			}
			if !p.IsLesson() {
				return fmt.Errorf("%s has no stops, so it is not a lesson; open it with apical %s, or list the lessons with apical lesson", p.Name, userpath.Quote(args[0]))
			}
			return c.explore(cmd.Context(), args[0], p)
		},
	}
}

func (c *console) explore(ctx context.Context, name string, p presets.Preset) error {
	session, err := abandonable(ctx, c, "preparing", func() (*live.Session, error) { return live.New(p) })
	if err != nil {
		return err
	}
	return c.show(ctx, name, session)
}

func (c *console) resume(ctx context.Context, memoryCap float64) error {
	dir, err := live.StateDir()
	if err != nil {
		return failure{err}
	}
	session, err := live.Resume(dir, memoryCap)
	if err != nil {
		return err
	}
	return c.show(ctx, live.LastFile(dir), session)
}

// show runs the explorer, and keeps the exploration however that ends.
func (c *console) show(ctx context.Context, name string, session *live.Session) error {
	width, height, ok := c.terminalSize()
	if !ok || !hasKeyboard(session.Frame().Side().Run.Data) {
		return fmt.Errorf("the explorer needs a terminal for input and output; without one, use: apical run %s", userpath.Quote(name))
	}
	if os.Getenv("TERM") == "dumb" {
		return fmt.Errorf("the explorer must move the cursor, which this terminal (TERM=dumb) cannot do; use: apical run %s", userpath.Quote(name))
	}
	dir, keepErr := live.StateDir()
	err := ui.Run(ctx, session, ui.Options{
		Theme: c.theme, AskBackground: c.asksBackground(), NoMouse: c.noMouse,
		Width: width, Height: height, Newcomer: !live.HasKept(dir),
		Everything: live.WantsEverything(dir), RememberEverything: func(on bool) { live.RememberEverything(dir, on) },
	})
	if keepErr == nil {
		keepErr = session.Keep(dir)
	}
	if keepErr != nil {
		c.warn("the exploration could not be kept for --resume: " + keepErr.Error())
	} else if err != nil {
		c.warn("the exploration was kept; apical --resume reopens it")
	}
	return failed(err)
}

// hasKeyboard reports whether keys can be read: from standard input or, when a
// table came that way, from the terminal itself.
func hasKeyboard(data *model.Data) bool {
	return term.IsTerminal(int(os.Stdin.Fd())) || data != nil && data.Path == "-"
}
