//go:build !noasm

package kernel

//go:noescape
func rowDotsAVX2(dst, matrix, x []float64)

//go:noescape
func addToUnitAVX2(w, x []float64, gain float64) float64

func rowDots(dst, matrix, x []float64) {
	if useAVX2 {
		rowDotsAVX2(dst, matrix, x)
		return
	}
	rowDotsGo(dst, matrix, x)
}

func addToUnit(w, x []float64, gain float64) float64 {
	if useAVX2 {
		return addToUnitAVX2(w, x, gain)
	}
	return addToUnitGo(w, x, gain)
}
