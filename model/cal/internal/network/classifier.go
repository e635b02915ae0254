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

	alpha, readoutRate float64
	byHand             float64 // a threshold in Ca²⁺ spikes, or 0
	batchSize          int
	rng                *rand.Rand

	// Each sample's winnerSet, zero until it is needed, after so many basal batches.
	// Plain bytes are far quicker to copy into a checkpoint than arrays.
	winners      []uint8
	winnersAfter int
	survey       survey

	// Room for a batch.
	sorted  []uint64
	group   []winnerSet
	calcium []int
}

func classifierBytes(v model.Values, classes int) float64 {
	samples, _ := sampleCounts(v, classes)
	width, batch := neurons*branchCount.Of(v), batchSize.Of(v)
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
	c.survey = newSurvey(t.classes, c.tufts.width)
	return c
}

func (c *classifier) tune(v model.Values) {
	c.tufts.rule = tuft.Rule(v, wMax)
	c.alpha, c.readoutRate = tuft.Alpha.Of(v), readoutRate.Of(v)
}

func (c *classifier) winnersOf(b *basal, sample int) winnerSet {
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

// learnTufts trains the tufts on a batch of samples, taken class by class. It
// returns the slope G that the readout would learn from.
func (c *classifier) learnTufts(b *basal, contexts []uint64, batch []int32) (slope float64) {
	sorted := c.sorted[:len(batch)]
	for n, sample := range batch {
		sorted[n] = uint64(c.samples[sample].Class)<<32 | uint64(sample)
	}
	slices.Sort(sorted)

	c.tufts.begin(len(batch))
	for len(sorted) > 0 {
		class, n := sorted[0]>>32, 0
		for ; n < len(sorted) && sorted[n]>>32 == class; n++ {
			c.group[n] = c.winnersOf(b, int(uint32(sorted[n])))
		}
		c.tufts.present(contexts[class], c.group[:n], c.calcium)
		for i, key := range sorted[:n] {
			total := winnerCount + c.alpha*float64(c.calcium[i])
			slope += c.readout.Slope(total, numeric.Indicator(c.samples[uint32(key)].Member))
		}
		sorted = sorted[n:]
	}
	c.tufts.finish()
	c.survey.contexts = 0
	return slope / float64(len(batch))
}

// learn trains on the next batch of a deck, and explains it to a watcher.
func (c *classifier) learn(b *basal, contexts []uint64, d *deck, withReadout bool, watched *model.Update) {
	if watches(watched, apicalLayer) {
		c.tufts.probe = newProbe(&c.tufts, watched.Synapse)
	}
	slope := c.learnTufts(b, contexts, d.deal(c.rng, c.batchSize, 1))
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

// learntThreshold is θ in Ca²⁺ spikes: the total is R = 6 + α · spikes.
func (c *classifier) learntThreshold() float64 { return (c.readout.Theta - winnerCount) / c.alpha }

// threshold is the one in force.
func (c *classifier) threshold() float64 {
	if c.byHand > 0 {
		return c.byHand
	}
	return c.learntThreshold()
}
