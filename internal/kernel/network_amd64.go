//go:build !noasm

package kernel

// Each function named Fast gives the assembly as many whole blocks as there are,
// and returns the number of elements that are done. Without AVX2, that is 0.

func sumRowsFast(dst, matrix []float64, rows []int) int {
	n := len(dst) - len(dst)%60 // a block of 60 columns fills 15 registers
	if !useAVX2 || n == 0 || len(rows) == 0 {
		return 0
	}
	sumRowsAVX2(dst[:n], matrix, rows, len(dst))
	return n
}

func largestMagnitudeFast(xs []float64) (largest float64, done int) {
	n := len(xs) &^ 7
	if !useAVX2 || n == 0 {
		return 0, 0
	}
	return largestMagnitudeAVX2(xs[:n]), n
}

func spikeCurveFast(c *SpikeCurve, p, g, u []float64) int {
	n := len(u) &^ 3
	if !useAVX2 || n == 0 {
		return 0
	}
	spikeCurveAVX2(c, p, g, u[:n])
	return n
}

func softBoundedStepFast(w, d []float64, size, floor, limit float64) int {
	n := len(w) &^ 3
	if !useAVX2 || n == 0 {
		return 0
	}
	softBoundedStepAVX2(w[:n], d, size, floor, limit)
	return n
}

//go:noescape
func sumRowsAVX2(dst, matrix []float64, rows []int, stride int)

//go:noescape
func largestMagnitudeAVX2(xs []float64) float64

//go:noescape
func spikeCurveAVX2(c *SpikeCurve, p, q, u []float64)

//go:noescape
func softBoundedStepAVX2(w, d []float64, size, floor, limit float64)
