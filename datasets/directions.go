package datasets

import (
	"math"
	"math/rand/v2"

	"github.com/apical/apical/internal/kernel"
)

// Directions is a random orthonormal basis q₀ … qₙ₋₁ of input space, in which the
// tasks of Schubert & Gros 2021 are set: q₀ carries the signal, and the next few
// are distractors. The tasks give their samples as coordinates along these.
type Directions struct {
	n       int
	entries []float64 // entry i of qₖ is entries[i*n+k]
	rows    []float64 // and rows[k*n+i]
}

// NewDirections returns a random basis of n dimensions, by Gram–Schmidt
// orthonormalisation of n Gaussian vectors.
func NewDirections(rng *rand.Rand, n int) Directions {
	d := Directions{n: n, entries: make([]float64, n*n), rows: make([]float64, n*n)}
	for k := range n {
		q := d.rows[k*n:][:n]
		for i := range q {
			q[i] = rng.NormFloat64()
		}
		// Remove the part of q that lies along each earlier direction.
		for j := range k {
			earlier := d.rows[j*n:][:n]
			kernel.Axpy(-kernel.Dot(q, earlier), earlier, q)
		}
		length := math.Sqrt(kernel.Dot(q, q))
		for i := range q {
			q[i] /= length
			d.entries[i*n+k] = q[i]
		}
	}
	return d
}

// Coordinates sets zₖ = qₖ · x, for each of the vectors that lie end to end in x.
func (d Directions) Coordinates(z, x []float64) {
	kernel.MatMulWide(z, x, d.entries, len(x)/d.n, d.n, d.n)
}

// Vectors undoes [Directions.Coordinates]: it sets x = Σ zₖ qₖ, for each of the vectors in z.
func (d Directions) Vectors(x, z []float64) {
	kernel.MatMulWide(x, z, d.rows, len(z)/d.n, d.n, d.n)
}

// Entry returns xᵢ of the vector x whose coordinates are z.
func (d Directions) Entry(z []float64, i int) float64 {
	return kernel.Dot(d.entries[i*d.n:][:d.n], z)
}
