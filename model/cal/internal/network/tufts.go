package network

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/rules"
)

const (
	apicalInputs        = datasets.CDFAContextInputs
	allInputs    uint64 = 1<<apicalInputs - 1 // as a bit mask
)

// winnerSet lists the neurons that an object makes fire.
type winnerSet [winnerCount]uint8

func (s *winnerSet) has(neuron int) bool { return slices.Contains(s[:], uint8(neuron)) }

// tufts are the apical branches of all neurons, which learn by CAL in batches. Branch
// k of neuron j is branch j·perNeuron + k of the network. A batch is a call of begin,
// a call of present for each of its contexts, and a call of finish.
//
// Apart from the regulariser, the rule's d is the same at all active synapses of a
// branch, and 0 at the silent ones. So present sums d once for each context and
// branch, and finish hands those sums out to the synapses.
type tufts struct {
	perNeuron, width int       // branches of a neuron, and of the network
	w                []float64 // [input][branch], so that a context picks whole rows
	curve            dendrite.NMDA
	rule             rules.CAL
	typed            typedTufts
	rng              *rand.Rand
	losersRNG        *rand.Rand // a stream of their own, so that a typed rule leaves the winners' draws alone

	// The batch in progress.
	share      float64             // 1 / the size of the batch
	contexts   int                 // the number of different contexts so far
	activeD    []float64           // [context of the batch][branch] d at active synapses
	contextsOf [apicalInputs][]int // [input] the contexts of the batch in which it is on
	spikes     []spike
	u, p, g    []float64 // [branch] potential, spike probability and slope for the current context
	total      []float64 // [branch] the summed weight S
	d          []float64 // [branch] scratch space for one input's d
	spiked     []bool    // [branch of one neuron] whether it spiked in the latest draw

	notable apicalSynapse // a synapse that took part in the latest batch
	probe   *probe        // follows the watched synapse; nil if there is none
}

// apicalSynapse locates a weight of the tufts.
type apicalSynapse struct{ branch, input int }

// spike is an NMDA spike on a winning neuron. The regulariser acts only on such
// branches.
type spike struct {
	branch  int
	context uint64
}

// newTufts returns tufts with random weights. A batch may hold up to the given numbers
// of samples and of different contexts.
func newTufts(s model.Setup, batch, contexts int) tufts {
	perNeuron := branchCount.Of(s.Values)
	width := neurons * perNeuron
	row := func() []float64 { return make([]float64, width) }
	t := tufts{
		perNeuron: perNeuron, width: width, w: make([]float64, apicalInputs*width),
		curve: dendrite.NewNMDA(tuft.Beta, tuft.Midpoint), rng: s.Stream("NMDA spikes"), losersRNG: s.Stream("NMDA spikes of losers"),
		activeD: make([]float64, contexts*width), spikes: make([]spike, 0, batch*winnerCount*perNeuron),
		u: row(), p: row(), g: row(), total: row(), d: row(), spiked: make([]bool, perNeuron),
	}
	for i := range t.contextsOf {
		t.contextsOf[i] = make([]int, 0, contexts)
	}
	tuft.DrawWeights(t.w, s.Stream("apical weights"), s.Values, wMax)
	return t
}

// row returns row n of a matrix that has a column for each branch.
func (t *tufts) row(matrix []float64, n int) []float64 { return matrix[n*t.width:][:t.width] }

// inputsOf lists the inputs that are on in a bit mask. It stores the list in buf, so
// that it does not allocate.
func inputsOf(mask uint64, buf *[apicalInputs]int) []int {
	on := buf[:0]
	for mask != 0 {
		on = append(on, bits.TrailingZeros64(mask))
		mask &= mask - 1 // clears the lowest set bit
	}
	return on
}

// excite sets u, p and g of every branch for a context.
func (t *tufts) excite(context uint64) {
	var buf [apicalInputs]int
	kernel.SumRows(t.u, t.w, inputsOf(context, &buf))
	t.curve.AtEach(t.p, t.g, t.u)
}

// begin starts a batch with the given number of samples.
func (t *tufts) begin(size int) {
	t.share = 1 / float64(size)
	t.contexts = 0
	t.spikes = t.spikes[:0]
	for i := range t.contextsOf {
		t.contextsOf[i] = t.contextsOf[i][:0]
	}
	var buf [apicalInputs]int
	kernel.SumRows(t.total, t.w, inputsOf(allInputs, &buf))
	if t.typed.inForce() {
		t.beginTyped()
	}
}

// present shows all the batch's samples that have one context. A sample is given as
// the neurons that its object makes fire. On return, calcium[n] is the number of Ca²⁺
// spikes that sample n caused.
func (t *tufts) present(context uint64, samples []winnerSet, calcium []int) {
	t.excite(context)
	var buf [apicalInputs]int
	active := inputsOf(context, &buf)
	t.notable = apicalSynapse{branch: int(samples[0][0]) * t.perNeuron, input: active[0]}
	if t.typed.inForce() {
		t.presentTyped(context, active, samples, calcium)
		return
	}
	for _, i := range active {
		t.contextsOf[i] = append(t.contextsOf[i], t.contexts)
	}
	activeD := t.row(t.activeD, t.contexts)
	t.contexts++

	// Most neurons do not fire, so update all as if none had, and then correct the few
	// winners. A silent neuron has only the dissociation term, which is proportional to g.
	losing := t.rule.Terms(rules.CALBranch{Slope: 1}, 0, 1).Dissociation
	floats.ScaleTo(activeD, t.share*float64(len(samples))*losing, t.g)
	for n, winners := range samples {
		calcium[n] = 0
		for _, j := range winners {
			first := int(j) * t.perNeuron
			state := rules.CALBranch{Backprop: true, Calcium: t.drawSpikes(first, context)}
			for k, spiked := range t.spiked {
				state.Slope = t.g[first+k]
				state.Spike = spiked
				winning := t.rule.Terms(state, 0, 1) // w = 0 leaves out the regulariser
				activeD[first+k] += t.share * (winning.Association + winning.Clustering - losing*state.Slope)
			}
			if state.Calcium {
				calcium[n]++
			}
			t.probe.record(t, int(j), context, true, state.Calcium)
		}
		t.probe.recordLoss(t, context, winners)
	}
}

// drawSpikes decides which branches of one neuron spike, given the index of its first
// branch. One NMDA spike is enough for a Ca²⁺ spike.
func (t *tufts) drawSpikes(first int, context uint64) (calcium bool) {
	for k, p := range t.p[first:][:t.perNeuron] {
		t.spiked[k] = t.rng.Float64() < p
		if t.spiked[k] {
			t.spikes = append(t.spikes, spike{first + k, context})
			calcium = true
		}
	}
	return calcium
}

// finish changes the weights by the batch's mean d.
func (t *tufts) finish() {
	// A branch that spiked is the most interesting one to watch.
	if len(t.spikes) > 0 {
		t.notable = apicalSynapse{branch: t.spikes[0].branch, input: bits.TrailingZeros64(t.spikes[0].context)}
	}
	if t.typed.inForce() {
		t.finishTyped()
		return
	}
	for i, contexts := range t.contextsOf {
		w := t.row(t.w, i)
		kernel.SumRows(t.d, t.activeD, contexts)
		// Add the regulariser, which depends on the synapse's own weight.
		for _, s := range t.spikes {
			state := rules.CALBranch{Backprop: true, Spike: true, Total: t.total[s.branch]}
			x := float64(s.context >> i & 1)
			t.d[s.branch] += t.share * t.rule.Terms(state, w[s.branch], x).Regulariser
		}
		t.rule.Learn(w, t.d)
	}
}
