package sweep

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/apical/apical/model"
)

func content(t *testing.T, path string) string {
	t.Helper()
	bytes, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(bytes)
}

func put(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// finish completes a file, checks it against an unbroken sweep, and returns how
// many rows were kept and how many runs were played.
func finish(t *testing.T, table *Table, path string, replace bool) (kept, played int) {
	t.Helper()
	want, wantTally := written(t, table)
	built.Store(0)
	tally, err := table.WriteFile(t.Context(), path, replace)
	wantTally.Kept = tally.Kept
	if got := content(t, path); err != nil || got != want || tally != wantTally {
		t.Fatalf("got %v, %+v and\n%s\nwant\n%s", err, tally, got, want)
	}
	return tally.Kept, int(built.Load())
}

func TestResumesFromEveryByte(t *testing.T) {
	table, path := plan(t, toySweep(t, 2, "rate=1e200,0.5"), whole), filepath.Join(t.TempDir(), "out.csv")
	finish(t, table, path, false)
	full := content(t, path)
	for cut := range len(full) + 1 {
		put(t, path, full[:cut])
		want := max(strings.Count(full[:cut], "\n")-1, 0)
		if kept, played := finish(t, table, path, false); kept != want || played != 4-want {
			t.Fatalf("cut at %d: kept %d rows and played %d", cut, kept, played)
		}
	}
	put(t, path, full[:len(full)-5]+strings.Repeat("\x00", 100))
	finish(t, table, path, false)
}

func TestRowsWithoutReceiptAreCheckedAgain(t *testing.T) {
	table, path := plan(t, toySweep(t, 2, "rate=1,2"), whole), filepath.Join(t.TempDir(), "copy.csv")
	full, _ := written(t, table)
	put(t, path, full[:len(full)-5])
	if kept, played := finish(t, table, path, false); kept != 3 || played != 4 {
		t.Errorf("kept %d rows and played %d", kept, played)
	}
}

func refused(t *testing.T, name string, table *Table, path string) {
	t.Helper()
	before, receipt := content(t, path), fmt.Sprint(readReceipt(path))
	_, err := table.WriteFile(t.Context(), path, false)
	if !errors.Is(err, fs.ErrExist) || content(t, path) != before || fmt.Sprint(readReceipt(path)) != receipt {
		t.Errorf("%s: got %v and\n%s", name, err, content(t, path))
	}
}

func TestAnotherSweepsFileIsRefused(t *testing.T) {
	sweep := func() model.Sweep {
		s := toySweep(t, 2, "rate=1,2")
		s.Base.Data = &model.Data{Content: []byte("a")}
		return s
	}
	path, renamed := filepath.Join(t.TempDir(), "out.csv"), *toy
	renamed.Name = "other"
	finish(t, plan(t, sweep(), whole), path, false)
	for name, alter := range map[string]func(*model.Sweep){
		"set, to no effect": func(s *model.Sweep) { s.Base.Params = model.Values{"gate": 1} },
		"steps":             func(s *model.Sweep) { s.Base.Params = model.Values{"steps": 4} },
		"experiment":        func(s *model.Sweep) { s.Base.Experiment = &renamed },
		"data":              func(s *model.Sweep) { s.Base.Data.Content = []byte("b") },
		"label":             func(s *model.Sweep) { s.Base.Data.Label = "b" },
		"change":            func(s *model.Sweep) { s.Base.Changes = []model.Change{{Step: 1, Set: model.Values{"gate": 1}}} },
		"seeds":             func(s *model.Sweep) { s.Seeds = 3 },
		"other seeds":       func(s *model.Sweep) { s.SeedOffset = 2 },
		"fewer values":      func(s *model.Sweep) { s.Vary[0].Values = []float64{1} },
	} {
		s := sweep()
		alter(&s)
		refused(t, name, plan(t, s, whole), path)
	}
	refused(t, "shard", plan(t, sweep(), Shard{2, 2}), path)
	rebuilt := plan(t, sweep(), whole)
	rebuilt.Version = "another"
	refused(t, "build", rebuilt, path)

	same := sweep()
	same.Base.Params, same.Base.Data.Path = model.Values{"size": 1, "rate": 9}, "moved.csv"
	if _, played := finish(t, plan(t, same, whole), path, false); played != 0 {
		t.Errorf("the same sweep, spelt otherwise, played %d runs", played)
	}
}

func TestForeignFileIsRefusedUnlessReplaced(t *testing.T) {
	table := plan(t, toySweep(t, 1, "rate=1,2"), whole)
	full, _ := written(t, table)
	for name, text := range map[string]string{
		"notes":        "my notes\n",
		"no line end":  "my notes",
		"zeros":        "\x00\x00",
		"a long line":  table.Layout.Header() + "1,1," + strings.Repeat("1", longestLine),
		"added note":   table.Layout.Header() + "to do",
		"added row":    full + "3,1,27,3,,ok\n",
		"other result": strings.Replace(full, ",8,", ",9,", 1),
	} {
		path := filepath.Join(t.TempDir(), "out.csv")
		put(t, path, text)
		refused(t, name, table, path)
		finish(t, table, path, true)
		put(t, path, text)
		refused(t, name+", beside a receipt", table, path)
	}
}

func TestInterruptKeepsRows(t *testing.T) {
	table, path := plan(t, toySweep(t, 20, "rate=1,2"), whole), filepath.Join(t.TempDir(), "out.csv")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	table.Progress = func(done, _ int) {
		if done == 7 {
			cancel()
		}
	}
	if tally, err := table.WriteFile(ctx, path, false); !errors.Is(err, context.Canceled) || tally.Rows != 7 {
		t.Fatalf("got %+v, %v", tally, err)
	}
	if kept, played := finish(t, table, path, false); kept != 7 || played != 33 {
		t.Errorf("kept %d rows and played %d", kept, played)
	}
}

func TestKillKeepsRows(t *testing.T) {
	const variable = "APICAL_TEST_SWEEP_FILE"
	table := plan(t, toySweep(t, 100, "rate=1,2,3"), whole)
	if path := os.Getenv(variable); path != "" {
		table.Progress = func(done, total int) {
			if fmt.Println(done); done == total-1 {
				time.Sleep(time.Minute) // the parent is late
			}
		}
		_, err := table.WriteFile(t.Context(), path, false)
		t.Fatalf("not killed: %v", err)
	}
	path := filepath.Join(t.TempDir(), "out.csv")
	for _, killAt := range []int{20, 60, 100} {
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestKillKeepsRows$")
		child.Env = append(os.Environ(), variable+"="+path)
		out, err := child.StdoutPipe()
		if err = errors.Join(err, child.Start()); err != nil {
			t.Fatal(err)
		}
		for done, lines := 0, bufio.NewReader(out); done < killAt; {
			if _, err := fmt.Fscanln(lines, &done); err != nil {
				t.Fatal(err)
			}
		}
		if err := child.Process.Kill(); err != nil || child.Wait() == nil {
			t.Fatalf("the child was not killed: %v", err)
		}
	}
	if kept, played := finish(t, table, path, false); kept < 100 || kept == 300 || played != 300-kept {
		t.Errorf("kept %d rows and played %d", kept, played)
	}
}
