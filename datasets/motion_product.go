package datasets

import (
	"math"
	"math/rand/v2"
	"slices"
)

// exponent returns Π d² / 8 for one input. Unlike a sum, this product cannot be
// handled one axis at a time, so [ProductTuning] needs the slower code in this file.
func (c *MotionCode) exponent(x, y, speed, heading int) float64 {
	d := c.x.d[x] * c.y.d[y] * c.speed.d[speed] * c.heading.d[heading]
	return d * d / 8
}

// leastExponent returns the exponent of the strongest input. Rates are taken relative
// to that input, so that they cannot all underflow to 0.
func (c *MotionCode) leastExponent() float64 {
	nearest := func(a *codeAxis) int { return slices.Index(a.shares[:], slices.Max(a.shares[:])) }
	return c.exponent(nearest(&c.x), nearest(&c.y), nearest(&c.speed), nearest(&c.heading))
}

// drawByProduct is Draw by rejection sampling. It picks inputs uniformly, and accepts
// one with the probability exp(least − exponent).
func (c *MotionCode) drawByProduct(rng *rand.Rand) int {
	least := c.leastExponent()
	for {
		input := rng.IntN(MotionInputs)
		// An exponential random number exceeds a with the probability exp(−a).
		if c.exponent(motionLevels(input))-least < rng.ExpFloat64() {
			return input
		}
	}
}

func (c *MotionCode) sharesByProduct(cutoff float64, yield func(int, float64) bool) {
	least := c.leastExponent()
	rate := func(input int) float64 { return math.Exp(least - c.exponent(motionLevels(input))) }
	sum := 0.0
	for input := range MotionInputs {
		sum += rate(input)
	}
	for input := range MotionInputs {
		if r := rate(input); r >= cutoff && !yield(input, r/sum) {
			return
		}
	}
}
