package kernel

import "math"

// BankWidth is the number of neurons in a bank: a float32 matrix with a row of
// BankWidth weights for each input. The bank kernels give the same bits in
// assembly and in Go, so each product is rounded before it is added.
const BankWidth = 64

// BankVector holds a value for each neuron of a bank.
type BankVector = [BankWidth]float32

// Active is one entry of a sparse input. Row must be one of the bank's.
type Active struct {
	Row int32
	X   float32
}

func bankRow(bank []float32, row int32) *BankVector { return (*BankVector)(bank[int(row)*BankWidth:]) }

func bankSumGo(u *BankVector, bank []float32, input []Active) {
	*u = BankVector{}
	for _, a := range input {
		row := bankRow(bank, a.Row)
		for i := 0; i < BankWidth; i += 4 {
			u[i] += float32(row[i] * a.X)
			u[i+1] += float32(row[i+1] * a.X)
			u[i+2] += float32(row[i+2] * a.X)
			u[i+3] += float32(row[i+3] * a.X)
		}
	}
}

func bankAddGo(bank []float32, input []Active, v *BankVector, scale, floor float32) {
	var scaled BankVector
	for i := range scaled {
		scaled[i] = scale * v[i]
	}
	for _, a := range input {
		row := bankRow(bank, a.Row)
		for i := range scaled {
			if w := row[i] + float32(scaled[i]*a.X); w > floor {
				row[i] = w
			} else {
				row[i] = floor
			}
		}
	}
}

// bankExp holds the constants of eᵃ = 2ⁿ eʳ, with r = a − n ln 2 and a Taylor
// series for eʳ. The assembly reads them by position.
var bankExp = [...]float32{
	-60, 60, // beyond these limits on a, products with q could be denormal, and slow
	math.Log2E,
	3 << 22,                             // adding this rounds to a whole number
	0.693359375, math.Ln2 - 0.693359375, // ln 2 in two parts, so that n times the first is exact
	1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1, 1,
}

func bankSigmoidGo(v *BankVector, beta, midpoint float32) {
	c := &bankExp
	for i, u := range v {
		a := min(max(float32(beta*(midpoint-u)), c[0]), c[1])
		shifted := float32(a*c[2]) + c[3]
		n := shifted - c[3]
		r := a - float32(n*c[4]) - float32(n*c[5])
		series := c[6]
		for _, coefficient := range c[7:] {
			series = float32(series*r) + coefficient
		}
		v[i] = 1 / (1 + math.Float32frombits(math.Float32bits(series)+math.Float32bits(shifted)<<23))
	}
}

// BankSum sets u = Σ X · row, over the input's entries in order. Meanwhile the
// rows of next are fetched from memory.
func BankSum(u *BankVector, bank []float32, input, next []Active) { bankSum(u, bank, input, next) }

// BankAdd sets row = max(row + scale · v · X, floor) for each of the input's
// entries. Meanwhile the rows of next are fetched from memory.
func BankAdd(bank []float32, input, next []Active, v *BankVector, scale, floor float32) {
	bankAdd(bank, input, next, v, scale, floor)
}

// BankSigmoid replaces each finite u with 1 / (1 + exp(−β (u − midpoint))), to
// float32 precision and no less than e⁻⁶⁰.
func BankSigmoid(v *BankVector, beta, midpoint float32) { bankSigmoid(v, beta, midpoint) }
