//go:build !noasm

package kernel

// centre gives whole blocks of four to the assembly, and the rest to the Go.
func centre(z, scale, offset, x, mean, centred []float64, rate float64) {
	done := 0
	if useAVX2 && len(z) >= 4 {
		done = len(z) &^ 3
		centreAVX2(&z[0], &scale[0], &offset[0], &x[0], &mean[0], &centred[0], done, rate)
	}
	if done < len(z) {
		centreGo(z[done:], scale[done:], offset[done:], x[done:], mean[done:], centred[done:], rate)
	}
}

//go:noescape
func centreAVX2(z, scale, offset, x, mean, centred *float64, n int, rate float64)
