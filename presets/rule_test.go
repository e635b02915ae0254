package presets_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/presets"
	"github.com/apical/apical/presets/testrun"
)

// TestRules holds every preset that declares sites to the promises of a typed rule.
func TestRules(t *testing.T) {
	for _, p := range papersRules() {
		p = shortenBayes(shrinkNetwork(p))
		t.Run(p.Name+"/retyped", func(t *testing.T) {
			for _, run := range withEachChoiceOfTerms(p.Run) {
				checkRetyped(t, run, ruleSteps(t, p))
			}
		})
		t.Run(p.Name+"/signals", func(t *testing.T) { checkSignals(t, p) })
		t.Run(p.Name+"/replays", func(t *testing.T) { checkTypedReplays(t, p) })
	}
}

// shrinkNetwork makes a CAL network small and its stages short, since a typed basal rule shares
// no opening and a trace visits every branch. Its tufts start strong enough to spike.
func shrinkNetwork(p presets.Preset) presets.Preset {
	if _, isNetwork := p.Run.Start()["basal_epochs"]; !isNetwork {
		return p
	}
	p.Name += "-small"
	p.Run = p.Run.With(model.Values{"basal_epochs": 1, "basal_samples": 160, "samples_per_class": 20, "branches": 2, "batch_size": 16, "init_mean": 0.6})
	p.Run = p.Run.With(model.Values{model.StepsName: float64(p.Run.Experiment.Opening.Steps(p.Run.Start()) + 48)})
	return p
}

// shortenBayes cuts the trials that pass before a student learns, and the training of a
// network, which a typed rule has to play anew.
func shortenBayes(p presets.Preset) presets.Preset {
	for name, short := range (model.Values{"silent_trials": 2, "trials": 600}) {
		if _, has := p.Run.Start()[name]; has && strings.HasPrefix(p.Name, "bayes-") {
			p.Name, p.Run = p.Name+"-short", p.Run.With(model.Values{name: short})
		}
	}
	return p
}

// papersRules returns the presets that declare sites and keep the paper's terms.
func papersRules() []presets.Preset {
	return slices.DeleteFunc(testrun.Presets(), func(p presets.Preset) bool { return p.Run.Experiment.Sites == nil || p.Run.HasTyped() })
}

// ruleSteps is few enough that rounding errors cannot grow, and reaches past any opening.
func ruleSteps(t *testing.T, p presets.Preset) int {
	opening := 0
	if o := p.Run.Experiment.Opening; o != nil {
		opening = o.Steps(p.Run.Start())
	}
	return opening + min((testrun.Short(t, p)-opening+3)/4, 200)
}

// retyped returns the run with the paper's terms in other words, which forces the formula path.
func retyped(run model.Run) model.Run {
	terms := model.Terms{}
	for _, rule := range run.RulesAt(0) {
		for _, term := range rule.Terms {
			terms[rule.Site.Name+"."+term.Name] = "(" + term.Formula + ")"
		}
	}
	return run.WithRule(model.Rule{Terms: terms})
}

// withEachChoiceOfTerms returns a run for each set of terms that choices and switches can bring about.
func withEachChoiceOfTerms(run model.Run) []model.Run {
	describe := func(run model.Run) (terms string) {
		for _, rule := range run.RulesAt(0) {
			terms += fmt.Sprint(rule.Terms)
		}
		return terms
	}
	runs, seen := []model.Run{run}, map[string]bool{describe(run): true}
	for i := 0; i < len(runs); i++ {
		for _, param := range run.AllParams() {
			if param.Kind != model.Choice && param.Kind != model.Switch {
				continue
			}
			for value := range int(param.Ends().Max) + 1 {
				other := runs[i].With(model.Values{param.Name: float64(value)})
				if other.Validate() == nil && !seen[describe(other)] {
					runs, seen[describe(other)] = append(runs, other), true
				}
			}
		}
	}
	return runs
}

// outcome returns a player's metrics, and weights from all over each layer.
func outcome(player *model.Player) map[string]float64 {
	values := player.Metrics()
	for l, layer := range player.Layers() {
		for i := range 200 {
			synapse, rest := model.Synapse{Layer: l}, i*7919
			for d, dim := range layer.Dims {
				synapse.Index[d], rest = rest%dim.Size, rest/dim.Size
			}
			values[fmt.Sprint("weight ", synapse)] = player.Weight(synapse)
		}
	}
	return values
}

