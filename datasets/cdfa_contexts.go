package datasets

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A CDFA context is the pattern that names a class. It has 9 of 60 inputs on, and
// shares at most 3 of them with any other context. Random draws find about 200 such
// contexts in thousands of tries, 400 in ten million, and hardly any more after that.
const (
	CDFAContextInputs = 60
	CDFAContextActive = 9
	CDFAMaxClasses    = 400
)

// AppendCDFAContexts draws contexts, as bit masks, until there are n of them or the
// tries are used up. Each is uniformly distributed among those that overlap little
// enough with the earlier ones. The result does not depend on how the tries are spread
// over calls.
func AppendCDFAContexts(contexts []uint64, rng *rand.Rand, n, tries int) []uint64 {
	for ; len(contexts) < n && tries > 0; tries-- {
		if context := drawContext(rng); !overlapsTooMuch(context, contexts) {
			contexts = append(contexts, context)
		}
	}
	return contexts
}

// drawContext switches on random inputs until enough are on. Six random bits pick a
// position from 0 to 63, so one random number serves for all the missing inputs. A
// position that is past the last input, or already on, is made up for in the next
// round.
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

// overlapsTooMuch reports whether a context shares 4 or more inputs with one of the others.
func overlapsTooMuch(context uint64, others []uint64) bool {
	shared := func(other uint64) int { return bits.OnesCount64(context & other) }
	// This loop runs for millions of tries, so it tests eight contexts at once. The
	// bitwise OR of some counts is 4 or more exactly when one of the counts is.
	for ; len(others) >= 8; others = others[8:] {
		o := (*[8]uint64)(others)
		if shared(o[0])|shared(o[1])|shared(o[2])|shared(o[3])|shared(o[4])|shared(o[5])|shared(o[6])|shared(o[7]) >= 4 {
			return true
		}
	}
	return slices.ContainsFunc(others, func(other uint64) bool { return shared(other) >= 4 })
}
