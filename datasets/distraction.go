package datasets

import (
	"math/rand/v2"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
)

// DistractedSignal is the alignment task of Schubert & Gros 2021. The teacher is the
// input's component along one direction, and the distractors are stretched by a
// factor s. With every uᵢ uniform in [0, 1),
//
//	x = u + (s − 1) Σ (qₖ · u) qₖ   over the distractors
//	teacher = q₀ · u
type DistractedSignal struct{ Directions Directions }

// Draw fills z with the coordinates of samples, end to end, before they are
// stretched. scratch must be at least as long as z; Draw leaves the samples' u in it.
func (t DistractedSignal) Draw(rng *rand.Rand, z, scratch []float64) {
	u := scratch[:len(z)]
	for i := range u {
		u[i] = rng.Float64()
	}
	t.Directions.Coordinates(z, u)
}

// DrawPCG gives the same samples as Draw with rand.New(source), but faster.
func (t DistractedSignal) DrawPCG(source *rand.PCG, z, scratch []float64) {
	u := scratch[:len(z)]
	kernel.Uniforms(source, u)
	t.Directions.Coordinates(z, u)
}

// Stretch sets the factor on each coordinate: s on the distractors, otherwise 1.
func (DistractedSignal) Stretch(factors []float64, distractors int, s float64) {
	stretch(factors, distractors, s, 1)
}

// Teacher returns the distal input that goes with one sample.
func (DistractedSignal) Teacher(z []float64) float64 { return z[0] }

// DistractedClasses is the classification task of Schubert & Gros 2021. Two classes lie
// apart along one direction, and the distractors carry noise of standard deviation s.
// With every g standard normal, and c = ±Centre at equal odds,
//
//	x = (c + SD g₀) q₀ + s Σ gₖ qₖ   over the distractors
//	teacher = 1 if q₀ · x > 0, else 0
type DistractedClasses struct {
	Inputs     int
	Centre, SD float64
}

// Draw fills z with the coordinates of samples, end to end, before they are
// stretched. It needs no scratch.
func (t DistractedClasses) Draw(rng *rand.Rand, z, _ []float64) {
	for ; len(z) > 0; z = z[t.Inputs:] {
		sample := z[:t.Inputs]
		for k := range sample {
			sample[k] = rng.NormFloat64()
		}
		t.joinClass(rng, sample)
	}
}

// DrawPCG gives the same samples as Draw with rand.New(source), but faster.
func (t DistractedClasses) DrawPCG(source *rand.PCG, z, _ []float64) {
	for ; len(z) > 0; z = z[t.Inputs:] {
		kernel.Normals(source, z[:t.Inputs])
		t.joinClass(rand.New(source), z)
	}
}

// joinClass moves a standard normal sample to one of the two classes.
func (t DistractedClasses) joinClass(rng *rand.Rand, sample []float64) {
	sign := float64(2*rng.IntN(2) - 1) // −1 or 1
	sample[0] = t.Centre*sign + t.SD*sample[0]
}

// Stretch sets the factor on each coordinate: 1 on the signal, s on the
// distractors, otherwise 0.
func (DistractedClasses) Stretch(factors []float64, distractors int, s float64) {
	stretch(factors, distractors, s, 0)
}

// Teacher returns the label of one sample.
func (DistractedClasses) Teacher(z []float64) float64 { return numeric.Indicator(z[0] > 0) }

// stretch sets the factors to 1 on the signal, s on the distractors, and rest on the others.
func stretch(factors []float64, distractors int, s, rest float64) {
	for k := range factors {
		switch {
		case k == 0:
			factors[k] = 1
		case k <= distractors:
			factors[k] = s
		default:
			factors[k] = rest
		}
	}
}
