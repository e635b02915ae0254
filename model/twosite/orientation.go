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
	side      = datasets.BarSide
	pixels    = side * side
	angles    = datasets.BarAngles
	binWidth  = 10 // degrees
	angleBins = angles / binWidth
)

// doubledCos and doubledSin hold exp(2iα) for each pixel's direction α from the
// centre, and 0 for the centre.
var doubledCos, doubledSin = func() (cos, sin [pixels]float64) {
	for k := range pixels {
		if x, y := float64(k%side-side/2), float64(side/2-k/side); x != 0 || y != 0 {
			cos[k], sin[k] = (x*x-y*y)/(x*x+y*y), 2*x*y/(x*x+y*y)
		}
	}
	return cos, sin
}()

// moment returns Z = Σ w exp(2iα): its length says how oriented an image is,
// and half its argument in which direction.
func moment(image []float64) complex128 {
	return complex(kernel.Dot(image, doubledCos[:]), kernel.Dot(image, doubledSin[:]))
}

// preferredAngle returns arg(Z)/2 in degrees, from 0 to just under 180.
func preferredAngle(image []float64) float64 {
	return math.Mod(cmplx.Phase(moment(image))*90/math.Pi+angles, angles)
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
		set.sharpest = max(set.sharpest, cmplx.Abs(moment(set.Image(angle))))
	}
	return set
}

func (set *barSet) specificity(image []float64) float64 {
	return cmplx.Abs(moment(image)) / set.sharpest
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
func ripple(net []float64) float64 { return (slices.Max(net) - slices.Min(net)) / numeric.Mean(net) }

// bias compares the mean activity within 15° of vertical and of horizontal.
func bias(net []float64) float64 {
	return numeric.Sum(net[75:106]) / (numeric.Sum(net[165:]) + numeric.Sum(net[:16]))
}
