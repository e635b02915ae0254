// Package kernel holds the inner loops that dominate the heavy experiments, each
// in AVX2 assembly and in pure Go. The assembly is chosen at run time; the build
// tag noasm, or GODEBUG=cpu.avx2=off, selects the pure Go.
//
// Both versions give the same bits, however the arguments are aligned in memory,
// so that a run does not depend on which one the machine chose. Two things ensure it:
//
//   - Both add in the same order. Where the assembly keeps several partial sums in
//     the lanes of a vector register, the Go keeps the same partial sums.
//   - Neither fuses a multiplication with an addition, which would round once
//     instead of twice. In Go, a conversion such as float64(a*b) forbids fusing,
//     so these conversions must stay although they look needless.
//
// Each family of kernels has its documentation and its Go in NAME.go, its assembly
// in NAME_amd64.s, and the choice between them in NAME_amd64.go and NAME_other.go:
//
//	linear    dot products, axpy and matrix products
//	wide      matrix products in tiles that suit a width of 100
//	centre    the inputs of the coincidence detectors
//	random    blocks of the uniform and normal numbers that math/rand/v2 gives
//	network   the networks of CAL neurons
//	bank      the field of logistic neurons that predicts motion
//	quads     the conductances of the Bayesian neurons
//	softplus  the weights of the Bayesian neurons
//	unit      the unit-length weights of the two-site cells
package kernel
