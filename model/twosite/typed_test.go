package twosite

import (
	"errors"
	"strings"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// retyped returns the run with the paper's terms in brackets, which forces the formula path.
func retyped(run model.Run) model.Run {
	terms := model.Terms{}
	for _, rule := range run.RulesAt(0) {
		for _, term := range rule.Terms {
			terms[rule.Site.Name+"."+term.Name] = "(" + term.Formula + ")"
		}
	}
	return run.WithRule(model.Rule{Terms: terms})
}

func typedRun(e *model.Experiment, set model.Values, terms model.Terms) model.Run {
	return model.Run{Experiment: e, Seed: 1, Params: set, Rule: model.Rule{Terms: terms}}
}

func TestTypedHebbMatchesItsRival(t *testing.T) {
	hebb := testsim.At(t, typedRun(&coherentExperiment, nil, model.Terms{"event": "A*x"}), 3000).Metrics()
	near(t, "Hebb", []float64{hebb["twosite_vsel"], hebb["twosite_hsel"]}, hebb["hebb_vsel"], hebb["hebb_hsel"])
	usual := play(t, &coherentExperiment, nil, 3000).Measure()
	near(t, "the BCM rival", []float64{hebb["bcm_vsel"]}, usual["bcm_vsel"])
}

func TestARuleThatFailsStopsTheRunAndCanBeDrawn(t *testing.T) {
	for _, c := range []struct {
		run  model.Run
		want string
	}{
		{typedRun(&barsExperiment, nil, model.Terms{"mine": "log(-w)"}), "the term mine"},
		{typedRun(&variationsExperiment, nil, model.Terms{"mine": "1/(w - w)"}), "the term mine"},
		{typedRun(&teacherExperiment, learningRateParam.To(1), model.Terms{"event": "-w"}), "length 1"},
		{typedRun(&coherentExperiment, learningRateParam.To(1), model.Terms{"event": "-w"}), "length 1"},
		{typedRun(&relevantExperiment, nil, model.Terms{"topdown.mine": "1e4*w"}), "the term mine"},
	} {
		player := testsim.At(t, c.run, 0)
		err := player.Seek(t.Context(), 500)
		if _, diverged := errors.AsType[*model.Diverged](err); !diverged || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %v gave %v", c.run.Experiment.Name, c.run.Rule.Terms, err)
		}
		player.View()
		player.Answer(player.Metrics())
	}
}

func TestOnlyARuleThatVisitsEveryCellIsSlow(t *testing.T) {
	for formula, slow := range map[string]bool{"(D > theta)*x^2": false, "max(D - theta, 0)*x": false, "y*x": true} {
		if warning := typedRun(&barsExperiment, cellsParam.To(2048), model.Terms{"event": formula}).SlowRule(); (warning != "") != slow {
			t.Errorf("%s gave the warning %q", formula, warning)
		}
	}
}

func TestVariationsAreTheLayerOfBarsWithOneConstantChanged(t *testing.T) {
	const steps = 1500
	// The term uses a constant that differs between the layers.
	terms := model.Terms{"event": "(D > theta)*x*10/delta_theta"}
	all := testsim.At(t, typedRun(&variationsExperiment, cellsParam.To(8), terms), steps).Metrics()
	for prefix, set := range map[string]model.Values{
		"": nil, "high_rate_": learningRateParam.To(0.05), "low_tau_": tauThetaParam.To(2e-6), "low_delta_": deltaThetaParam.To(1),
	} {
		alone := testsim.At(t, typedRun(&barsExperiment, cellsParam.To(8).Merge(set), terms), steps).Metrics()
		near(t, prefix+"specificity", []float64{all[prefix+"specificity"]}, alone["specificity"])
	}
}
