package datasets

import "math/rand/v2"

// NoisyRate describes a true input rate, Gaussian with this Mean and SD, that
// two senses report with noise (Jordan et al. 2024, Fig 6). A rate that would
// be 0 or less becomes Floor.
type NoisyRate struct{ Mean, SD, Floor float64 }

// RateTrial is one draw of a [NoisyRate].
type RateTrial struct {
	True  float64    // the rate without noise
	noise [2]float64 // a standard normal for each sense
	floor float64
}

// Draw returns one trial.
func (n NoisyRate) Draw(rng *rand.Rand) RateTrial {
	return RateTrial{
		True:  positiveOr(n.Mean+n.SD*rng.NormFloat64(), n.Floor),
		noise: [2]float64{rng.NormFloat64(), rng.NormFloat64()},
		floor: n.Floor,
	}
}

// Sensed returns the rate that sense 0 or 1 reports if its noise has this
// standard deviation, so that one trial can be shown at several noise levels.
func (t *RateTrial) Sensed(sense int, sd float64) float64 {
	return positiveOr(t.True+sd*t.noise[sense], t.floor)
}

func positiveOr(x, floor float64) float64 {
	if x <= 0 {
		return floor
	}
	return x
}
