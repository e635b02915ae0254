package kernel

import (
	"math"
	"runtime"
)

// BankWidth is the number of neurons in a bank. A bank is a float32 matrix that has one
// row of BankWidth weights for each input.
const BankWidth = 64

// BankVector holds a value for each neuron of a bank.
type BankVector = [BankWidth]float32

// Active is one non-zero entry of a sparse input: its row in the bank, and its value X.
// The row must exist, because the assembly does not check it.
type Active struct {
	Row int32
	X   float32
}

func bankRow(bank []float32, row int32) *BankVector { return (*BankVector)(bank[int(row)*BankWidth:]) }

// fetchRows brings the input's rows into the cache by reading one value from each cache
// line. Go has no prefetch instruction, but this loop is so short that the processor waits
// for many rows at once.
func fetchRows(bank []float32, input []Active) {
	var bits uint32
	for _, a := range input {
		row := bankRow(bank, a.Row)
		bits |= math.Float32bits(row[0]) | math.Float32bits(row[16]) | math.Float32bits(row[32]) | math.Float32bits(row[48])
	}
	// Without a use of bits, the compiler would remove the reads.
	runtime.KeepAlive(bits)
}

// bankSumGo takes four rows at a time, so that u is stored less often.
func bankSumGo(u *BankVector, bank []float32, input []Active) {
	fetchRows(bank, input)
	*u = BankVector{}
	for ; len(input) >= 4; input = input[4:] {
		a, b, c, d := input[0], input[1], input[2], input[3]
		rowA, rowB, rowC, rowD := bankRow(bank, a.Row), bankRow(bank, b.Row), bankRow(bank, c.Row), bankRow(bank, d.Row)
		for i := 0; i < BankWidth; i += 2 {
			u[i] = u[i] + float32(rowA[i]*a.X) + float32(rowB[i]*b.X) + float32(rowC[i]*c.X) + float32(rowD[i]*d.X)
			u[i+1] = u[i+1] + float32(rowA[i+1]*a.X) + float32(rowB[i+1]*b.X) + float32(rowC[i+1]*c.X) + float32(rowD[i+1]*d.X)
		}
	}
	for _, a := range input {
		for i, w := range bankRow(bank, a.Row) {
			u[i] += float32(w * a.X)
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
		for i := 0; i < BankWidth; i += 4 {
			row[i] = atLeast(row[i]+float32(scaled[i]*a.X), floor)
			row[i+1] = atLeast(row[i+1]+float32(scaled[i+1]*a.X), floor)
			row[i+2] = atLeast(row[i+2]+float32(scaled[i+2]*a.X), floor)
			row[i+3] = atLeast(row[i+3]+float32(scaled[i+3]*a.X), floor)
		}
	}
}

// atLeast returns the larger of w and floor. It is faster than the built-in max, which has
// to treat NaN and −0 specially.
func atLeast(w, floor float32) float32 {
	if w > floor {
		return w
	}
	return floor
}

// bankExp holds the constants of eᵃ = 2ⁿ eʳ, with r = a − n ln 2 and a Taylor
// series for eʳ. The assembly reads them by position.
var bankExp = [...]float32{
	-60, 60, // the limits on a; beyond them, later products could be denormal, which is slow
	math.Log2E,
	3 << 22,                             // adding this rounds to a whole number
	0.693359375, math.Ln2 - 0.693359375, // ln 2 in two parts, so that n times the first is exact
	1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2, 1, 1,
}

// bankSigmoidGo computes 1/(1 + eᵃ) with a = β (midpoint − u). See ln2.go for the method.
func bankSigmoidGo(v *BankVector, beta, midpoint float32) {
	c := &bankExp
	// The positions of the constants in bankExp.
	const (
		lowest = iota
		highest
		log2E
		rounder
		ln2First
		ln2Second
		taylor
	)
	for i, u := range v {
		a := min(max(float32(beta*(midpoint-u)), c[lowest]), c[highest])
		shifted := float32(a*c[log2E]) + c[rounder]
		n := shifted - c[rounder]
		r := a - float32(n*c[ln2First]) - float32(n*c[ln2Second])
		series := c[taylor]
		for _, coefficient := range c[taylor+1:] {
			series = float32(series*r) + coefficient
		}
		// The low bits of shifted hold n. Adding them to the exponent multiplies by 2ⁿ.
		exp := math.Float32frombits(math.Float32bits(series) + math.Float32bits(shifted)<<23)
		v[i] = 1 / (1 + exp)
	}
}

// BankSum sets u = Σ X · row, over the input's entries in order. next is the input that
// will be used after this one; the assembly prefetches its rows.
func BankSum(u *BankVector, bank []float32, input, next []Active) { bankSum(u, bank, input, next) }

// BankAdd sets row = max(row + scale · v · X, floor) for each of the input's entries. next
// is as in [BankSum].
func BankAdd(bank []float32, input, next []Active, v *BankVector, scale, floor float32) {
	bankAdd(bank, input, next, v, scale, floor)
}

// BankSigmoid replaces each finite u with 1 / (1 + exp(−β (u − midpoint))), to
// float32 precision and no less than e⁻⁶⁰.
func BankSigmoid(v *BankVector, beta, midpoint float32) { bankSigmoid(v, beta, midpoint) }
