// Package sweep writes many runs as CSV: in order, in shards, and resumably. It also
// joins the shards, and sums the runs up as a table or a plot.
package sweep

import (
	"context"
	"fmt"

	"github.com/apical/apical/model"
)

// Table is the CSV of one shard of a sweep, yet to be computed.
type Table struct {
	Layout   Layout
	Jobs     int                   // runs at a time; 0 for one a core
	Version  string                // of the program: rows of two versions are never mixed
	Progress func(done, total int) // may be nil

	sweep       model.Sweep
	varied      model.Params
	shard       Shard
	first, rows int // the shard's first run in the sweep, and its number of runs
}

// New plans a table. It refuses a sweep of which no run, in any shard, can be built.
func New(ctx context.Context, s model.Sweep, shard Shard) (*Table, error) {
	runs, err := s.Len()
	if err != nil {
		return nil, err
	}
	t := &Table{Layout: NewLayout(s), sweep: s, varied: variedParams(s), shard: shard}
	t.first, t.rows = shard.of(runs)
	var firstErr error
	for i := 0; i < runs && ctx.Err() == nil; i++ {
		run := s.Run(i)
		if _, err = model.NewPlayer(run); err == nil {
			return t, nil
		}
		if firstErr == nil {
			firstErr = err
		}
		if i%s.Seeds == 0 && run.Validate() != nil {
			i += s.Seeds - 1 // no other seed will mend these values
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("no run of this sweep can be built: %w", firstErr)
}

// Each hands over each row as soon as those before it are known.
func (t *Table) Each(ctx context.Context, take func(row string) error) (tally Tally, err error) {
	err = t.play(ctx, 0, t.rows, func(_ int, row string) error {
		t.Layout.count(&tally, row)
		return take(row)
	})
	return tally, err
}

// play computes the rows from one index up to another, and hands them over in order.
func (t *Table) play(ctx context.Context, from, to int, take func(index int, row string) error) error {
	t.report(from)
	done := from
	run := func(i int) model.Run { return t.sweep.Run(t.first + from + i) }
	for _, outcome := range model.MeasureAll(ctx, to-from, t.Jobs, run) {
		if err := take(done, t.key(done)+rowResults(t.Layout.Metrics, outcome)); err != nil {
			return err
		}
		done++
		t.report(done)
	}
	if done < to {
		return ctx.Err()
	}
	return nil
}

func (t *Table) report(done int) {
	if t.Progress != nil {
		t.Progress(done, t.rows)
	}
}

func (t *Table) key(index int) string { return rowKey(t.varied, t.sweep.Run(t.first+index)) }
