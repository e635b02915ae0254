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
	// So many standardised values are kept while fitting. More are made again for each pass.
	maxKeptCells = 1 << 24
)

// fitBaseline fits and scores the logistic regression that each neuron is compared
// with. It minimises Σ loss + ½ Σ coefficients² over the standardised training rows.
// Without that penalty, a table whose classes are separable would have no best fit.
func (t *tableSplit) fitBaseline() {
	rows := t.trainingRows()
	neurons := t.neurons()
	t.baseline = classifier{lines: make([]logistic.Model, neurons), branches: 1}
	shares := make([]float64, neurons)
	z := make([]float64, len(t.train))
	for neuron := range neurons {
		for i, row := range t.train {
			z[i] = target(neuron, neurons, t.Labels[row])
		}
		t.baseline.lines[neuron] = fitRegression(rows, z)
		shares[neuron] = numeric.Mean(z)
	}
	t.baselineScore = t.score(t.baseline, unclipped)

	// Chance level is the loss of giving every row the same prediction.
	var chance tableScore
	for _, row := range t.test {
		chance.add(shares, t.Labels[row])
	}
	t.chanceNLL = chance.nll()
}

// trainingRows returns a function that gives the i-th training row, standardised.
func (t *tableSplit) trainingRows() func(i int) []float64 {
	n := len(t.Features)
	if len(t.train)*n > maxKeptCells {
		s := make([]float64, n)
		return func(i int) []float64 {
			t.standardise(t.train[i], s, unclipped)
			return s
		}
	}
	kept := make([]float64, len(t.train)*n)
	for i, row := range t.train {
		t.standardise(row, kept[i*n:][:n], unclipped)
	}
	return func(i int) []float64 { return kept[i*n:][:n] }
}

func fitRegression(rows func(i int) []float64, z []float64) logistic.Model {
	if len(rows(0)) <= maxNewtonFeatures {
		if m, err := logistic.FitRows(rows, z, 1); err == nil {
			return m
		}
	}
	return fitByGradients(rows, z)
}

// fitByGradients uses L-BFGS, whose every evaluation is one pass over the training rows.
func fitByGradients(rows func(i int) []float64, labels []float64) logistic.Model {
	const maxPasses = 1000
	n := len(rows(0))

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
		for i, z := range labels {
			copy(s, rows(i))
			logit := kernel.Dot(s, theta)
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
	settings := &optimize.Settings{FuncEvaluations: maxPasses, GradientThreshold: 1e-10 * float64(len(labels))}
	// The error is ignored. The cost is finite and convex, so the search fails only
	// when rounding hides any further descent, and its best point is still good.
	best, _ := optimize.Minimize(problem, make([]float64, n+1), settings, &optimize.LBFGS{})
	return logistic.Model{Coefficients: best.X[:n], Intercept: best.X[n]}
}
