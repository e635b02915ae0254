package cli

import (
	"context"
	"errors"
	"time"

	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/internal/progress"
)

// abandonable waits for work that cannot be cancelled, such as reading a large
// table. On an interrupt it returns at once and leaves the work running, so the
// work must write no file.
func abandonable[T any](ctx context.Context, c *console, label string, work func() (T, error)) (none T, _ error) {
	var (
		result T
		done   = make(chan error, 1)
	)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	bar := progress.New(c.err, label)
	defer bar.Clear()
	bar.Set(0, 1)
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// play seeks a step, with a progress bar if that takes long.
func (c *console) play(ctx context.Context, label string, player *model.Player, step int) error {
	bar := progress.New(c.err, label)
	defer bar.Clear()
	for {
		slice, cancel := context.WithTimeout(ctx, 100*time.Millisecond)
		err := player.Seek(slice, step)
		cancel()
		if !errors.Is(err, context.DeadlineExceeded) {
			return err
		}
		bar.Set(player.Step(), step)
	}
}
