package kernel

import "math"

// The kernels of this file sum in eight lanes, without fused multiply-add, and
// give the same bits in assembly and in Go.

// RowDots sets dst[i] to the dot product of x with row i of a row-major matrix.
func RowDots(dst, matrix, x []float64) { rowDots(dst, matrix[:len(dst)*len(x)], x) }

// AddToUnit sets w to w + gain·x scaled to unit length, and returns the scale.
func AddToUnit(w, x []float64, gain float64) (scale float64) { return addToUnit(w, x[:len(w)], gain) }

func rowDotsGo(dst, matrix, x []float64) {
	for i := range dst {
		dst[i] = dotInEightLanes(matrix[i*len(x):][:len(x)], x)
	}
}

func addToUnitGo(w, x []float64, gain float64) float64 {
	for k, input := range x[:len(w)] {
		w[k] += float64(gain * input)
	}
	scale := 1 / math.Sqrt(dotInEightLanes(w, w))
	for k := range w {
		w[k] *= scale
	}
	return scale
}

func dotInEightLanes(a, b []float64) float64 {
	var s0, s1, s2, s3, s4, s5, s6, s7 float64
	for ; len(a) >= 8 && len(b) >= 8; a, b = a[8:], b[8:] {
		s0 += float64(a[0] * b[0])
		s1 += float64(a[1] * b[1])
		s2 += float64(a[2] * b[2])
		s3 += float64(a[3] * b[3])
		s4 += float64(a[4] * b[4])
		s5 += float64(a[5] * b[5])
		s6 += float64(a[6] * b[6])
		s7 += float64(a[7] * b[7])
	}
	sum := ((s0 + s4) + (s2 + s6)) + ((s1 + s5) + (s3 + s7))
	for k, x := range a {
		sum += float64(x * b[k])
	}
	return sum
}
