// Package kernel holds the inner loops that dominate the heavy experiments, each
// in AVX2 assembly and in pure Go. The assembly is chosen at run time; the build
// tag noasm, or GODEBUG=cpu.avx2=off, selects the pure Go.
//
// No kernel's result depends on how its arguments are aligned in memory.
package kernel
