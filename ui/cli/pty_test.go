//go:build unix

package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/term"
)

// patience only keeps a broken test from hanging.
const patience = 20 * time.Second

var buildDir string

func TestMain(m *testing.M) {
	if os.Getenv(crashVariable) != "" {
		os.Exit(crashingExplorer())
	}
	// If the tests run under nohup, the programs that they start would inherit an ignored SIGHUP.
	// A signal that is caught here has its default meaning there.
	if signal.Ignored(syscall.SIGHUP) {
		signal.Notify(make(chan os.Signal, 1), syscall.SIGHUP)
	}
	var err error
	if buildDir, err = os.MkdirTemp("", "apical-test"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(buildDir)
	m.Run()
}

var (
	sourceDir, _ = filepath.Abs("../..")
	build        = sync.OnceValues(func() ([]byte, error) {
		return exec.Command("go", "build", "-C", sourceDir, "-buildvcs=false", "-o", buildDir, ".").CombinedOutput()
	})
)

// program returns the real program, built once.
func program(t testing.TB) string {
	t.Helper()
	if out, err := build(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return filepath.Join(buildDir, "apical")
}

// command runs in dir, and keeps its state there.
func command(t testing.TB, dir, name string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(context.Background(), 4*patience)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir = dir
	cmd.Env = []string{"TERM=xterm-256color", "COLORTERM=truecolor", "XDG_STATE_HOME=" + dir, "HOME=" + dir, "PATH=" + buildDir + ":" + os.Getenv("PATH")}
	return cmd
}

// terminal is a program on a 120x36 pty that answers no query.
type terminal struct {
	t      testing.TB
	cmd    *exec.Cmd
	master *os.File
	modes  *term.State // before the program started
	news   chan struct{}

	mutex  sync.Mutex
	screen *vt.Emulator
	output []byte
	shown  int // how much of the output the screen has had
}

func startOnTerminal(t testing.TB, cmd *exec.Cmd) *terminal {
	t.Helper()
	master, slave, err := pty.Open()
	must(t, err)
	must(t, pty.Setsize(master, &pty.Winsize{Cols: 120, Rows: 36}))
	master = interruptible(t, master)
	tt := &terminal{t: t, cmd: cmd, master: master, screen: vt.NewEmulator(120, 36), news: make(chan struct{}, 1)}
	tt.modes, err = term.GetState(int(slave.Fd()))
	must(t, err)
	if cmd.Stdin == nil {
		cmd.Stdin = slave
	}
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 1}
	}
	cmd.Stdout, cmd.Stderr = slave, slave
	must(t, cmd.Start())
	t.Cleanup(func() { _, _, _ = cmd.Process.Kill(), slave.Close(), master.Close() })
	go func() { _, _ = io.Copy(io.Discard, tt.screen) }() // the emulator's answers go nowhere
	go func() { _, _ = io.Copy(tt, master) }()
	return tt
}

// interruptible returns the file in a form that Close can close while it is being read.
func interruptible(t testing.TB, file *os.File) *os.File {
	defer file.Close()
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	fd, err := syscall.Dup(int(file.Fd()))
	must(t, err)
	syscall.CloseOnExec(fd)
	must(t, syscall.SetNonblock(fd, true))
	return os.NewFile(uintptr(fd), file.Name())
}

func (tt *terminal) Write(p []byte) (int, error) {
	tt.mutex.Lock()
	defer tt.mutex.Unlock()
	tt.output = append(tt.output, p...)
	select {
	case tt.news <- struct{}{}:
	default:
	}
	return len(p), nil
}

// text returns the screen. The emulator is slow, so it works only when asked.
func (tt *terminal) text() string {
	_, _ = tt.screen.Write(tt.output[tt.shown:])
	tt.shown = len(tt.output)
	return tt.screen.String()
}

func (tt *terminal) written() string {
	tt.mutex.Lock()
	defer tt.mutex.Unlock()
	return string(tt.output)
}

func (tt *terminal) until(what string, happened func() bool) {
	tt.t.Helper()
	deadline := time.After(patience)
	for {
		tt.mutex.Lock()
		done := happened()
		tt.mutex.Unlock()
		if done {
			return
		}
		select {
		case <-tt.news:
		case <-time.After(50 * time.Millisecond):
		case <-deadline:
			tt.mutex.Lock()
			defer tt.mutex.Unlock()
			tt.t.Fatalf("still waiting for %s:\n%s", what, tt.text())
		}
	}
}

// press types keys, and waits for a text to be on the screen.
func (tt *terminal) press(keys, text string) {
	tt.t.Helper()
	_, err := tt.master.WriteString(keys)
	must(tt.t, err)
	tt.until(fmt.Sprintf("%q", text), func() bool { return strings.Contains(tt.text(), text) })
}

func (tt *terminal) exitCode() int {
	tt.t.Helper()
	if err := tt.cmd.Wait(); !errors.As(err, new(*exec.ExitError)) {
		must(tt.t, err)
	}
	return tt.cmd.ProcessState.ExitCode()
}

// awaitRestored waits for the usual screen, cursor and modes, with the mouse off.
func (tt *terminal) awaitRestored() {
	tt.t.Helper()
	last := func(sequence string) int { return strings.LastIndex(string(tt.output), "\x1b[?"+sequence) }
	tt.until("the terminal to be given back", func() bool {
		modes, err := term.GetState(int(tt.master.Fd()))
		return err == nil && reflect.DeepEqual(modes, tt.modes) &&
			last("1049l") > last("1049h") && last("25h") > last("25l") && last("1002l") > last("1002h")
	})
}
