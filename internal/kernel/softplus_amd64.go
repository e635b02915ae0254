//go:build !noasm

package kernel

//go:noescape
func softplusAVX2(value, slope, x *float64, n int)

// softplusBlocks gives whole blocks of four to the assembly, and returns the number of
// values that are done.
func softplusBlocks(value, slope, x []float64) int {
	n := len(x) &^ 3
	if !useAVX2 || n == 0 {
		return 0
	}
	softplusAVX2(&value[0], &slope[0], &x[0], n)
	return n
}
