package network

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apical/apical/datasets"
	"github.com/apical/apical/internal/numeric"
	"github.com/apical/apical/rules"
)

// plain is cal-cdfa equation by equation, a sample and a synapse at a time. It takes
// its first weights, its data and its random streams from a cdfa that has not run.
type plain struct {
	from    *cdfa
	v       [neurons][basalInputs]float64
	w       [][apicalInputs]float64 // [branch]
	readout rules.AdamThreshold
	steps   int
	winners map[datasets.CDFAObject][]int // once v is frozen
}

func newPlain(c *cdfa) *plain {
	p := &plain{from: c, w: make([][apicalInputs]float64, c.tufts.width), readout: c.readout, winners: map[datasets.CDFAObject][]int{}}
	for j := range p.v {
		p.v[j] = *c.basal.weights(j)
	}
	for k := range p.w {
		for i := range p.w[k] {
			p.w[k][i] = c.tufts.row(c.tufts.w, i)[k]
		}
	}
	return p
}

func (p *plain) step() {
	if p.steps++; p.steps <= p.from.basalSteps {
		p.basalBatch()
	} else {
		p.apicalBatch()
	}
}

func (p *plain) respond(object datasets.CDFAObject) (x [basalInputs]float64, u [neurons]float64, winners []int) {
	for _, value := range object {
		for _, i := range p.from.basal.codes[value] {
			x[i] = 1
			for j := range u {
				u[j] += p.v[j][i]
			}
		}
	}
	for j := range u {
		winners = append(winners, j)
	}
	slices.SortStableFunc(winners, func(a, b int) int { return cmp.Compare(u[b], u[a]) })
	return x, u, winners[:winnerCount]
}

func (p *plain) basalBatch() {
	b := p.from.basal
	rate := b.rate * (1 - float64(b.batcher.epoch)/float64(b.epochs))
	var d [neurons][basalInputs]float64
	for _, n := range b.batcher.next(b.rng, b.batch, b.batch) {
		x, u, winners := p.respond(b.objects[n])
		for i := range x {
			explained := 0.0
			for _, l := range winners {
				explained += p.v[l][i]
			}
			for _, j := range winners {
				if b.rule == krotov {
					explained = u[j] * p.v[j][i]
				}
				d[j][i] += x[i] - explained
			}
		}
	}
	largest := 1e-30
	for j := range d {
		for i := range d[j] {
			largest = max(largest, math.Abs(d[j][i]))
		}
	}
	for j := range d {
		for i := range d[j] {
			p.v[j][i] += rate * d[j][i] / largest
		}
	}
}

func (p *plain) apicalBatch() {
	c := p.from
	batch := slices.Clone(c.batcher.next(c.rng, c.batchSize, 1))
	// The same order as the tuned code, so that the same draws fall to the same branches.
	slices.SortFunc(batch, func(a, b int32) int {
		return cmp.Or(cmp.Compare(c.samples[a].Class, c.samples[b].Class), cmp.Compare(a, b))
	})
	d, slope := make([][apicalInputs]float64, len(p.w)), 0.0
	for _, n := range batch {
		sample := c.samples[n]
		if p.winners[sample.Object] == nil {
			_, _, p.winners[sample.Object] = p.respond(sample.Object)
		}
		winners, total := p.winners[sample.Object], 0.0
		active := inputsOf(c.search.contexts[sample.Class], new([apicalInputs]int))
		for _, j := range winners {
			total += 1 + c.alpha*numeric.Indicator(p.present(d, j, active, c.tufts.rng))
		}
		for j := range neurons {
			if !slices.Contains(winners, j) {
				p.present(d, j, active, nil)
			}
		}
		slope += p.readout.Slope(total, numeric.Indicator(sample.Member))
	}
	for k := range p.w {
		for i := range p.w[k] {
			p.w[k][i] = c.tufts.rule.Apply(p.w[k][i], d[k][i]/float64(len(batch)))
		}
	}
	p.readout.Learn(slope/float64(len(batch)), c.readoutRate)
}

// present adds one neuron's d. A loser is given no rng.
func (p *plain) present(d [][apicalInputs]float64, neuron int, active []int, rng *rand.Rand) (calcium bool) {
	t := &p.from.tufts
	var buf [100]rules.CALBranch
	first, states := neuron*t.perNeuron, buf[:t.perNeuron]
	for k := range states {
		u := 0.0
		for _, i := range active {
			u += p.w[first+k][i]
		}
		chance, g := t.curve.At(u)
		states[k] = rules.CALBranch{Slope: g, Backprop: rng != nil, Spike: rng != nil && rng.Float64() < chance}
		calcium = calcium || states[k].Spike
	}
	for k, state := range states {
		w := &p.w[first+k]
		state.Calcium = calcium
		if state.Spike {
			state.Total = numeric.Sum(w[:])
		}
		for _, i := range active {
			d[first+k][i] += t.rule.Terms(state, w[i], 1).Sum()
		}
		for i := 0; state.Spike && i < apicalInputs; i++ {
			if !slices.Contains(active, i) {
				d[first+k][i] += t.rule.Terms(state, w[i], 0).Sum()
			}
		}
	}
	return calcium
}
