//go:build !noasm

package kernel

import "math"

//go:noescape
func bankSumAVX2(u *BankVector, bank []float32, input, next []Active)

//go:noescape
func bankAddAVX2(bank []float32, input, next []Active, v *BankVector, scale, floor float32)

//go:noescape
func bankSigmoidAVX2(v *BankVector, beta, midpoint float32)

func bankSum(u *BankVector, bank []float32, input, next []Active) {
	if useAVX2 {
		bankSumAVX2(u, bank, input, next)
		return
	}
	bankSumGo(u, bank, input)
}

func bankAdd(bank []float32, input, next []Active, v *BankVector, scale float32, clip bool) {
	if useAVX2 {
		floor := float32(math.Inf(-1))
		if clip {
			floor = 0
		}
		bankAddAVX2(bank, input, next, v, scale, floor)
		return
	}
	bankAddGo(bank, input, v, scale, clip)
}

func bankSigmoid(v *BankVector, beta, midpoint float32) {
	if useAVX2 {
		bankSigmoidAVX2(v, beta, midpoint)
		return
	}
	bankSigmoidGo(v, beta, midpoint)
}
