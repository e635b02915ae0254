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
	// After this many rejected draws in a row, the patterns so far probably leave no room
	// for another, and the search starts again.
	deadEndDraws = 5000
	// The search gives up once rejected draws have cost about this many operations.
	// Counting work instead of time makes a seed give the same outcome on every machine.
	patternSearchBudget = 1e8
)

// Draw returns count patterns, each as the sorted list of its active inputs. It
// returns an error at once if a bound shows that no such set exists, and after a
// limited search if random draws do not find one.
func (s SparsePatterns) Draw(rng *rand.Rand, count int) ([][]int, error) {
	if s.Active < 1 || s.Active > s.Inputs {
		return nil, fmt.Errorf("a pattern cannot have %d of %d inputs active; use from 1 to %d active inputs", s.Active, s.Inputs, s.Inputs)
	}
	// The 1e-9 keeps a product that should be whole from being rounded down.
	shared := int(max(s.MaxOverlap, 0)*float64(s.Active) + 1e-9)
	if most := johnsonBound(s.Inputs, s.Active, shared); float64(count) > most {
		return nil, fmt.Errorf("%d patterns cannot fit in %d inputs: with %d active and at most %d shared there is room for no more than %.0f; use fewer patterns, more inputs or more overlap",
			count, s.Inputs, s.Active, shared, most)
	}
	var (
		patterns [][]int
		masks    []inputMask
		refused  int // draws rejected in a row
		spent    int // operations spent on rejected draws
	)
	order := rng.Perm(s.Inputs)
	mask := newInputMask(s.Inputs)
	for len(patterns) < count {
		// A partial shuffle brings a random choice of inputs to the front.
		for i := range s.Active {
			j := i + rng.IntN(s.Inputs-i)
			order[i], order[j] = order[j], order[i]
		}
		mask.set(order[:s.Active])
		clash := -1 // the first earlier pattern that overlaps too much, if any
		if shared < s.Active {
			clash = slices.IndexFunc(masks, func(other inputMask) bool { return mask.overlap(other) > shared })
		}
		if clash < 0 {
			patterns = append(patterns, slices.Sorted(slices.Values(order[:s.Active])))
			masks = append(masks, slices.Clone(mask))
			refused = 0
			continue
		}
		spent += 8*s.Active + (clash+1)*(len(mask)+1)
		if spent > patternSearchBudget {
			return nil, fmt.Errorf("found no %d patterns in %d inputs with %d active and at most %d shared; use fewer patterns, more inputs or more overlap",
				count, s.Inputs, s.Active, shared)
		}
		refused++
		if refused == deadEndDraws {
			patterns, masks = patterns[:0], masks[:0]
			refused = 0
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
