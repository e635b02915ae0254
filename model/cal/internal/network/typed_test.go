package network

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// smallRun has 12 basal steps, and tufts that spike from the start.
func smallRun(rule model.Rule) model.Run {
	return model.Run{Experiment: cdfaExperiment, Seed: 1, Params: model.Values{
		"basal_epochs": 2, "basal_samples": 100, "classes": 7, "samples_per_class": 50, "branches": 2, "init_mean": 0.6, "batch_size": 16,
	}}.WithRule(rule)
}

const smallOpening = 12

// The inspector works each sample out alone, so it is an independent check of the batched sums.
func TestTypedRulesChangeWeightsAsTheirTermsSay(t *testing.T) {
	for name, rule := range map[string]model.Rule{
		"silent synapses":  {Terms: model.Terms{"leak": "-0.3*w*p", "basal.leak": "-0.01*w"}},
		"losers' weights":  {Terms: model.Terms{"dissociation": "-(1 - b)*x*w*u*total", "basal.decay": "-q*x*w^2"}},
		"spikes of losers": {Terms: model.Terms{"mine": "0.1*s*(1 - b)", "basal.push": "-0.1*(1 - q)*x*u"}},
		"traces": {
			Terms:  model.Terms{"mine": "0.1*(xs - rate)", "basal.mine": "0.1*(xq - wins)"},
			Traces: map[string]model.Trace{"xs": {Of: "x*s", Steps: 9}, "rate": {Of: "b", Steps: 5}, "basal.xq": {Of: "x*q", Steps: 9}, "basal.wins": {Of: "q", Steps: 5}},
		},
	} {
		player := testsim.At(t, smallRun(rule), 0)
		for step := 1; step <= smallOpening+10; step++ {
			synapse := player.Notable()
			if step > smallOpening {
				synapse = model.Synapse{Layer: apicalLayer, Index: [3]int{step * 7 % neurons, step % 2, step * 11 % apicalInputs}}
			}
			player.Watch(&synapse)
			testsim.Seek(t, player, step)
			u, sum := player.Update(), 0.0
			for _, term := range u.Terms {
				if term.Name != model.Unexplained {
					sum += term.Value
				}
			}
			if !(math.Abs(sum-(u.After-u.Before)) < 1e-13) {
				t.Fatalf("%s, step %d: %+v", name, step, u)
			}
		}
	}
}

func TestLosersSpikeForARuleThatAsks(t *testing.T) {
	after := func(formula string) string {
		return testsim.State(testsim.At(t, smallRun(model.Rule{Replace: true, Terms: model.Terms{"mine": formula}}), smallOpening+2))
	}
	if after("s*(1 - b)") == after("0*x") {
		t.Error("no branch of a losing neuron spiked")
	}
}

func TestOnlyATypedBasalRuleKeepsItsOpeningApart(t *testing.T) {
	skipsTo := func(run model.Run) int {
		player := testsim.At(t, run, 0)
		player.SkipOpening()
		return player.Step()
	}
	papers, typedTufts := smallRun(model.Rule{}), smallRun(model.Rule{Terms: model.Terms{"clustering": "0"}})
	typedBasal := smallRun(model.Rule{Terms: model.Terms{"basal.decay": "0"}})
	edited := papers.WithChange(model.Change{Step: smallOpening - 1, Terms: model.Terms{"basal.decay": "0"}})
	for _, run := range []*model.Run{&papers, &typedTufts, &typedBasal, &edited} {
		run.Seed = 77 // which no other test has played
	}
	testsim.At(t, typedBasal, smallOpening)
	if skipsTo(papers) != 0 {
		t.Error("the paper's rule adopted a layer that a typed rule trained")
	}
	testsim.At(t, papers, smallOpening)
	if skipsTo(typedBasal) != 0 || skipsTo(edited) != 0 || skipsTo(typedTufts) != smallOpening {
		t.Errorf("typed basal, edited and typed tufts skip to %d, %d and %d", skipsTo(typedBasal), skipsTo(edited), skipsTo(typedTufts))
	}
}

func TestATypedTermThatIsNotFiniteStopsTheRun(t *testing.T) {
	for key, formula := range map[string]string{"wins": "b*log(-w)", "loses": "(1 - b)*x/(u - u)", "basal.mine": "q/(w - w)"} {
		err := testsim.At(t, smallRun(model.Rule{Terms: model.Terms{key: formula}}), 0).Seek(context.Background(), smallOpening+1)
		if _, diverged := errors.AsType[*model.Diverged](err); !diverged || !strings.Contains(err.Error(), "the term "+strings.TrimPrefix(key, "basal.")) {
			t.Errorf("%s gave %v", formula, err)
		}
	}
}

func TestSlowAndIdleRulesAreNamed(t *testing.T) {
	for key, slow := range map[string]map[string]bool{
		"mine":       {"-x*w": false, "-b*w": false, "-w": true, "x*s": true},
		"basal.mine": {"-q*w": false, "-w": true},
	} {
		for formula, want := range slow {
			if got := smallRun(model.Rule{Terms: model.Terms{key: formula}}).SlowRule(); (got != "") != want {
				t.Errorf("%s = %s warns %q", key, formula, got)
			}
		}
	}
	run := smallRun(model.Rule{Terms: model.Terms{"basal.mine": "q*x"}}).With(basalRule.To(adhoc))
	if err := run.Validate(); err == nil || !strings.Contains(err.Error(), "set by hand") {
		t.Errorf("a rule for weights that never learn gave %v", err)
	}
}
