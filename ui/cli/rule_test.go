package cli

import (
	"strings"
	"testing"
)

func TestTypedRules(t *testing.T) {
	t.Chdir(t.TempDir())
	wantOutput(t, `"bcm": "y*(y - threshold)*(x - x_mean)"`, "rule", "coincidence-align", "--set", "rule=bcm", "--json")
	wantOutput(t, "whether the soma fired", "rule", "cal-patterns")
	wantOutput(t, "clustering=", "__complete", "run", "cal-patterns", "--term", "cl")
	typed := []string{"cal-patterns", "--term", "leak=-k·w", "--knob", "k=0.1"}
	wantOutput(t, `"k": 0.2`, append([]string{"run", "--json", "--set", "k=0.2"}, typed...)...)
	if out := wantOutput(t, "not scored", append([]string{"run", "--save", "mine.toml"}, typed...)...); strings.Contains(out, "standing") {
		t.Error("claims were scored against a typed rule")
	}
	wantOutput(t, `"leak": "-k·w"`, "run", "mine.toml", "--json")
	wantOutput(t, `"leak": "0"`, "run", "mine.toml", "--term", "leak=0", "--json")

	sweep := []string{"sweep", "mine.toml", "--vary", "k=0,1", "--seeds", "1", "--out", "rows.csv"}
	wantOutput(t, "", sweep...)
	if _, errs, code := apical(append(sweep, "--term", "leak=-k*x")...); code == 0 {
		t.Errorf("a sweep with another rule took the rows for its own: %s", errs)
	}
	if _, errs, _ := apical("run", "coincidence-align", "--term", "decay=-w^3", "--steps", "5"); !strings.Contains(errs, "will be slow") {
		t.Errorf("no warning in %q", errs)
	}
}

func TestBadRules(t *testing.T) {
	for line, want := range map[string]string{
		"coincidence-align --rule bcm":                                                  "--set rule=bcm",
		"coincidence-align --rule y·x_men":                                              "\n  y·x_men\n    ^",
		"coincidence-align --rule x --rule y":                                           "give it once",
		"coincidence-align --term decya=0":                                              "did you mean decay?",
		"coincidence-align --term x*y":                                                  "NAME=FORMULA",
		"coincidence-align --knob k=one":                                                "needs a number",
		"coincidence-align --knob y=1":                                                  "already a signal",
		"cal-population --term a=tanh(x*w)+exp(w)+log(w+1)+sqrt(w) --max-memory 0.0035": "raise --max-memory",
		"coincidence-surface --term a=x":                                                "no learning rule",
	} {
		if _, errs, code := apical(strings.Fields("run " + line)...); code != exitBadInput || !strings.Contains(errs, want) {
			t.Errorf("%s: exit %d, and no %q in %s", line, code, want, errs)
		}
	}
}
