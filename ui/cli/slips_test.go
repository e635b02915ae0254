package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestASlipOnTheCommandLineIsCorrected(t *testing.T) {
	for line, want := range map[string]string{
		"run cal-patterns --set eta=0.1":          "did you mean learning_rate?",
		"run coincidence-align --set lr=0.1":      "did you mean learning_rate?",
		"run coincidence-align --set mu_w=0.1":    "did you mean learning_rate?",
		"run cal-patterns --set clustering=0":     "did you mean lambda?",
		"run cal-patterns --set zeta=1":           "apical params PRESET lists them",
		"run cal-patterns --set seed=3":           "write --seed 3",
		"run cal-patterns --set kappa=0,5":        "write 0.5",
		"run cal-patterns --steps 10,000":         "write 10000",
		"run cal-patterns --set kappa=1,lambda=0": "write --set kappa=1 --set lambda=0",
		"run cal-patterns --set kappa = 0.5":      "write --set kappa=0.5",
		"run cal-patterns --set kappa 0.5":        "write --set kappa=0.5",
		"run cal-patterns kappa=0.5":              "write --set kappa=0.5",
		"run cal-patterns --kappa 0.5":            "write --set kappa=0.5",
		"--kappa=0.5":                             "write --set kappa=0.5",
		"run --learning-rate 0.1 dlr-or":          "write --set learning_rate=0.1",
		"run cal-patterns --printed-gate":         "write --set printed_gate=true",
		"run cal-patterns -seed 3":                "did you mean --seed?",
		"run cal-patterns —seed 3":                "write --seed",
		"run cal-patterns --output figs":          "did you mean --out?",
		"run cal-patterns --vary kappa=1":         "belongs to apical sweep",
		"run cal-patterns --verbose":              "see apical run --help",
		"run hodgkin-huxley":                      "apical list names them",
	} {
		if _, errs, code := apical(strings.Fields(line)...); code != exitBadInput || !strings.HasSuffix(errs, want+"\n") {
			t.Errorf("apical %s: exit %d\n%s", line, code, errs)
		}
	}
}

func TestATildeIsTheHomeFolder(t *testing.T) {
	home := t.TempDir()
	t.Chdir(t.TempDir())
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	writeFile(t, filepath.Join(home, "t.csv"), "a,y\n"+strings.Repeat("1,0\n2,1\n", 10))
	for line, made := range map[string]string{
		"run dlr-table --steps 5 --data=~/t.csv --save=~/a.toml": "a.toml",
		"record ~/t.csv --steps 5 --out=~/r.csv":                 "r.csv",
		"sweep cal-patterns --vary kappa=0,1 --out=~/s.csv":      "s.csv",
	} {
		_, errs, code := apical(strings.Fields(line)...)
		if _, err := os.Stat(filepath.Join(home, made)); code != 0 || err != nil {
			t.Errorf("apical %s: exit %d, %v\n%s", line, code, err, errs)
		}
	}
	for _, cmd := range Commands().Commands() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if slices.Contains([]string{"out", "save", "data", "plot", "movie"}, f.Name) && !takesPath(f) {
				t.Errorf("the help of %s --%s must call its value a `FILE` or a `DIR`", cmd.Name(), f.Name)
			}
		})
	}
}

func TestASavedRunTakesSettingsAsItsPresetDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	apical("run", "cal-patterns", "--save", "saved.toml")
	settings := strings.Fields("--set active_inputs=3 --set patterns=4 --what recall --every 40")
	want, _, _ := apical(append([]string{"record", "cal-patterns"}, settings...)...)
	if got, errs, _ := apical(append([]string{"record", "saved.toml"}, settings...)...); got != want || !strings.Contains(got, "\n320,") {
		t.Errorf("got\n%s%s\nwant\n%s", got, errs, want)
	}
}
