package rules

import (
	"math"

	"github.com/apical/apical/internal/numeric"
)

// AdamThreshold is a readout that says yes when a total activity R reaches θ. It
// learns θ by Adam on the cross-entropy, whose slope for the answer y is
//
//	G = mean over the batch of y − 1 / (1 + exp(θ − R))
//	m ← 0.9 m + 0.1 G,  s ← 0.999 s + 0.001 G²
//	θ ← θ − η (m / (1 − 0.9ᵗ)) / (√(s / (1 − 0.999ᵗ)) + 1e-7)
//
// Set Theta and leave the rest at zero to begin.
type AdamThreshold struct {
	Theta                            float64
	mean, square                     float64 // m and s
	meanCorrection, squareCorrection float64 // Adam's bias corrections, 1 − 0.9ᵗ and 1 − 0.999ᵗ
}

// Slope returns one sample's part of G; y is 0 or 1.
func (t *AdamThreshold) Slope(total, y float64) float64 { return y - numeric.Sigmoid(total-t.Theta) }

// AdamStep describes a change of θ, which is −Gain (Earlier + Latest).
type AdamStep struct {
	Earlier, Latest float64 // the parts of m: 0.9 of the last m, and 0.1 G
	Gain            float64 // η, with the bias corrections, divided by the usual size of G
}

// Learn takes one step for a batch whose mean slope is G.
func (t *AdamThreshold) Learn(slope, eta float64) AdamStep {
	step := AdamStep{Earlier: 0.9 * t.mean, Latest: 0.1 * slope}
	t.mean = step.Earlier + step.Latest
	t.square = 0.999*t.square + 0.001*slope*slope
	// The corrections are the same running means, taken of the constant 1.
	t.meanCorrection = 0.9*t.meanCorrection + 0.1
	t.squareCorrection = 0.999*t.squareCorrection + 0.001
	step.Gain = eta / t.meanCorrection / (math.Sqrt(t.square/t.squareCorrection) + 1e-7)
	t.Theta -= step.Gain * t.mean
	return step
}
