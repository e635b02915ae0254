package kernel

import (
	"math"
	"runtime"
	"unsafe"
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

// rowsOf returns the bank's memory as rows, which are cheaper to index.
func rowsOf(bank []float32) []BankVector {
	return unsafe.Slice((*BankVector)(bank), len(bank)/BankWidth)
}

// pairsOf returns a row's memory as words that hold two weights each.
func pairsOf(row *BankVector) *[BankWidth / 2]uint64 {
	return (*[BankWidth / 2]uint64)(unsafe.Pointer(row))
}

// fetchRows brings the input's rows into the cache by reading one word from each cache
// line. Go has no prefetch instruction, but this loop is so short that the processor waits
// for many rows at once.
func fetchRows(rows []BankVector, input []Active) {
	var bits uint64
	for _, a := range input {
		p := pairsOf(&rows[a.Row])
		bits |= p[0] | p[8] | p[16] | p[24]
	}
	// Without a use of bits, the compiler would remove the reads.
	runtime.KeepAlive(bits)
}

// bankSumGo takes four rows at a time, so that u is stored less often.
func bankSumGo(u *BankVector, bank []float32, input []Active) {
	rows := rowsOf(bank)
	fetchRows(rows, input)
	*u = BankVector{}
	for ; len(input) >= 4; input = input[4:] {
		a, b, c, d := input[0], input[1], input[2], input[3]
		rowA, rowB, rowC, rowD := &rows[a.Row], &rows[b.Row], &rows[c.Row], &rows[d.Row]
		for i := 0; i < BankWidth; i += 4 {
			u[i] = u[i] + float32(rowA[i]*a.X) + float32(rowB[i]*b.X) + float32(rowC[i]*c.X) + float32(rowD[i]*d.X)
			u[i+1] = u[i+1] + float32(rowA[i+1]*a.X) + float32(rowB[i+1]*b.X) + float32(rowC[i+1]*c.X) + float32(rowD[i+1]*d.X)
			u[i+2] = u[i+2] + float32(rowA[i+2]*a.X) + float32(rowB[i+2]*b.X) + float32(rowC[i+2]*c.X) + float32(rowD[i+2]*d.X)
			u[i+3] = u[i+3] + float32(rowA[i+3]*a.X) + float32(rowB[i+3]*b.X) + float32(rowC[i+3]*c.X) + float32(rowD[i+3]*d.X)
		}
	}
	for _, a := range input {
		addRow(u, &rows[a.Row], a.X)
	}
}

// addRow sets to ← to + x · from.
func addRow(to, from *BankVector, x float32) {
	for i := 0; i < BankWidth; i += 4 {
		to[i] += float32(from[i] * x)
		to[i+1] += float32(from[i+1] * x)
		to[i+2] += float32(from[i+2] * x)
		to[i+3] += float32(from[i+3] * x)
	}
}

// bankAddGo takes four rows at a time, so that v is loaded less often. Few rows have a
// weight that turns negative, so it looks for those afterwards.
func bankAddGo(bank []float32, input []Active, v *BankVector, scale float32, clip bool) {
	rows := rowsOf(bank)
	var scaled BankVector
	for i := range scaled {
		scaled[i] = scale * v[i]
	}
	rest := input
	for ; len(rest) >= 4; rest = rest[4:] {
		a, b, c, d := rest[0], rest[1], rest[2], rest[3]
		rowA, rowB, rowC, rowD := &rows[a.Row], &rows[b.Row], &rows[c.Row], &rows[d.Row]
		for i := 0; i < BankWidth; i += 2 {
			even, odd := scaled[i], scaled[i+1]
			rowA[i] += float32(even * a.X)
			rowB[i] += float32(even * b.X)
			rowC[i] += float32(even * c.X)
			rowD[i] += float32(even * d.X)
			rowA[i+1] += float32(odd * a.X)
			rowB[i+1] += float32(odd * b.X)
			rowC[i+1] += float32(odd * c.X)
			rowD[i+1] += float32(odd * d.X)
		}
	}
	for _, a := range rest {
		addRow(&rows[a.Row], &scaled, a.X)
	}
	if clip {
		clipRows(rows, input)
	}
}

// clipRows sets the negative weights of the input's rows to 0. It works on the sign bits of
// two weights at once, because a comparison of each weight costs as much as its update.
func clipRows(rows []BankVector, input []Active) {
	for _, a := range input {
		p := pairsOf(&rows[a.Row])
		bits := union(p[:8]) | union(p[8:16]) | union(p[16:24]) | union(p[24:])
		if bits&signs == 0 {
			continue
		}
		for i := 0; i < len(p); i += 4 {
			p[i], p[i+1], p[i+2], p[i+3] = clipPair(p[i]), clipPair(p[i+1]), clipPair(p[i+2]), clipPair(p[i+3])
		}
	}
}

// signs holds the sign bits of a pair of weights.
const signs = 1<<63 | 1<<31

// clipPair clears each half of the pair whose sign is set.
func clipPair(pair uint64) uint64 {
	negative := (pair & signs) >> 31 // the lowest bit of each such half
	return pair &^ (negative * math.MaxUint32)
}

// union returns the bits that are set in any of eight words.
func union(w []uint64) uint64 { return w[0] | w[1] | w[2] | w[3] | w[4] | w[5] | w[6] | w[7] }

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
	// Each result is a long chain of operations. In three short loops, the processor can
	// work on more neurons at once than in one.
	var shifted BankVector
	for i, u := range v {
		a := float32(beta * (midpoint - u))
		if a < c[lowest] {
			a = c[lowest]
		} else if a > c[highest] {
			a = c[highest]
		}
		shifted[i] = float32(a*c[log2E]) + c[rounder]
		n := shifted[i] - c[rounder]
		v[i] = a - float32(n*c[ln2First]) - float32(n*c[ln2Second])
	}
	t := c[taylor:]
	for i, r := range v {
		series := float32(t[0]*r) + t[1]
		series = float32(series*r) + t[2]
		series = float32(series*r) + t[3]
		series = float32(series*r) + t[4]
		series = float32(series*r) + t[5]
		series = float32(series*r) + t[6]
		v[i] = float32(series*r) + t[7]
	}
	for i, series := range v {
		// The low bits of shifted hold n. Adding them to the exponent multiplies by 2ⁿ.
		exp := math.Float32frombits(math.Float32bits(series) + math.Float32bits(shifted[i])<<23)
		v[i] = 1 / (1 + exp)
	}
}

// BankSum sets u = Σ X · row, over the input's entries in order. next is the input that
// will be used after this one; the assembly prefetches its rows.
func BankSum(u *BankVector, bank []float32, input, next []Active) { bankSum(u, bank, input, next) }

// BankAdd sets row = row + scale · v · X for each of the input's entries, whose rows must
// all differ. With clip, negative results become 0. next is as in [BankSum].
func BankAdd(bank []float32, input, next []Active, v *BankVector, scale float32, clip bool) {
	bankAdd(bank, input, next, v, scale, clip)
}

// BankSigmoid replaces each finite u with 1 / (1 + exp(−β (u − midpoint))), to
// float32 precision and no less than e⁻⁶⁰.
func BankSigmoid(v *BankVector, beta, midpoint float32) { bankSigmoid(v, beta, midpoint) }
