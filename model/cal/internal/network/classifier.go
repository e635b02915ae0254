package network

import (
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
	"github.com/apical/apical/model/cal/internal/tuft"
	"github.com/apical/apical/rules"
)

// classifier is the part of the network that learns a task on top of a basal
// layer: the tufts and the readout.
type classifier struct {
	task
	tufts   tufts
	readout rules.AdamThreshold

	alpha       float64 // what a Ca²⁺ spike adds to the total activity
	readoutRate float64
	byHand      float64 // the user's threshold in Ca²⁺ spikes; 0 selects the learnt one
	batchSize   int
	rng         *rand.Rand

	// winners caches each sample's winnerSet, which is all zeros until it is first
	// needed. It is a flat slice, because a checkpoint copies that far faster than a
	// slice of arrays.
	winners []uint8
	// winnersAfter is the number of basal batches at which the cache was filled.
	winnersAfter int
	responses    responses

	// Scratch space for a batch, so that a step does not allocate.
	sorted  []uint64    // the samples, as keys that sort by class
	group   []winnerSet // the winners of each sample of one class
	calcium []int       // the Ca²⁺ spikes of each sample of that class
}

// classifierBytes estimates the memory of a classifier.
func classifierBytes(v model.Values, classes int) float64 {
	samples, _ := sampleCounts(v, classes)
	width := neurons * branchCount.Of(v)
	batch := batchSize.Of(v)
	rows := apicalInputs + min(batch, classes) + 5
	return float64(20*samples + width*(8*rows+classes+2*batch) + 8*neurons*(2*classes+batch))
}

func newClassifier(s model.Setup, t task) *classifier {
	batch := batchSize.Of(s.Values)
	c := &classifier{
		task: t, tufts: newTufts(s, batch, min(batch, t.classes)), readout: rules.AdamThreshold{Theta: thetaInit.Of(s.Values)},
		batchSize: batch, rng: s.Stream("sample order"), winners: make([]uint8, winnerCount*len(t.samples)),
		sorted: make([]uint64, batch), group: make([]winnerSet, batch), calcium: make([]int, batch),
	}
	c.responses = newResponses(t.classes, c.tufts.width)
	return c
}

func (c *classifier) tune(v model.Values) {
	c.tufts.rule = tuft.Rule(v, wMax)
	c.alpha = tuft.Alpha.Of(v)
	c.readoutRate = readoutRate.Of(v)
}

// winnersOf returns the neurons that a sample's object makes fire.
func (c *classifier) winnersOf(b *basal, sample int) winnerSet {
	// The cache is stale if the basal weights have changed.
	if c.winnersAfter != b.learnt {
		clear(c.winners)
		c.winnersAfter = b.learnt
	}
	set := (*winnerSet)(c.winners[sample*winnerCount:])
	if *set == (winnerSet{}) {
		var u [neurons]float64
		for n, j := range b.respond(&u, c.samples[sample].Object) {
			set[n] = uint8(j)
		}
	}
	return *set
}

// learnTufts trains the tufts on a batch of samples. It returns the mean slope G of
// the readout's loss, from which the threshold can learn.
func (c *classifier) learnTufts(b *basal, contexts []uint64, batch []int32) (slope float64) {
	// Group the samples by class, so that each context's potentials are computed once. A
	// key has the class in its upper 32 bits and the sample in its lower 32.
	sorted := c.sorted[:len(batch)]
	for n, sample := range batch {
		sorted[n] = uint64(c.samples[sample].Class)<<32 | uint64(sample)
	}
	slices.Sort(sorted)

	c.tufts.begin(len(batch))
	for len(sorted) > 0 {
		class := sorted[0] >> 32
		n := 0
		for n < len(sorted) && sorted[n]>>32 == class {
			c.group[n] = c.winnersOf(b, int(uint32(sorted[n])))
			n++
		}
		c.tufts.present(contexts[class], c.group[:n], c.calcium)
		for i, key := range sorted[:n] {
			total := winnerCount + c.alpha*float64(c.calcium[i])
			slope += c.readout.Slope(total, numeric.Indicator(c.samples[uint32(key)].Member))
		}
		sorted = sorted[n:]
	}
	c.tufts.finish()
	c.responses.contexts = 0 // the weights have changed, so the cached responses are stale
	return slope / float64(len(batch))
}

// learn trains the tufts on the next batch, and the threshold too if withReadout is
// set. If one of their weights is watched, it explains the change.
func (c *classifier) learn(b *basal, contexts []uint64, batches *batcher, withReadout bool, watched *model.Update) {
	if watches(watched, apicalLayer) {
		c.tufts.probe = newProbe(&c.tufts, watched.Synapse)
	}
	slope := c.learnTufts(b, contexts, batches.next(c.rng, c.batchSize, 1))
	if c.tufts.probe != nil {
		c.tufts.probe.explain(watched, &c.tufts)
		c.tufts.probe = nil
	}
	if withReadout {
		step := c.readout.Learn(slope, c.readoutRate)
		if watches(watched, thresholdLayer) {
			explainThreshold(watched, step, slope)
		}
	}
}

// learntThreshold returns θ as a number of Ca²⁺ spikes. θ is compared with the total
// activity, which is 6 for the winners plus α for each Ca²⁺ spike.
func (c *classifier) learntThreshold() float64 { return (c.readout.Theta - winnerCount) / c.alpha }

// threshold returns the user's threshold if there is one, and otherwise the learnt
// one.
func (c *classifier) threshold() float64 {
	if c.byHand > 0 {
		return c.byHand
	}
	return c.learntThreshold()
}
