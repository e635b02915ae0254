package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/internal/version"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/progress"
	"github.com/apical/apical/ui/internal/sweep"
)

type sweepCommand struct {
	*console
	runFlags
	vary        []string
	seeds, jobs int
	shard, file string
	force       bool
}

func newSweep(c *console) *cobra.Command {
	s := &sweepCommand{console: c}
	cmd := &cobra.Command{
		Use: "sweep PRESET|FILE", Short: "Run a grid of settings and seeds, and write CSV", Args: arguments(1, 1),
		Long: "Run every combination of the varied values on seeds 1 to N. Each run is a row of CSV:\nthe varied parameters, the seed, the metrics and a status.",
		Example: `  apical sweep cal-patterns --vary kappa=0.1,0.3 --vary lambda=0:1:11 --seeds 20
  apical sweep cal-patterns --vary lambda=0:1:11 --seeds 100 --shard 2/8 --out part-2.csv`,
		ValidArgsFunction: completePreset,
		RunE:              func(cmd *cobra.Command, args []string) error { return s.run(cmd.Context(), args[0]) },
	}
	s.add(cmd)
	flags := cmd.Flags()
	flags.Lookup("seed").Hidden = true
	flags.StringArrayVar(&s.vary, "vary", nil, "vary a parameter: `NAME=VALUES`, a list a,b,c or n even steps lo:hi:n (repeatable)")
	flags.IntVar(&s.seeds, "seeds", 1, "run each combination on seeds 1 to `N`")
	flags.IntVar(&s.jobs, "jobs", 0, "play at most `N` runs at a time (default: one a core)")
	flags.StringVar(&s.shard, "shard", "1/1", "run only part I of N: `I/N`, with I from 1")
	flags.StringVar(&s.file, "out", "", "write to a `FILE`, and resume it if it was interrupted")
	flags.BoolVar(&s.force, "force", false, "start the file afresh, whatever it holds")
	completeFlag(cmd, "vary", completeSetting)
	return cmd
}

func (s *sweepCommand) run(ctx context.Context, name string) error {
	shard, err := sweep.ParseShard(s.shard)
	if err != nil {
		return err
	}
	grid, err := s.grid(ctx, name)
	if err != nil {
		return err
	}
	table, err := sweep.New(ctx, grid, shard)
	if err != nil {
		return err
	}
	bar := progress.New(s.err, "sweep")
	// More runs at a time than there are cores would only take more memory.
	table.Jobs, table.Version, table.Progress = min(s.jobs, parallel.Cores()), version.String(), bar.Set

	var tally sweep.Tally
	if s.toFile() {
		tally, err = table.WriteFile(ctx, s.file, s.force)
	} else if _, _, onTerminal := s.terminalSize(); onTerminal {
		tally, err = table.Write(ctx, aboveBar{s.out, bar})
	} else {
		tally, err = table.Write(ctx, s.out)
	}
	bar.Clear()
	s.sumUp(tally, err == nil)
	return failed(err)
}

func (s *sweepCommand) toFile() bool { return s.file != "" && s.file != "-" }

func (s *sweepCommand) grid(ctx context.Context, name string) (grid model.Sweep, _ error) {
	switch {
	case s.seed != "":
		return grid, errors.New("a sweep runs seeds 1 to N; use --seeds N in place of --seed")
	case s.seeds < 1:
		return grid, fmt.Errorf("--seeds needs a whole number from 1, not %d", s.seeds)
	case s.jobs < 0:
		return grid, fmt.Errorf("--jobs needs a whole number from 1, not %d", s.jobs)
	}
	p, err := s.open(ctx, s.console, name)
	if err != nil {
		return grid, err
	}
	if p.IsLesson() {
		return grid, fmt.Errorf("%s is a lesson, whose stops set their own runs; sweep a preset instead", p.Name)
	}
	params := p.Run.AllParams()
	set, err := s.values(params)
	if err != nil {
		return grid, err
	}
	vary, err := sweep.ParseVary(params, s.vary, set, s.seeds)
	for _, v := range vary {
		for _, c := range p.Run.Changes {
			if _, ok := c.Set[v.Name]; ok {
				s.warn(fmt.Sprintf("%s changes %s at step %d, so the varied values hold only until then", p.Name, v.Name, c.Step))
				break
			}
		}
	}
	return model.Sweep{Base: p.Run, Vary: vary, Seeds: s.seeds}, err
}

func (s *sweepCommand) sumUp(tally sweep.Tally, finished bool) {
	if !finished {
		if s.toFile() && tally.Rows > 0 {
			s.warn(fmt.Sprintf("%s has %d rows so far; the same command, without --force, resumes it", s.file, tally.Rows))
		}
		return
	}
	if tally.Kept > 0 {
		s.warn(fmt.Sprintf("%s had %d of its %d rows already", s.file, tally.Kept, tally.Rows))
	}
	if tally.Diverged+tally.Impossible > 0 {
		s.warn(fmt.Sprintf("of %d runs, %d diverged and %d could not be built; the status column says why",
			tally.Rows, tally.Diverged, tally.Impossible))
	}
}

// aboveBar writes lines to a terminal that also shows a progress bar.
type aboveBar struct {
	io.Writer
	bar *progress.Bar
}

func (w aboveBar) Write(p []byte) (int, error) {
	w.bar.Clear()
	return w.Writer.Write(p)
}
