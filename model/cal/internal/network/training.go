package network

import (
	"math"

	"github.com/apical/apical/model"
)

// training is the progress of a classifier that learns all its classes together.
//
// The classifier is tested about a dozen times in an epoch. The threshold θ never
// comes to rest, so a single test can mislead, and we also keep each epoch's mean.
type training struct {
	batcher   batcher
	batches   int // learnt so far
	testEvery int // the number of batches between tests

	errorSum   float64 // of the tests in this epoch
	tests      float64 // their number
	epochError float64 // the mean error of the latest whole epoch; NaN until one has ended
}

func newTraining(c *classifier) training {
	batchesInEpoch := ceilDiv(c.train, c.batchSize)
	return training{batcher: newBatcher(c.train), testEvery: max(8, batchesInEpoch/12), epochError: math.NaN()}
}

// learnAndTest learns the next batch. If a test is due, it also returns the test error.
func (c *classifier) learnAndTest(t *training, b *basal, contexts []uint64, watched *model.Update) (errorPercent float64, tested bool) {
	c.learn(b, contexts, &t.batcher, true, watched)
	due := t.batches%t.testEvery == 0
	epochEnded := t.batcher.used == 0
	t.batches++
	if !due && !epochEnded {
		return 0, false
	}
	errorPercent = c.testError(b, contexts, c.threshold())
	t.errorSum += errorPercent
	t.tests++
	if epochEnded {
		t.epochError = t.errorSum / t.tests
		t.errorSum, t.tests = 0, 0
	}
	return errorPercent, true
}
