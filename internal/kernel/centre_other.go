//go:build !amd64 || noasm

package kernel

func centre(z, scale, offset, x, mean, centred []float64, rate float64) {
	centreGo(z, scale, offset, x, mean, centred, rate)
}
