//go:build !amd64 || noasm

package kernel

func dot(x, y []float64) float64 { return dotGo(x, y) }

func axpby(a float64, x []float64, b float64, y []float64) { axpbyGo(a, x, b, y) }

func matMul(c, a, b []float64, m, k, n int) { matMulGo(c, a, b, m, k, n) }
