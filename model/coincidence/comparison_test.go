package coincidence

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
	"github.com/apical/apical/rules"
)

// comparisons lists the experiments by their number of outputs, less 1.
var comparisons = []*model.Experiment{alignExperiment, classifyExperiment}

func start(t testing.TB, e *model.Experiment, values model.Values) (model.Sim, model.Setup) {
	t.Helper()
	setup := model.Setup{Seed: 3, Values: e.Params.Resolve(values)}
	return testsim.Start(t, e, setup), setup
}

func TestOneStepByHand(t *testing.T) {
	for _, c := range []struct {
		values model.Values
		want   float64
	}{
		{model.Values{}, 0.6000962572},
		{model.Values{"rule": float64(bcmRule)}, 0.6001187904},
		{model.Values{"rule": float64(bcmRule), "bcm_threshold": float64(fixedThreshold)}, 0.6000288884},
	} {
		sim, _ := start(t, alignExperiment, c.values.Merge(model.Values{"n_inputs": 2, "dist_scale": 1}))
		d := sim.(*align)
		n, a := &d.neurons[compartment], &d.apicalSides[0]
		d.steps, d.input.Mean, n.weights = 1, []float64{0.5, 0.5}, []float64{0.6, 0.8}
		n.meanRate, n.meanSquare, n.proximal.Bias, a.distal.Bias = 0.4, 0.25, 0.5, 0.5
		d.learn(&d.settings, []float64{1, 0.5})

		testsim.Near(t, "y", n.rate, 0.910117274, 1e-9)
		testsim.Near(t, "mean of y", n.meanRate, 0.402550586, 1e-9)
		testsim.Near(t, "mean of y²", n.meanSquare, 0.252891567, 1e-9)
		for _, current := range []rules.ScaledCurrent{n.proximal, a.distal} {
			testsim.Near(t, "bias", current.Bias, 0.5005, 1e-12)
			testsim.Near(t, "gain", current.Gain, 1.000000249375, 1e-12)
		}
		testsim.Near(t, "first weight", n.weights[0], c.want, 1e-9)
		testsim.Near(t, "second weight", n.weights[1], 0.79996, 1e-9)
	}
}

// Every knob is moved in some case, and the distraction half-way through each.
func TestComparisonsMatchThePlainModel(t *testing.T) {
	cases := []model.Values{
		{},
		{"rule": float64(bcmRule)},
		{"rule": float64(bcmRule), "bcm_threshold": float64(fixedThreshold), "bcm_centre_input": 0, "point_bcm_gain": 1,
			"learning_rate": 5e-5, "class_offset": 0.5, "input_offset": 1, "readout": float64(rateReadout)},
		{"teacher": 0, "dist_scale": 10, "gain_floor": 0.2, "n_inputs": 2},
		{"alpha": 0.6, "theta_p0": 0.3, "theta_p1": -0.4, "theta_d": 0.2, "theta_point": -0.3, "weight_decay": 0.5, "mu_bias": 4e-3,
			"mu_gain": 3e-4, "mu_avg": 0.02, "target_mean": 0.2, "target_var": 0.5, "cluster_sd": 0.8, "n_dist": 22},
	}
	for e, experiment := range comparisons {
		for i, values := range cases {
			t.Run(fmt.Sprint(experiment.Name, "/", i), func(t *testing.T) {
				sim, setup := start(t, experiment, model.Values{"n_inputs": 23, "test_steps": 300}.Merge(values))
				oracle := newPlain(setup, e+1)
				for _, v := range []model.Values{setup.Values, setup.Values.Merge(model.Values{"dist_scale": 3.5, "n_dist": 1})} {
					sim.Tune(v)
					oracle.tune(v)
					testsim.Advance(t, sim, 2100)
					for range 2100 {
						oracle.step()
					}
					compare(t, sim, oracle, setup)
				}
			})
		}
	}
}

