package dendrite

import "math"

// PSP is the postsynaptic potential of one spike (Rao et al. 2021), with time
// constants 0 < Rise < Fall in ms:
//
//	k(t) = exp(−t/τfall) − exp(−t/τrise),  t ≥ 0
//
// It is not normalised: its whole area is τfall − τrise.
type PSP struct{ Rise, Fall float64 }

// At returns k(t), which is 0 before the spike.
func (p PSP) At(t float64) float64 {
	if t < 0 {
		return 0
	}
	return math.Exp(-t/p.Fall) - math.Exp(-t/p.Rise)
}

// Area returns the integral of k over [0, d].
func (p PSP) Area(d float64) float64 { return decayArea(d, p.Fall) - decayArea(d, p.Rise) }

// decayArea returns the integral of exp(−t/τ) over [0, d], which is τ (1 − exp(−d/τ)).
func decayArea(d, tau float64) float64 {
	// 1 − exp(−38) rounds to 1, so the slow exponential can be skipped.
	if d > 38*tau {
		return tau
	}
	return tau * (1 - math.Exp(-d/tau))
}
