package cli

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/apical/apical/presets"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func apical(args ...string) (stdout, stderr string, code int) {
	var out, errs strings.Builder
	code = Main(args, &out, &errs)
	return out.String(), errs.String(), code
}

func wantOutput(t *testing.T, want string, args ...string) string {
	t.Helper()
	out, errs, code := apical(args...)
	if code != 0 || !strings.Contains(out, want) {
		t.Fatalf("apical %v: exit %d, and no %q in\n%s%s", args, code, want, errs, out)
	}
	return out
}

func writeFile(t *testing.T, name, content string) {
	t.Helper()
	must(t, os.WriteFile(name, []byte(content), 0o600))
}

const head = "format = 1\nbase = 'cal-patterns'\n"

func TestBadInputGetsOneLineAndExit2(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	writeFile(t, "taken.toml", head)
	writeFile(t, "newer.toml", "format = 99")
	writeFile(t, "huge.toml", head+strings.Repeat("#", 1<<20))
	for line, want := range map[string]string{
		"":                                     "apical run cal-patterns",
		"--resume":                             "no exploration to resume",
		"--resume cal-rule":                    "give it no preset",
		"verfy":                                "the command verify",
		"run":                                  "needs a preset",
		"run cal-paterns":                      "did you mean cal-patterns?",
		"run cal-patterns --sede 1":            "did you mean --seed?",
		"run cal-patterns --seed -1":           "--seed needs",
		"run cal-patterns --set kapa=1":        "did you mean kappa?",
		"run cal-patterns --set kappa":         "NAME=VALUE",
		"run cal-patterns --set kappa=NaN":     "not a number",
		"run cal-patterns --set κ=-1":          "out of limits",
		"run cal-patterns --set patterns=10":   "12 inputs",
		"run cal-patterns --steps 1.5":         "whole number",
		"run cal-patterns --screen big":        "as in 120x36",
		"run cal-patterns --theme drak":        "did you mean dark?",
		"run cal-patterns --save taken.toml":   "--force",
		"run cal-patterns --max-memory 0.0001": "raise --max-memory",
		"run cal-patterns --label y":           "--data FILE",
		"run cal-rule --data taken.toml":       "takes no data file",
		"run newer.toml":                       "install a newer apical",
		"run huge.toml":                        "over 1 MiB",
		"run tour --seed 2":                    "is a lesson",
		"lesson cal-rule":                      "not a lesson",
		"verify taken.toml":                    "no claims",
	} {
		out, errs, code := apical(strings.Fields(line)...)
		if code != exitBadInput || out != "" || !strings.Contains(errs, want) || strings.Count(errs, "\n") != 1 {
			t.Errorf("apical %s: exit %d\n%s%s", line, code, errs, out)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left on device") }

func TestFailuresExit1(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "claim.toml", head+"[[claim]]\nsays = 'It forgets'\nmetric = 'recall'\nmax = 0.1")
	writeFile(t, "lesson.toml", head+"[[stop]]\ntext = 'a'\nuntil = 400\nthen = 'b'\nexpect = [{ value = 'recall', max = 0.1 }]")
	for line, want := range map[string]string{
		"verify claim.toml":                      "1 of 1 claims do not hold",
		"run lesson.toml":                        "line 7",
		"run cal-patterns --save nowhere/a.toml": "cannot write",
		"run coincidence-align --set mu_gain=0.1 --set target_var=10 --set mu_bias=1 --set mu_avg=0": "diverged at step",
	} {
		if _, errs, code := apical(strings.Fields(line)...); code != exitFailure || !strings.Contains(errs, want) {
			t.Errorf("apical %s: exit %d\n%s", line, code, errs)
		}
	}
	if code := Main([]string{"list"}, fullDisk{}, new(strings.Builder)); code != exitFailure {
		t.Errorf("a full disk gave exit %d", code)
	}
}

func TestJSONHasTheFieldsThatScriptsRead(t *testing.T) {
	for line, fields := range map[string]string{
		"run cal-patterns":    "preset seed steps params metrics",
		"list":                "name kind title",
		"params cal-patterns": "name default min max",
		"verify cal-patterns": "preset claim paper measured min max standing holds",
	} {
		args := append(strings.Fields(line), "--json")
		out := wantOutput(t, "{", args...)
		if out != wantOutput(t, "{", args...) {
			t.Errorf("apical %s differs from run to run", line)
		}
		if out[0] == '{' {
			out = "[" + out + "]"
		}
		var objects []map[string]json.RawMessage
		must(t, json.Unmarshal([]byte(out), &objects))
		for _, field := range strings.Fields(fields) {
			if _, ok := objects[0][field]; !ok {
				t.Errorf("apical %s has no %s", line, field)
			}
		}
	}
}

func TestClaimsAreOnlyAboutTheirOwnSettings(t *testing.T) {
	const claim = "The first pattern survives"
	wantOutput(t, claim, "run", presets.Default, "--seed", "5")
	if out := wantOutput(t, "lambda=0", "run", presets.Default, "--set", "λ=0"); strings.Contains(out, claim) {
		t.Errorf("a run with other settings is held to the claim:\n%s", out)
	}
}

func TestASCII(t *testing.T) {
	for _, line := range []string{
		"list", "list --json", "params cal-patterns", "params cal-patterns --json", "run cal-patterns", "run cal-patterns --screen 120x36",
		"run tour", "verify cal-patterns", "lesson", "run κ", "--help", "run --help",
	} {
		out, errs, _ := apical(append(strings.Fields(line), "--ascii")...)
		if i := strings.IndexFunc(out+errs, func(r rune) bool { return r > unicode.MaxASCII }); i >= 0 {
			t.Errorf("apical %s --ascii writes %.20q", line, (out + errs)[i:])
		}
	}
}

func TestCompletionKnowsPresetsAndParameters(t *testing.T) {
	wantOutput(t, "dlr-xor", "__complete", "run", "dlr")
	wantOutput(t, "kappa=", "__complete", "run", "cal-patterns", "--set", "ka")
}

func TestExportAndHandout(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "lesson.toml", head+"[[stop]]\ntitle = 'Look'\ntext = 'a'\npanels = ['tuning']\nuntil = 400\nthen = 'Recall is {recall}.'")
	wantOutput(t, "Recall is 0.98.", "run", "lesson.toml", "--out", "handout")
	wantOutput(t, "recall", "run", presets.Default, "--out", "figures")
	for _, pattern := range []string{"handout/*.md", "handout/*tuning.png", "figures/tuning.csv", "figures/tuning.svg", "figures/tuning.png", "figures/*.json", "figures/*.toml"} {
		if found, _ := filepath.Glob(pattern); len(found) != 1 {
			t.Errorf("%s matches %v", pattern, found)
		}
	}
	if _, errs, code := apical("run", presets.Default, "--out", "figures"); code != exitBadInput || !strings.Contains(errs, "--force") {
		t.Errorf("exporting twice: exit %d, %s", code, errs)
	}
}

// What --set accepts is within the limits, and reads back from how it is written.
func FuzzSet(f *testing.F) {
	for _, seed := range []string{"kappa=0.5", "κ=1e-3", "branches=0x10", "beta=inf", "=", "steps= 7", "lambda=-0", "u0=1_0"} {
		f.Add(seed)
	}
	p, err := presets.Open(presets.Default)
	must(f, err)
	params := p.Run.AllParams()
	f.Fuzz(func(t *testing.T, assignment string) {
		values, err := (&runFlags{set: []string{assignment}}).values(params)
		if err != nil {
			return
		}
		must(t, params.Check(values))
		for name, value := range values {
			param, _ := params.Find(name)
			if back, err := param.Parse(param.Format(value)); err != nil || back != value {
				t.Errorf("%q is %v, and reads back as %v", assignment, value, back)
			}
		}
	})
}
