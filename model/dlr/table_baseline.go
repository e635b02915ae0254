package dlr

import (
	"math"

	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/lbfgs"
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

func (t *tableSplit) fitByGradients() logistic.Model {
	n := len(t.Features)
	s := make([]float64, n+1)
	s[n] = 1 // the intercept's input
	theta := lbfgs.Minimise(n+1, func(theta, gradient []float64) float64 {
		copy(gradient, theta[:n])
		gradient[n] = 0
		cost := kernel.Dot(theta[:n], theta) / 2
		for _, row := range t.train {
			t.standardise(row, s[:n], unclipped)
			logit, z := kernel.Dot(s, theta), t.Labels[row]
			cost += max(logit, 0) - z*logit + math.Log1p(math.Exp(-math.Abs(logit)))
			kernel.Axpy(numeric.Sigmoid(logit)-z, s, gradient)
		}
		return cost
	})
	return logistic.Model{Coefficients: theta[:n], Intercept: theta[n]}
}
