// Package cli is the command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/textfile"
	"github.com/apical/apical/internal/version"
	"github.com/apical/apical/model"
	"github.com/apical/apical/ui/chart"
)

const (
	exitFailure     = 1 // a failed claim, a diverged run, or I/O
	exitBadInput    = 2
	exitInterrupted = 130
)

// failure is an error that is not the fault of the input. Any other exits with 2.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// failed marks the error of writing a result. A file that is in the way is bad usage.
func failed(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrExist):
		return fmt.Errorf("%w; choose another name, or add --force to replace it", err)
	}
	return failure{err}
}

// Main runs a command line and returns its exit code.
func Main(args []string, stdout, stderr io.Writer) int {
	if os.Getenv("GOGC") == "" {
		// The largest states are a few long arrays. At the usual 100% their
		// garbage would be allowed to double the program's size.
		debug.SetGCPercent(40)
	}
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	// Under nohup a hang-up is ignored, and listening for it would undo that.
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the program at once

	out := &checkedWriter{Writer: stdout}
	c := &console{out: out, err: stderr, terminal: stdout, args: args}
	root := newRoot(c)
	root.SetArgs(args)
	root.SetOut(out)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if out.err != nil {
		err = failure{fmt.Errorf("cannot write the output: %w", out.err)}
	}
	return c.conclude(err)
}

// conclude reports a command's error, and returns the exit code.
func (c *console) conclude(err error) int {
	_, diverged := errors.AsType[*model.Diverged](err)
	_, isFailure := errors.AsType[failure](err)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		c.warn("interrupted")
		return exitInterrupted
	}
	c.warn(err.Error())
	if mistake, ok := errors.AsType[*formula.Error](err); ok {
		fmt.Fprintln(c.err, mistake.Caret())
	}
	if diverged || isFailure {
		return exitFailure
	}
	return exitBadInput
}

// checkedWriter keeps the first error, so that commands can print without looking.
type checkedWriter struct {
	io.Writer
	err error
}

func (w *checkedWriter) Write(p []byte) (n int, err error) {
	if w.err == nil {
		n, w.err = w.Writer.Write(p)
	}
	if errors.Is(w.err, syscall.EPIPE) { // see outliveReader
		w.err = nil
		return len(p), nil
	}
	return n, w.err
}

// outliveReader is for a command that also writes files. It lets the command go on when
// its output is closed early, as by head, which would otherwise end it at once.
func outliveReader() { signal.Ignore(syscall.SIGPIPE) }

// warn writes one line to standard error.
func (c *console) warn(text string) {
	text = textfile.Plain(text)
	if c.ascii || c.theme.ASCII {
		text = chart.Transliterate(text)
	}
	fmt.Fprintln(c.err, "apical:", strings.TrimSpace(text))
}

// Commands returns the tree of commands, to be documented.
func Commands() *cobra.Command { return newRoot(&console{}) }

func init() { cobra.AddTemplateFunc("version", version.String) }

func newRoot(c *console) *cobra.Command {
	root := newExplore(c)
	root.SilenceUsage, root.SilenceErrors = true, true
	// Any text here turns --version on. The template finds the real one, which can take time.
	root.Version = "unknown"
	root.SetVersionTemplate("apical {{version}}\n")
	root.SetFlagErrorFunc(c.explainFlagError)
	c.addFlags(root)
	root.AddCommand(newList(c), newParams(c), newRule(c), newRun(c), newRecord(c), newSweep(c), newJoin(c), newVerify(c), newLesson(c))
	return root
}
