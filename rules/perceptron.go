package rules

import "github.com/apical/apical/internal/numeric"

// Perceptron is Rosenblatt's rule, which learns from mistakes only:
//
//	y = 1 if Σ wⱼ xⱼ > 0, else 0
//	w ← w + η (z − y) x
type Perceptron struct{ Eta float64 }

// Answer returns y.
func (Perceptron) Answer(w, x []float64) float64 {
	sum := 0.0
	for j, xj := range x {
		sum += w[j] * xj
	}
	return numeric.Indicator(sum > 0)
}

// Change returns η (z − y) x.
func (r Perceptron) Change(x, z, y float64) float64 { return r.Eta * (z - y) * x }

// Learn updates the weights w, given their inputs x, the target z and the answer y.
func (r Perceptron) Learn(w, x []float64, z, y float64) {
	for j, xj := range x {
		w[j] += r.Change(xj, z, y)
	}
}
