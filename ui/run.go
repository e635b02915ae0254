package ui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync/atomic"
	"syscall"
	"time"

	tea "charm.land/bubbletea/v2"
	"golang.org/x/term"

	"github.com/apical/apical/internal/parallel"
	"github.com/apical/apical/ui/chart"
	"github.com/apical/apical/ui/internal/live"
	"github.com/apical/apical/ui/internal/tty"
)

const (
	screenThreads = 2 // one reads keys, and one draws
	// Frames are spaced so that they fit a slow ssh link, in bytes a second.
	linkSpeed = 170_000
)

// Options say how the explorer starts.
type Options struct {
	Theme         chart.Theme
	AskBackground bool // Theme.Light is a guess, which the terminal's answer replaces
	NoMouse       bool // leave the mouse to the terminal, for selecting text
	Width, Height int  // of the terminal, so that the first frame need not wait for them
	Newcomer      bool // offer the first lesson

	Everything bool // show all panels and knobs, and not only the preset's choice
	// RememberEverything, if set, is told when the user changes that.
	RememberEverything func(bool)
}

// Run shows a session until the user quits, ctx ends or the terminal goes away.
// However it ends, the terminal is given back and the session is the caller's again.
func Run(ctx context.Context, session *live.Session, o Options) error {
	ctx, cancel := signal.NotifyContext(ctx, syscall.SIGQUIT)
	defer cancel()
	keyboard, err := openKeyboard()
	if err != nil {
		return err
	}
	parallel.Reserve(screenThreads)
	defer parallel.Reserve(-screenThreads)

	m := newApp(ctx, session.Frame(), o)
	worker := live.Start(session)
	var terminalGone atomic.Bool
	input := &tty.Input{
		File:     keyboard,
		OnEscape: func() { m.send(tea.KeyPressMsg{Code: tea.KeyEscape}) },
		OnClose: func() {
			terminalGone.Store(true)
			cancel()
		},
	}
	output := tty.Output{File: os.Stdout, OnWrite: func(bytes int) { worker.Throttle(timeOnLink(bytes)) }}
	program := tea.NewProgram(m, tea.WithInput(input), tea.WithOutput(output), tea.WithColorProfile(o.Theme.Profile), tea.WithoutSignalHandler())
	ended := make(chan error, 1)
	m.do, m.send, m.suspend = worker.Do, program.Send, tea.Exec(suspension{ctx, keyboard, ended}, nil)

	// Send waits for the program to start, where program.Quit would do nothing until then.
	quit := func() { program.Send(tea.QuitMsg{}) }
	defer context.AfterFunc(ctx, quit)()
	go func() {
		for frame := range worker.Frames() {
			program.Send(frame)
		}
		quit()
	}()
	go func() {
		_, err := program.Run()
		ended <- err
	}()
	if err = <-ended; terminalGone.Load() {
		err = nil // it can only say that the terminal could not be restored
	}
	return errors.Join(worker.Stop(), err)
}

func timeOnLink(bytes int) time.Duration { return time.Duration(bytes) * time.Second / linkSpeed }

// openKeyboard returns standard input or, when a table came that way, the terminal itself.
func openKeyboard() (*os.File, error) {
	if term.IsTerminal(int(os.Stdin.Fd())) {
		return os.Stdin, nil
	}
	keyboard, _, err := tea.OpenTTY()
	if err != nil {
		return nil, fmt.Errorf("cannot read keys: %w", err)
	}
	return keyboard, nil
}

// suspension is ctrl+z, as a command for which Bubble Tea gives the terminal back.
// tea.Suspend would take the terminal again even when the job is killed in the
// background, and the job would then stay stopped.
type suspension struct {
	ctx      context.Context
	terminal *os.File
	ended    chan<- error
}

func (s suspension) Run() error {
	if !tty.Suspend(s.ctx, s.terminal) {
		s.ended <- nil
		select {} // the process is about to exit, and Bubble Tea must not run again
	}
	return nil
}

func (suspension) SetStdin(io.Reader)  {}
func (suspension) SetStdout(io.Writer) {}
func (suspension) SetStderr(io.Writer) {}

// Screen returns the frame that the explorer shows of a session at rest.
func Screen(session *live.Session, o Options) string {
	session.Settle()
	return strings.TrimRight(newApp(context.Background(), session.Frame(), o).View().Content, " ")
}
