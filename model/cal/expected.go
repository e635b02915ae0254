package cal

import (
	"math"

	"github.com/apical/apical/dendrite"
	"github.com/apical/apical/internal/formula"
	"github.com/apical/apical/model"
	"github.com/apical/apical/rules"
)

// meanField is the rule averaged over its random spikes, for one pattern on one
// or two branches. A branch's active weights all equal v and its silent ones
// are 0, so u = S = a v. One NMDA spike is enough for a Ca²⁺ spike.
type meanField struct {
	nmda     dendrite.NMDA
	rule     rules.CAL
	active   float64 // a
	backprop float64 // B

	declared *model.SiteRule `clone:"shadowcopy"`
	typed    [len(outcomes)]formula.Evaluator
	failure  string // the first typed term that was not finite in this step
}

// point holds v for two branches.
type point [2]float64

// terms returns the expected terms of d for a branch with weights v, spike probability
// p and slope g. The other branch spikes with probability rival.
func (m *meanField) terms(v, p, g, rival float64) (mean rules.CALTerms) {
	add := func(chance float64, b rules.CALBranch) {
		b.Slope, b.Total = g, m.active*v
		t := m.rule.Terms(b, v, 1)
		mean.Association += chance * t.Association
		mean.Clustering += chance * t.Clustering
		mean.Regulariser += chance * t.Regulariser
		mean.Dissociation += chance * t.Dissociation
	}
	// There are four outcomes. The soma fires and this branch spikes, or only the other
	// branch does, or neither does; or the soma stays silent.
	add(m.backprop*p, rules.CALBranch{Backprop: true, Spike: true, Calcium: true})
	add(m.backprop*(1-p)*rival, rules.CALBranch{Backprop: true, Calcium: true})
	add(m.backprop*(1-p)*(1-rival), rules.CALBranch{Backprop: true})
	add(1-m.backprop, rules.CALBranch{})
	return mean
}

// sum returns the expected d.
func (m *meanField) sum(v, p, g, rival float64) float64 {
	if m.isTyped() {
		return m.typedSum(v, p, g, rival)
	}
	return m.terms(v, p, g, rival).Sum()
}

// alone returns the expected terms for a branch without a rival.
func (m *meanField) alone(v float64) rules.CALTerms {
	p, g := m.nmda.At(m.active * v)
	return m.terms(v, p, g, 0)
}

// change returns E[Δv] for a branch without a rival, if the soma fires with
// probability backprop.
func (m *meanField) change(v, backprop float64) float64 {
	p, g := m.nmda.At(m.active * v)
	usual := m.backprop
	m.backprop = backprop
	d := m.sum(v, p, g, 0)
	m.backprop = usual
	return m.rule.Rate(v) * d
}

// pair returns the expected d of two rivals.
func (m *meanField) pair(v point) [2]float64 {
	p1, g1 := m.nmda.At(m.active * v[0])
	p2, g2 := m.nmda.At(m.active * v[1])
	return [2]float64{m.sum(v[0], p1, g1, p2), m.sum(v[1], p2, g2, p1)}
}

// next moves both rivals by their expected change.
func (m *meanField) next(v point) point {
	d := m.pair(v)
	return point{m.rule.Apply(v[0], d[0]), m.rule.Apply(v[1], d[1])}
}

// leastBackprop returns the B above which a lone branch grows all the way from 0.4 to
// 0.7 of w_max, or NaN if no B is enough.
func (m *meanField) leastBackprop() (least float64) {
	const samples = 60
	for i := range samples + 1 {
		v := m.rule.WMax * (0.4 + 0.3*float64(i)/samples)
		without, with := m.change(v, 0), m.change(v, 1)
		if with <= 0 {
			return math.NaN()
		}
		// E[Δv] is linear in B, so its values at 0 and 1 give the B at which it is zero.
		least = max(least, -without/(with-without))
	}
	return least
}

// extreme returns the maximum of a lone branch's E[Δv] if sign is 1, or its minimum if
// sign is −1, and the weight at which it lies.
func (m *meanField) extreme(backprop, sign float64) (change, at float64) {
	const samples = 500
	change = m.change(0, backprop)
	for i := 1; i <= samples; i++ {
		v := m.rule.WMax * float64(i) / samples
		if here := m.change(v, backprop); sign*here > sign*change {
			change, at = here, v
		}
	}
	return change, at
}
