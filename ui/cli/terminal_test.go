//go:build unix

package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"

	"github.com/apical/apical/model"
	"github.com/apical/apical/presets"
)

func startExplorer(t testing.TB, dir string, args ...string) *terminal {
	t.Helper()
	tt := startOnTerminal(t, command(t, dir, program(t), args...))
	tt.press("", "q quit")
	return tt
}

func TestSavedExplorationReplays(t *testing.T) {
	dir := t.TempDir()
	tt := startExplorer(t, dir)
	tt.press(" g]]]]", "step  80/400")
	tt.press("jjlll]]]]]]", "step 200/400")
	tt.press("klG", "ended")
	tt.press(strings.Repeat("[", 12)+",", "step 159/400")
	tt.press("\r0.75\r", "A new future starts here")
	tt.press("Gsmine.toml\r", "Saved at step 400")
	tt.press("q", "")
	if code := tt.exitCode(); code != 0 {
		t.Errorf("exit %d", code)
	}
	saved, err := presets.Open(filepath.Join(dir, "mine.toml"))
	must(t, err)
	if c := saved.Run.Changes; len(c) != 2 || c[0].Step != 80 || c[1].Step != 159 || c[1].Set["u0"] != 0.75 {
		t.Errorf("saved the changes %+v", c)
	}
	wantOutput(t, "The replay matches the saved run", "run", filepath.Join(dir, "mine.toml"))
	startExplorer(t, dir, "mine.toml").press("G", "The replay matches the saved run")
}

func TestEveryEndGivesBackTheTerminalAndKeepsTheRun(t *testing.T) {
	signal := func(s os.Signal) func(*terminal) { return func(tt *terminal) { must(tt.t, tt.cmd.Process.Signal(s)) } }
	for name, end := range map[string]func(*terminal){
		"quit":    func(tt *terminal) { tt.press("q", "") },
		"ctrl-c":  func(tt *terminal) { tt.press("\x03", "") },
		"SIGINT":  signal(syscall.SIGINT),
		"SIGTERM": signal(syscall.SIGTERM),
		"SIGQUIT": signal(syscall.SIGQUIT),
		"SIGHUP":  signal(syscall.SIGHUP),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			tt := startExplorer(t, dir)
			tt.press(" g]]]\r33\r]", "step  80/400")
			end(tt)
			tt.exitCode()
			tt.awaitRestored()
			tt = startExplorer(t, dir, "--resume")
			tt.press("", "step  80/400")
			tt.press("", "33*")
		})
	}
}

// The first line of the table shows that the program has set its signals up.
func TestSweepUnderNohupSurvivesAHangUp(t *testing.T) {
	cmd := command(t, t.TempDir(), "nohup", program(t), "sweep", "cal-patterns", "--seeds", "400", "--steps", "100")
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	lines, rows := bufio.NewScanner(out), 0
	lines.Scan()
	must(t, cmd.Process.Signal(syscall.SIGHUP))
	for lines.Scan() {
		rows++
	}
	if err := cmd.Wait(); err != nil || rows != 400 {
		t.Errorf("%d rows, and %v", rows, err)
	}
}

func TestClosedWindowKeepsTheRun(t *testing.T) {
	dir := t.TempDir()
	tt := startExplorer(t, dir)
	tt.press(" g]", "step  20/400")
	must(t, tt.master.Close())
	tt.exitCode()
	startExplorer(t, dir, "--resume").press("", "step  20/400")
}

// A terminal that is not the program's controlling one sends no SIGHUP when it closes.
func TestClosedWindowWithoutHangUpKeepsTheRun(t *testing.T) {
	dir := t.TempDir()
	cmd := command(t, dir, program(t))
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	tt := startOnTerminal(t, cmd)
	tt.press("", "q quit")
	tt.press(" g]", "step  20/400")
	must(t, tt.master.Close())
	if code := tt.exitCode(); code != 0 {
		t.Errorf("exit %d", code)
	}
	startExplorer(t, dir, "--resume").press("", "step  20/400")
}

// The script sends what an interactive shell sends for kill %1.
func TestKillWhileSuspendedKeepsTheRun(t *testing.T) {
	dir := t.TempDir()
	program(t)
	tt := startOnTerminal(t, command(t, dir, "sh", "-mc", "apical; kill %1; bg; wait %1; echo exit $?; read line"))
	tt.press("", "q quit")
	tt.press(" g]", "step  20/400")
	tt.press("\x1a", "exit 0")
	tt.awaitRestored()
	startExplorer(t, dir, "--resume").press("", "step  20/400")
}

