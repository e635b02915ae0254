package presets

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apical/apical/model"
)

func TestASlipGetsTheCorrectedLine(t *testing.T) {
	const params, change = head + "[params]\n", head + "[[change]]\nstep = 1\n"
	for _, c := range []struct{ before, line, want string }{
		{"", "base = “cal-patterns”", `base = "cal-patterns"`},
		{"", "base = cal-patterns # Fig 3", `base = "cal-patterns" # Fig 3`},
		{"", `base = "cal-patterns`, `base = "cal-patterns"`},
		{"", "base: cal-patterns", `base = "cal-patterns"`},
		{head, "title = „Ada’s κ, again“", `title = "Ada’s κ, again"`},
		{head, "title = 'Ada's run'", `title = "Ada's run"`},
		{head, `title = "C:\Users\ada"`, `title = 'C:\Users\ada'`},
		{head, "steps = 1,000", "steps = 1000"},
		{head, "seed = 007;", "seed = 7"},
		{head, "knobs = [kappa, ‘λ’]", `knobs = ["kappa", "λ"]`},
		{head, "[params", "[params]"},
		{head, "params:", "[params]"},
		{head, "// my run", "# my run"},
		{params, "κ = 0.5", `"κ" = 0.5`},
		{params, "u₀ = ,5", `"u₀" = 0.5`},
		{params, "kappa = 0,5", "kappa = 0.5"},
		{params, "kappa = 0,125", "kappa = 0.125"},
		{params, "kappa = .5 % half", "kappa = 0.5 # half"},
		{params, "kappa = 1.", "kappa = 1.0"},
		{params, "kappa = 5e−1", "kappa = 5e-1"},
		{params, "kappa = 10^-3", "kappa = 1e-3"},
		{params, "kappa = 2,5×10⁻³", "kappa = 2.5e-3"},
		{params, "kappa = 0.5\u200b", "kappa = 0.5"},
		{params, "kappa ＝ ０．５", "kappa = 0.5"},
		{params, "--set kappa=0.5", "kappa = 0.5"},
		{params, "- kappa: 0.5", "kappa = 0.5"},
		{params, "printed_gate = T", "printed_gate = true"},
		{params, "kappa 0.5", "kappa = 0.5"},
		{params, "learning rate = 0.1", "learning_rate = 0.1"},
		{params, "printed_gate = True", "printed_gate = true"},
		{params, "printed_gate = no", "printed_gate = false"},
		{change, "set = {κ: 0,5, lambda = .1}", `set = { "κ" = 0.5, lambda = 0.1 }`},
		{change, "terms = { leak = -0.01*w }", `terms = { leak = "-0.01*w" }`},
	} {
		_, err := Open(write(t, t.TempDir(), "file.toml", c.before+c.line+"\n"))
		if err == nil || !strings.HasSuffix(err.Error(), "; write "+c.want) {
			t.Errorf("%s\n got %v\nwant %s", c.line, err, c.want)
		}
		mustOpen(t, write(t, t.TempDir(), "file.toml", c.before+c.want))
	}
	for _, line := range []string{"kappa = 1/3", "kappa = 50%", "kappa = 20 ms", "kappa =", "kappa = 1 → 2 = 3 ]", "→"} {
		_, err := Open(write(t, t.TempDir(), "file.toml", params+line))
		if err == nil || strings.ContainsAny(err.Error(), "âÎ") || !strings.Contains(line, "→") && !strings.HasSuffix(err.Error(), "in: "+line) {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestAMisplacedKeyIsToldFromAMisspeltOne(t *testing.T) {
	for content, want := range map[string]string{
		"kappa = 0.5":                            "line 3: kappa is a parameter; put it under [params]",
		"beta = 2":                               "beta is a parameter; put it under [params]",
		"lr = 0.5":                               "the parameter learning_rate, put that under [params]",
		"[params]\nseed = 3":                     "line 4: seed does not belong here; put it " + atTheTop,
		"[params]\npanels = ['loss']":            "put it " + atTheTop,
		"[params]\nlabel = 'y'":                  "put it under [data]",
		"[data]\nsteps = 3":                      "put it " + atTheTop,
		"label = 'y'":                            "put it under [data]",
		"[[change]]\nstep = 1\nkappa = 1":        "put it in set = { kappa = … }",
		"[[change]]\nsteps = 1":                  "did you mean step?",
		"[[stop]]\ntext = 'a'\nset = {seed = 2}": "put it directly under [[stop]]",
		"seed = '3'":                             "seed must be a whole number, without quotes",
		"```":                                    "a Markdown fence",
		"[params]\nkappa = 1/3":                  "write one plain number",
		"[params]\nkappa = None":                 "delete the line to keep the default",
		"[params]\nkappa = 0.5, beta = 2":        "each key needs a line of its own",
		"data = 'a.csv'":                         `write [data], and file = "table.csv"`,
		"[data]\npositive = ['a', 'b']":          "also_positive",
		"[data]\nfile = \"data\\new.csv\"":       "single quotes",
		"[[change]]\nset = 'kappa=1'":            "set = { beta = 2 }",
		"[rule]\nk = 0.1":                        "knobs = { k = … }",
		"[rule]\ntraces = { m = 'x' }":           `m = { of = "y^2", steps = 200 }`,
		"step = 100":                             "did you mean steps?",
		"[parameters]":                           "did you mean params?",
		"[params]\neta = 0.1":                    "did you mean learning_rate?",
		"[params]\nmomentum = 0.1":               "apical params PRESET lists them",
		"colour = 'red'":                         "the keys here are format, base",
	} {
		if _, err := Open(write(t, t.TempDir(), "file.toml", head+content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q\n got %v\nwant %s", content, err, want)
		}
	}
}

func TestDerivedValuesFollowThroughSaving(t *testing.T) {
	for _, p := range All() {
		if p.IsLesson() {
			continue
		}
		content, _, err := p.Encode("saved.toml")
		if err != nil {
			t.Fatal(err)
		}
		saved, err := parse(source{path: "saved.toml"}, content)
		if err != nil || !saved.Run.SameCourse(p.Run) || saved.Run.Steps() != p.Run.Steps() || len(saved.Warnings) > len(p.Warnings) {
			t.Fatalf("%s: %v, %v", p.Name, err, saved.Warnings)
		}
		for _, param := range p.Run.Experiment.Params {
			turned := model.Values{param.Name: param.Nudge(p.Run.Start()[param.Name], 1)}
			if got, want := saved.Run.With(turned), p.Run.With(turned); !got.SameStart(want) || got.Steps() != want.Steps() {
				t.Errorf("%s with %v: the saved run starts from %v, the preset from %v", p.Name, turned, got.Start(), want.Start())
			}
		}
	}
}

func TestASavedRunCanBeEditedByHand(t *testing.T) {
	content, _, _ := mustOpen(t, Default).Encode("saved.toml")
	edited := strings.Replace(string(content), "active_inputs = 4", "active_inputs = 2", 1)
	edited = strings.Replace(edited, "steps = 400", "steps = 90", 1)
	p := mustOpen(t, write(t, t.TempDir(), "saved.toml", edited))
	if p.Run.Start()["w_max"] != 0.5 || p.Run.Steps() != 90 || len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], "w_max is now 0.5, not 0.25") {
		t.Errorf("%v, %v", p.Run.Start(), p.Warnings)
	}
}

func TestFormat1SaysThatDerivedValuesAreFixed(t *testing.T) {
	const want = "w_max stays at 0.25, where a fresh start has 0.5"
	p := mustOpen(t, "testdata/format1-run.toml")
	if note := p.StaleValues(p.Run.With(model.Values{"active_inputs": 2})); !strings.Contains(note, want) {
		t.Errorf("the note is %q", note)
	}
	for _, harmless := range []model.Values{nil, {"kappa": 1}, {"active_inputs": 2, "w_max": 0.4, "lambda_reg": 3}} {
		if note := p.StaleValues(p.Run.With(harmless)); note != "" {
			t.Errorf("%v: %s", harmless, note)
		}
	}
	here, _ := os.Getwd()
	t.Setenv("HOME", filepath.Join(here, "testdata"))
	t.Setenv("USERPROFILE", filepath.Join(here, "testdata"))
	child := mustOpen(t, write(t, t.TempDir(), "child.toml", "base = '~/format1-run.toml'\n[params]\nactive_inputs = 2"))
	if len(child.Warnings) != 1 || !strings.Contains(child.Warnings[0], want) {
		t.Errorf("a file based on it warns of %v", child.Warnings)
	}
}
