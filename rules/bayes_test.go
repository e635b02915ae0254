package rules_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/rules"
)

func cueCell(toSoma, toDendrite float64) *dendrite.ConductanceCell {
	return &dendrite.ConductanceCell{EInh: -85, ELeak: -70, SomaLeak: 1, DendriteLeak: 0.2, ToSoma: toSoma, ToDendrite: toDendrite, Lambda: 10}
}

func TestBayesValues(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		name                         string
		rule                         rules.Bayes
		toSoma, toDendrite, exc, inh float64
	}{
		{"infinite", rules.Bayes{}, inf, inf, 304.039705, -53.855032},
		{"symmetric", rules.Bayes{}, 10, 10, 122.897834, -30.627800},
		{"asymmetric", rules.Bayes{}, 10, 5, 109.500280, -32.770311},
		{"mean only", rules.Bayes{MeanOnly: true}, inf, inf, 48 / 11.4 * 846 / 11.4, 48 / 11.4 * -123 / 11.4},
	} {
		cell := cueCell(c.toSoma, c.toDendrite)
		sight := cell.Opinion(0.8, 1.2)
		soma := cell.Posterior(sight, cell.Opinion(0.4, 7.6))
		exc, inh := c.rule.Terms(-70, soma, sight, cell.EExc).Sum(), c.rule.Terms(-70, soma, sight, cell.EInh).Sum()
		if math.Abs(exc-c.exc) > 1e-6 || math.Abs(inh-c.inh) > 1e-6 {
			t.Errorf("%s: got %v and %v, want %v and %v", c.name, exc, inh, c.exc, c.inh)
		}
	}
}

func TestBayesIsTheGradientOfTheLogLikelihood(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	between := func(low, high float64) float64 { return low + (high-low)*rng.Float64() }
	for trial := range 3000 {
		coupling := [][2]float64{{math.Inf(1), math.Inf(1)}, {7, 7}, {between(0.5, 100), between(0.5, 100)}}[trial%3]
		cell := cueCell(coupling[0], coupling[1])
		cell.EExc, cell.Lambda = between(-10, 10), between(0.1, 100)
		other, rate, target := cell.Opinion(between(0, 5), between(0, 5)), between(0.1, 3), between(-80, -50)
		weights := []float64{between(0.1, 3), between(0.1, 3)}

		numerical := fd.Gradient(nil, func(w []float64) float64 {
			p := cell.Posterior(cell.Opinion(w[0]*rate, w[1]*rate), other)
			return cell.Lambda * distuv.Normal{Mu: p.Mean, Sigma: math.Sqrt(p.Variance)}.LogProb(target)
		}, weights, &fd.Settings{Formula: fd.Central})

		d := cell.Opinion(weights[0]*rate, weights[1]*rate)
		soma := cell.Posterior(d, other)
		for kind, reversal := range []float64{cell.EExc, cell.EInh} {
			g := func(target float64) float64 { return rules.Bayes{}.Terms(target, soma, d, reversal).Sum() }
			if got := g(target) * rate; math.Abs(got-numerical[kind]) > 1e-6*(1+math.Abs(got)) {
				t.Fatalf("%+v: the rule gives %v, and differences give %v", cell, got, numerical[kind])
			}
			sd := math.Sqrt(soma.Variance)
			if sum := g(soma.Mean+sd) + g(soma.Mean-sd); math.Abs(sum) > 1e-9 {
				t.Fatalf("%+v: targets with the soma's own mean and variance move a weight by %v", cell, sum)
			}
		}
	}
}

func TestPositiveWeightsStep(t *testing.T) {
	const start, eta = 0.4, 1e-3
	for _, c := range []struct {
		name    string
		weights rules.PositiveWeights
		s, want float64
	}{
		{"softplus", rules.NewSoftplusWeights([]float64{start}), 608.079409, 0.470628},
		{"clipped", rules.NewClippedWeights([]float64{start}), 608.079409, 1.008079},
		{"floored", rules.NewClippedWeights([]float64{start}), -608.079409, 0},
	} {
		foretold := start + c.weights.Gain(0)*eta*c.s + c.weights.Excess(0, eta, c.s)
		c.weights.Learn(eta, []float64{c.s})
		if got := c.weights.W[0]; math.Abs(got-c.want) > 1e-6 || math.Abs(got-foretold) > 1e-14 {
			t.Errorf("%s: got %v, want %v; gain and excess give %v", c.name, got, c.want, foretold)
		}
	}
}

func ExampleBayes() {
	cell := dendrite.ConductanceCell{EInh: -85, ELeak: -70, SomaLeak: 1, DendriteLeak: 0.2, ToSoma: 10, ToDendrite: 10, Lambda: 1}
	weights, rule := rules.NewSoftplusWeights([]float64{0.1, 1}), rules.Bayes{}
	var soma dendrite.Posterior
	for trial := range 1_000_000 {
		target := []float64{-60.5, -59.5}[trial%2]
		d := cell.Opinion(weights.W[0], weights.W[1]) // one input, of rate 1
		soma = cell.Posterior(d)
		weights.Learn(2e-4, []float64{rule.Terms(target, soma, d, cell.EExc).Sum(), rule.Terms(target, soma, d, cell.EInh).Sum()})
	}
	fmt.Printf("%.0f ± %.1f mV\n", soma.Mean, math.Sqrt(soma.Variance))
	// Output: -60 ± 0.5 mV
}
