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

	branches []logicBranch
	step     int

	// Of the last sample:
	sample planeSample
	x      [3]float64
	sum, g float64
}

type logicBranch struct {
	w [3]float64
	f float64 // its output for the last sample
}

// round keeps the weights in single precision. Learning is chaotic, and would
// otherwise blow up the last bits in which processors differ.
func (b *logicBranch) round() {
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
	rng, norm := setup.Stream("weights"), initNormParam.Of(setup.Values)
	for b := range n.branches {
		sin, cos := math.Sincos(2 * math.Pi * rng.Float64())
		w := [3]float64{norm * cos, norm * sin}
		// The bias puts the line f = ½ through a point near the middle of the data.
		u := n.inputs.potential(w).at(110+20*rng.Float64(), 110+20*rng.Float64())
		w[2] = (n.branch.U0 - u) / n.inputs.encoder.MeanDrive(n.inputs.biasHz)
		n.branches[b].w = w
	}
	return n
}

func (n *logicNeuron) tune(v model.Values) {
	n.inputs, n.branch, n.decay = planeInputsOf(v), branchOf(v), decayOf(v, learningRateParam)
	n.rule = rules.BranchDLR{
		Interaction: dendrite.Interaction{Alpha: alphaParam.Of(v), Theta: thetaParam.Of(v), SoftXOR: isSoftXOR(v), Width: thetaWidthParam.Of(v)},
		Gated:       ruleParam.Of(v) == gatedRule, QMinus: qMinusParam.Of(v), QPlus: qPlusParam.Of(v),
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
		_, b.f = n.branch.Respond(b.w[:], n.x[:])
		n.sum += b.f
	}
	n.rule.Eta = n.decay.At(n.step)
	n.g = n.rule.Signal(n.sample.z, n.sum)
}

func (n *logicNeuron) learn() {
	n.step++
	if n.g == 0 && !n.rule.NonNegative {
		return
	}
	for i := range n.branches {
		b := &n.branches[i]
		n.rule.Learn(b.w[:], n.x[:], n.g, b.f)
		b.round()
	}
}

// summed returns F for drives free of noise.
func (n *logicNeuron) summed(r1, r2 float64) (sum float64) {
	mean := n.inputs.encoder.MeanDrive
	x := [3]float64{mean(r1), mean(r2), mean(n.inputs.biasHz)}
	for i := range n.branches {
		_, f := n.branch.Respond(n.branches[i].w[:], x[:])
		sum += f
	}
	return sum
}

func (n *logicNeuron) q(r1, r2 float64) float64 { return n.rule.Interaction.At(n.summed(r1, r2)) }
