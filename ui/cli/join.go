package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/apical/apical/ui/internal/sweep"
)

func newJoin(c *console) *cobra.Command {
	o := &sweepOutput{console: c}
	cmd := &cobra.Command{
		Use: "join FILE...", Short: "Join the shards of a sweep into its table, summary or picture",
		Long: "Join the files that sweep --out wrote, in any order. A shard that is missing, unfinished, edited\nor from another sweep is refused. One file will do if it holds a whole sweep.",
		Example: `  apical join parts/*.csv --out whole.csv
  apical join parts/*.csv --summary --plot recall.pdf --metric recall`,
		RunE: func(cmd *cobra.Command, paths []string) error { return join(cmd.Context(), paths, o) },
	}
	o.addOutputFlags(cmd, "write the table to a `FILE`")
	return cmd
}

func join(ctx context.Context, paths []string, o *sweepOutput) error {
	if len(paths) == 0 {
		return errors.New("join needs the files of a sweep's shards, as in apical join parts/*.csv")
	}
	joined, err := sweep.Join(ctx, paths)
	if err != nil {
		return err
	}
	if err := o.prepare(joined.Layout); err != nil {
		return err
	}
	tally, err := o.write(ctx, joined.Each, o.out)
	if err != nil {
		return failed(err)
	}
	return o.finish(tally)
}
