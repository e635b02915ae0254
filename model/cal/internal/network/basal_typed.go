package network

import (
	"slices"

	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/internal/kernel"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model"
)

// basalLayout has a row for each neuron, which runs along its inputs.
var basalLayout = formula.Layout{Scalars: []string{"u", "q"}, Rows: []string{"x", "w", "w_winners"}}

// typedBasal stands in for [rules.Krotov] under a typed rule.
type typedBasal struct {
	evaluator   formula.Evaluator
	losersLearn bool
	x, winnersW []float64 // [input] for the current object
	d           []float64 // [neuron][input] the sum over the batch
}

// basalLosersLearn reports whether a typed rule does anything to a neuron that does not fire.
func basalLosersLearn(rule *model.SiteRule) bool {
	return !rule.Compile(fixing(basalLayout, map[string]float64{"q": 0})).IsZero()
}

func (b *basal) follow(rule *model.SiteRule) {
	y := &b.typed
	b.declared = rule
	y.evaluator.Use(rule.Compile(basalLayout), neurons, basalInputs)
	y.losersLearn = y.inForce() && basalLosersLearn(rule)
	if y.inForce() && y.d == nil {
		y.x, y.winnersW, y.d = make([]float64, basalInputs), make([]float64, basalInputs), make([]float64, len(b.v))
	}
}

func (y *typedBasal) inForce() bool { return y.evaluator.Typed() }

func (y *typedBasal) failure() string { return y.evaluator.Failure() }

func (y *typedBasal) row(neuron int) []float64 { return y.d[neuron*basalInputs:][:basalInputs] }

// showTyped adds an object to the batch, given its active inputs, the potentials and the winners.
func (b *basal) showTyped(active []int, u []float64, winners []int) {
	y := &b.typed
	clear(y.x)
	for _, i := range active {
		y.x[i] = 1
	}
	kernel.SumRows(y.winnersW, b.v, winners)
	for j := range neurons {
		if won := slices.Contains(winners, j); won || y.losersLearn {
			y.evaluator.Load(j, u[j], numeric.Indicator(won))
			addSum(y.row(j), &y.evaluator, active, y.x, b.weights(j)[:], y.winnersW)
			b.moved[j] = true
		}
	}
}

// learnTyped is [rules.Krotov.Learn] for the sums of a typed rule.
func (b *basal) learnTyped(rate float64) (largest float64) {
	y := &b.typed
	largest = max(kernel.LargestMagnitude(y.d), 1e-30)
	kernel.Axpy(rate/largest, y.d, b.v)
	clear(y.d)
	return largest
}
