package datasets

import "math/rand/v2"

// FeatureGrid is an input with a unit for every feature at every position, of
// which two are on at a time (Körding & König 2000). Units are numbered feature
// by feature.
type FeatureGrid struct {
	Features, Positions int
}

// Draw returns two different units, with every pair equally likely.
func (g FeatureGrid) Draw(rng *rand.Rand) (a, b int) {
	units := g.Features * g.Positions
	// Draw b from one unit fewer, and skip over a, so that the two always differ.
	a, b = rng.IntN(units), rng.IntN(units-1)
	if b >= a {
		b++
	}
	return a, b
}

// FeaturePair numbers the unordered pair of two units' features, from 0 to
// n(n+1)/2 − 1 for n features: a code that is blind to position.
func (g FeatureGrid) FeaturePair(a, b int) int { return unorderedPair(a/g.Positions, b/g.Positions) }

// PositionPair is like FeaturePair for their positions, and so is blind to feature.
func (g FeatureGrid) PositionPair(a, b int) int { return unorderedPair(a%g.Positions, b%g.Positions) }

// unorderedPair numbers the pairs in the order (0,0), (0,1), (1,1), (0,2), (1,2), …
func unorderedPair(i, j int) int {
	low, high := min(i, j), max(i, j)
	return high*(high+1)/2 + low
}
