package network

import "math/rand/v2"

// deck deals sample numbers in batches, and shuffles them before each epoch.
type deck struct {
	cards []int32
	dealt int // in this epoch
	epoch int // completed ones
}

func newDeck(n int) deck {
	cards := make([]int32, n)
	for i := range cards {
		cards[i] = int32(i)
	}
	return deck{cards: cards}
}

// deal returns up to size cards. The epoch ends once fewer than least are left.
func (d *deck) deal(rng *rand.Rand, size, least int) []int32 {
	if d.dealt == 0 {
		rng.Shuffle(len(d.cards), func(i, j int) { d.cards[i], d.cards[j] = d.cards[j], d.cards[i] })
	}
	batch := d.cards[d.dealt:min(d.dealt+size, len(d.cards))]
	if d.dealt += len(batch); len(d.cards)-d.dealt < least {
		d.dealt = 0
		d.epoch++
	}
	return batch
}
