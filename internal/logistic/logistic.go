// Package logistic is exact logistic regression and its loss: the yardstick for
// rules that learn a probability one sample at a time.
package logistic

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/apical/apical/internal/numeric"
)

// Loss returns −ln of the probability that a prediction q gave to the outcome z,
// which is 0 or 1. q is kept within 10⁻¹² of certainty, so the loss is finite.
func Loss(q, z float64) float64 {
	const margin = 1e-12
	if z == 0 {
		q = 1 - q
	}
	return -math.Log(numeric.Clamp(q, margin, 1-margin))
}

// NLL returns the mean [Loss] over the outcomes z, in nats, where q(i) predicts z[i].
func NLL(z []float64, q func(i int) float64) float64 {
	sum := 0.0
	for i, zi := range z {
		sum += Loss(q(i), zi)
	}
	return sum / float64(len(z))
}

// Model is q = σ(Intercept + Σ Coefficientsⱼ xⱼ).
type Model struct {
	Coefficients []float64
	Intercept    float64
}

// Logit returns the argument of σ.
func (m Model) Logit(x []float64) float64 {
	logit := m.Intercept
	for j, c := range m.Coefficients {
		logit += c * x[j]
	}
	return logit
}

// Predict returns q.
func (m Model) Predict(x []float64) float64 { return numeric.Sigmoid(m.Logit(x)) }

// ErrNoFit says that no single model is best.
var ErrNoFit = errors.New("logistic regression has no unique fit: the features are redundant or not finite, or the classes are separable")

// Fit minimises Σ Loss + penalty · ½ Σ Coefficients² by Newton steps from zero.
// x holds one row of features per outcome in z, one row after another. A step
// costs rows · features² / 2 multiplications, and about ten are taken.
// With ErrNoFit comes the last model reached.
func Fit(x, z []float64, penalty float64) (Model, error) {
	const maxSteps, tolerance = 60, 1e-9
	if len(z) == 0 {
		return Model{}, ErrNoFit
	}
	p := problem{x, z, len(x) / len(z), penalty}
	theta := make([]float64, p.features+1)
	cost := p.cost(theta)
	for range maxSteps {
		step, ok := p.newtonStep(theta)
		if !ok {
			break
		}
		theta, cost = p.descend(theta, cost, step)
		if floats.Norm(step, math.Inf(1)) <= tolerance*(1+floats.Norm(theta, math.Inf(1))) {
			return p.model(theta), nil
		}
	}
	return p.model(theta), ErrNoFit
}

// problem is a fit's data. Its unknowns θ are the coefficients, then the intercept.
type problem struct {
	x, z     []float64
	features int
	penalty  float64
}

func (p problem) row(i int) []float64 { return p.x[i*p.features:][:p.features] }

func (p problem) model(theta []float64) Model {
	return Model{theta[:p.features:p.features], theta[p.features]}
}

// cost uses the unclamped loss, whose derivatives newtonStep takes.
func (p problem) cost(theta []float64) float64 {
	m, cost := p.model(theta), 0.0
	for i, z := range p.z {
		against := (1 - 2*z) * m.Logit(p.row(i))
		cost += max(against, 0) + math.Log1p(math.Exp(-math.Abs(against)))
	}
	for _, c := range m.Coefficients {
		cost += p.penalty * c * c / 2
	}
	return cost
}

// newtonStep solves H step = −gradient.
func (p problem) newtonStep(theta []float64) (step []float64, ok bool) {
	n, m := len(theta), p.model(theta)
	downhill, upper, row := make([]float64, n), make([]float64, n*n), make([]float64, n)
	row[p.features] = 1
	for i, z := range p.z {
		copy(row, p.row(i))
		q := m.Predict(row)
		floats.AddScaled(downhill, z-q, row)
		for j, xj := range row {
			floats.AddScaled(upper[j*n+j:(j+1)*n], q*(1-q)*xj, row[j:])
		}
	}
	for j, c := range m.Coefficients {
		downhill[j] -= p.penalty * c
		upper[j*n+j] += p.penalty
	}
	var factors mat.Cholesky
	if !factors.Factorize(mat.NewSymDense(n, upper)) {
		return nil, false
	}
	step = make([]float64, n)
	err := factors.SolveVecTo(mat.NewVecDense(n, step), mat.NewVecDense(n, downhill))
	return step, err == nil && numeric.Finite(numeric.Sum(step))
}

// descend halves a step that overshoots. Near the optimum the cost changes by
// less than its rounding error, which must not count as a rise.
func (p problem) descend(theta []float64, cost float64, step []float64) ([]float64, float64) {
	next := slices.Clone(theta)
	for length := 1.0; length > 1e-9; length /= 2 {
		floats.AddScaledTo(next, theta, length, step)
		if lower := p.cost(next); lower <= cost*(1+1e-10) {
			return next, lower
		}
	}
	return theta, cost
}
