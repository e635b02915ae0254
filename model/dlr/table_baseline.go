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
	// unclipped only keeps a wild held-out value from overflowing.
	unclipped = 1e9
	// A Newton step costs rows · features²; past this, gradients alone are cheaper.
	mostNewtonFeatures = 64
)

// fitBaseline minimises Σ loss + ½ Σ coefficients² over the standardised training
// rows. Without the penalty a separable table would have no best fit.
func (t *tableSplit) fitBaseline() {
	labels := make([]float64, len(t.train))
	for i, row := range t.train {
		labels[i] = t.Labels[row]
	}
	var converged bool
	if len(t.Features) <= mostNewtonFeatures {
		t.baseline, converged = t.fitByNewton(labels)
	}
	if !converged {
		t.baseline = t.fitByGradients()
	}
	t.baselineScore = t.score(t.baseline, unclipped)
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
	const mostPasses = 1000
	n := len(t.Features)
	s, at, gradient := make([]float64, n+1), make([]float64, n+1), make([]float64, n+1)
	s[n] = 1 // the intercept's input
	cost := func(theta []float64) float64 {
		copy(at, theta)
		copy(gradient, theta[:n])
		gradient[n] = 0
		sum := kernel.Dot(theta[:n], theta) / 2
		for _, row := range t.train {
			t.standardise(row, s[:n], unclipped)
			logit, z := kernel.Dot(s, theta), t.Labels[row]
			sum += max(logit, 0) - z*logit + math.Log1p(math.Exp(-math.Abs(logit)))
			kernel.Axpy(numeric.Sigmoid(logit)-z, s, gradient)
		}
		return sum
	}
	problem := optimize.Problem{Func: cost, Grad: func(into, theta []float64) {
		if !slices.Equal(theta, at) {
			cost(theta)
		}
		copy(into, gradient)
	}}
	settings := &optimize.Settings{FuncEvaluations: mostPasses, GradientThreshold: 1e-10 * float64(len(t.train))}
	// The cost is finite and convex, so the search can fail only where rounding hides further descent.
	best, _ := optimize.Minimize(problem, make([]float64, n+1), settings, &optimize.LBFGS{})
	return logistic.Model{Coefficients: best.X[:n], Intercept: best.X[n]}
}
