package dlr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/logistic"
	"github.com/apical/apical/internal/numeric"
)

const (
	// unclipped is a limit for standardise that leaves ordinary values alone, and only
	// keeps an extreme held-out value from overflowing.
	unclipped = 1e9
	// A Newton step costs rows · features². With more features than this, a method
	// that uses only gradients is faster.
	maxNewtonFeatures = 64
)

// fitBaseline fits and scores the logistic regression that the branch is compared
// with. It minimises Σ loss + ½ Σ coefficients² over the standardised training rows.
// Without that penalty, a table whose classes are separable would have no best fit.
func (t *tableSplit) fitBaseline() {
	labels := make([]float64, len(t.train))
	for i, row := range t.train {
		labels[i] = t.Labels[row]
	}
	var converged bool
	if len(t.Features) <= maxNewtonFeatures {
		t.baseline, converged = t.fitByNewton(labels)
	}
	if !converged {
		t.baseline = t.fitByGradients()
	}
	t.baselineScore = t.score(t.baseline, unclipped)

	// Chance level is the loss of giving every row the same prediction.
	var chance tableScore
	share := numeric.Mean(labels)
	for _, row := range t.test {
		chance.add(share, t.Labels[row])
	}
	t.chanceNLL = chance.nll()
}

func (t *tableSplit) fitByNewton(labels []float64) (m logistic.Model, converged bool) {
	n := len(t.Features)
	x := make([]float64, len(t.train)*n)
	for i, row := range t.train {
		t.standardise(row, x[i*n:][:n], unclipped)
	}
	m, err := logistic.Fit(x, labels, 1)
	return m, err == nil
}

// fitByGradients uses L-BFGS, whose every evaluation is one pass over the training rows.
func (t *tableSplit) fitByGradients() logistic.Model {
	const maxPasses = 1000
	n := len(t.Features)

	// theta holds the coefficients and then the intercept, whose input is always 1.
	s := make([]float64, n+1)
	s[n] = 1

	// One pass gives both the cost and its gradient. The optimiser asks for them
	// separately, so keep the gradient, and the theta at which it was taken.
	gradient := make([]float64, n+1)
	gradientAt := make([]float64, n+1)
	cost := func(theta []float64) float64 {
		copy(gradientAt, theta)
		// Start with the penalty, which leaves out the intercept.
		copy(gradient, theta[:n])
		gradient[n] = 0
		sum := kernel.Dot(theta[:n], theta) / 2
		for _, row := range t.train {
			t.standardise(row, s[:n], unclipped)
			logit := kernel.Dot(s, theta)
			z := t.Labels[row]
			// This is the logistic loss, written so that exp cannot overflow.
			sum += max(logit, 0) - z*logit + math.Log1p(math.Exp(-math.Abs(logit)))
			kernel.Axpy(numeric.Sigmoid(logit)-z, s, gradient)
		}
		return sum
	}
	problem := optimize.Problem{Func: cost, Grad: func(into, theta []float64) {
		if !slices.Equal(theta, gradientAt) {
			cost(theta)
		}
		copy(into, gradient)
	}}
	settings := &optimize.Settings{FuncEvaluations: maxPasses, GradientThreshold: 1e-10 * float64(len(t.train))}
	// The error is ignored. The cost is finite and convex, so the search fails only
	// when rounding hides any further descent, and its best point is still good.
	best, _ := optimize.Minimize(problem, make([]float64, n+1), settings, &optimize.LBFGS{})
	return logistic.Model{Coefficients: best.X[:n], Intercept: best.X[n]}
}
