package cal

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/rules"
)

// plasticity holds the settings of a neuron that may change during a run.
type plasticity struct {
	nmda     dendrite.NMDA
	midpoint float64 // u₀
	rule     rules.CAL
	nCa      int // the number of NMDA spikes that a Ca²⁺ spike needs

	// gate is the number of NMDA spikes at which the association term stops. It
	// equals nCa, or one more with the printed gate.
	gate int
	// printed holds the constants of the printed slope. Its scale, β c, is 0 when
	// the correct slope is in use.
	printed struct{ scale, beta float64 }
}

func nmdaOf(v model.Values) dendrite.NMDA { return dendrite.NewNMDA(beta.Of(v), midpoint.Of(v)) }

func plasticityOf(v model.Values) plasticity {
	p := plasticity{nmda: nmdaOf(v), midpoint: midpoint.Of(v), rule: tuft.Rule(v, maxWeight.Of(v)), nCa: calciumThreshold.Of(v)}
	p.gate = p.nCa
	if printedGate.Of(v) {
		p.gate++
	}
	if printedSlope.Of(v) {
		// The correct slope is β c / 4 at the midpoint, which gives us β c.
		_, steepest := p.nmda.At(midpoint.Of(v))
		p.printed.scale = 4 * steepest
		p.printed.beta = beta.Of(v)
	}
	return p
}

// at returns the probability p of an NMDA spike at the potential u, and its slope g.
// The printed slope is g = β c exp(β (u − u₀)).
func (c *plasticity) at(u float64) (p, g float64) {
	// A slope this large already drives a weight to its bound, so capping the
	// exponent changes nothing and avoids an overflow.
	const largestExponent = 200
	p, g = c.nmda.At(u)
	if c.printed.scale > 0 {
		g = c.printed.scale * math.Exp(min(c.printed.beta*(u-c.midpoint), largestExponent))
	}
	return p, g
}

// neuron is an apical tuft, with its response to the latest presentation.
type neuron struct {
	plasticity
	tuftRule
	typed formula.Evaluator

	weights [][]float64 // [branch][input]
	absent  [][]bool    `clone:"shadowcopy"` // [branch][input]: there is no synapse
	chance  *rand.Rand  // decides the NMDA spikes

	u, p, g  []float64 // potential, spike probability and its slope, by branch
	spiked   []bool    // whether each branch fired an NMDA spike
	spikes   int       // how many did
	backprop bool      // the soma fired, and its spike travelled back into the tuft
	calcium  bool      // there was a Ca²⁺ spike
}

// newNeuron returns a neuron with random starting weights. The name selects its random
// streams, so two neurons with the same name start as exact copies.
func newNeuron(setup model.Setup, name string) neuron {
	v := setup.Values
	rng := setup.Stream("weights" + name)
	branches, inputs := tuft.Branches.Of(v), inputCount.Of(v)
	randomInputs := func(share float64) []int {
		count := int(math.Round(share * float64(inputs)))
		return rng.Perm(inputs)[:count]
	}
	n := neuron{
		chance: setup.Stream("spikes" + name), spiked: make([]bool, branches),
		u: make([]float64, branches), p: make([]float64, branches), g: make([]float64, branches),
	}
	for range branches {
		w, absent := make([]float64, inputs), make([]bool, inputs)
		tuft.DrawWeights(w, rng, v, maxWeight.Of(v))
		for _, j := range randomInputs(initSparsity.Of(v)) {
			w[j] = 0
		}
		for _, j := range randomInputs(1 - connectivity.Of(v)) {
			w[j] = 0
			absent[j] = true
		}
		n.weights, n.absent = append(n.weights, w), append(n.absent, absent)
	}
	return n
}

func neuronBytes(v model.Values) float64 {
	return tuft.Branches.Float(v)*(10*inputCount.Float(v)+100) + 500
}

// potential returns a branch's potential u, the sum of its weights from the active
// inputs.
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
	n.backprop = backprop
	n.calcium = backprop && n.spikes >= n.nCa
}

// gated reports whether the rule saw a Ca²⁺ spike in the latest response.
func (n *neuron) gated() bool { return n.backprop && n.spikes >= n.gate }

// signals returns the quantities that the rule needs for branch k, taken from the
// latest response.
func (n *neuron) signals(k int) rules.CALBranch {
	b := rules.CALBranch{Slope: n.g[k], Spike: n.spiked[k], Backprop: n.backprop, Calcium: n.gated()}
	// Only the regulariser needs the summed weight, so skip the sum when it does not act.
	if b.Spike && b.Backprop {
		b.Total = numeric.Sum(n.weights[k])
	}
	return b
}

// learn applies the CAL rule to every synapse. Call it after respond, with the same
// input.
func (n *neuron) learn(x *input) {
	if n.typed.Typed() {
		n.learnTyped(x)
		return
	}
	rule := n.rule
	for k, w := range n.weights {
		b := n.signals(k)
		absent := n.absent[k]
		// When both the branch and the soma fired, the regulariser changes every
		// synapse, each by an amount that depends on its weight.
		if b.Spike && b.Backprop {
			for j, level := range x.levels {
				if !absent[j] {
					w[j] = rule.Apply(w[j], rule.Terms(b, w[j], level).Sum())
				}
			}
			continue
		}
		// Otherwise only the active synapses change, and d is the same for all of them.
		d := rule.Terms(b, 0, 1).Sum()
		for _, j := range x.active {
			if !absent[j] {
				w[j] = rule.Apply(w[j], d)
			}
		}
	}
}

// tuningTo returns each branch's spike probability for a pattern. It reuses the
// storage of p.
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
