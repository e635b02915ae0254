//go:build !noasm

package kernel

import "golang.org/x/sys/cpu"

// uniforms gives whole blocks of four to the assembly, and the rest to the Go.
func uniforms(state pcg, u []float64) pcg {
	if fours := len(u) &^ 3; useAVX2 && cpu.X86.HasBMI2 && fours > 0 {
		uniformsAVX2(&state, &u[0], fours)
		u = u[fours:]
	}
	return uniformsGo(state, u)
}

//go:noescape
func uniformsAVX2(state *pcg, u *float64, n int)
