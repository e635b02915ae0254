package dendrite

import (
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
)

// NMDA turns a branch potential u into the probability of an NMDA spike
// (Baronig & Legenstein 2024):
//
//	L(u) = 1 / (1 + exp(−β (u − u₀)))
//	p(u) = clip(c (L(u) − L(0)), 0, 1),  c = 1 / (L(1) − L(0))
//	g(u) = β c L(u) (1 − L(u))
//
// so that p(0) = 0 and p(1) = 1. The slope g is not zeroed where p is clipped.
type NMDA struct {
	beta, midpoint float64
	floor, scale   float64 // L(0) and c
}

// NewNMDA returns the curve with slope β > 0 and midpoint u₀ in [0, 1].
func NewNMDA(beta, midpoint float64) NMDA {
	floor := numeric.Sigmoid(-beta * midpoint)
	scale := 1 / (numeric.Sigmoid(beta*(1-midpoint)) - floor)
	return NMDA{beta: beta, midpoint: midpoint, floor: floor, scale: scale}
}

// At returns p(u) and g(u).
func (n NMDA) At(u float64) (p, g float64) {
	l := numeric.Sigmoid(n.beta * (u - n.midpoint))
	return numeric.Clamp(n.scale*(l-n.floor), 0, 1), n.beta * n.scale * l * (1 - l)
}

// AtEach is [NMDA.At] for many branches at once. It fills p and g, which must be as
// long as u and share no memory with it or with each other. Its results equal those of
// At, apart from rounding.
func (n NMDA) AtEach(p, g, u []float64) {
	curve := kernel.SpikeCurve{Beta: n.beta, Midpoint: n.midpoint, Floor: n.floor, Scale: n.scale}
	curve.Each(p, g, u)
}

// Excitation returns the exact probability that at least needed ≥ 1 branches
// spike, when branch k does so independently with probability p[k].
func Excitation(p []float64, needed int) float64 {
	// exactly[i] is the probability of exactly i spikes among the branches so far, for
	// i < needed. The array avoids an allocation in the usual case.
	var buf [8]float64
	exactly := buf[:]
	if needed > len(buf) {
		exactly = make([]float64, needed)
	}
	exactly[0] = 1
	for _, pk := range p {
		// Count downwards, so that exactly[i-1] does not yet include this branch.
		for i := needed - 1; i > 0; i-- {
			exactly[i] = exactly[i]*(1-pk) + exactly[i-1]*pk
		}
		exactly[0] *= 1 - pk
	}
	return max(0, 1-numeric.Sum(exactly[:needed]))
}
