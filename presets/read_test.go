package presets

import (
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/apical/apical/model"
)

const (
	head    = "format = 1\nbase = \"cal-patterns\"\n"
	example = head + "seed = 7\nsteps = 400\n\n[params]\n\"κ\" = 0.5\n\n[[change]]\nstep = 160\nset = { lambda = 0.0 }\n"
)

func write(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustOpen(t *testing.T, name string) Preset {
	t.Helper()
	p, err := Open(name)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	crlf := strings.ReplaceAll(example, "\n", "\r\n")
	forms := map[string]string{"plain": example, "crlf": crlf, "bom": "\ufeff" + example,
		"cr": strings.ReplaceAll(example, "\n", "\r"), "pasted": strings.ReplaceAll(example, " ", "\u00a0")}
	for name, order := range map[string]unicode.Endianness{"utf16le": unicode.LittleEndian, "utf16be": unicode.BigEndian} {
		forms[name], _ = unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(crlf)
	}
	for name, content := range forms {
		run := mustOpen(t, write(t, t.TempDir(), name+".toml", content)).Run
		if run.Seed != 7 || run.Start()["kappa"] != 0.5 || run.At(159)["lambda"] != 0.33 || run.At(160)["lambda"] != 0 {
			t.Errorf("%s was read as %+v", name, run)
		}
	}
}

var mistakes = map[string]string{
	head + "sede = 3":                                             `line 3: unknown key "sede"; did you mean seed?`,
	head + "[params]\n\nkapa = 1":                                 `line 5: unknown parameter "kapa"; did you mean kappa?`,
	head + "[params]\nkappa = nan":                                "line 4: kappa is not a number",
	head + "[params]\nkappa = -1":                                 "line 4: kappa = -1 is out of limits",
	head + "[params]\nkappa = [1]":                                "line 4: kappa must be a number",
	head + "[params]\nkappa = 0,5":                                "line 4: not valid TOML",
	head + "[params]\nkappa = 1\n'κ' = 0":                         "by name and by symbol",
	head + "seed = 1.5":                                           "line 3: seed must be a whole number",
	head + "seed = -1":                                            "line 3: the seed must be 0 or more",
	head + "[change]\nstep = 1":                                   "line 3: change must be a list of tables, each under [[change]]",
	head + "[[change]]\nset = { kappa = 1 }":                      "line 3: a change needs a step",
	head + "[[change]]\nstep = 1\nset = { branches = 3 }":         "line 5: branches cannot change during a run",
	head + "[[change]]\nstep = 1\npresent = { patern = 1 }":       "did you mean pattern?",
	head + "[[claim]]\nsays = 'x'\nmetric = 'recal'\nmin = 0":     "line 5: unknown metric",
	head + "[[stop]]\ntext = 'a'\n[[stop]]\n\ntext = '{recal}'":   `line 7: unknown value "recal"; did you mean recall?`,
	head + "[[stop]]\ntext = 'a'\npanels = ['tunign']":            "line 5: unknown panel",
	head + "[[stop]]\nask = 'a'\nchoices = ['b']\nanswer = 2":     "line 6: answer must be",
	head + "[[stop]]\ntext = 'a'\nexpect = [{ valeu = 'x' }]":     `line 5: unknown key "valeu"; did you mean value?`,
	head + "[data]\nfile = 'gone.csv'":                            "line 4: cannot read the table",
	"format = 3\nnovelty = true":                                  "install a newer apical",
	"format = 1\nbase = 'cal-paterns'":                            "line 2: unknown preset \"cal-paterns\"; did you mean cal-patterns?",
	"format = 1\nbase = 'file.toml'":                              "the bases form a loop",
	"":                                                            "say once what the file starts from",
	head + "[[stop]]\ntext = 'a'\ntry = { n_ca = 4 }\nuntil = -1": "line 6: a step must lie",
}

func TestMistakesNameLineAndCure(t *testing.T) {
	for content, want := range mistakes {
		_, err := Open(write(t, t.TempDir(), "file.toml", content))
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%q\n got %v\nwant %s", content, err, want)
		}
	}
	if _, err := Open(write(t, t.TempDir(), "big.toml", head+strings.Repeat("#", 1<<20))); err == nil || !strings.Contains(err.Error(), "over 1 MiB") {
		t.Errorf("a large file: %v", err)
	}
}

func TestBaseMayBeAFile(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "first.toml", example)
	p := mustOpen(t, write(t, dir, "second.toml", "base = 'first.toml'\n[[change]]\nstep = 10\nset = { kappa = 1 }"))
	if p.Base != Default || p.Run.Seed != 7 || len(p.Run.Changes) != 2 || p.Run.Changes[0].Step != 10 {
		t.Errorf("got %+v", p)
	}
}

func TestSaveReplacesOnlyWhenAsked(t *testing.T) {
	path := write(t, t.TempDir(), "run.toml", "precious")
	p := mustOpen(t, Default)
	p.Title = "a \"quoted\" \\ title"
	p.Result = &Result{Step: 3, Metrics: model.Metrics{"recall": 1.0 / 3, "unknown": math.NaN(), "large": 1e21}}
	if err := p.Save(path, false); !errors.Is(err, fs.ErrExist) {
		t.Fatalf("got %v", err)
	}
	if err := p.Save(path, true); err != nil {
		t.Fatal(err)
	}
	back := mustOpen(t, path)
	if back.Title != p.Title || back.Result.Differences(p.Result.Metrics) != nil {
		t.Errorf("read back %q and %v", back.Title, back.Result)
	}
	if got := back.Result.Differences(model.Metrics{"recall": 0.3334, "unknown": 0, "large": 1e21}); !reflect.DeepEqual(got, []string{"recall", "unknown"}) {
		t.Errorf("differences: %v", got)
	}
}

