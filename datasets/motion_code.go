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
	// A level is one of the values that inputs can prefer on an axis.
	linearLevels  = 10 // for x, y and speed
	headingLevels = 24

	// The distance between neighbouring levels.
	placeSpacing   = float64(MotionSide-2*motionMargin) / (linearLevels - 1)
	speedSpacing   = float64(fastest-slowest) / (linearLevels - 1)
	headingSpacing = 2 * math.Pi / headingLevels
)

// MotionTuning gives an input's share of the population's spikes, before the
// shares are scaled to sum to 1. On each of the four axes, the input's preference
// is d spacings away from the movement.
type MotionTuning int

// The tunings. Rao et al. 2021 print the formula of ProductTuning, but their
// results are reproduced only with SumTuning.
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

// codeAxis holds the response along one of the four axes. With SumTuning and
// WideTuning, an input's share is the product of its levels' shares on all four, so
// each axis can be handled alone.
type codeAxis struct {
	d      [headingLevels]float64 // from each level to the movement, in spacings
	shares [headingLevels]float64 // each level's share of the spikes
	below  [32]int64              // the summed shares of all lower levels, in units of 2⁻³²
}

// Encode sets c to the response to m.
func (c *MotionCode) Encode(m Movement) {
	c.x.setDistances((m.X - motionMargin) / placeSpacing)
	c.y.setDistances((m.Y - motionMargin) / placeSpacing)
	c.speed.setDistances((m.Speed - slowest) / speedSpacing)
	at := m.Heading / headingSpacing
	for level := range headingLevels {
		d := at - float64(level)
		// Headings wrap around, so take the shorter way round the circle.
		c.heading.d[level] = d - headingLevels*math.Floor(d/headingLevels+0.5)
	}
	width := 1.0
	if c.Tuning == WideTuning {
		width = 2
	}
	c.x.setShares(linearLevels, width)
	c.y.setShares(linearLevels, width)
	c.speed.setShares(linearLevels, width)
	c.heading.setShares(headingLevels, width)
}

// setDistances sets d for a movement that lies at this position, counted in spacings
// from the first level.
func (a *codeAxis) setDistances(at float64) {
	for level := range linearLevels {
		a.d[level] = at - float64(level)
	}
}

// setShares turns the distances into shares, by a Gaussian of this width.
func (a *codeAxis) setShares(levels int, width float64) {
	for level, d := range a.d[:levels] {
		a.shares[level] = d / width
	}
	gaussianShares(a.shares[:levels])
	sum := 0.0
	for level, share := range a.shares[:levels] {
		a.below[level] = int64(sum * (1 << 32))
		sum += share
	}
	// Pad the table with a bound that no draw reaches, so that pick never chooses a
	// level that does not exist.
	for level := levels; level < len(a.below); level++ {
		a.below[level] = 1 << 32
	}
}

// pick returns the level that a 32-bit random draw falls in, among the 16 levels from
// first on.
//
// It is a binary search, in which each line means
//
//	if draw >= a.below[first+n] { first += n }
//
// A processor cannot predict such branches, so they are written as arithmetic: ^((draw
// − bound) >> 63) is all ones if draw ≥ bound, and 0 otherwise. The &31 changes no
// index, but lets the compiler drop the bounds checks.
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

	// Each 64-bit random number gives the 32-bit draws for two axes.
	place, move := rng.Uint64(), rng.Uint64()
	x := c.x.pick(0, int64(place>>32))
	y := c.y.pick(0, int64(uint32(place)))
	speed := c.speed.pick(0, int64(move>>32))

	// There are more than 16 headings, so their search takes one more step, of the
	// same form as those in pick.
	headingDraw := int64(uint32(move))
	first := ^((headingDraw - c.heading.below[16]) >> 63) & 16
	heading := c.heading.pick(first, headingDraw)

	return motionInput(int(x), int(y), int(speed), int(heading))
}

// motionInput returns the index of the input that prefers these four levels.
func motionInput(x, y, speed, heading int) int {
	return ((x*linearLevels+y)*linearLevels+speed)*headingLevels + heading
}

// motionLevels is the inverse of motionInput.
func motionLevels(input int) (x, y, speed, heading int) {
	heading = input % headingLevels
	input /= headingLevels
	speed = input % linearLevels
	input /= linearLevels
	y = input % linearLevels
	x = input / linearLevels
	return x, y, speed, heading
}

// Shares yields the inputs whose share is at minShare cutoff times the largest, in order
// of index, each with its share. With cutoff 0 it yields every input, and the shares
// add up to 1.
func (c *MotionCode) Shares(cutoff float64) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		if c.Tuning == ProductTuning {
			c.sharesByProduct(cutoff, yield)
			return
		}
		top := func(a *codeAxis) float64 { return slices.Max(a.shares[:]) }
		topSpeed, topHeading := top(&c.speed), top(&c.heading)
		minShare := cutoff * (top(&c.x) * top(&c.y) * topSpeed * topHeading)
		for place := range linearLevels * linearLevels {
			x, y := place/linearLevels, place%linearLevels
			placeShare := c.x.shares[x] * c.y.shares[y]
			for speed := range linearLevels {
				placeSpeedShare := placeShare * c.speed.shares[speed]
				// Skip all headings if even the strongest would not pass the cutoff.
				if placeSpeedShare*topHeading < minShare {
					continue
				}
				for heading, headingShare := range &c.heading.shares {
					share := placeSpeedShare * headingShare
					if share >= minShare && !yield(motionInput(x, y, speed, heading), share) {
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

// NearestInput returns the input whose [PreferredMovement] is nearest to m.
func (m Movement) NearestInput() int {
	level := func(spacings float64) int { return int(min(max(math.Round(spacings), 0), linearLevels-1)) }
	heading := int(math.Round(m.Heading/headingSpacing)) % headingLevels
	return motionInput(level((m.X-motionMargin)/placeSpacing), level((m.Y-motionMargin)/placeSpacing),
		level((m.Speed-slowest)/speedSpacing), (heading+headingLevels)%headingLevels)
}
