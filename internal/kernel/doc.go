// Package kernel holds the inner loops that dominate the heavy experiments, each
// in AVX2 assembly and in pure Go. The assembly is chosen at run time; the build
// tag noasm, or GODEBUG=cpu.avx2=off, selects the pure Go.
//
// Both give the same bits, however the arguments are aligned in memory: the
// assembly keeps the order of the Go and fuses no product, and the Go forbids
// fusing by converting each product, as in float64(a*b).
//
// A family NAME has its contract and its Go in NAME.go, its assembly in
// NAME_amd64.s, and the choice between them in NAME_amd64.go and NAME_other.go:
//
//	linear    dot products, axpy and matrix products
//	centre    the inputs of the coincidence detectors
//	network   the networks of CAL neurons
//	bank      the field of logistic neurons that predicts motion
//	quads     the conductances of the Bayesian neurons
//	softplus  their weights
//	unit      the unit-length weights of the two-site cells
package kernel