func compare(t *testing.T, sim model.Sim, oracle *plain, setup model.Setup) {
	for i, n := range oracle.neurons {
		for input, w := range n.w {
			synapse := model.Synapse{Layer: i / oracle.outputs, Index: [3]int{i % oracle.outputs}}
			synapse.Index[oracle.outputs-1] = input
			testsim.Near(t, fmt.Sprint(synapse), sim.(model.Learner).Weight(synapse), w, 1e-9)
		}
	}
	metrics := sim.Measure()
	testsim.Near(t, "distal gain", metrics["distal_gain"], oracle.neurons[0].nd, 1e-9)
	for kind, prefix := range kindPrefixes {
		ips, ids, accuracy := oracle.test(setup, kind)
		testsim.Near(t, prefix+"rho", metrics[prefix+"rho"], stat.Correlation(ips, ids, nil), 1e-9)
		testsim.Near(t, prefix+"gain", metrics[prefix+"gain"], oracle.neurons[kind*oracle.outputs].np, 1e-9)
		if oracle.outputs == 2 {
			testsim.Near(t, prefix+"accuracy", metrics[prefix+"accuracy"], accuracy, 1e-9)
		}
		if mean, variance := stat.PopMeanVariance(ips, nil); kind == compartment {
			testsim.Near(t, "mean", metrics["proximal_mean"], mean, 1e-9)
			testsim.Near(t, "variance", metrics["proximal_var"], variance, 1e-9)
		}
	}
}

func TestARunawayGainStopsTheRun(t *testing.T) {
	run := model.Run{Experiment: alignExperiment, Params: model.Values{"mu_gain": 0.1, "target_var": 10, "mu_bias": 1, "mu_avg": 0, "test_steps": 100}}
	var cause model.NotFinite
	if _, err := run.Measure(context.Background()); !errors.As(err, &cause) {
		t.Errorf("got %v, want a run that is no longer finite", err)
	}
}

func TestTheGainFloorPreventsARunaway(t *testing.T) {
	runaways := func(floor float64) (count int) {
		for seed := range uint64(10) {
			run := model.Run{Experiment: alignExperiment, Seed: seed + 1,
				Params: model.Values{"dist_scale": 10, "gain_floor": floor, "test_steps": 100, "steps": 100000}}
			metrics, err := run.Measure(context.Background())
			if err != nil || metrics["point_gain"] < -1 {
				count++
			}
		}
		return count
	}
	if without, with := runaways(-1000), runaways(1e-6); without == 0 || with > 0 {
		t.Errorf("%d of 10 gains ran away without the floor, and %d with it", without, with)
	}
}

func TestADeadNeuronHasNoCorrelation(t *testing.T) {
	// With mu_avg at 1 the rate never differs from its mean, so the weights only decay.
	sim, _ := start(t, alignExperiment, model.Values{"n_inputs": 4, "mu_avg": 1, "learning_rate": 0.1, "weight_decay": 10})
	testsim.Advance(t, sim, 10)
	testsim.Near(t, "rho", sim.Measure()["rho"], 0, 0)
}

func TestImpossibleSizesAreRefused(t *testing.T) {
	for want, values := range map[string]model.Values{
		"use at most 9,":    {"n_inputs": 10, "n_dist": 10},
		"use at most 20000": {"n_inputs": 1000, "test_steps": 1e6},
	} {
		if err := (model.Run{Experiment: alignExperiment, Params: values}).Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", values, err, want)
		}
	}
}

func TestUnusedDirectionsDecayToExactlyZero(t *testing.T) {
	sim, _ := start(t, classifyExperiment, model.Values{"n_inputs": 4, "n_dist": 1, "learning_rate": 0.01, "weight_decay": 10})
	testsim.Advance(t, sim, 8192)
	if w := sim.(*classify).neurons[0].weights; w[0] == 0 || w[3] != 0 {
		t.Errorf("weights %v: the last should be 0, not subnormal", w)
	}
}
