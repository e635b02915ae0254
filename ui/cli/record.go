package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/apical/apical/internal/safefile"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/progress"
	"github.com/apical/apical/ui/internal/record"
)

type recordCommand struct {
	*console
	runFlags
	what        []string
	every       int
	path        string
	list, force bool
}

func newRecord(c *console) *cobra.Command {
	r := &recordCommand{console: c}
	cmd := &cobra.Command{
		Use: "record PRESET|FILE", Short: "Write metrics, signals and weights at every step", Args: arguments(1, 1),
		Example: `  apical record cal-patterns --list
  apical record cal-patterns --what recall,weights > course.csv
  apical record bayes-onset --what signals --every 5 --out voltages.npz`,
		ValidArgsFunction: completePreset,
		RunE:              func(cmd *cobra.Command, args []string) error { return r.run(cmd.Context(), args[0]) },
	}
	r.add(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&r.what, "what", []string{record.Metrics}, "the `NAMES` to record; metrics, signals and weights stand for all of their kind")
	flags.IntVar(&r.every, "every", 1, "take a sample every `K` steps")
	flags.StringVar(&r.path, "out", "", "write to a `FILE` that ends in .csv or .npz, and not to standard output")
	flags.BoolVar(&r.list, "list", false, "name all that can be recorded")
	flags.BoolVar(&r.force, "force", false, "replace an existing file")
	return cmd
}

func (r *recordCommand) run(ctx context.Context, name string) error {
	if r.every < 1 || r.every > model.MaxSteps {
		return fmt.Errorf("--every needs a number of steps from 1 to %d, not %d", model.MaxSteps, r.every)
	}
	if kind := extension(r.path); r.path != "" && kind != "csv" && kind != "npz" {
		return fmt.Errorf("record writes CSV or a NumPy archive, so --out needs a name that ends in .csv or .npz, not %q", r.path)
	}
	p, err := r.open(ctx, r.console, name)
	if err != nil {
		return err
	}
	if p.IsLesson() {
		return fmt.Errorf("%s is a lesson, which is many runs; record a preset, such as %s", p.Name, p.Base)
	}
	player, err := abandonable(ctx, r.console, "preparing", func() (*model.Player, error) { return model.NewPlayer(p.Run) })
	if err != nil {
		return err
	}
	if r.list {
		r.listSources(record.Sources(player))
		return nil
	}
	for i, name := range r.what {
		r.what[i] = strings.TrimSpace(name)
	}
	sources, err := record.Choose(record.Sources(player), r.what)
	if err == nil && len(sources) == 0 {
		err = errors.New("--what needs a name; --list has them all")
	}
	if err != nil {
		return err
	}
	return r.write(ctx, p.Name, &record.Recording{Player: player, Sources: sources, Every: r.every})
}

func (c *console) listSources(sources []record.Source) {
	rows := [][]string{{"name", "kind", "values", "meaning"}}
	for _, s := range sources {
		rows = append(rows, []string{s.Name, s.Group, fmt.Sprint(s.Size()), s.Help})
	}
	c.table(rows)
}

func (r *recordCommand) write(ctx context.Context, label string, recording *record.Recording) error {
	// A number takes 8 bytes in an archive, and about 20 with all its digits.
	size, fill := 20*recording.Values(), func(w io.Writer) error { return recording.WriteCSV(ctx, w) }
	if extension(r.path) == "npz" {
		size, fill = 8*recording.Values(), func(w io.Writer) error { return recording.WriteNPZ(ctx, w, filepath.Dir(r.path)) }
	}
	if size > 1<<30 {
		r.warn(fmt.Sprintf("this will write about %.1f GiB; ctrl+c stops it, and --every K takes fewer samples", size/(1<<30)))
	}
	var err error
	if r.path == "" {
		err = fill(r.out)
	} else {
		bar := progress.New(r.err, label)
		recording.Progress = bar.Set
		err = safefile.Write(r.path, r.force, fill)
		bar.Clear()
	}
	if err == nil && recording.Diverged != nil {
		return fmt.Errorf("%w; the samples before that step were written", recording.Diverged)
	}
	return failed(err)
}
