package network

import (
	"math"

	"github.com/apical/apical/model"
)

// course trains a classifier on all its classes together, and tests it about a
// dozen times an epoch. θ never comes to rest, so one test can mislead; an epoch's
// mean does not.
type course struct {
	deck               deck
	batches, testEvery int
	sum, tests         float64 // in this epoch
	epochError         float64 // the mean of the latest whole one; NaN before that
}

func newCourse(c *classifier) course {
	return course{deck: newDeck(c.train), testEvery: max(8, ceilDiv(c.train, c.batchSize)/12), epochError: math.NaN()}
}

// follow learns the course's next batch, and returns the error if a test was due.
func (c *classifier) follow(k *course, b *basal, contexts []uint64, watched *model.Update) (errorPercent float64, tested bool) {
	c.learn(b, contexts, &k.deck, true, watched)
	due, epochEnded := k.batches%k.testEvery == 0, k.deck.dealt == 0
	if k.batches++; !due && !epochEnded {
		return 0, false
	}
	errorPercent = c.testError(b, contexts, c.threshold())
	k.sum, k.tests = k.sum+errorPercent, k.tests+1
	if epochEnded {
		k.epochError, k.sum, k.tests = k.sum/k.tests, 0, 0
	}
	return errorPercent, true
}
