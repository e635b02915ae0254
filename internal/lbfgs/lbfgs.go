// Package lbfgs minimises smooth convex functions of many variables. gonum's
// optimiser is built on sums whose order may depend on memory alignment, so a
// replay could get other bits from it.
package lbfgs

import (
	"math"
	"slices"

	"github.com/apical/apical/internal/kernel"
)

// secant is one step of a descent, and the change of gradient that came with it.
type secant struct{ step, change []float64 }

// Minimise descends from 0 in n dimensions, until the gradient has all but
// vanished or cost has been called 1000 times. cost fills in the gradient.
func Minimise(n int, cost func(at, gradient []float64) float64) []float64 {
	const memory, mostPasses, tolerance = 20, 1000, 1e-10
	at, gradient := make([]float64, n), make([]float64, n)
	height := cost(at, gradient)
	enough := tolerance * max(norm(gradient), 1)
	var past []secant
	for passes := 1; passes < mostPasses && norm(gradient) > enough; {
		step, next, change := downhill(gradient, past), make([]float64, n), make([]float64, n)
		for ; ; kernel.Axpby(0, step, 0.5, step) {
			copy(next, at)
			kernel.Axpy(1, step, next)
			if passes++; passes > mostPasses {
				return at
			}
			// Near the minimum the cost falls by less than its rounding error, which must not count as a rise.
			if lower := cost(next, change); lower <= height+1e-12*math.Abs(height)+1e-4*kernel.Dot(step, gradient) {
				height = lower
				break
			}
		}
		previous := gradient
		at, gradient = next, slices.Clone(change)
		if kernel.Axpy(-1, previous, change); kernel.Dot(step, change) > 0 {
			past = append(past[max(len(past)+1-memory, 0):], secant{step, change})
		}
	}
	return at
}

// downhill returns −H⁻¹ gradient, with the curvature H estimated from past steps.
func downhill(gradient []float64, past []secant) []float64 {
	step, shares := make([]float64, len(gradient)), make([]float64, len(past))
	kernel.Axpy(-1, gradient, step)
	scale := 1 / norm(gradient)
	for i, p := range slices.Backward(past) {
		curvature := kernel.Dot(p.step, p.change)
		shares[i] = kernel.Dot(p.step, step) / curvature
		kernel.Axpy(-shares[i], p.change, step)
		if i == len(past)-1 {
			scale = curvature / kernel.Dot(p.change, p.change)
		}
	}
	kernel.Axpby(0, step, scale, step)
	for i, p := range past {
		kernel.Axpy(shares[i]-kernel.Dot(p.change, step)/kernel.Dot(p.step, p.change), p.step, step)
	}
	return step
}

func norm(x []float64) float64 { return math.Sqrt(kernel.Dot(x, x)) }
