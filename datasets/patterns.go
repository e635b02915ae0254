package datasets

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// SparsePatterns describes binary patterns in which Active of the Inputs are on,
// and of which no two share more than MaxOverlap × Active inputs.
type SparsePatterns struct {
	Inputs, Active int
	MaxOverlap     float64 // 1 sets no limit
}

const (
	// A set that has refused this many draws in a row is taken for a dead end.
	deadEndDraws = 5000
	// The search gives up once refused draws have cost about this many operations.
	// It counts work and not time, so that a seed fails everywhere or nowhere.
	patternSearchBudget = 1e8
)

// Draw returns count patterns, each as the rising list of its active inputs. It
// fails at once if no such set can exist, and soon if chance does not find one.
func (s SparsePatterns) Draw(rng *rand.Rand, count int) ([][]int, error) {
	if s.Active < 1 || s.Active > s.Inputs {
		return nil, fmt.Errorf("a pattern cannot have %d of %d inputs active; use from 1 to %d active inputs", s.Active, s.Inputs, s.Inputs)
	}
	shared := int(max(s.MaxOverlap, 0)*float64(s.Active) + 1e-9)
	if most := johnsonBound(s.Inputs, s.Active, shared); float64(count) > most {
		return nil, fmt.Errorf("%d patterns cannot fit in %d inputs: with %d active and at most %d shared there is room for no more than %.0f; use fewer patterns, more inputs or more overlap",
			count, s.Inputs, s.Active, shared, most)
	}
	var (
		patterns       [][]int
		masks          []inputMask
		refused, spent int
	)
	order, mask := rng.Perm(s.Inputs), newInputMask(s.Inputs)
	for len(patterns) < count {
		for i := range s.Active {
			j := i + rng.IntN(s.Inputs-i)
			order[i], order[j] = order[j], order[i]
		}
		mask.set(order[:s.Active])
		clash := -1
		if shared < s.Active {
			clash = slices.IndexFunc(masks, func(other inputMask) bool { return mask.overlap(other) > shared })
		}
		if clash < 0 {
			patterns = append(patterns, slices.Sorted(slices.Values(order[:s.Active])))
			masks, refused = append(masks, slices.Clone(mask)), 0
			continue
		}
		if spent += 8*s.Active + (clash+1)*(len(mask)+1); spent > patternSearchBudget {
			return nil, fmt.Errorf("found no %d patterns in %d inputs with %d active and at most %d shared; use fewer patterns, more inputs or more overlap",
				count, s.Inputs, s.Active, shared)
		}
		if refused++; refused == deadEndDraws {
			patterns, masks, refused = patterns[:0], masks[:0], 0
		}
	}
	return patterns, nil
}

// inputMask has one bit for each input.
type inputMask []uint64

func newInputMask(inputs int) inputMask { return make(inputMask, (inputs+63)/64) }

func (m inputMask) set(active []int) {
	clear(m)
	for _, j := range active {
		m[j/64] |= 1 << (j % 64)
	}
}

func (m inputMask) overlap(other inputMask) (shared int) {
	for i, word := range m {
		shared += bits.OnesCount64(word & other[i])
	}
	return shared
}

// johnsonBound is an upper limit on the number of patterns with a of n inputs
// active, of which any two share at most s (Johnson's bounds on constant-weight codes).
func johnsonBound(n, a, s int) float64 {
	const countless = 1 << 40
	if s >= a {
		return countless
	}
	most := int64(1)
	for i := s; i >= 0; i-- {
		// With i inputs on in every pattern, the rest is a smaller problem of the same kind.
		n, a, s := int64(n-i), int64(a-i), int64(s-i)
		most = most * n / a
		if excess := a*a - n*s; excess > 0 {
			most = min(most, n*(a-s)/excess)
		}
		if most >= countless {
			return countless
		}
	}
	return float64(most)
}
