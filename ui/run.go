package ui

import (
	"context"
	"errors"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
)

// The renderer wakes this often even when paused: more costs idle time, and less
// makes keys wait.
const renderRate = 40

const screenThreads = 2 // one reads keys, and one draws

// Options say how the explorer starts.
type Options struct {
	Theme         chart.Theme
	Width, Height int  // of the terminal, so that the first frame need not wait for them
	Newcomer      bool // offer the tour
}

// Run shows a session until the user quits or ctx ends. However it ends, the
// terminal is given back and the session is the caller's again.
func Run(ctx context.Context, session *live.Session, o Options) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	parallel.Reserve(screenThreads)
	defer parallel.Reserve(-screenThreads)
	m := newApp(ctx, session.Frame(), o)
	worker := live.Start(session)
	program := tea.NewProgram(m, tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFPS(renderRate), tea.WithoutSignalHandler())
	m.do, m.send, m.throttle = worker.Do, program.Send, worker.Throttle
	go func() {
		for frame := range worker.Frames() {
			program.Send(frame)
		}
		program.Quit()
	}()
	defer context.AfterFunc(ctx, program.Quit)()

	_, err := program.Run()
	return errors.Join(worker.Stop(), err)
}

// Screen returns the frame that the explorer shows of a session at rest.
func Screen(session *live.Session, o Options) string {
	session.Settle()
	return strings.TrimRight(newApp(context.Background(), session.Frame(), o).View(), " ")
}
