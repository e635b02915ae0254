package kernel

import "math"

// AddToUnit adds gain·x to w and then scales w to unit length. It returns the factor by
// which it scaled.
func AddToUnit(w, x []float64, gain float64) (scale float64) { return addToUnit(w, x[:len(w)], gain) }

func addToUnitGo(w, x []float64, gain float64) float64 {
	for k, input := range x[:len(w)] {
		w[k] += float64(gain * input)
	}
	scale := 1 / math.Sqrt(squaresInEightLanes(w))
	for k := range w {
		w[k] *= scale
	}
	return scale
}

// squaresInEightLanes returns Σ w², added in the same order as in the assembly.
func squaresInEightLanes(w []float64) float64 {
	var s0, s1, s2, s3, s4, s5, s6, s7 float64
	for ; len(w) >= 8; w = w[8:] {
		s0 += float64(w[0] * w[0])
		s1 += float64(w[1] * w[1])
		s2 += float64(w[2] * w[2])
		s3 += float64(w[3] * w[3])
		s4 += float64(w[4] * w[4])
		s5 += float64(w[5] * w[5])
		s6 += float64(w[6] * w[6])
		s7 += float64(w[7] * w[7])
	}
	sum := ((s0 + s4) + (s2 + s6)) + ((s1 + s5) + (s3 + s7))
	for _, x := range w {
		sum += float64(x * x)
	}
	return sum
}
