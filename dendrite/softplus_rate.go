package dendrite

import "math"

// SoftplusRate turns a voltage u into the firing rate log(1 + exp(u − Threshold)).
type SoftplusRate struct{ Threshold float64 }

// At returns the rate at voltage u.
func (s SoftplusRate) At(u float64) float64 {
	x := u - s.Threshold
	// This form of log(1 + eˣ) cannot overflow.
	return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x)))
}

// Inverse returns the voltage that gives a rate above 0.
func (s SoftplusRate) Inverse(rate float64) float64 {
	// log(eʳ − 1) is written as r + log(1 − e⁻ʳ), which cannot overflow.
	return s.Threshold + rate + math.Log(-math.Expm1(-rate))
}
