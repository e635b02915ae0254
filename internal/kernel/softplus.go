package kernel

import "math"

// Softplus sets value[i] = log(1 + exp(x[i])) and slope[i] = 1/(1 + exp(−x[i])),
// to a few units in the last place. Below x = −700 both stay at exp(−700).
// The assembly and the pure Go give the same bits.
func Softplus(value, slope, x []float64) {
	value, slope = value[:len(x)], slope[:len(x)]
	done := softplusBlocks(value, slope, x)
	softplusGo(value[done:], slope[done:], x[done:])
}

// The assembly reads these three tables by offset.
var (
	softplusConstants = [...]float64{softplusFloor, math.Log2E, roundingShift, ln2High, ln2Low, 1, 2} //nolint:unused // the assembly uses it
	// 1/n!, enough for |r| ≤ ln(2)/2.
	softplusExpSeries = [14]float64{
		1, 1, 1. / 2, 1. / 6, 1. / 24, 1. / 120, 1. / 720, 1. / 5040, 1. / 40320, 1. / 362880,
		1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800,
	}
	// 2/(2n + 1): log(1 + e) = s Σ 2 s²ⁿ/(2n + 1), where s = e/(2 + e) ≤ 1/3.
	softplusLogSeries = [16]float64{
		2, 2. / 3, 2. / 5, 2. / 7, 2. / 9, 2. / 11, 2. / 13, 2. / 15,
		2. / 17, 2. / 19, 2. / 21, 2. / 23, 2. / 25, 2. / 27, 2. / 29, 2. / 31,
	}
)

const (
	softplusFloor = -700
	// Adding this rounds to a whole number k, and leaves k + 1023 in the low bits.
	roundingShift = 3<<51 + 1023
)

// softplusGo computes both results from e = exp(−|x|), which cannot overflow. Each series
// is split into its even and odd terms, so that the processor can work on both halves at
// once.
func softplusGo(value, slope, xs []float64) {
	expSeries, logSeries := &softplusExpSeries, &softplusLogSeries
	for i, x := range xs {
		// e = exp(y) = 2ᵏ eʳ; see ln2.go.
		y := max(-math.Abs(x), softplusFloor)
		shifted := float64(y*math.Log2E) + roundingShift
		k := shifted - roundingShift
		r := y - float64(k*ln2High) - float64(k*ln2Low)
		q := float64(r * r)
		even, odd := expSeries[12], expSeries[13]
		for n := 10; n >= 0; n -= 2 {
			even, odd = float64(even*q)+expSeries[n], float64(odd*q)+expSeries[n+1]
		}
		e := float64((even + float64(odd*r)) * math.Float64frombits(math.Float64bits(shifted)<<52))

		// value = max(x, 0) + log(1 + e).
		s := e / (2 + e)
		t := float64(s * s)
		q = float64(t * t)
		even, odd = logSeries[14], logSeries[15]
		for n := 12; n >= 0; n -= 2 {
			even, odd = float64(even*q)+logSeries[n], float64(odd*q)+logSeries[n+1]
		}
		value[i] = max(x, 0) + float64((even+float64(odd*t))*s)
		// slope = 1/(1 + e) for positive x, and e/(1 + e) for negative x.
		numerator := 1.0
		if math.Signbit(x) {
			numerator = e
		}
		slope[i] = numerator / (1 + e)
	}
}
