package network

import (
	"math/bits"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/rules"
)

const apicalInputs = datasets.CDFAContextInputs

// winnerSet lists the neurons that an object makes fire.
type winnerSet [winnerCount]uint8

// tufts are the apical branches of all neurons, learning by CAL in batches.
// Branch k of neuron j is branch j·perNeuron + k of the network.
//
// But for the regulariser, d is the same at all active synapses of a branch and 0
// at the rest. So a batch sums it for each context, and only then for each input.
type tufts struct {
	perNeuron, width int       // branches of a neuron, and of the network
	w                []float64 // [input][branch], so that a context picks whole rows
	curve            dendrite.NMDA
	rule             rules.CAL
	rng              *rand.Rand

	// The batch in progress.
	share      float64             // one over its size
	contexts   int                 // distinct ones so far
	activeD    []float64           // [context of the batch][branch] d at active synapses
	contextsOf [apicalInputs][]int // [input] the contexts of the batch in which it is on
	spikes     []spike
	u, p, g    []float64 // [branch] under the current context
	total      []float64 // [branch] S
	d          []float64 // [branch] for one input
	spiked     []bool    // [branch of one neuron]

	notable [2]int // a branch of a winner in the last batch, and an input that was on
	probe   *probe
}

// spike is an NMDA spike on a winning neuron, which calls up the regulariser.
type spike struct {
	branch  int
	context uint64
}

// newTufts makes room for batches of so many samples and distinct contexts.
func newTufts(s model.Setup, batch, contexts int) tufts {
	perNeuron := branchCount.Of(s.Values)
	width := neurons * perNeuron
	row := func() []float64 { return make([]float64, width) }
	t := tufts{
		perNeuron: perNeuron, width: width, w: make([]float64, apicalInputs*width),
		curve: dendrite.NewNMDA(tuft.Beta, tuft.Midpoint), rng: s.Stream("NMDA spikes"),
		activeD: make([]float64, contexts*width), spikes: make([]spike, 0, batch*winnerCount*perNeuron),
		u: row(), p: row(), g: row(), total: row(), d: row(), spiked: make([]bool, perNeuron),
	}
	for i := range t.contextsOf {
		t.contextsOf[i] = make([]int, 0, contexts)
	}
	tuft.DrawWeights(t.w, s.Stream("apical weights"), s.Values, wMax)
	return t
}

func (t *tufts) row(matrix []float64, n int) []float64 { return matrix[n*t.width:][:t.width] }

// inputsOf lists the inputs that are on in a mask.
func inputsOf(mask uint64, room *[apicalInputs]int) []int {
	on := room[:0]
	for ; mask != 0; mask &= mask - 1 {
		on = append(on, bits.TrailingZeros64(mask))
	}
	return on
}

// excite sets u, p and g of every branch for a context.
func (t *tufts) excite(context uint64) {
	var room [apicalInputs]int
	kernel.SumRows(t.u, t.w, inputsOf(context, &room))
	t.curve.AtEach(t.p, t.g, t.u)
}

// begin opens a batch of so many samples.
func (t *tufts) begin(size int) {
	t.share, t.contexts, t.spikes = 1/float64(size), 0, t.spikes[:0]
	for i := range t.contextsOf {
		t.contextsOf[i] = t.contextsOf[i][:0]
	}
	var room [apicalInputs]int
	kernel.SumRows(t.total, t.w, inputsOf(1<<apicalInputs-1, &room))
}

// present shows all the batch's samples of one context, each as its winners, and
// fills in how many Ca²⁺ spikes each of them gave.
func (t *tufts) present(context uint64, samples []winnerSet, calcium []int) {
	t.excite(context)
	var room [apicalInputs]int
	for _, i := range inputsOf(context, &room) {
		t.contextsOf[i] = append(t.contextsOf[i], t.contexts)
	}
	activeD := t.row(t.activeD, t.contexts)
	t.contexts++
	t.notable = [2]int{int(samples[0][0]) * t.perNeuron, room[0]}

	// Every neuron is first taken for a loser, whose d is proportional to g.
	losing := t.rule.Terms(rules.CALBranch{Slope: 1}, 0, 1).Dissociation
	floats.ScaleTo(activeD, t.share*float64(len(samples))*losing, t.g)
	for n, winners := range samples {
		calcium[n] = 0
		for _, j := range winners {
			first := int(j) * t.perNeuron
			state := rules.CALBranch{Backprop: true, Calcium: t.drawSpikes(first, context)}
			for k, spiked := range t.spiked {
				state.Slope, state.Spike = t.g[first+k], spiked
				winning := t.rule.Terms(state, 0, 1) // w = 0 leaves out the regulariser
				activeD[first+k] += t.share * (winning.Association + winning.Clustering - losing*state.Slope)
			}
			if state.Calcium {
				calcium[n]++
			}
			if t.probe != nil {
				t.probe.won(t, first, context, state.Calcium)
			}
		}
		if t.probe != nil {
			t.probe.shown(t, context, winners)
		}
	}
}

// drawSpikes decides which branches of one neuron spike, and reports if any did.
func (t *tufts) drawSpikes(first int, context uint64) (calcium bool) {
	for k, p := range t.p[first:][:t.perNeuron] {
		if t.spiked[k] = t.rng.Float64() < p; t.spiked[k] {
			t.spikes = append(t.spikes, spike{first + k, context})
			calcium = true
		}
	}
	return calcium
}

// finish changes the weights by the batch's mean d.
func (t *tufts) finish() {
	for i, contexts := range t.contextsOf {
		w := t.row(t.w, i)
		kernel.SumRows(t.d, t.activeD, contexts)
		for _, s := range t.spikes {
			state := rules.CALBranch{Backprop: true, Spike: true, Total: t.total[s.branch]}
			t.d[s.branch] += t.share * t.rule.Terms(state, w[s.branch], float64(s.context>>i&1)).Regulariser
		}
		t.rule.Learn(w, t.d)
	}
	if len(t.spikes) > 0 {
		t.notable = [2]int{t.spikes[0].branch, bits.TrailingZeros64(t.spikes[0].context)}
	}
}
