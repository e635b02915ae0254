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
	"github.com/apical/apical/presets"
	"github.com/apical/apical/ui/internal/progress"
	"github.com/apical/apical/ui/internal/report"
	"github.com/apical/apical/ui/internal/seeds"
	"github.com/apical/apical/ui/internal/sweep"
)

type sweepCommand struct {
	sweepOutput
	runFlags
	vary         []string
	seeds, shard string
	jobs         int
}

func newSweep(c *console) *cobra.Command {
	s := &sweepCommand{sweepOutput: sweepOutput{console: c}}
	cmd := &cobra.Command{
		Use: "sweep PRESET|FILE", Short: "Run a grid of settings and seeds, and write CSV or a picture", Args: arguments(1, 1),
		Long: "Run every combination of the varied values on each seed. Each run is a row of CSV:\nthe varied parameters, the seed, the metrics and a status.",
		Example: `  apical sweep cal-patterns --vary lambda=0:1:11 --seeds 20 --summary --plot recall.png --metric recall
  apical sweep cal-patterns --vary lambda=0.1,0.3 --vary learning_rate=1e-3:1:4:log --seeds 21:40
  apical sweep cal-patterns --vary lambda=0:1:11 --seeds 100 --shard 2/8 --out part-2.csv`,
		ValidArgsFunction: completePreset,
		RunE:              func(cmd *cobra.Command, args []string) error { return s.run(cmd.Context(), args[0]) },
	}
	s.add(cmd)
	s.addOutputFlags(cmd, "write the table to a `FILE`; a table of runs is resumed if it was interrupted")
	flags := cmd.Flags()
	flags.Lookup("seed").Hidden = true
	flags.StringArrayVar(&s.vary, "vary", nil, "vary a parameter: `NAME=VALUES`, a list a,b,c or n even steps lo:hi:n or lo:hi:n:log (repeatable)")
	flags.StringVar(&s.seeds, "seeds", "1", "run each combination on seeds 1 to `N`, or on a range such as 21:40")
	flags.IntVar(&s.jobs, "jobs", 0, "play at most `N` runs at a time (default: one a core)")
	flags.StringVar(&s.shard, "shard", "1/1", "run only part I of N: `I/N`, with I from 1")
	completeFlag(cmd, "vary", completeSetting)
	return cmd
}

func (s *sweepCommand) run(ctx context.Context, name string) error {
	table, err := s.plan(ctx, name)
	if err != nil {
		return err
	}
	if err := s.prepare(table.Layout); err != nil {
		return err
	}
	bar := progress.New(s.err, "sweep")
	// More runs at a time than there are cores would only take more memory.
	table.Jobs, table.Version, table.Progress = min(s.jobs, parallel.Cores()), version.String(), bar.Set

	var tally sweep.Tally
	resumable := s.toFile() && !s.summarise
	if resumable {
		tally, err = s.writeResumably(ctx, table)
	} else if _, _, onTerminal := s.terminalSize(); onTerminal {
		tally, err = s.write(ctx, table.Each, aboveBar{s.out, bar})
	} else {
		tally, err = s.write(ctx, table.Each, s.out)
	}
	bar.Clear()
	if err != nil {
		if resumable && tally.Rows > 0 {
			s.warn(fmt.Sprintf("%s has %d rows so far; the same command, without --force, resumes it", s.file, tally.Rows))
		}
		return failed(err)
	}
	if tally.Kept > 0 {
		s.warn(fmt.Sprintf("%s had %d of its %d rows already", s.file, tally.Kept, tally.Rows))
	}
	return s.finish(tally)
}

// writeResumably completes the file. The plot is read back from it, since some rows may be from before.
func (s *sweepCommand) writeResumably(ctx context.Context, table *sweep.Table) (sweep.Tally, error) {
	tally, err := table.WriteFile(ctx, s.file, s.force)
	if err != nil || s.plot == nil {
		return tally, err
	}
	whole, err := sweep.Join(ctx, []string{s.file})
	if err == nil {
		_, err = s.writeTo(ctx, whole.Each, io.Discard)
	}
	return tally, err
}

func (s *sweepCommand) plan(ctx context.Context, name string) (*sweep.Table, error) {
	shard, err := sweep.ParseShard(s.shard)
	switch {
	case err != nil:
		return nil, err
	case shard.Count > 1 && (s.summarise || s.picture != ""):
		return nil, errors.New("a shard is only part of a sweep; write each with --out, and give --summary or --plot to apical join")
	case s.seed != "":
		return nil, errors.New("a sweep runs many seeds; use --seeds N or --seeds FIRST:LAST in place of --seed")
	case s.jobs < 0:
		return nil, fmt.Errorf("--jobs needs a whole number from 1, not %d", s.jobs)
	}
	p, err := s.open(ctx, s.console, name)
	if err != nil {
		return nil, err
	}
	grid, err := s.grid(p)
	if err != nil {
		return nil, err
	}
	table, err := sweep.New(ctx, grid, shard)
	if err != nil {
		return nil, err
	}
	table.Layout.Caption = report.SweepCaption(p, grid)
	if main := report.MainMetrics(p); len(main) > 0 {
		table.Layout.Main = main[0].Name
	}
	return table, nil
}

func (s *sweepCommand) grid(p presets.Preset) (grid model.Sweep, _ error) {
	if p.IsLesson() {
		return grid, fmt.Errorf("%s is a lesson, whose stops set their own runs; sweep a preset instead", p.Name)
	}
	wanted, err := seeds.Parse(s.seeds)
	if err != nil {
		return grid, err
	}
	params := p.Run.AllParams()
	set, err := s.values(params)
	if err != nil {
		return grid, err
	}
	vary, err := sweep.ParseVary(params, s.vary, set, wanted.Count)
	for i, v := range vary {
		if note := sweep.Note(params, s.vary[i], v); note != "" {
			s.warn(note)
		}
		for _, value := range v.Values {
			if note := p.StaleValues(p.Run.With(model.Values{v.Name: value})); note != p.StaleValues(p.Run) && note != "" {
				s.warn(note)
				break
			}
		}
		for _, c := range p.Run.Changes {
			if _, ok := c.Set[v.Name]; ok {
				s.warn(fmt.Sprintf("%s changes %s at step %d, so the varied values hold only until then", p.Name, v.Name, c.Step))
				break
			}
		}
	}
	return model.Sweep{Base: p.Run, Vary: vary, Seeds: wanted.Count, SeedOffset: int64(wanted.First) - 1}, err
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
