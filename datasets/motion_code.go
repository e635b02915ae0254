package datasets

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
)

// MotionInputs is the number of inputs in a [MotionCode]: one for each
// combination of 10 x positions, 10 y positions, 10 speeds and 24 headings.
const MotionInputs = linearLevels * linearLevels * linearLevels * headingLevels

const (
	linearLevels, headingLevels = 10, 24

	placeSpacing   = float64(MotionSide-2*motionMargin) / (linearLevels - 1)
	speedSpacing   = float64(fastest-slowest) / (linearLevels - 1)
	headingSpacing = 2 * math.Pi / headingLevels
)

// MotionTuning gives an input's share of the population's spikes, before the
// shares are scaled to sum to 1. On each of the four axes, the input's preference
// is d spacings away from the movement.
type MotionTuning int

// The tunings. Rao et al. 2021 print the last, but their results need the first.
const (
	SumTuning     MotionTuning = iota // exp(−Σ d² / 2)
	WideTuning                        // exp(−Σ d² / 8)
	ProductTuning                     // exp(−Π d² / 8)
)

// MotionCode is a population's response to a [Movement].
type MotionCode struct {
	Tuning               MotionTuning // set it before Encode
	x, y, speed, heading codeAxis
}

// codeAxis holds one axis's distances. With a sum in the exponent, an input's
// share is the product of a share on each axis.
type codeAxis struct {
	d      [headingLevels]float64
	shares [headingLevels]float64
	below  [32]int64 // the shares of all lower levels, in units of 2⁻³²
}

// Encode sets c to the response to m.
func (c *MotionCode) Encode(m Movement) {
	c.x.tuneLinear((m.X - motionMargin) / placeSpacing)
	c.y.tuneLinear((m.Y - motionMargin) / placeSpacing)
	c.speed.tuneLinear((m.Speed - slowest) / speedSpacing)
	at := m.Heading / headingSpacing
	for level := range headingLevels {
		d := at - float64(level)
		c.heading.d[level] = d - headingLevels*math.Floor(d/headingLevels+0.5)
	}
	width := 1.0
	if c.Tuning == WideTuning {
		width = 2
	}
	c.x.share(linearLevels, width)
	c.y.share(linearLevels, width)
	c.speed.share(linearLevels, width)
	c.heading.share(headingLevels, width)
}

func (a *codeAxis) tuneLinear(at float64) {
	for level := range linearLevels {
		a.d[level] = at - float64(level)
	}
}

func (a *codeAxis) share(levels int, width float64) {
	for level, d := range a.d[:levels] {
		a.shares[level] = d / width
	}
	bellShares(a.shares[:levels])
	sum := 0.0
	for level, share := range a.shares[:levels] {
		a.below[level] = int64(sum * (1 << 32))
		sum += share
	}
	for level := levels; level < len(a.below); level++ {
		a.below[level] = 1 << 32
	}
}

// pick finds the level that a 32-bit draw falls in, among the 16 from first on.
// The search has no branches, since a processor could not predict them.
func (a *codeAxis) pick(first, draw int64) int64 {
	first += ^((draw - a.below[(first+8)&31]) >> 63) & 8
	first += ^((draw - a.below[(first+4)&31]) >> 63) & 4
	first += ^((draw - a.below[(first+2)&31]) >> 63) & 2
	return first + ^((draw-a.below[(first+1)&31])>>63)&1
}

// Draw returns the input that fires the population's next spike.
func (c *MotionCode) Draw(rng *rand.Rand) int {
	if c.Tuning == ProductTuning {
		return c.drawByProduct(rng)
	}
	place, move := rng.Uint64(), rng.Uint64()
	turn := int64(uint32(move))
	return motionInput(
		int(c.x.pick(0, int64(place>>32))),
		int(c.y.pick(0, int64(uint32(place)))),
		int(c.speed.pick(0, int64(move>>32))),
		int(c.heading.pick(^((turn-c.heading.below[16])>>63)&16, turn)))
}

func motionInput(x, y, speed, heading int) int {
	return ((x*linearLevels+y)*linearLevels+speed)*headingLevels + heading
}

func motionLevels(input int) (x, y, speed, heading int) {
	rest := input / headingLevels
	return rest / linearLevels / linearLevels, rest / linearLevels % linearLevels, rest % linearLevels, input % headingLevels
}

// Shares yields, in rising order, the inputs whose share is at least cutoff times
// the largest, with their shares. With cutoff 0 they are all, and add up to 1.
func (c *MotionCode) Shares(cutoff float64) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		if c.Tuning == ProductTuning {
			c.sharesByProduct(cutoff, yield)
			return
		}
		top := func(a *codeAxis) float64 { return slices.Max(a.shares[:]) }
		topSpeed, topHeading := top(&c.speed), top(&c.heading)
		least := cutoff * (top(&c.x) * top(&c.y) * topSpeed * topHeading)
		for place := range linearLevels * linearLevels {
			x, y := place/linearLevels, place%linearLevels
			here := c.x.shares[x] * c.y.shares[y]
			for speed := range linearLevels {
				moving := here * c.speed.shares[speed]
				if moving*topHeading < least {
					continue
				}
				for heading, turned := range &c.heading.shares {
					if share := moving * turned; share >= least && !yield(motionInput(x, y, speed, heading), share) {
						return
					}
				}
			}
		}
	}
}

// PreferredMovement returns the movement that an input responds to most.
func PreferredMovement(input int) Movement {
	x, y, speed, heading := motionLevels(input)
	return Movement{
		X:       motionMargin + placeSpacing*float64(x),
		Y:       motionMargin + placeSpacing*float64(y),
		Speed:   slowest + speedSpacing*float64(speed),
		Heading: headingSpacing * float64(heading),
	}
}
