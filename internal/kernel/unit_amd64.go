//go:build !noasm

package kernel

//go:noescape
func addToUnitAVX2(w, x []float64, gain float64) float64

func addToUnit(w, x []float64, gain float64) float64 {
	if useAVX2 {
		return addToUnitAVX2(w, x, gain)
	}
	return addToUnitGo(w, x, gain)
}
