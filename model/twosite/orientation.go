package twosite

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
)

const (
	imageSide = datasets.BarSide
	pixels    = imageSide * imageSide
	angles    = datasets.BarAngles
	binWidth  = 10 // degrees
	angleBins = angles / binWidth
)

// doubledCos and doubledSin hold cos 2α and sin 2α for each pixel's direction α from
// the centre, and 0 for the centre. Doubling the angle makes the two ends of a bar,
// which lie 180° apart, add up instead of cancelling.
var doubledCos, doubledSin = doubledDirections()

func doubledDirections() (cos, sin [pixels]float64) {
	for k := range pixels {
		x, y := float64(k%imageSide-imageSide/2), float64(imageSide/2-k/imageSide)
		if x == 0 && y == 0 {
			continue
		}
		cos[k] = (x*x - y*y) / (x*x + y*y)
		sin[k] = 2 * x * y / (x*x + y*y)
	}
	return cos, sin
}

// orientationMoment returns Z = Σ w exp(2iα), summed over the pixels w. |Z| says how
// strongly the image is oriented, and half the argument of Z is its orientation.
func orientationMoment(image []float64) complex128 {
	return complex(kernel.Dot(image, doubledCos[:]), kernel.Dot(image, doubledSin[:]))
}

// preferredAngle returns arg(Z)/2 in degrees, from 0 to just under 180.
func preferredAngle(image []float64) float64 {
	return math.Mod(cmplx.Phase(orientationMoment(image))*90/math.Pi+angles, angles)
}

// barSet is a table of stimuli. It never changes, so copies of a run share it.
type barSet struct {
	*datasets.OrientedBars
	width, length, ratio float64
	sharpest             float64 // the largest |Z| of any bar
}

func newBarSet(width, length, ratio float64) *barSet {
	set := &barSet{OrientedBars: datasets.NewOrientedBars(width, length, ratio), width: width, length: length, ratio: ratio}
	for angle := range angles {
		set.sharpest = max(set.sharpest, cmplx.Abs(orientationMoment(set.Image(angle))))
	}
	return set
}

// specificity returns how oriented an image is: 0 if it is flat, and 1 for the sharpest bar.
func (set *barSet) specificity(image []float64) float64 {
	return cmplx.Abs(orientationMoment(image)) / set.sharpest
}

// histogram counts angles in bins of binWidth.
func histogram(preferred []float64) []float64 {
	counts := make([]float64, angleBins)
	for _, angle := range preferred {
		counts[int(angle/binWidth)]++
	}
	return counts
}

// ripple returns (max − min)/mean of the mean activity at each angle.
func ripple(byAngle []float64) float64 {
	return (slices.Max(byAngle) - slices.Min(byAngle)) / numeric.Mean(byAngle)
}

// bias returns the mean activity for bars within 15° of vertical, divided by that for
// bars within 15° of horizontal.
func bias(byAngle []float64) float64 {
	vertical := numeric.Sum(byAngle[75:106])
	horizontal := numeric.Sum(byAngle[165:]) + numeric.Sum(byAngle[:16])
	return vertical / horizontal
}
