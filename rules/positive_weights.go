package rules

import (
	"math"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/kernel"
)

// PositiveWeights follow a gradient S without ever turning negative, in one of two ways:
//
//	softplus:  W = log(1 + exp(w)),  w ← w + η S σ(w),  σ(w) = dW/dw
//	clipped:   W ← max(0, W + η S)
type PositiveWeights struct {
	W             []float64 // callers may read the weights, but only Learn may change them
	hidden, slope []float64 // w and σ(w); nil if clipped
}

// NewClippedWeights returns weights that are floored at 0.
func NewClippedWeights(start []float64) PositiveWeights {
	return PositiveWeights{W: slices.Clone(start)}
}

// NewSoftplusWeights returns weights that learn through hidden ones. They must start above 0.
func NewSoftplusWeights(start []float64) PositiveWeights {
	n := len(start)
	p := PositiveWeights{W: make([]float64, n), hidden: make([]float64, n), slope: make([]float64, n)}
	for i, w := range start {
		p.hidden[i] = dendrite.SoftplusRate{}.Inverse(w)
	}
	kernel.Softplus(p.W, p.slope, p.hidden)
	return p
}

// Clipped reports whether the weights are clipped at 0, rather than kept positive by a
// softplus.
func (p *PositiveWeights) Clipped() bool { return p.hidden == nil }

// Learn takes one step, with one S for each weight.
func (p *PositiveWeights) Learn(eta float64, gradient []float64) {
	if p.Clipped() {
		for i, s := range gradient {
			p.W[i] = max(0, p.W[i]+eta*s)
		}
		return
	}
	hidden, slope := p.hidden[:len(gradient)], p.slope[:len(gradient)]
	for i, s := range gradient {
		hidden[i] += eta * s * slope[i]
	}
	kernel.Softplus(p.W, p.slope, p.hidden)
}

// Gain returns weight i's change per unit of a small η S: σ(w)², or 1 if clipped.
func (p *PositiveWeights) Gain(i int) float64 {
	if p.Clipped() {
		return 1
	}
	return p.slope[i] * p.slope[i]
}

// Excess returns weight i's actual change in a step of η S, minus the linear estimate Gain
// × η S. The difference comes from the floor at 0, or from the curvature of the softplus.
func (p *PositiveWeights) Excess(i int, eta, s float64) float64 {
	if p.Clipped() {
		return math.Max(0, -(p.W[i] + eta*s))
	}
	w := p.hidden[i]
	step := eta * s * p.slope[i]
	softplus := dendrite.SoftplusRate{}.At
	return softplus(w+step) - softplus(w) - p.slope[i]*step
}
