//go:build !amd64 || noasm

package kernel

func uniforms(state pcg, u []float64) pcg { return uniformsGo(state, u) }
