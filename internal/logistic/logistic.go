// Package logistic fits logistic regression exactly, and measures its loss. It is the
// baseline for rules that learn a probability one sample at a time.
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
// If the steps do not converge, Fit returns the last model reached and [ErrNoFit].
func Fit(x, z []float64, penalty float64) (Model, error) {
	features := len(x) / max(len(z), 1)
	return FitRows(func(i int) []float64 { return x[i*features:][:features] }, z, penalty)
}

// FitRows is [Fit] for features that are too many to keep. row makes those of outcome
// i whenever they are needed, and may reuse its slice.
func FitRows(row func(i int) []float64, z []float64, penalty float64) (Model, error) {
	const (
		maxSteps  = 60
		tolerance = 1e-9
	)
	if len(z) == 0 {
		return Model{}, ErrNoFit
	}
	p := problem{row: row, z: z, features: len(row(0)), penalty: penalty}
	theta := make([]float64, p.features+1)
	cost := p.cost(theta)
	for range maxSteps {
		step, ok := p.newtonStep(theta)
		if !ok {
			break
		}
		theta, cost = p.lineSearch(theta, cost, step)
		// The fit has converged when the full step is tiny compared with θ.
		if floats.Norm(step, math.Inf(1)) <= tolerance*(1+floats.Norm(theta, math.Inf(1))) {
			return p.model(theta), nil
		}
	}
	return p.model(theta), ErrNoFit
}

// problem is a fit's data. Its unknowns θ are the coefficients, then the intercept.
type problem struct {
	row      func(i int) []float64
	z        []float64
	features int
	penalty  float64
}

func (p problem) model(theta []float64) Model {
	return Model{theta[:p.features:p.features], theta[p.features]}
}

// cost returns what Fit minimises. Unlike [Loss] it does not clamp q, so that it
// agrees with the derivatives in newtonStep.
func (p problem) cost(theta []float64) float64 {
	m := p.model(theta)
	cost := 0.0
	for i, z := range p.z {
		// With a as the logit of the outcome that did not happen, the loss is ln(1 +
		// exp(a)). It is written so that exp cannot overflow.
		wrongLogit := (1 - 2*z) * m.Logit(p.row(i))
		cost += max(wrongLogit, 0) + math.Log1p(math.Exp(-math.Abs(wrongLogit)))
	}
	for _, c := range m.Coefficients {
		cost += p.penalty * c * c / 2
	}
	return cost
}

// newtonStep solves H · step = −gradient, where H is the Hessian of the cost. It
// reports false if H is singular or the step is not finite.
func (p problem) newtonStep(theta []float64) (step []float64, ok bool) {
	n := len(theta)
	m := p.model(theta)
	downhill := make([]float64, n)  // −gradient = Σ (z − q) x
	hessian := make([]float64, n*n) // Σ q (1 − q) x xᵀ; it is symmetric, so only the upper half is filled
	row := make([]float64, n)
	row[p.features] = 1 // the intercept's input
	for i, z := range p.z {
		copy(row, p.row(i))
		q := m.Predict(row)
		floats.AddScaled(downhill, z-q, row)
		for j, xj := range row {
			floats.AddScaled(hessian[j*n+j:(j+1)*n], q*(1-q)*xj, row[j:])
		}
	}
	for j, c := range m.Coefficients {
		downhill[j] -= p.penalty * c
		hessian[j*n+j] += p.penalty
	}
	var factors mat.Cholesky
	if !factors.Factorize(mat.NewSymDense(n, hessian)) {
		return nil, false
	}
	step = make([]float64, n)
	err := factors.SolveVecTo(mat.NewVecDense(n, step), mat.NewVecDense(n, downhill))
	return step, err == nil && numeric.Finite(numeric.Sum(step))
}

// lineSearch moves theta along step, halving the move until the cost does not rise. It
// returns the new theta and its cost.
func (p problem) lineSearch(theta []float64, cost float64, step []float64) ([]float64, float64) {
	next := slices.Clone(theta)
	for length := 1.0; length > 1e-9; length /= 2 {
		floats.AddScaledTo(next, theta, length, step)
		// Near the optimum the cost changes by less than its rounding error, so a tiny
		// rise is accepted.
		if nextCost := p.cost(next); nextCost <= cost*(1+1e-10) {
			return next, nextCost
		}
	}
	return theta, cost
}