// firstMismatch describes a value that differs by more than single precision could explain.
func firstMismatch(got, want map[string]float64) string {
	for _, name := range model.Values(want).Names() {
		if math.IsNaN(got[name]) != math.IsNaN(want[name]) || math.Abs(got[name]-want[name]) > 1e-7+1e-5*math.Abs(want[name]) {
			return fmt.Sprintf("%s is %v, not %v", name, got[name], want[name])
		}
	}
	return ""
}

func checkRetyped(t *testing.T, run model.Run, end int) {
	if run.TypedBy(end) || !retyped(run).TypedAt(0) {
		t.Fatal("the paper's rule and the retyped one are not told apart")
	}
	tuned := outcome(testsim.At(t, run, end))
	if mismatch := firstMismatch(outcome(testsim.At(t, retyped(run), end)), tuned); mismatch != "" {
		t.Errorf("with %v, the declared formulas and the tuned code disagree: %s", run.Params, mismatch)
	}
}

// checkSignals adds a term made of every signal at each site in turn. That must change the run,
// and the inspector, which is given the signals separately, must account for the change.
func checkSignals(t *testing.T, p presets.Preset) {
	end := ruleSteps(t, p)
	for _, rule := range p.Run.RulesAt(0) {
		var sum []string
		for i, signal := range rule.Site.Signals {
			sum = append(sum, fmt.Sprintf("tanh(%s/%d)", signal.Name, i+2))
		}
		// The factor x keeps the largest networks quick.
		run := p.Run.WithRule(model.Rule{Terms: model.Terms{rule.Site.Name + ".all": "0.01*x*(" + strings.Join(sum, " + ") + ")"}})
		steps := end
		if run.SlowRule() != "" && testsim.At(t, run, 0).Layers() == nil {
			// There is no inspector to check, and the formula is too slow for a test.
			run = p.Run.WithRule(model.Rule{Terms: model.Terms{rule.Site.Name + ".all": "x"}})
			if p.Run.Experiment.Opening == nil {
				steps = 20
			}
		}
		player := testsim.At(t, run, 0)
		for _, step := range []int{1, 2, 3, steps / 2, steps - 2, steps - 1, steps} {
			if step > player.Step() && player.Layers() != nil {
				testsim.Seek(t, player, step-1)
				player.Watch(new(player.Notable()))
				testsim.Seek(t, player, step)
				checkUpdate(t, player)
				player.Watch(nil)
			}
		}
		testsim.Seek(t, player, steps)
		if testsim.State(player) == testsim.State(testsim.At(t, p.Run, steps)) {
			t.Errorf("a new term at the site %s changes nothing", rule.Site.Name)
		}
	}
}

func checkTypedReplays(t *testing.T, p presets.Preset) {
	end := ruleSteps(t, p)
	rule, extra := model.Rule{Knobs: model.Values{"leak": 0.01}}, "-leak*x"
	if main := p.Run.RulesAt(0)[0].Site; main.NoTraces == "" {
		rule.Traces = map[string]model.Trace{"recent": {Of: "1", Steps: 5}}
		extra += "*recent"
	}
	p.Run = p.Run.WithRule(rule).WithChange(model.Change{Step: end / 2, Terms: model.Terms{"extra": extra}})
	player := testsim.At(t, p.Run, end*2/3)
	player.KeepCheckpoints()
	fork := player.Fork()
	testsim.Seek(t, player, end)
	want := testsim.State(player)
	testsim.Seek(t, player, end-1)

	path := filepath.Join(t.TempDir(), "typed.toml")
	if err := p.Save(path, false); err != nil {
		t.Fatal(err)
	}
	back, err := presets.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	if !back.Run.SameCourse(p.Run) || !reflect.DeepEqual(back.Run.Rule, p.Run.Rule) {
		t.Errorf("saved %+v, read back %+v", p.Run, back.Run)
	}
	for name, other := range map[string]*model.Player{"a rewind": player, "a fork": fork, "the saved file": testsim.At(t, back.Run, 0)} {
		if testsim.Seek(t, other, end); testsim.State(other) != want {
			t.Errorf("%s gave another state", name)
		}
	}

	sim := testsim.Start(t, p.Run.Experiment, model.Setup{Seed: 1, Values: p.Run.Start()})
	sim.(model.RuleFollower).Follow(p.Run.RulesAt(end))
	if allocations := testing.AllocsPerRun(5, func() { testsim.Advance(t, sim, 1) }); allocations > 0 {
		t.Errorf("a step allocates %v times", allocations)
	}
}

func openText(t *testing.T, text string) (presets.Preset, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mine.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return presets.Open(path)
}

