//go:build !amd64 || noasm

package kernel

func matMulWide(c, a, b []float64, m, k, n int) { matMul(c, a, b, m, k, n) }
