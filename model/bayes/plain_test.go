package bayes

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/apical/apical/model"
	"github.com/apical/apical/model/testsim"
)

// plainNetwork is the training written equation by equation, as the oracle of the tuned one.
type plainNetwork struct {
	v                model.Values
	weight, sum      [neurons][dendrites][2][]float64
	hidden           [neurons][dendrites][2][]float64
	rates            [dendrites][]float64
	gratings, modes  *rand.Rand
	trial, pending   int
	factor           int
	contrast         [senses]float64
	kappa, eta, leak float64
}

func newPlainNetwork(t *training, setup model.Setup) *plainNetwork {
	v := setup.Values
	p := &plainNetwork{
		v: v, gratings: setup.Stream("gratings"), modes: setup.Stream("modes"),
		kappa: v["kappa"], eta: v["learning_rate"], leak: v["g_leak_dend"], factor: v.Int("coupling_factor"),
	}
	for d, size := range []int{v.Int("detectors"), v.Int("detectors"), 1} {
		p.rates[d] = make([]float64, size)
		for n := range neurons {
			for kind := range 2 {
				p.sum[n][d][kind] = make([]float64, size)
				for j := range size {
					w := t.Weight(model.Synapse{Layer: d, Index: [3]int{n, kind, j}})
					p.weight[n][d][kind] = append(p.weight[n][d][kind], w)
					p.hidden[n][d][kind] = append(p.hidden[n][d][kind], math.Log(math.Expm1(w)))
				}
			}
		}
	}
	p.rates[prior][0] = 1
	return p
}

func (p *plainNetwork) step() {
	v := p.v
	if p.pending == 0 || v.Bool("mode_draw") {
		both, seen := p.modes.Float64() < v["p_bimodal"], p.modes.Float64() < 0.5
		switch {
		case both:
			p.contrast = [senses]float64{1, 1}
		case seen:
			p.contrast = [senses]float64{1, 0}
		default:
			p.contrast = [senses]float64{0, 1}
		}
	}
	theta := -270 + 630*p.gratings.Float64()
	for s, sigma := range [senses]float64{v["sigma_v_deg"], v["sigma_t_deg"]} {
		cue := theta + sigma*p.gratings.NormFloat64()
		for j := range p.rates[s] {
			d := (cue + 315 - 720*float64(j)/float64(len(p.rates[s])-1)) * math.Pi / 180
			p.rates[s][j] = p.contrast[s] * (0.75 + 15.25*math.Exp(-p.kappa/2*d*d))
		}
	}
	for n := range neurons {
		rate := 0.75
		if (theta >= 45) == (n == 0) {
			rate = 16
		}
		p.accumulate(n, -70+math.Log(math.Expm1(rate)))
	}
	p.trial, p.pending = p.trial+1, p.pending+1
	if p.pending == v.Int("batch_size") || p.trial == v.Int("trials") {
		p.update()
		p.pending = 0
	}
}

func (p *plainNetwork) accumulate(n int, target float64) {
	toSoma, toDendrite := p.v["coupling_sd"], p.v["coupling_ds"]
	var a, b, ed [dendrites]float64
	g, current := 1.0, -70.0
	for d, rates := range p.rates {
		var exc, inh float64
		for j, r := range rates {
			exc += p.weight[n][d][excitatory][j] * r
			inh += p.weight[n][d][inhibitory][j] * r
		}
		gd := p.leak + exc + inh
		a[d], b[d], ed[d] = 1, 1, (-70*p.leak-85*inh)/gd
		if !math.IsInf(toSoma, 1) {
			a[d], b[d] = toSoma/(toDendrite+gd), toDendrite/(toDendrite+gd)
		}
		g, current = g+a[d]*gd, current+a[d]*gd*ed[d]
	}
	m, lambda := current/g, p.v["lambda_train"]
	e := target - m
	for d, rates := range p.rates {
		a[d] = [...]float64{a[d], 1, toSoma / (toDendrite + toSoma)}[p.factor]
		for kind, reversal := range [2]float64{0, -85} {
			gradient := a[d] * (e*(reversal-(b[d]*m+(1-b[d])*ed[d])) + b[d]/2*(lambda/g-e*e))
			for j, r := range rates {
				p.sum[n][d][kind][j] += gradient * r
			}
		}
	}
}

func (p *plainNetwork) update() {
	clip, eta := p.v.Bool("weight_rule"), p.eta
	if p.v.Bool("batch_update") {
		eta /= float64(p.pending)
	}
	for n := range neurons {
		for d := range dendrites {
			for kind := range 2 {
				weight, hidden := p.weight[n][d][kind], p.hidden[n][d][kind]
				for j, s := range p.sum[n][d][kind] {
					if clip {
						weight[j] = max(0, weight[j]+eta*s)
						continue
					}
					hidden[j] += eta * s / (1 + math.Exp(-hidden[j]))
					weight[j] = math.Log1p(math.Exp(hidden[j]))
				}
				clear(p.sum[n][d][kind])
			}
		}
	}
}

func TestTrainingMatchesThePlainEquations(t *testing.T) {
	for _, given := range []model.Values{
		nil,
		{"weight_rule": 1, "learning_rate": 1e-8, "p_bimodal": 0.5},
		{"coupling_sd": 10, "coupling_ds": 5, "lambda_train": 3, "g_leak_dend": 0.5},
		{"coupling_sd": 10, "coupling_ds": 5, "coupling_factor": 1},
		{"coupling_sd": 10, "coupling_ds": 5, "coupling_factor": 2},
		{"trials": 1003, "detectors": 33, "kappa": 2, "batch_size": 5, "batch_update": 1, "mode_draw": 1, "sigma_v_deg": 40},
	} {
		setup := testsim.Setup(&orientationExperiment, given)
		tuned := testsim.Build[*orientation](t, &orientationExperiment, given)
		plain := newPlainNetwork(&tuned.training, setup)
		for range 3000 {
			plain.step()
		}
		testsim.Advance(t, tuned, 3000)
		for i, got := range tuned.weights.W {
			input, count := i/weightsPerInput, tuned.detectors.Count()
			if want := plain.weight[i%weightsPerInput/2][input/count][i%2][input%count]; !(math.Abs(got-want) <= 1e-9*want+1e-15) {
				t.Fatalf("%v: weight %d is %v, want %v", given, i, got, want)
			}
		}
	}
}
