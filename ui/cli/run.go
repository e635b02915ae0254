package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/report"
)

type runCommand struct {
	*console
	runFlags
	pictureFlags
	asJSON, all, force bool
	dir, save, screen  string
	seeds              string
}

func newRun(c *console) *cobra.Command {
	r := &runCommand{console: c}
	cmd := &cobra.Command{
		Use: "run PRESET|FILE", Short: "Play a preset or a lesson without a screen", Args: arguments(1, 1),
		Example: `  apical run cal-patterns
  apical run cal-patterns --set lambda=0 --seed 3 --json
  apical run cal-backprop --seeds 20
  apical run dlr-clusters --out figures --save clusters.toml
  apical run clusters.toml --movie clusters.gif
  apical run dlr-table --data patients.csv --label outcome`,
		ValidArgsFunction: completePreset,
		RunE:              func(cmd *cobra.Command, args []string) error { return r.run(cmd.Context(), args[0]) },
	}
	r.add(cmd)
	r.addPictureFlags(cmd)
	flags := cmd.Flags()
	flags.StringVar(&r.seeds, "seeds", "", "show the mean and spread over seeds 1 to `N`, or over a range such as 21:40")
	flags.BoolVar(&r.asJSON, "json", false, "write the parameters and metrics as JSON")
	flags.BoolVar(&r.all, "all", false, "show every panel in the summary, and in --screen")
	flags.StringVar(&r.dir, "out", "", "export data, weights and pictures to `DIR`")
	flags.StringVar(&r.save, "save", "", "save the run as a preset `FILE`")
	flags.StringVar(&r.screen, "screen", "", "print the explorer's last frame at a `SIZE` such as 120x36")
	flags.BoolVar(&r.force, "force", false, "replace existing files")
	return cmd
}

func (r *runCommand) run(ctx context.Context, name string) error {
	p, err := r.open(ctx, r.console, name)
	if err != nil {
		return err
	}
	if err := r.checkOutputs(); err != nil {
		return err
	}
	if r.save != "" || r.movie != "" || r.dir != "" {
		outliveReader()
	}
	if r.seeds != "" {
		return r.runSeeds(ctx, p)
	}
	if p.IsLesson() {
		return r.handout(ctx, p)
	}
	if late := lateChanges(p.Run); late > 0 && p.Result == nil {
		r.warn(fmt.Sprintf("the run ends at step %d, before %d of its changes; raise steps to reach them", p.Run.Steps(), late))
	}
	player, err := abandonable(ctx, r.console, "preparing", func() (*model.Player, error) { return model.NewPlayer(p.Run) })
	if err != nil {
		return err
	}
	if r.panels != nil {
		if err := r.checkPanels(player.View().Panels); err != nil {
			return err
		}
	}
	if err := r.play(ctx, p.Name, player, p.Run.Steps()); err != nil {
		return err
	}
	snapshot := report.Take(p, player)
	if err := r.show(p, snapshot); err != nil {
		return err
	}
	return r.keep(ctx, snapshot)
}

// checkOutputs refuses, before a long run, what would be refused after it.
func (r *runCommand) checkOutputs() error {
	if r.asJSON && r.screen != "" {
		return errors.New("--json and --screen both write to standard output; choose one")
	}
	if _, err := r.screenOptions(); r.screen != "" && err != nil {
		return err
	}
	for _, path := range []string{r.save, r.movie} {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && !r.force {
			return failed(fmt.Errorf("cannot write %s: %w", path, fs.ErrExist))
		}
	}
	return r.checkPictureFlags()
}

func lateChanges(run model.Run) (n int) {
	end := run.Steps()
	for _, c := range run.Changes {
		if c.Step > end {
			n++
		}
	}
	return n
}

func (r *runCommand) show(opened presets.Preset, s report.Snapshot) error {
	replay := ""
	if saved := opened.Result; saved != nil && saved.Step == s.Player.Step() && len(saved.Metrics) > 0 {
		replay, _ = report.Replay(*saved, s.Metrics())
	}
	if replay != "" && (r.asJSON || r.screen != "") {
		r.warn(replay)
	}
	if r.asJSON {
		return printJSON(r.console, s.Summary())
	}
	if r.screen != "" {
		return r.printScreen(live.Holding(s))
	}
	r.summary(s, r.all)
	if replay != "" {
		r.line("")
		r.paragraph(replay)
	}
	return nil
}

func (r *runCommand) screenOptions() (o ui.Options, _ error) {
	const largest = 1000
	width, height, _ := strings.Cut(strings.ToLower(r.screen), "x")
	w, errW := strconv.ParseUint(width, 10, 16)
	h, errH := strconv.ParseUint(height, 10, 16)
	if errW != nil || errH != nil || max(w, h) > largest {
		return o, fmt.Errorf("--screen needs columns and rows up to %d, as in 120x36, not %q", largest, r.screen)
	}
	return ui.Options{Theme: r.theme, Everything: r.all, Width: int(w), Height: int(h)}, nil
}

func (r *runCommand) printScreen(session *live.Session) error {
	o, err := r.screenOptions()
	if err == nil {
		fmt.Fprintln(r.out, ui.Screen(session, o))
	}
	return err
}

func (r *runCommand) keep(ctx context.Context, s report.Snapshot) error {
	if r.save != "" {
		if err := s.Preset.Save(r.save, r.force); err != nil {
			return failed(err)
		}
	}
	if r.movie != "" {
		if err := r.writeMovie(ctx, s); err != nil {
			return failed(err)
		}
	}
	if r.dir != "" {
		return failed(s.Export(ctx, r.dir, r.force, r.look()))
	}
	return nil
}
