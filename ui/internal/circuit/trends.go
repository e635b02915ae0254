package circuit

import (
	"math"
	"slices"

	"github.com/apical/apical/model"
)

// trends marks the weights that have changed most since an earlier moment. It
// returns nil if the two pathways do not show the same synapses.
func trends(earlier, now model.Pathway, fullStrength float64) [][]Trend {
	const (
		shareOfLargest = 0.3  // many rules nudge every weight at every step
		unnoticeable   = 1e-4 // as a share of full strength
	)
	alike := func(a, b model.Dendrite) bool {
		return a.Name == b.Name && len(a.Weights) == len(b.Weights) && slices.Equal(a.Synapses, b.Synapses)
	}
	if now.Fixed || !slices.EqualFunc(earlier.Dendrites, now.Dendrites, alike) {
		return nil
	}
	// A negative weight that falls is a synapse that grows.
	growth := func(d, i int) float64 {
		return math.Abs(now.Dendrites[d].Weights[i]) - math.Abs(earlier.Dendrites[d].Weights[i])
	}
	threshold := unnoticeable * fullStrength
	for d, dendrite := range now.Dendrites {
		for i := range dendrite.Weights {
			if size := shareOfLargest * math.Abs(growth(d, i)); size > threshold {
				threshold = size
			}
		}
	}
	all := make([][]Trend, len(now.Dendrites))
	for d, dendrite := range now.Dendrites {
		all[d] = make([]Trend, len(dendrite.Weights))
		for i := range dendrite.Weights {
			if growth(d, i) >= threshold {
				all[d][i] = Grew
			} else if growth(d, i) <= -threshold {
				all[d][i] = Shrank
			}
		}
	}
	return all
}
