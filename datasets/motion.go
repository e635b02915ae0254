package datasets

import (
	"math"
	"math/rand/v2"
)

// MotionSide is the width and height of the field that the object of Rao et al.
// 2021, Fig 3, moves over. Cell row·MotionSide + col has its centre at
// (col + ½, row + ½).
const MotionSide = 30

const (
	motionMargin = 3 // starts keep this far from the field's edges
	diskRadius   = 2.5

	// The range of speeds, in cells per movement.
	slowest = 4
	fastest = 20

	// The standard deviations of the errors in a seen movement, at noise 1.
	speedNoise   = 16.0 / 9
	headingNoise = math.Pi / 12

	// Odds integrates over this many standard deviations to either side, with this
	// many points on each axis.
	noiseReach    = 4
	speedPoints   = 40
	headingPoints = 60
)

// Movement is a straight move of a disk of radius 2.5, for one unit of time.
type Movement struct {
	X, Y    float64 // the start
	Speed   float64
	Heading float64 // in radians, anticlockwise from the X axis
}

// DrawMovement draws uniformly: a start in [3, 27]², a speed in [4, 20] and any
// heading. The disk may leave the field.
func DrawMovement(rng *rand.Rand) Movement {
	between := func(low, high float64) float64 { return low + (high-low)*rng.Float64() }
	return Movement{
		X: between(motionMargin, MotionSide-motionMargin), Y: between(motionMargin, MotionSide-motionMargin),
		Speed: between(slowest, fastest), Heading: between(0, 2*math.Pi),
	}
}

// Seen returns a noisy estimate of m. At noise 1, the speed is off by 16/9 and
// the heading by 15°, as standard deviations; the start is exact.
func (m Movement) Seen(rng *rand.Rand, noise float64) Movement {
	m.Speed += noise * speedNoise * rng.NormFloat64()
	m.Heading += noise * headingNoise * rng.NormFloat64()
	return m
}

// End returns where the disk's centre arrives.
func (m Movement) End() (x, y float64) {
	sin, cos := math.Sincos(m.Heading)
	return m.X + m.Speed*cos, m.Y + m.Speed*sin
}

// EndsInside reports whether m ends where a movement could start.
func (m Movement) EndsInside() bool {
	x, y := m.End()
	return min(x, y) >= motionMargin && max(x, y) <= MotionSide-motionMargin
}

// Covered appends the cells whose centres lie under the disk at the end.
func (m Movement) Covered(cells []int) []int {
	x, y := m.End()
	return appendUnderDisk(cells, x, y)
}

// appendUnderDisk appends the cells whose centres lie under a disk at (x, y).
func appendUnderDisk(cells []int, x, y float64) []int {
	// Shift the disk, so that the centres of cells are at whole numbers.
	x, y = x-0.5, y-0.5
	firstRow := max(int(math.Ceil(y-diskRadius)), 0)
	for row := firstRow; row < MotionSide && float64(row) <= y+diskRadius; row++ {
		dy := float64(row) - y
		halfWidth := math.Sqrt(max(diskRadius*diskRadius-dy*dy, 0))
		firstCol := max(int(math.Ceil(x-halfWidth)), 0)
		for col := firstCol; col < MotionSide && float64(col) <= x+halfWidth; col++ {
			cells = append(cells, row*MotionSide+col)
		}
	}
	return cells
}

// Odds returns each cell's probability of being covered, given that a movement
// was [Movement.Seen] as m with noise > 0. It applies Bayes' rule on a grid of
// 40 speeds and 60 headings.
func (m Movement) Odds(noise float64) []float64 {
	speedSD, headingSD := noise*speedNoise, noise*headingNoise
	low := max(m.Speed-noiseReach*speedSD, slowest)
	high := min(m.Speed+noiseReach*speedSD, fastest)
	// If the seen speed is far from every possible one, consider them all.
	if low >= high {
		low, high = slowest, fastest
	}
	speeds, speedShares := gaussianGrid(speedPoints, low, high, m.Speed, speedSD)
	headings, headingShares := gaussianGrid(headingPoints, m.Heading-noiseReach*headingSD, m.Heading+noiseReach*headingSD, m.Heading, headingSD)

	odds := make([]float64, MotionSide*MotionSide)
	cells := make([]int, 0, 32)
	for h, heading := range headings {
		sin, cos := math.Sincos(heading)
		for v, speed := range speeds {
			for _, cell := range appendUnderDisk(cells, m.X+speed*cos, m.Y+speed*sin) {
				odds[cell] += headingShares[h] * speedShares[v]
			}
		}
	}
	return odds
}

// gaussianGrid returns the midpoints of n equal parts of [low, high], and a Gaussian
// weight for each. The weights sum to 1.
func gaussianGrid(n int, low, high, mean, sd float64) (points, shares []float64) {
	points, shares = make([]float64, n), make([]float64, n)
	for i := range points {
		points[i] = low + (high-low)*(float64(i)+0.5)/float64(n)
		shares[i] = (points[i] - mean) / sd
	}
	gaussianShares(shares)
	return points, shares
}

// gaussianShares replaces each distance d with exp(−d²/2), scaled to sum to 1.
func gaussianShares(d []float64) {
	// Subtract the smallest d² in the exponent. It cancels in the scaling, and keeps
	// the shares from all underflowing to 0 when every distance is large.
	nearest := math.Inf(1)
	for _, di := range d {
		nearest = min(nearest, di*di)
	}
	sum := 0.0
	for i, di := range d {
		d[i] = math.Exp((nearest - di*di) / 2)
		sum += d[i]
	}
	for i := range d {
		d[i] /= sum
	}
}
