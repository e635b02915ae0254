package twosite

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

func play(t testing.TB, e *model.Experiment, given model.Values, steps int) model.Sim {
	t.Helper()
	sim := testsim.Build[model.Sim](t, e, given)
	testsim.Advance(t, sim, steps)
	return sim
}

func near(t *testing.T, name string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-6 }) {
		t.Errorf("%s = %v, want %v", name, got, want)
	}
}

func TestOneStepOfTwoCells(t *testing.T) {
	setup := testsim.Setup(&barsExperiment, nil)
	l, x := newLayer(setup, 2, 2), []float64{1, 0}
	l.tune(setup.Values)
	copy(l.weights, []float64{0.6, 0.8, 0.8, 0.6})
	l.activate(x)
	l.decideEvents()
	l.learnAll(x, watchRequest{})
	near(t, "A", l.activity, 0.6, 0.8)
	near(t, "D", l.apical, -0.1, 0.1)
	near(t, "W", l.weights, 0.6, 0.8, 0.801789, 0.597607)
	near(t, "Θ", l.threshold, -0.00002, 0.0002)
}

func TestOrientationMeasures(t *testing.T) {
	set := newBarSet(1, 4, 2)
	near(t, "|Z|", []float64{set.sharpest, cmplx.Abs(orientationMoment(set.Image(0)))}, 3.209450, 2.679560)
	near(t, "specificity", []float64{set.specificity(set.Image(45)), set.specificity(slices.Repeat([]float64{1}, pixels))}, 1, 0)
	near(t, "angle", []float64{preferredAngle(set.Image(30)), preferredAngle(set.Image(150))}, 30.911314, 180-30.911314)
}

func TestCoherentResponses(t *testing.T) {
	c := play(t, &coherentExperiment, model.Values{"init_noise": 0}, 0).(*coherent)
	copy(c.twoSite.field(1), c.patterns[datasets.BrightTop][:])
	flat, top := c.tuning(twoSiteRule, 0), c.tuning(twoSiteRule, 1)
	near(t, "flat", flat[:], 0.707107, 0.707107, 0.707107, 0.707107)
	near(t, "top", top[:], 0.5, 0.5, 1, 0)
	margins := c.leftMargins()
	near(t, "the left cell's D − Θ", margins[:], 0.5, 0.5, 0.5, 0.5, 1, 0)
}

func TestRulePicksWhatIsReported(t *testing.T) {
	for rule, name := range ruleNames {
		m := play(t, &coherentExperiment, model.Values{"rule": float64(rule)}, 6000).Measure()
		if m["hsel"] != m[name+"_hsel"] || m["vsel"] != m[name+"_vsel"] || (m["event_fraction"] == 1) != (learningRule(rule) != twoSiteRule) {
			t.Errorf("%s reports %v", name, m)
		}
	}
}

func TestFirstTopDownStep(t *testing.T) {
	r := play(t, &relevantExperiment, model.Values{"init_noise": 0}, 1).(*relevant)
	row := r.topDown[3][:]
	near(t, "A, 1000 V and 1000 ΣV", []float64{r.activity[3], 1000 * row[argmax(r.top[:])], 1000 * numeric.Sum(row)}, 0.308607, 0.308607, 0.308607)
}

func TestProfileOfOneStripe(t *testing.T) {
	row, column := make([]float64, features*positions), make([]float64, features*positions)
	for at := range positions {
		row[2*positions+at] = 1 / math.Sqrt(positions)
	}
	for f := range features {
		column[f*positions+4] = 1 / math.Sqrt(features)
	}
	p, q := profileOf(row), profileOf(column)
	near(t, "one feature", []float64{p.sdFeature, p.sdSpace, p.purity, p.cellsOn[2]}, 1.0/7, 0, 1, 1)
	near(t, "one position", []float64{q.sdFeature, q.sdSpace, q.purity}, 0, math.Sqrt(5.0/7)/6, 1.0/7)
}

