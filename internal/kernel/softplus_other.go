//go:build !amd64 || noasm

package kernel

func softplusBlocks(_, _, _ []float64) int { return 0 }