func TestSavedRunFollowsItsData(t *testing.T) {
	const table = "a,b,c,d,e,f,g,h\n1,1,0,0,0,0,0,0\n0,0,1,1,0,0,0,0\n"
	dir := filepath.Join(t.TempDir(), "here")
	if err := os.MkdirAll(filepath.Join(dir, "runs"), 0o700); err != nil {
		t.Fatal(err)
	}
	p := mustOpen(t, Default)
	var err error
	if p.Run.Data, err = ReadData(write(t, dir, "patterns.csv", table)); err != nil {
		t.Fatal(err)
	}
	moved := filepath.Join(filepath.Dir(dir), "there")
	if err := errors.Join(p.Save(filepath.Join(dir, "runs", "run.toml"), false), os.Rename(dir, moved)); err != nil {
		t.Fatal(err)
	}
	saved := filepath.Join(moved, "runs", "run.toml")
	if back := mustOpen(t, saved); string(back.Run.Data.Content) != table || back.Warnings != nil {
		t.Errorf("after a move: %+v", back)
	}
	write(t, moved, "patterns.csv", table+"0,0,0,0,1,1,0,0\n")
	if back := mustOpen(t, saved); len(back.Warnings) != 2 || back.Run.Steps() != 240 || back.Run.Validate() != nil {
		t.Errorf("after an edit: %v, %v", back.Warnings, back.Run.Validate())
	}
}

// The files in testdata were written by format 1, and must open in every later version.
func TestFormat1(t *testing.T) {
	saved := mustOpen(t, "testdata/format1-run.toml")
	metrics, err := saved.Run.Measure(t.Context())
	if differences := saved.Result.Differences(metrics); err != nil || differences != nil || len(saved.Run.Changes) != 2 {
		t.Errorf("the saved run: %v, differs in %v", err, differences)
	}
	if lesson := mustOpen(t, "testdata/format1-lesson.toml"); len(lesson.Stops) != 2 || !lesson.Stops[1].Fork || lesson.Stops[1].Answer != 2 {
		t.Errorf("the lesson: %+v", lesson.Stops)
	}
}

// This run was saved by format 2, with a typed rule, a trace, a knob and changes to a term and to the knob.
func TestFormat2(t *testing.T) {
	saved := mustOpen(t, "testdata/format2-run.toml")
	metrics, err := saved.Run.Measure(t.Context())
	if differences := saved.Result.Differences(metrics); err != nil || differences != nil || saved.Warnings != nil {
		t.Errorf("the saved run: %v, differs in %v, warns of %v", err, differences, saved.Warnings)
	}
	// Each part of the rule must bear on the result, or a version that ignored it would pass.
	content, _ := os.ReadFile("testdata/format2-run.toml")
	for part, other := range map[string]string{"steps = 20 }": "steps = 2 }", "k = 0.05": "k = 0.5", `leak = "-k*w"`: `leak = "0"`} {
		edited := mustOpen(t, write(t, t.TempDir(), "edited.toml", strings.ReplaceAll(string(content), part, other)))
		if metrics, err := edited.Run.Measure(t.Context()); err != nil || saved.Result.Differences(metrics) == nil {
			t.Errorf("%s makes no difference: %v", part, err)
		}
	}
}

func TestJudge(t *testing.T) {
	band := model.Range{Min: 1, Max: 4}
	for _, c := range []struct {
		claim    Claim
		values   []float64
		measured float64
		holds    bool
	}{
		{Claim{Pool: "each"}, []float64{1, 3}, 2, true},
		{Claim{Pool: "each"}, []float64{1, 5}, 5, false},
		{Claim{Pool: "mean"}, []float64{1, 5}, 3, true},
		{Claim{Pool: "sum"}, []float64{2, 3}, 5, false},
		{Claim{Pool: "lowest"}, []float64{9, 2}, 2, true},
		{Claim{Pool: "mean", Best: 2}, []float64{90, 1, 3}, 2, true},
	} {
		c.claim.Band = band
		if v := c.claim.judge(c.values); v.Measured != c.measured || v.Holds != c.holds {
			t.Errorf("%+v of %v: got %v, %t", c.claim, c.values, v.Measured, v.Holds)
		}
		if c.claim.judge(append(c.values, math.NaN())).Holds {
			t.Errorf("%+v holds although a run gave nothing", c.claim)
		}
	}
}

// FuzzParse checks that any file is refused, or else can be saved and read again.
func FuzzParse(f *testing.F) {
	f.Add([]byte(example))
	for content := range mistakes {
		f.Add([]byte(content))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		if strings.ContainsAny(string(content), `/\`) {
			t.Skip("it might name a file outside the test")
		}
		from := source{path: filepath.Join("testdata", "none", "fuzz.toml")}
		p, err := parse(from, content)
		if err != nil || p.Run.Validate() != nil {
			return
		}
		saved, _, err := p.Encode(from.path)
		if err != nil {
			return
		}
		if back, err := parse(from, saved); err != nil || !back.Run.SameStart(p.Run) {
			t.Errorf("saved as\n%s\nwhich reads back as %+v, %v", saved, back.Run, err)
		}
	})
}
