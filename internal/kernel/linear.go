package kernel

// Dot returns Σ x[i] y[i]. y must be at least as long as x.
func Dot(x, y []float64) float64 { return dot(x, y[:len(x)]) }

// Axpy sets y ← a x + y. y must be at least as long as x.
func Axpy(a float64, x, y []float64) { axpby(a, x, 1, y[:len(x)]) }

// Axpby sets y ← a x + b y. y must be at least as long as x.
func Axpby(a float64, x []float64, b float64, y []float64) { axpby(a, x, b, y[:len(x)]) }

// dotGo adds in the same order as the assembly, which has four registers of four lanes
// each. Whole groups of 16 products go into all 16 lanes, and further groups of 4 into the
// first register. The lanes are then added up, and the last few products follow.
func dotGo(x, y []float64) float64 {
	sixteens := len(x) &^ 15 // the length, rounded down to a multiple of 16
	fours := len(x) &^ 3     // and of 4
	var lanes [4][4]float64
	for g := range lanes {
		addProducts(&lanes[g], x[:sixteens], y, 4*g, 16)
	}
	addProducts(&lanes[0], x[:fours], y, sixteens, 4)
	var folded [4]float64
	for l := range folded {
		folded[l] = (lanes[0][l] + lanes[1][l]) + (lanes[2][l] + lanes[3][l])
	}
	sum := (folded[0] + folded[2]) + (folded[1] + folded[3])
	for i := fours; i < len(x); i++ {
		sum += float64(x[i] * y[i])
	}
	return sum
}

// addProducts adds four neighbouring products x[i] y[i] to the four lanes, starting at
// index from and again at every stride after it.
func addProducts(lanes *[4]float64, x, y []float64, from, stride int) {
	s0, s1, s2, s3 := lanes[0], lanes[1], lanes[2], lanes[3]
	for i := from; i < len(x); i += stride {
		a, b := x[i:i+4:i+4], y[i:i+4:i+4]
		s0 += float64(a[0] * b[0])
		s1 += float64(a[1] * b[1])
		s2 += float64(a[2] * b[2])
		s3 += float64(a[3] * b[3])
	}
	*lanes = [4]float64{s0, s1, s2, s3}
}

func axpbyGo(a float64, x []float64, b float64, y []float64) {
	y = y[:len(x)]
	for i, v := range x {
		y[i] = float64(a*v) + float64(b*y[i])
	}
}

func matMulGo(c, a, b []float64, m, k, n int) {
	clear(c)
	for i := range m {
		row, factors := c[i*n:][:n], a[i*k:][:k]
		l := 0
		// Take four rows of b at a time, so that the row of c is stored less often.
		for ; l+4 <= k; l += 4 {
			f0, f1, f2, f3 := factors[l], factors[l+1], factors[l+2], factors[l+3]
			b0, b1, b2, b3 := b[l*n:][:n], b[(l+1)*n:][:n], b[(l+2)*n:][:n], b[(l+3)*n:][:n]
			for j, sum := range row {
				row[j] = sum + float64(f0*b0[j]) + float64(f1*b1[j]) + float64(f2*b2[j]) + float64(f3*b3[j])
			}
		}
		for ; l < k; l++ {
			axpbyGo(factors[l], b[l*n:][:n], 1, row)
		}
	}
}