func TestSuspendAndResume(t *testing.T) {
	program(t)
	tt := startOnTerminal(t, command(t, t.TempDir(), "sh", "-mc", "apical; echo suspended; read line; fg"))
	tt.press("", "q quit")
	tt.press(" g]", "step  20/400")
	tt.press("\x1a", "suspended")
	tt.awaitRestored()
	tt.press("\n", "step  20/400")
	tt.press("]", "step  40/400")
	tt.press("q", "")
	tt.exitCode()

	startExplorer(t, t.TempDir()).press("\x1a", "no shell to suspend to")
}

const crashVariable = "APICAL_TEST_CRASH"

// crasher is a model with a bug at its third step.
type crasher struct {
	model.Sim
	steps int
}

func (c *crasher) Step() error {
	if c.steps++; c.steps == 3 {
		panic("a planted bug")
	}
	return c.Sim.Step()
}

func crashingExplorer() int {
	p, _ := presets.Open(presets.Default)
	sound, buggy := p.Run.Experiment, *p.Run.Experiment
	buggy.Sites = nil // the crasher follows no typed rule
	buggy.New = func(s model.Setup) (model.Sim, error) {
		sim, err := sound.New(s)
		return &crasher{Sim: sim}, err
	}
	p.Run.Experiment, p.Run.Seed = &buggy, 77
	c := &console{out: os.Stdout, err: os.Stderr, terminal: os.Stdout}
	return c.conclude(c.explore(context.Background(), p.Name, p))
}

func TestPanicInTheWorker(t *testing.T) {
	dir := t.TempDir()
	self, err := os.Executable()
	must(t, err)
	cmd := command(t, dir, self)
	cmd.Env = append(cmd.Env, crashVariable+"=1")
	tt := startOnTerminal(t, cmd)
	if code := tt.exitCode(); code != exitFailure {
		t.Errorf("exit %d", code)
	}
	tt.awaitRestored()
	tt.until("the report", func() bool { return strings.Contains(string(tt.output), "a planted bug") })
	startExplorer(t, dir, "--resume").press("", "seed 77")
}

func TestResizeAndSilence(t *testing.T) {
	tt := startExplorer(t, t.TempDir())
	for _, size := range []pty.Winsize{{}, {Cols: 3, Rows: 2}, {Cols: 80, Rows: 24}} {
		must(t, pty.Setsize(tt.master, &size))
	}
	tt.press(" g]", " 20/400")
	// However slow the machine, a paused explorer falls silent.
	for i, before := 0, ""; before != tt.written(); i++ {
		if before = tt.written(); i == 30 {
			t.Fatal("it goes on writing while paused")
		}
		time.Sleep(time.Second / 2)
	}
}

func TestTableFromStandardInputLeavesTheKeysWorking(t *testing.T) {
	cmd := command(t, t.TempDir(), program(t), "cal-patterns", "--data", "-")
	cmd.Stdin = strings.NewReader("a,b,c,d\n1,1,0,0\n0,0,1,1\n")
	tt := startOnTerminal(t, cmd)
	tt.press("", "q quit")
	tt.press("G", "step 160/160")
}

func TestPipeIntoHeadEndsQuietly(t *testing.T) {
	program(t)
	out, err := command(t, t.TempDir(), "sh", "-c", "apical sweep cal-patterns --seeds 100000 | head -n 1").CombinedOutput()
	if err != nil || strings.Count(string(out), "\n") != 1 {
		t.Errorf("%v: %s", err, out)
	}
}

func TestFilesAreWrittenThoughNobodyReadsTheOutput(t *testing.T) {
	for file, args := range map[string][]string{
		"run.toml":  {"run", presets.Default, "--json", "--save"},
		"figures":   {"run", presets.Default, "--seeds", "2", "--panels", "loss", "--out"},
		"curve.svg": {"sweep", presets.Default, "--vary", "lambda=0,1", "--plot"},
	} {
		dir := t.TempDir()
		reader, writer, err := os.Pipe()
		must(t, errors.Join(err, reader.Close()))
		cmd := command(t, dir, program(t), append(args, file)...)
		cmd.Stdout = writer
		must(t, errors.Join(cmd.Run(), writer.Close()))
		_, err = os.Stat(filepath.Join(dir, file))
		must(t, err)
	}
}

func TestKillDuringSaveLeavesAWholeFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "run.toml")
	wantOutput(t, "recall", "run", presets.Default, "--save", path)
	for i := range 30 {
		cmd := command(t, dir, program(t), "run", presets.Default, "--json", "--seed", fmt.Sprint(i), "--save", path, "--force")
		stdout, err := cmd.StdoutPipe()
		must(t, err)
		must(t, cmd.Start())
		_, _ = stdout.Read(make([]byte, 1)) // the save follows the output
		time.Sleep(time.Duration(i) * 50 * time.Microsecond)
		_, _ = cmd.Process.Kill(), cmd.Wait()
		wantOutput(t, "The replay matches the saved run", "run", path)
	}
}
