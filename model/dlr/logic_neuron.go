package dlr

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// logicNeuron is a neuron of several interacting branches, with its own supply
// of samples.
type logicNeuron struct {
	clusters        datasets.Clusters
	samples, spikes *rand.Rand

	inputs planeInputs
	branch dendrite.Logistic
	rule   rules.BranchDLR
	decay  rules.HarmonicDecay

	inForce  branchRule
	restless bool // it is a typed rule that acts even without an error signal
	needsQ   bool // it is a typed rule that uses q

	branches []logicBranch
	step     int

	// The last sample, and the response to it.
	sample planeSample
	x      [3]float64
	sum    float64 // F, the branches' summed output
	g      float64 // the error signal
}

type logicBranch struct {
	w    [3]float64
	u, f float64 // its potential and its output for the last sample
}

// roundWeights rounds the weights to single precision. Processors differ in the last
// bit of some results, and learning here is chaotic, so without rounding the same seed
// would give different runs on different machines.
func (b *logicBranch) roundWeights() {
	for j, w := range &b.w {
		b.w[j] = float64(float32(w))
	}
}

func newLogicNeuron(setup model.Setup, clusters datasets.Clusters) *logicNeuron {
	n := &logicNeuron{
		clusters: clusters, samples: setup.Stream("samples"), spikes: setup.Stream("spikes"),
		branches: make([]logicBranch, branchesParam.Of(setup.Values)),
	}
	n.tune(setup.Values)

	rng := setup.Stream("weights")
	norm := initNormParam.Of(setup.Values)
	for b := range n.branches {
		// The two rate weights point in a random direction.
		sin, cos := math.Sincos(2 * math.Pi * rng.Float64())
		w := [3]float64{norm * cos, norm * sin}
		// Choose the bias weight so that f is one half at a random point near the
		// middle of the data.
		u := n.inputs.potential(w).at(110+20*rng.Float64(), 110+20*rng.Float64())
		w[biasInput] = (n.branch.U0 - u) / n.inputs.encoder.MeanDrive(n.inputs.biasHz)
		n.branches[b].w = w
	}
	return n
}

func (n *logicNeuron) tune(v model.Values) {
	n.inputs = planeInputsOf(v)
	n.branch = branchOf(v)
	n.decay = decayOf(v, learningRateParam)
	n.rule = rules.BranchDLR{
		Interaction: dendrite.Interaction{
			Alpha:   alphaParam.Of(v),
			Theta:   thetaParam.Of(v),
			SoftXOR: isSoftXOR(v),
			Width:   thetaWidthParam.Of(v),
		},
		Gated:       ruleParam.Of(v) == gatedRule,
		QMinus:      qMinusParam.Of(v),
		QPlus:       qPlusParam.Of(v),
		NonNegative: nonNegativeParam.Of(v),
	}
}

// respond takes the next sample, and works out the outputs and the error signal.
func (n *logicNeuron) respond() {
	n.sample = n.inputs.draw(n.clusters, n.samples)
	n.inputs.encode(&n.x, n.spikes, &n.sample)
	n.sum = 0
	for i := range n.branches {
		b := &n.branches[i]
		b.u, b.f = n.branch.Respond(b.w[:], n.x[:])
		n.sum += b.f
	}
	n.rule.Eta = n.decay.At(n.step)
	n.g = n.rule.Signal(n.sample.z, n.sum)
}

// learn updates every branch from the sample that respond took.
func (n *logicNeuron) learn() {
	n.step++
	// Without an error signal nothing changes, unless the rule still has to raise
	// negative weights to 0, or is restless.
	if n.g == 0 && !n.rule.NonNegative && !n.restless {
		return
	}
	if n.inForce.typed.Typed() {
		n.learnTyped()
		return
	}
	for i := range n.branches {
		b := &n.branches[i]
		n.rule.Learn(b.w[:], n.x[:], n.g, b.f)
		b.roundWeights()
	}
}

func (n *logicNeuron) learnTyped() {
	q := 0.0
	if n.needsQ {
		q = n.lastQ()
	}
	for i := range n.branches {
		b := &n.branches[i]
		n.inForce.typed.Load(i, n.sample.z, q, b.u, b.f, n.g, n.sum)
		n.inForce.apply(n.stepSize(), b.w[:], n.x[:])
		b.roundWeights()
	}
}

// stepSize returns the present learning rate, and the floor.
func (n *logicNeuron) stepSize() rules.DLR {
	return rules.DLR{Eta: n.rule.Eta, NonNegative: n.rule.NonNegative}
}

// lastQ returns the neuron's prediction for the last sample.
func (n *logicNeuron) lastQ() float64 { return n.rule.Interaction.At(n.sum) }

// summedOutput returns F at these rates, for drives without noise.
func (n *logicNeuron) summedOutput(r1, r2 float64) (sum float64) {
	mean := n.inputs.encoder.MeanDrive
	x := [3]float64{mean(r1), mean(r2), mean(n.inputs.biasHz)}
	for i := range n.branches {
		_, f := n.branch.Respond(n.branches[i].w[:], x[:])
		sum += f
	}
	return sum
}

// q returns the neuron's prediction at these rates, for drives without noise.
func (n *logicNeuron) q(r1, r2 float64) float64 { return n.rule.Interaction.At(n.summedOutput(r1, r2)) }
