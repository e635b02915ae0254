package dlr

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func typedRun(e *model.Experiment, formula string) model.Run {
	return model.Run{Experiment: e, Seed: 1}.WithRule(model.Rule{Terms: model.Terms{"mine": formula}})
}

func TestADivergingTermIsNamed(t *testing.T) {
	for _, e := range []*model.Experiment{clustersExperiment, orExperiment, gridExperiment, tableExperiment, motionExperiment} {
		for _, formula := range []string{"x*log(q - 2)", "1e20*x*w"} {
			err := testsim.At(t, typedRun(e, formula), 0).Seek(context.Background(), 200)
			if err == nil || !strings.Contains(err.Error(), "the term mine") {
				t.Errorf("%s with %s gave %v", e.Name, formula, err)
			}
		}
	}
}

func TestDecayReachesSilentSynapsesButNotThePerceptron(t *testing.T) {
	field := testsim.At(t, typedRun(motionExperiment, "-0.001*w"), 1)
	// This input prefers a corner, and is silent in the first sample.
	if got := field.Weight(model.Synapse{Index: [3]int{29, 29, 0}}); math.Abs(got-9*(1-40*0.001)) > 1e-5 {
		t.Errorf("a silent weight of 9 became %g", got)
	}
	typed, papers := testsim.At(t, typedRun(clustersExperiment, "-0.01*w"), 50), testsim.At(t, model.Run{Experiment: clustersExperiment, Seed: 1}, 50)
	if rival := (model.Synapse{Layer: perceptronLayer}); typed.Weight(rival) != papers.Weight(rival) {
		t.Error("the perceptron took the typed rule")
	}
}

func TestTheFieldWarnsOfSlowRules(t *testing.T) {
	for formula, want := range map[string]string{"0.1*x*u": "", "-0.1*x*w": "one by one", "-0.1*w": "silent synapses"} {
		if got := typedRun(motionExperiment, formula).SlowRule(); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: %q", formula, got)
		}
	}
	traced := typedRun(motionExperiment, "0").WithRule(model.Rule{Traces: map[string]model.Trace{"m": {Of: "x", Steps: 5}}})
	if got := traced.SlowRule(); !strings.Contains(got, "silent synapses") {
		t.Errorf("a trace of x: %q", got)
	}
}