func TestRuleMistakesInFiles(t *testing.T) {
	for text, want := range map[string]string{
		"[rule]\nterms = { a = \"y*x_maen\" }":                 `line 3: term a: at character 3, unknown name "x_maen"; did you mean x_mean?`,
		"[rule]\nterms = { \"basl.a\" = \"x\" }":               "did you mean basal?",
		"[rule]\nknobs = { alpha = 1 }":                        "alpha is already a parameter",
		"[rule]\nknobs = { k = nan }":                          "not a number",
		"[rule]\ntraces = { m = { of = \"y\" } }":              "needs steps",
		"[rule]\ntraces = { m = { of = \"m\", steps = 2 } }":   `trace m: at character 1, unknown name "m"`,
		"[[change]]\nstep = 1\nterms = { a = \"(x\" }":         "line 4: term a: at character 1, this bracket is never closed",
		"[[stop]]\ntext = \"a\"\ntry_terms = { a = \"x +\" }":  "line 4: term a: at character 3, the formula ends here",
		"[[stop]]\ntext = \"a\"\nrule.terms = { \"a b\" = 1 }": "cannot name a term",
	} {
		if _, err := openText(t, "base = \"coincidence-align\"\n"+text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngave %v, want %s", text, err, want)
		}
	}
}

func TestSwitchingOffAnUnknownTermWarns(t *testing.T) {
	for text, warnings := range map[string]int{
		"rule.terms = { decya = 0 }":                                                    1,
		"change = [{ step = 5, terms = { decya = 0 } }]":                                1,
		"rule.terms = { bcm = 0 }\nparams.rule = 'bcm'":                                 0,
		"change = [{ step = 5, terms = { a = 'x' } }, { step = 6, terms = { a = 0 } }]": 0,
	} {
		p, err := openText(t, "base = 'coincidence-align'\n"+text)
		if err != nil || len(p.Warnings) != warnings {
			t.Errorf("%s gave %v and the warnings %v", text, err, p.Warnings)
		}
	}
}

func TestStopsOpenWithAndTryRules(t *testing.T) {
	p, err := openText(t, `base = "cal-patterns"
[[stop]]
text = "The leak is {k}."
rule = { terms = { leak = "-k*w" }, knobs = { k = 0.1 } }
set = { k = 0.2 }
from = 10
until = 20
try_terms = { leak = 0 }
fork = true`)
	if err != nil {
		t.Fatal(err)
	}
	if s := p.Stops[0]; !s.Opens.Run.TypedAt(20) || !s.Tried.TypedAt(9) || s.Tried.TypedAt(10) || !s.Tried.TypedBy(20) || s.Tried.Start()["k"] != 0.2 {
		t.Errorf("the stop opens on %+v, and tries %+v", s.Opens.Run, s.Tried)
	}
}

func TestDivergenceNamesTheTerm(t *testing.T) {
	for name, formula := range map[string]string{"cal-patterns": "log(w - 9)", "cal-population": "1/(w - w)", "cal-rule": "sqrt(-w)", "coincidence-align": "1e4*w"} {
		p, err := presets.Open(name)
		if err != nil {
			t.Fatal(err)
		}
		player := testsim.At(t, p.Run.WithChange(model.Change{Step: 10, Terms: model.Terms{"mine": formula}}), 10)
		err = player.Seek(context.Background(), 2000)
		if _, diverged := errors.AsType[*model.Diverged](err); !diverged || !strings.Contains(err.Error(), "the term mine") {
			t.Errorf("%s with %s gave %v", name, formula, err)
		}
		if err := player.Revise(p.Run); err != nil {
			t.Fatal(err)
		}
		if testsim.Seek(t, player, 30); testsim.State(player) != testsim.State(testsim.At(t, p.Run, 30)) {
			t.Errorf("%s: taking the term back did not bring the run back", name)
		}
	}
}

// BenchmarkRetyped reports how many times longer each preset takes with its rule retyped.
// The two runs take turns, so that a busy machine slows both alike.
func BenchmarkRetyped(b *testing.B) {
	seed := uint64(1)
	for _, p := range papersRules() {
		b.Run(p.Name, func(b *testing.B) {
			end := testrun.Short(b, p)
			fastest := [2]float64{math.Inf(1), math.Inf(1)}
			for b.Loop() {
				for i, run := range []model.Run{p.Run, retyped(p.Run)} {
					if run.Experiment.Opening != nil {
						seed++ // so that neither run adopts an opening that was played before
						run.Seed = seed
					}
					player := testsim.At(b, run, 0)
					began := b.Elapsed()
					testsim.Seek(b, player, end)
					fastest[i] = min(fastest[i], (b.Elapsed() - began).Seconds())
				}
			}
			b.ReportMetric(fastest[1]/fastest[0], "retyped/tuned")
		})
	}
}
