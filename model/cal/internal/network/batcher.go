package network

import "math/rand/v2"

// batcher hands out sample indices in batches, and shuffles them before each epoch.
type batcher struct {
	indices []int32
	used    int // the indices handed out in this epoch
	epoch   int // the number of completed epochs
}

// newBatcher returns a batcher of the indices 0 to n−1.
func newBatcher(n int) batcher {
	indices := make([]int32, n)
	for i := range indices {
		indices[i] = int32(i)
	}
	return batcher{indices: indices}
}

// next returns a batch of up to size indices. The epoch ends when fewer than
// minSize are left, and those are skipped.
func (b *batcher) next(rng *rand.Rand, size, minSize int) []int32 {
	if b.used == 0 {
		rng.Shuffle(len(b.indices), func(i, j int) { b.indices[i], b.indices[j] = b.indices[j], b.indices[i] })
	}
	batch := b.indices[b.used:min(b.used+size, len(b.indices))]
	b.used += len(batch)
	if len(b.indices)-b.used < minSize {
		b.used = 0
		b.epoch++
	}
	return batch
}
