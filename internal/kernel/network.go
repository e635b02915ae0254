package kernel

import "math"

// This file holds the inner loops of a network of CAL neurons. Each function lets
// the assembly do as many whole blocks as it can, and finishes the rest in Go.

// SumRows sets dst to the sum of the listed rows of a matrix whose rows are as
// long as dst. It adds them in the order given.
func SumRows(dst, matrix []float64, rows []int) {
	// The assembly checks no bounds, so panic here if a row is outside the matrix.
	for _, row := range rows {
		_ = matrix[row*len(dst) : (row+1)*len(dst) : len(matrix)]
	}
	done := sumRowsFast(dst, matrix, rows)
	sumRowsFrom(done, dst, matrix, rows)
}

// sumRowsFrom is SumRows for the columns from first on.
func sumRowsFrom(first int, dst, matrix []float64, rows []int) {
	rest := dst[first:]
	if len(rest) == 0 {
		return
	}
	clear(rest)
	row := func(i int) []float64 { return matrix[rows[i]*len(dst)+first:][:len(rest)] }
	// Take three rows at a time, so that the sums are stored less often.
	for ; len(rows) >= 3; rows = rows[3:] {
		a, b, c := row(0), row(1), row(2)
		for i := range rest {
			rest[i] = rest[i] + a[i] + b[i] + c[i]
		}
	}
	for r := range rows {
		for i, x := range row(r) {
			rest[i] += x
		}
	}
}

// LargestMagnitude returns the largest |x| of finite xs, or 0 if there are none.
func LargestMagnitude(xs []float64) float64 {
	largest, done := largestMagnitudeFast(xs)
	for _, x := range xs[done:] {
		if size := math.Abs(x); size > largest {
			largest = size
		}
	}
	return largest
}

// SpikeCurve is a rescaled logistic L(u) = 1 / (1 + exp(−Beta (u − Midpoint))).
type SpikeCurve struct{ Beta, Midpoint, Floor, Scale float64 }

// Each sets p = clip(Scale (L − Floor), 0, 1) and g = Beta Scale L (1 − L) for
// every finite u. L is correct to a few units in the last place.
func (c *SpikeCurve) Each(p, g, u []float64) {
	p, g = p[:len(u)], g[:len(u)]
	for i := spikeCurveFast(c, p, g, u); i < len(u); i++ {
		p[i], g[i] = c.at(u[i])
	}
}

// at returns p and g for one u. It writes the exponential as 2ᵏ eʳ (see ln2.go). For |r| ≤
// ½ ln 2, the [6/6] Padé approximant eʳ = (even + odd) / (even − odd) is exact to
// rounding, and with it L needs only one division.
func (c *SpikeCurve) at(u float64) (p, g float64) {
	const rounder = 0x1.8p52 // adding it leaves the nearest integer in the low bits
	z := min(max(float64(c.Beta*(c.Midpoint-u)), -600), 600)
	shifted := float64(z*math.Log2E) + rounder
	k := shifted - rounder
	r := z - float64(k*ln2High) - float64(k*ln2Low)
	r2 := float64(r * r)
	even := float64((float64((r2+840)*r2)+75600)*r2) + 665280
	odd := float64((float64((float64(42*r2)+10080)*r2) + 332640) * r)
	power := math.Float64frombits(math.Float64bits(shifted)<<52 + math.Float64bits(1)) // 2ᵏ
	l := (even - odd) / (float64((even+odd)*power) + (even - odd))
	return min(max(c.Scale*(l-c.Floor), 0), 1), c.Beta * c.Scale * l * (1 - l)
}

// SoftBoundedStep sets w = clip(w + size (z² + floor) d, 0, limit) for every
// finite w and d, where z = 4 w (limit − w) / limit².
func SoftBoundedStep(w, d []float64, size, floor, limit float64) {
	d = d[:len(w)]
	for i := softBoundedStepFast(w, d, size, floor, limit); i < len(w); i++ {
		w[i] = softBounded(w[i], d[i], size, floor, limit)
	}
}

func softBounded(w, d, size, floor, limit float64) float64 {
	z := 4 * w * (limit - w) / (limit * limit)
	return min(max(w+float64(size*(float64(z*z)+floor)*d), 0), limit)
}
