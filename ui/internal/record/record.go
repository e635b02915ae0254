package record

import (
	"bufio"
	"context"
	"errors"
	"io"
	"strconv"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/csvcell"
)

// Recording samples a run at step 0, after every so many steps, and at its last step.
type Recording struct {
	Player   *model.Player // at step 0
	Sources  []Source
	Every    int
	Progress func(step, steps int) // may be nil

	// Diverged is set if the run ended early. What was sampled until then is written.
	Diverged *model.Diverged
}

// Values returns how many numbers the recording will have.
func (r *Recording) Values() float64 {
	columns := 1
	for _, s := range r.Sources {
		columns += s.Size()
	}
	samples := (r.Player.Run().Steps()+r.Every-1)/r.Every + 1
	return float64(samples) * float64(columns)
}

// play calls sample at each step that is to be recorded.
func (r *Recording) play(ctx context.Context, sample func(*moment) error) error {
	steps := r.Player.Run().Steps()
	for step := 0; ctx.Err() == nil; step = min(step+r.Every, steps) {
		err := r.Player.Seek(ctx, step)
		if errors.As(err, &r.Diverged) {
			return nil
		}
		if err == nil {
			err = sample(&moment{Player: r.Player})
		}
		if err != nil || step == steps {
			return err
		}
		if r.Progress != nil {
			r.Progress(step, steps)
		}
	}
	return ctx.Err()
}

// WriteCSV writes a row for each sample: the step, and then a column for each value.
func (r *Recording) WriteCSV(ctx context.Context, w io.Writer) error {
	// A bufio.Writer keeps its first error, so checking once a row is enough.
	out := bufio.NewWriterSize(w, 1<<16)
	_, _ = out.WriteString("step")
	for _, s := range r.Sources {
		for i := range s.Size() {
			_, _ = out.WriteString("," + s.column(i))
		}
	}
	_ = out.WriteByte('\n')
	var cell []byte
	err := r.play(ctx, func(at *moment) error {
		_, _ = out.WriteString(strconv.Itoa(at.Step()))
		for _, s := range r.Sources {
			for value := range s.values(at) {
				cell = csvcell.AppendNumber(append(cell[:0], ','), value, 64)
				_, _ = out.Write(cell)
			}
		}
		return out.WriteByte('\n')
	})
	if flushErr := out.Flush(); err == nil {
		err = flushErr
	}
	return err
}
