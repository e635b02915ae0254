package cal

import (
	"cmp"
	"math"
	"slices"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/model/cal/internal/tuft"
)

// tuning holds the spike probabilities [pattern][branch], with learning off.
type tuning [][]float64

func (n *neuron) tuning(patterns [][]int) tuning {
	t := make(tuning, len(patterns))
	for i, pattern := range patterns {
		t[i] = n.tuningTo(pattern, make([]float64, len(n.weights)))
	}
	return t
}

// excitation returns for each pattern the chance of at least nCa NMDA spikes.
func (t tuning) excitation(nCa int) []float64 {
	e := make([]float64, len(t))
	for i, p := range t {
		e[i] = dendrite.Excitation(p, nCa)
	}
	return e
}

// test returns the tuning to some patterns, and the apical excitation by each.
func (n *neuron) test(patterns [][]int) (t tuning, excitation []float64) {
	t = n.tuning(patterns)
	return t, t.excitation(n.nCa)
}

// meanExcitation is the neuron's mean apical excitation over some patterns.
func (n *neuron) meanExcitation(patterns [][]int) float64 {
	_, excitation := n.test(patterns)
	return numeric.Mean(excitation)
}

// counts returns how many branches are tuned to each pattern, and to how many
// patterns each branch is tuned.
func (t tuning) counts() (branchesOf, patternsOf []float64) {
	branchesOf, patternsOf = make([]float64, len(t)), make([]float64, len(t[0]))
	for i, row := range t {
		for k, p := range row {
			if p > tuft.Likely {
				branchesOf[i]++
				patternsOf[k]++
			}
		}
	}
	return branchesOf, patternsOf
}

// best returns the branch that is most likely to spike for a pattern.
func (t tuning) best(pattern int) int { return slices.Index(t[pattern], slices.Max(t[pattern])) }

// order returns the branches in an order for display. A branch's place is the lowest
// rank(pattern, branch) among the patterns that it is tuned to. Untuned branches come
// last.
func (t tuning) order(rank func(pattern, branch int) int) []int {
	branches, least := upTo(len(t[0])), make([]int, len(t[0]))
	for k := range branches {
		least[k] = math.MaxInt
		for i, p := range t {
			if p[k] > tuft.Likely {
				least[k] = min(least[k], rank(i, k))
			}
		}
	}
	slices.SortStableFunc(branches, func(a, b int) int { return cmp.Compare(least[a], least[b]) })
	return branches
}

func countAbove(xs []float64, level float64) (count float64) {
	for _, x := range xs {
		count += numeric.Indicator(x > level)
	}
	return count
}

// pick returns the entries of xs at the given indices.
func pick[T any](xs []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = xs[index]
	}
	return picked
}

// ifAny returns f(xs), or NaN if xs is empty.
func ifAny(xs []float64, f func([]float64) float64) float64 {
	if len(xs) == 0 {
		return math.NaN()
	}
	return f(xs)
}

// upTo returns 0, 1, ..., n−1.
func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
