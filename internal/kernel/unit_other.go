//go:build !amd64 || noasm

package kernel

func addToUnit(w, x []float64, gain float64) float64 { return addToUnitGo(w, x, gain) }
