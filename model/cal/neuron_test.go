package cal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// plainStep is one presentation as the equations have it, over every synapse.
// It uses only the neuron's weights, settings and random stream.
func plainStep(n *neuron, x []float64, backprop bool) {
	const beta, u0 = 20, 0.7
	logistic := func(u float64) float64 { return 1 / (1 + math.Exp(-beta*(u-u0))) }
	c, r := 1/(logistic(1)-logistic(0)), n.rule
	branches := len(n.weights)
	g, s, total := make([]float64, branches), make([]float64, branches), make([]float64, branches)
	for k, w := range n.weights {
		u := 0.0
		for j := range w {
			u += w[j] * x[j]
			total[k] += w[j]
		}
		g[k] = beta * c * logistic(u) * (1 - logistic(u))
		s[k] = numeric.Indicator(n.chance.Float64() < c*(logistic(u)-logistic(0)))
	}
	b := numeric.Indicator(backprop)
	calcium := b * numeric.Indicator(numeric.Sum(s) >= float64(n.nCa))
	for k, weights := range n.weights {
		for j, w := range weights {
			d := b*(x[j]*(g[k]+r.Epsilon)*(1-calcium)+r.Lambda*x[j]*g[k]*(2*s[k]-1)-r.LambdaReg*s[k]*w*(total[k]-x[j])) - (1-b)*r.Kappa*x[j]*g[k]
			z := 4 * w * (r.WMax - w) / (r.WMax * r.WMax)
			if !n.absent[k][j] {
				weights[j] = min(max(w+r.Eta*r.WMax*(z*z+1.0/40)*d, 0), r.WMax)
			}
		}
	}
}

func TestNeuronFollowsTheEquations(t *testing.T) {
	for _, values := range []model.Values{
		{"patterns": 6, "input_noise": 0.1},
		{"patterns": 6, "n_ca": 1, "connectivity": 1, "lambda_reg": 90, "init_sparsity": 0.3, "learning_rate": 0.08, "inputs": 301, "active_inputs": 37},
	} {
		tuned, plain := testsim.Build[model.Sim](t, sparseExperiment, values).(*sparseSim), testsim.Build[model.Sim](t, sparseExperiment, values).(*sparseSim)
		spikes := 0
		for range 480 {
			tuned.presentNext()
			plainStep(&plain.neuron, tuned.x.levels, tuned.backprop)
			spikes += tuned.spikes
		}
		if spikes < 50 {
			t.Errorf("%v: %d spikes hardly test the regulariser", values, spikes)
		}
		for k, w := range tuned.weights {
			if !slices.EqualFunc(w, plain.weights[k], func(a, b float64) bool { return math.Abs(a-b) < 1e-10 }) {
				t.Errorf("%v: branch %d departs from the equations", values, k+1)
			}
		}
	}
}

func TestStartingWeights(t *testing.T) {
	s := testsim.Build[model.Sim](t, sparseExperiment, model.Values{"connectivity": 0.5, "init_sparsity": 0.4}).(*sparseSim)
	var drawn []float64
	for k, weights := range s.weights {
		absent := 0
		for j, w := range weights {
			if s.absent[k][j] {
				absent++
			}
			if w > 0 {
				drawn = append(drawn, w*45)
			}
		}
		if absent != 300 {
			t.Errorf("branch %d lacks %d synapses, want 300", k+1, absent)
		}
	}
	share, mean, sd := float64(len(drawn))/(12*600), numeric.Mean(drawn), numeric.SD(drawn)
	if math.Abs(share-0.3) > 0.02 || math.Abs(mean-0.4) > 0.01 || math.Abs(sd-0.1) > 0.01 {
		t.Errorf("%.3f of the weights are %.3f ± %.3f of w_max, want 0.3 at 0.4 ± 0.1", share, mean, sd)
	}
}

func TestLoss(t *testing.T) {
	n := neuron{p: []float64{0.9, 0.5, 0.2}, spikes: 1, backprop: true}
	n.nCa, n.rule.Lambda, n.rule.Kappa = 3, 0.4, 0.25
	if a, c, d := n.loss(); a != 2 || math.Abs(c-0.2) > 1e-12 || d != 0 {
		t.Errorf("with the soma: %g, %g, %g; want 2, 0.2, 0", a, c, d)
	}
	n.backprop = false
	if a, c, d := n.loss(); a != 0 || c != 0 || math.Abs(d-0.4) > 1e-12 {
		t.Errorf("without: %g, %g, %g; want 0, 0, 0.4", a, c, d)
	}
}

func TestInputNoiseSwapsInputs(t *testing.T) {
	const trials = 2000
	pattern := []int{1, 3, 4, 6}
	for _, c := range []struct {
		inputs      int
		noise, kept float64
	}{{12, 0, 4}, {12, 0.25, 3}, {12, 1, 0}, {7, 1, 1}} {
		x, rng, kept := newInput(c.inputs), rand.New(rand.NewPCG(1, 2)), 0.0
		for range trials {
			x.show(pattern, c.noise, rng)
			if numeric.Sum(x.levels) != 4 || potential(x.levels, x.active) != 4 {
				t.Fatalf("%+v: %v and %v are not the same four inputs", c, x.levels, x.active)
			}
			kept += potential(x.levels, pattern) / trials
		}
		if math.Abs(kept-c.kept) > 0.06 {
			t.Errorf("%+v: %.2f inputs are kept", c, kept)
		}
	}
}

func TestExpectedUpdate(t *testing.T) {
	for _, c := range []struct{ backprop, kappa, want float64 }{
		{1, 0.3, 0.03871082}, {0, 0.3, -0.02197235}, {0.5, 0.1, 0.01569335}, {0.5, 0.6, -0.00261694},
	} {
		s := testsim.Build[model.Sim](t, ruleExperiment, model.Values{"kappa": c.kappa}).(*ruleSim)
		if got := s.change(0.175, c.backprop); math.Abs(got-c.want) > 1e-6 {
			t.Errorf("%+v: E[Δv] = %.8f", c, got)
		}
	}
	m := testsim.Build[model.Sim](t, ruleExperiment, nil).Measure()
	if math.Abs(m["peak_at"]-0.168) > 1e-3 || math.Abs(m["trough_at"]-0.171) > 1e-3 {
		t.Errorf("the extremes lie at %g and %g, want 0.168 and 0.171", m["peak_at"], m["trough_at"])
	}
}
