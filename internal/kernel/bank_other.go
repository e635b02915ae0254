//go:build !amd64 || noasm

package kernel

func bankSum(u *BankVector, bank []float32, input, _ []Active) { bankSumGo(u, bank, input) }

func bankAdd(bank []float32, input, _ []Active, v *BankVector, scale float32, clip bool) {
	bankAddGo(bank, input, v, scale, clip)
}

func bankSigmoid(v *BankVector, beta, midpoint float32) { bankSigmoidGo(v, beta, midpoint) }
