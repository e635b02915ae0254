package datasets

import (
	"math"
	"math/rand/v2"
	"slices"
)

// exponent returns Π d² / 8, which does not split by axis.
func (c *MotionCode) exponent(x, y, speed, heading int) float64 {
	d := c.x.d[x] * c.y.d[y] * c.speed.d[speed] * c.heading.d[heading]
	return d * d / 8
}

// leastExponent is the strongest input's. Rates are taken relative to it, so
// that they cannot all underflow.
func (c *MotionCode) leastExponent() float64 {
	nearest := func(a *codeAxis) int { return slices.Index(a.shares[:], slices.Max(a.shares[:])) }
	return c.exponent(nearest(&c.x), nearest(&c.y), nearest(&c.speed), nearest(&c.heading))
}

// drawByProduct offers the spike to random inputs, until one accepts it with the
// probability exp(least − exponent).
func (c *MotionCode) drawByProduct(rng *rand.Rand) int {
	least := c.leastExponent()
	for {
		if input := rng.IntN(MotionInputs); c.exponent(motionLevels(input))-least < rng.ExpFloat64() {
			return input
		}
	}
}

func (c *MotionCode) sharesByProduct(cutoff float64, yield func(int, float64) bool) {
	least, sum := c.leastExponent(), 0.0
	rate := func(input int) float64 { return math.Exp(least - c.exponent(motionLevels(input))) }
	for input := range MotionInputs {
		sum += rate(input)
	}
	for input := range MotionInputs {
		if r := rate(input); r >= cutoff && !yield(input, r/sum) {
			return
		}
	}
}
