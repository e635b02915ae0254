package datasets

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/internal/kernel"
)

// The size of an OrientedBars image, and the number of its whole-degree angles.
const (
	BarSide   = 9
	BarAngles = 180
)

// OrientedBars are the stimuli of Körding & König 2000: a Gaussian bar through
// the centre of a square image. With u along the bar and v across it,
//
//	x ∝ exp(−v²/(2 width²) − u²/(2 length²)),  |x| = 1
//	P(φ) ∝ 1 − a cos 2φ,  a = (ratio − 1)/(ratio + 1)
//
// The angle φ runs anticlockwise from the horizontal.
type OrientedBars struct {
	images     [BarAngles][BarSide * BarSide]float64
	cumulative [BarAngles]float64 // the probability of each angle or a smaller one
	ratio      float64
}

// NewOrientedBars tabulates the bars. Width and length are standard deviations
// in pixels; a vertical bar is ratio times as likely as a horizontal one.
func NewOrientedBars(width, length, ratio float64) *OrientedBars {
	b := &OrientedBars{ratio: ratio}
	total := 0.0
	for angle := range BarAngles {
		sin, cos := math.Sincos(float64(angle) * math.Pi / BarAngles)
		var luminance [BarSide * BarSide]float64
		for k := range luminance {
			// x and y run right and up from the centre. u and v run along and across the
			// bar, in standard deviations.
			x, y := float64(k%BarSide-BarSide/2), float64(BarSide/2-k/BarSide)
			u, v := (x*cos+y*sin)/length, (y*cos-x*sin)/width
			luminance[k] = math.Exp(-(u*u + v*v) / 2)
		}
		kernel.AddToUnit(b.images[angle][:], luminance[:], 1)
		total += b.Probability(angle)
		b.cumulative[angle] = total
	}
	return b
}

// Image returns the bar at an angle in degrees, row by row from the top. The
// caller must not change it.
func (b *OrientedBars) Image(angle int) []float64 { return b.images[angle][:] }

// Probability returns the chance that Draw gives this angle.
func (b *OrientedBars) Probability(angle int) float64 {
	a := (b.ratio - 1) / (b.ratio + 1)
	return (1 - a*math.Cos(2*math.Pi*float64(angle)/BarAngles)) / BarAngles
}

// Draw returns a random angle.
func (b *OrientedBars) Draw(rng *rand.Rand) int {
	// Rounding can leave the total just under 1, so the search leaves out the last
	// entry: any number beyond the others gives the last angle.
	angle, _ := slices.BinarySearch(b.cumulative[:BarAngles-1], rng.Float64())
	return angle
}
