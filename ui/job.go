package ui

import (
	"context"

	tea "charm.land/bubbletea/v2"
)

// background is the slow work of a page or of the mean. It runs as a bubbletea command, so a
// panic in it gives the terminal back.
type background struct {
	work   func(ctx context.Context, report func(task))
	cancel context.CancelFunc
}

// pageWithJob is a page that does slow work.
type pageWithJob interface{ job() *background }

func (j *background) job() *background { return j }

// start stops any earlier work, and leaves this for the next update to launch.
func (j *background) start(work func(ctx context.Context, report func(task))) {
	j.stop()
	j.work = work
}

func (j *background) stop() {
	j.work = nil
	if j.cancel != nil {
		j.cancel()
	}
}

// takeJob launches the work of the open page or of the mean, if it has just been started.
func (m *app) takeJob() tea.Cmd {
	var jobs []tea.Cmd
	if page, ok := m.page.(pageWithJob); ok {
		jobs = append(jobs, m.launch(page.job()))
	}
	if m.mean != nil {
		jobs = append(jobs, m.launch(m.mean.job()))
	}
	return tea.Batch(jobs...)
}

func (m *app) launch(j *background) tea.Cmd {
	if j.work == nil {
		return nil
	}
	work := j.work
	ctx, cancel := context.WithCancel(m.ctx)
	j.work, j.cancel = nil, cancel
	return func() tea.Msg {
		// What the work reports is run on the screen's goroutine, unless it has been stopped by then.
		work(ctx, func(t task) {
			m.send(task(func() {
				if ctx.Err() == nil {
					t()
				}
			}))
		})
		return nil
	}
}
