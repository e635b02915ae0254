// Package sweep writes many runs as CSV: in order, in shards, and resumably.
package sweep

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/csvcell"
)

// Table is the CSV of one shard of a sweep, yet to be computed.
type Table struct {
	Jobs     int                   // runs at a time; 0 for one a core
	Version  string                // of the program: rows of two versions are never mixed
	Progress func(done, total int) // may be nil

	sweep       model.Sweep
	varied      model.Params
	first, rows int // the shard's first run in the sweep, and its number of runs
}

// New plans a table. It refuses a sweep of which no run, in any shard, can be built.
func New(ctx context.Context, s model.Sweep, shard Shard) (*Table, error) {
	runs, err := s.Len()
	if err != nil {
		return nil, err
	}
	t := &Table{sweep: s}
	t.first, t.rows = shard.of(runs)
	for _, v := range s.Vary {
		p, err := s.Base.AllParams().Find(v.Name)
		if err != nil {
			return nil, err
		}
		t.varied = append(t.varied, p)
	}
	var firstErr error
	for i := 0; i < runs && ctx.Err() == nil; i++ {
		run := s.Run(i)
		if _, err = model.NewPlayer(run); err == nil {
			return t, nil
		}
		if firstErr == nil {
			firstErr = err
		}
		if run.Seed == 1 && run.Validate() != nil {
			i += s.Seeds - 1 // no other seed will mend these values
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("no run of this sweep can be built: %w", firstErr)
}

// The words that a status begins with.
const (
	statusOK         = "ok"
	statusDiverged   = "diverged"
	statusImpossible = "impossible"
)

// Tally counts a table's rows.
type Tally struct {
	Rows                 int
	Kept                 int // those that were in the file already
	Diverged, Impossible int
}

// count adds a row to the tally, by the first word of its last cell, the status.
func (t *Table) count(tally *Tally, row string) {
	cells := strings.SplitN(row, ",", len(t.varied)+len(t.sweep.Base.Experiment.Metrics)+2)
	tally.Rows++
	status := strings.TrimPrefix(cells[len(cells)-1], `"`)
	word, _, _ := strings.Cut(status, ":")
	switch word {
	case statusDiverged:
		tally.Diverged++
	case statusImpossible:
		tally.Impossible++
	}
}

// Write writes the header, and then each row as soon as those before it are known.
func (t *Table) Write(ctx context.Context, w io.Writer) (tally Tally, err error) {
	if _, err := io.WriteString(w, t.header()); err != nil {
		return tally, err
	}
	err = t.play(ctx, 0, t.rows, func(_ int, row string) error {
		t.count(&tally, row)
		_, err := io.WriteString(w, row)
		return err
	})
	return tally, err
}

// play computes the rows from one index up to another, and hands them over in order.
func (t *Table) play(ctx context.Context, from, to int, take func(index int, row string) error) error {
	t.report(from)
	done := from
	run := func(i int) model.Run { return t.sweep.Run(t.first + from + i) }
	for _, outcome := range model.MeasureAll(ctx, to-from, t.Jobs, run) {
		if err := take(done, t.key(done)+t.results(outcome)); err != nil {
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

func (t *Table) header() string {
	var names []string
	for _, p := range t.varied {
		names = append(names, p.Name)
	}
	names = append(names, "seed")
	for _, m := range t.sweep.Base.Experiment.Metrics {
		// A metric may have the name of a varied parameter, and columns must differ.
		if slices.Contains(names, m.Name) {
			m.Name = "measured_" + m.Name
		}
		names = append(names, m.Name)
	}
	return csvcell.Line(append(names, "status")...)
}

// key returns the start of a row, which says what run it is.
func (t *Table) key(index int) string {
	run := t.sweep.Run(t.first + index)
	var key strings.Builder
	for _, p := range t.varied {
		key.WriteString(csvcell.Text(p.Format(run.Params[p.Name])) + ",")
	}
	return key.String() + strconv.FormatUint(run.Seed, 10) + ","
}

// results returns the rest of a row.
func (t *Table) results(outcome model.Outcome) string {
	metrics := t.sweep.Base.Experiment.Metrics
	cells := make([]string, len(metrics))
	for i, m := range metrics {
		if value, ok := outcome.Metrics[m.Name]; ok {
			cells[i] = csvcell.Number(value)
		}
	}
	status := statusOK
	if d, ok := errors.AsType[*model.Diverged](outcome.Err); ok {
		status = fmt.Sprintf("%s: %v at step %d", statusDiverged, d.Cause, d.Step)
	} else if outcome.Err != nil {
		status = fmt.Sprintf("%s: %v", statusImpossible, outcome.Err)
	}
	return csvcell.Line(append(cells, csvcell.Text(status))...)
}
