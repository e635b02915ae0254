package lbfgs

import (
	"math"
	"testing"
)

func TestFindsTheMinimumOfAStretchedBowl(t *testing.T) {
	passes := 0
	got := Minimise(40, func(at, gradient []float64) (cost float64) {
		passes++
		for i, x := range at {
			stiffness, off := float64(1+i*i), x-float64(i)
			cost, gradient[i] = cost+stiffness*off*off/2, stiffness*off
		}
		return cost
	})
	for i, x := range got {
		if math.Abs(x-float64(i)) > 1e-4 {
			t.Errorf("x[%d] = %g", i, x)
		}
	}
	if passes > 400 { // steepest descent would take over 10,000
		t.Errorf("it took %d passes", passes)
	}
}

func TestGivesUpWhereThereIsNoMinimum(t *testing.T) {
	passes := 0
	Minimise(1, func(at, gradient []float64) float64 {
		passes++
		gradient[0] = 1
		return at[0]
	})
	if passes != 1000 {
		t.Errorf("it took %d passes", passes)
	}
}
