package cal

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/rules"
)

// plasticity is what the live knobs decide about a neuron.
type plasticity struct {
	nmda dendrite.NMDA
	rule rules.CAL
	nCa  int

	gate    int                               // the NMDA spikes at which association stops
	printed struct{ scale, beta, u0 float64 } // the printed slope; scale is 0 unless it is in use
}

func nmdaOf(v model.Values) dendrite.NMDA { return dendrite.NewNMDA(v.Float("beta"), v.Float("u0")) }

func plasticityOf(v model.Values) plasticity {
	p := plasticity{nmda: nmdaOf(v), rule: tuft.Rule(v, v.Float("w_max")), nCa: v.Int("n_ca")}
	p.gate = p.nCa + v.Int(printedGate.Name)
	if v.Bool(printedSlope.Name) {
		_, steepest := p.nmda.At(v.Float("u0"))
		p.printed.scale, p.printed.beta, p.printed.u0 = 4*steepest, v.Float("beta"), v.Float("u0")
	}
	return p
}

// at returns p(u) and g(u). As printed, g = β c exp(β (u − u₀)).
func (c *plasticity) at(u float64) (p, g float64) {
	const largestExponent = 200 // any such step ends at a bound, and more would overflow
	p, g = c.nmda.At(u)
	if c.printed.scale > 0 {
		g = c.printed.scale * math.Exp(min(c.printed.beta*(u-c.printed.u0), largestExponent))
	}
	return p, g
}

// neuron is an apical tuft, with its response to the latest presentation.
type neuron struct {
	plasticity
	weights [][]float64 // [branch][input]
	absent  [][]bool    `clone:"shadowcopy"` // [branch][input]: there is no synapse
	chance  *rand.Rand  // decides the NMDA spikes

	u, p, g           []float64 // potential, spike probability and its slope, by branch
	spiked            []bool
	spikes            int
	backprop, calcium bool
}

// newNeuron draws its weights and spikes from streams whose names end in name.
func newNeuron(setup model.Setup, name string) neuron {
	v, rng := setup.Values, setup.Stream("weights"+name)
	branches, inputs := v.Int("branches"), v.Int("inputs")
	some := func(share float64) []int { return rng.Perm(inputs)[:int(math.Round(share*float64(inputs)))] }
	n := neuron{
		chance: setup.Stream("spikes" + name), spiked: make([]bool, branches),
		u: make([]float64, branches), p: make([]float64, branches), g: make([]float64, branches),
	}
	for range branches {
		w, absent := make([]float64, inputs), make([]bool, inputs)
		tuft.DrawWeights(w, rng, v, v.Float("w_max"))
		for _, j := range some(v.Float("init_sparsity")) {
			w[j] = 0
		}
		for _, j := range some(1 - v.Float("connectivity")) {
			w[j], absent[j] = 0, true
		}
		n.weights, n.absent = append(n.weights, w), append(n.absent, absent)
	}
	return n
}

func neuronBytes(v model.Values) float64 {
	return v.Float("branches")*(10*v.Float("inputs")+100) + 500
}

func potential(weights []float64, active []int) (u float64) {
	for _, j := range active {
		u += weights[j]
	}
	return u
}

// respond fires the NMDA spikes, and the Ca²⁺ spike if they and the soma allow it.
func (n *neuron) respond(active []int, backprop bool) {
	n.spikes = 0
	for k, w := range n.weights {
		n.u[k] = potential(w, active)
		n.p[k], n.g[k] = n.at(n.u[k])
		n.spiked[k] = n.chance.Float64() < n.p[k]
		if n.spiked[k] {
			n.spikes++
		}
	}
	n.backprop, n.calcium = backprop, backprop && n.spikes >= n.nCa
}

// signals returns what the synapses of branch k know of the latest response.
func (n *neuron) signals(k int) rules.CALBranch {
	b := rules.CALBranch{Slope: n.g[k], Spike: n.spiked[k], Backprop: n.backprop, Calcium: n.backprop && n.spikes >= n.gate}
	if b.Spike && b.Backprop {
		b.Total = numeric.Sum(n.weights[k])
	}
	return b
}

// learn applies the rule to the latest response, which was to x.
func (n *neuron) learn(x *input) {
	rule := n.rule
	for k, w := range n.weights {
		b, absent := n.signals(k), n.absent[k]
		if b.Spike && b.Backprop {
			for j, level := range x.levels {
				if !absent[j] {
					w[j] = rule.Apply(w[j], rule.Terms(b, w[j], level).Sum())
				}
			}
			continue
		}
		// Without the regulariser, silent synapses rest and active ones share one d.
		d := rule.Terms(b, 0, 1).Sum()
		for _, j := range x.active {
			if !absent[j] {
				w[j] = rule.Apply(w[j], d)
			}
		}
	}
}

// tuningTo returns each branch's spike probability for a pattern, in p if it has room.
func (n *neuron) tuningTo(active []int, p []float64) []float64 {
	p = p[:0]
	for _, w := range n.weights {
		pk, _ := n.nmda.At(potential(w, active))
		p = append(p, pk)
	}
	return p
}

// loss returns the weighted terms of the latest response's loss:
//
//	b max(nCa − Σs, 0) + λ b Σ p (1 − p) + κ (1 − b) Σ p
func (n *neuron) loss() (association, clustering, dissociation float64) {
	if !n.backprop {
		return 0, 0, n.rule.Kappa * numeric.Sum(n.p)
	}
	for _, p := range n.p {
		clustering += p * (1 - p)
	}
	return float64(max(n.nCa-n.spikes, 0)), n.rule.Lambda * clustering, 0
}