func TestRunsFollowThePlainEquations(t *testing.T) {
	unusual := model.Values{"learning_rate": 0.01, "tau_theta": 3e-4, "delta_theta": 4, "self_gain": 0.8, "inhibition_gain": 0.7, "init_noise": 0.3}
	for _, c := range []struct {
		name  string
		e     *model.Experiment
		plain plainRun
		set   model.Values
	}{
		{"bars", &barsExperiment, plainBars, nil},
		{"other bars", &barsExperiment, plainBars, unusual.Merge(model.Values{"cells": 10, "bar_width": 1.4, "bar_length": 3, "orientation_ratio": 4})},
		{"teacher", &teacherExperiment, plainBars, unusual.Merge(model.Values{"cells": 9, "teacher_strength": 0.3})},
		{"coherent", &coherentExperiment, plainCoherent, nil},
		{"other streams", &coherentExperiment, plainCoherent, unusual.Merge(model.Values{"coupling": 1.5, "coherence": 0.6, "p_vertical": 0.4, "bcm_tau": 40, "patterns": 1})},
		{"relevant", &relevantExperiment, plainRelevant, unusual.Merge(model.Values{"topdown_gain": 3, "topdown_tau": 200})},
		{"position, normalised", &relevantExperiment, plainRelevant, unusual.Merge(model.Values{"top_code": float64(positionCode), "topdown_rule": 1})},
		{"random code", &relevantExperiment, plainRelevant, unusual.Merge(model.Values{"top_code": float64(randomCode)})},
	} {
		t.Run(c.name, func(t *testing.T) {
			const steps = 5000
			sim := play(t, c.e, c.set, steps).(model.Learner)
			typed := testsim.At(t, retyped(model.Run{Experiment: c.e, Seed: 1, Params: c.set}), steps)
			for layer, cells := range c.plain(testsim.Setup(c.e, c.set), steps) {
				cols := 1
				if dims := sim.Layers()[layer].Dims; len(dims) == 3 {
					cols = dims[2].Size
				}
				for cell, weights := range cells {
					for k, want := range weights {
						if s := synapseAt(layer, cell, k, cols); !(math.Abs(sim.Weight(s)-want)+math.Abs(typed.Weight(s)-want) < 1e-9) {
							t.Fatalf("weight %v = %v, and %v with the rule retyped; want %v", s, sim.Weight(s), typed.Weight(s), want)
						}
					}
				}
			}
		})
	}
}

func TestApicalInputDecidesWhoLearnsButNotWhoFires(t *testing.T) {
	present := func(controls model.Values) *bars {
		b := play(t, &barsExperiment, nil, 3000).(*bars)
		if _, err := b.Present(model.Stimulus{Controls: b.Controls().Resolve(controls)}); err != nil {
			t.Fatal(err)
		}
		return b
	}
	given, withheld, vetoed := present(nil), present(model.Values{"apical": 0}), present(model.Values{"strength": -1})
	if given.events != 64 || withheld.events >= 32 || vetoed.events != 0 {
		t.Errorf("events: %d given, %d withheld, %d vetoed", given.events, withheld.events, vetoed.events)
	}
	near(t, "activity", given.activity, withheld.activity...)
	quiet := slices.Index(withheld.event, false)
	if one := present(model.Values{"cell": float64(quiet + 1)}); !one.event[quiet] || one.events != withheld.events+1 || one.Notable().Index[0] != quiet {
		t.Errorf("input to cell %d gave the events %v", quiet+1, one.event)
	}
}

func TestABlankImageTeachesNothing(t *testing.T) {
	b := play(t, &barsExperiment, model.Values{"bar_width": 0.2, "bar_length": 0.5}, 0).(*bars)
	before := slices.Clone(b.weights)
	s := model.Stimulus{Controls: b.Controls().Resolve(nil)}
	for k, level := range b.Inputs(s).Levels {
		if s.Flip = append(s.Flip, k); level < 0.5 {
			s.Flip = append(s.Flip, k)
		}
	}
	if _, err := b.Present(s); err != nil {
		t.Fatal(err)
	}
	near(t, "weights", b.weights, before...)
}

func TestAnyCornerOfTheLimitsRuns(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, e := range Paper.Experiments {
		for range 40 {
			values := model.Values{}
			for _, p := range e.Params {
				ends := testsim.Limits(p)
				if p.Name == "cells" {
					ends = p.Ends()
				}
				values[p.Name] = []float64{ends.Min, p.Default, ends.Max}[rng.IntN(3)]
			}
			player, err := model.NewPlayer(model.Run{Experiment: e, Seed: 1, Params: values})
			if err != nil {
				continue
			}
			var diverged *model.Diverged
			err = player.Seek(t.Context(), 300)
			if !errors.As(err, &diverged) && !numeric.Finite(player.Metrics()[e.Metrics[0].Name]) {
				t.Errorf("%s at %v measures %v", e.Name, values, player.Metrics())
			}
			player.View()
			player.Weight(player.Notable())
		}
	}
}
