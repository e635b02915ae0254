package datasets

import (
	"math"
	"math/rand/v2"
)

// Grating is one trial of the visual-tactile task of Jordan et al. 2024: a true
// angle, and what each sense reports of it, in degrees.
type Grating struct{ Angle, Visual, Tactile float64 }

// Gratings describes trials whose angle is uniform from Min to Max, and whose
// cues add Gaussian noise of these standard deviations.
type Gratings struct{ Min, Max, VisualSD, TactileSD float64 }

// Draw returns one trial.
func (g Gratings) Draw(rng *rand.Rand) Grating {
	angle := g.Min + (g.Max-g.Min)*rng.Float64()
	return Grating{angle, angle + g.VisualSD*rng.NormFloat64(), angle + g.TactileSD*rng.NormFloat64()}
}

// OrientationDetectors are cells tuned to evenly spaced angles from −315° to 405°, with no
// wrap-around. One that prefers an angle d radians from the cue fires at
//
//	low + (high − low) exp(−κ d²/2)
type OrientationDetectors struct {
	count            int
	kappa, low, high float64 // κ is kept per square degree
	spacing          float64 // h, in degrees
	bend             float64 // exp(−κ h²); see Rates
}

const firstPreferred, lastPreferred = -315.0, 405.0

// NewOrientationDetectors returns count ≥ 2 detectors with κ per square radian.
func NewOrientationDetectors(count int, kappa, low, high float64) OrientationDetectors {
	const radiansPerDegree = math.Pi / 180
	kappa *= radiansPerDegree * radiansPerDegree
	h := (lastPreferred - firstPreferred) / float64(count-1)
	return OrientationDetectors{count, kappa, low, high, h, math.Exp(-kappa * h * h)}
}

// Count returns the number of detectors.
func (d *OrientationDetectors) Count() int { return d.count }

// Preferred returns detector j's favourite angle, in degrees.
func (d *OrientationDetectors) Preferred(j int) float64 { return firstPreferred + d.spacing*float64(j) }

// Rates writes every detector's response to a cue, in degrees, into rates.
func (d *OrientationDetectors) Rates(rates []float64, cue float64) {
	rates = rates[:d.count]
	nearest := int(min(max((cue-firstPreferred)/d.spacing+0.5, 0), float64(d.count-1)))
	off := cue - d.Preferred(nearest)
	peak := (d.high - d.low) * math.Exp(-d.kappa*off*off/2)
	rates[nearest] = d.low + peak

	// Avoid an exponential for each detector. Each value of the Gaussian is its neighbour's
	// times a ratio, and that ratio changes by the constant factor bend from one detector to
	// the next. Working outwards from the peak, the values only shrink, so none overflows.
	low, bend := d.low, d.bend
	bump, ratio := peak, math.Exp(d.kappa*d.spacing*(off-d.spacing/2))
	for j := nearest + 1; j < len(rates); j++ {
		bump, ratio = bump*ratio, ratio*bend
		rates[j] = low + bump
	}
	bump, ratio = peak, math.Exp(d.kappa*d.spacing*(-off-d.spacing/2))
	for j := nearest - 1; j >= 0; j-- {
		bump, ratio = bump*ratio, ratio*bend
		rates[j] = low + bump
	}
}
