package datasets

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A CDFA context, which names a class, is 9 of 60 inputs, and shares at most 3
// with any other. Random draws find about 200 of them in thousands of tries, 400
// in ten million, and hardly any more after that.
const (
	CDFAContextInputs = 60
	CDFAContextActive = 9
	CDFAMaxClasses    = 400
)

// AppendCDFAContexts draws contexts, as bit masks, until there are n or it has made
// so many tries. Each is uniform among those that the earlier ones allow. The
// result does not depend on how the tries are spread over calls.
func AppendCDFAContexts(contexts []uint64, rng *rand.Rand, n, tries int) []uint64 {
	for ; len(contexts) < n && tries > 0; tries-- {
		if context := drawContext(rng); !crowds(context, contexts) {
			contexts = append(contexts, context)
		}
	}
	return contexts
}

// drawContext switches on random inputs, six random bits for each, until enough are on.
func drawContext(rng *rand.Rand) (context uint64) {
	const inputs = 1<<CDFAContextInputs - 1
	for missing := CDFAContextActive; missing > 0; missing = CDFAContextActive - bits.OnesCount64(context) {
		random := rng.Uint64()
		for range missing {
			context |= 1 << (random & 63)
			random >>= 6
		}
		context &= inputs
	}
	return context
}

// crowds reports whether a context shares 4 or more inputs with one of the others.
func crowds(context uint64, others []uint64) bool {
	shared := func(other uint64) int { return bits.OnesCount64(context & other) }
	// Counts below 4 stay below 4 when ORed, so one branch serves eight of them.
	for ; len(others) >= 8; others = others[8:] {
		o := (*[8]uint64)(others)
		if shared(o[0])|shared(o[1])|shared(o[2])|shared(o[3])|shared(o[4])|shared(o[5])|shared(o[6])|shared(o[7]) >= 4 {
			return true
		}
	}
	return slices.ContainsFunc(others, func(other uint64) bool { return shared(other) >= 4 })
}
