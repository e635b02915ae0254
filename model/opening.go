package model

import (
	"fmt"
	"slices"
	"sync"
)

// Opening is a first stage, such as training a layer, that depends on the seed
// and on a few parameters only. Once one run in the process has played it,
// others adopt its result. Experiments that share the pointer share the stage.
type Opening struct {
	// Params names the parameters that the stage depends on.
	Params []string
	// Sites names the sites that learn during the stage; nil means all.
	Sites []string
	// Steps returns the length of the stage, from the starting values of Params.
	Steps func(Values) int
	// Adopt moves fresh from anywhere within the stage to its end, by taking state
	// from done, a simulation that has just finished the stage. The result must
	// be the same, bit for bit, as playing it. Done is a copy that fresh may keep.
	Adopt func(fresh, done Sim)
}

// openingsBudget is the most memory, in bytes, that finished openings may hold.
const openingsBudget = 32 << 20

type openingKey struct {
	opening  *Opening
	settings string // the seed and the values of the opening's parameters
}

type playedOpening struct {
	key  openingKey
	sim  Sim
	size float64
}

// openings caches finished openings for every player in the process.
var openings struct {
	sync.Mutex
	played []playedOpening // oldest first
}

// openingKey returns the cache key of the run's opening. The opening cannot be
// shared if, during it, the run changes one of its parameters, presents a stimulus,
// or has a typed rule at a site that learns.
func (p *Player) openingKey() (key openingKey, shareable bool) {
	opening := p.run.Experiment.Opening
	if opening == nil {
		return key, false
	}
	start := p.run.Start()
	key = openingKey{opening, fmt.Sprint(p.run.Seed)}
	for _, name := range opening.Params {
		key.settings += " " + formatNumber(start.Float(name))
	}
	for _, c := range p.run.Changes {
		if c.Step < p.openingEnd && opening.alteredBy(c) {
			return key, false
		}
	}
	typed := func(rule *SiteRule) bool {
		return !rule.IsTuned() && (opening.Sites == nil || slices.Contains(opening.Sites, rule.Site.Name))
	}
	return key, !p.run.anyRule(p.openingEnd-1, typed)
}

// alteredBy reports whether c, if made during the stage, would change its result.
func (o *Opening) alteredBy(c Change) bool {
	for _, name := range o.Params {
		if _, ok := c.Set[name]; ok {
			return true
		}
	}
	return c.Present != nil
}

// findOpening returns an index into the cache, or −1. The caller holds the lock.
func findOpening(key openingKey) int {
	return slices.IndexFunc(openings.played, func(o playedOpening) bool { return o.key == key })
}

// keepOpening caches the current state, if the opening has just ended.
func (p *Player) keepOpening() {
	if p.step != p.openingEnd {
		return
	}
	key, shareable := p.openingKey()
	openings.Lock()
	defer openings.Unlock()
	if !shareable || findOpening(key) >= 0 {
		return
	}
	openings.played = append(openings.played, playedOpening{key, copySim(p.sim), p.run.memory(p.run.Start())})

	// Drop the oldest openings that do not fit the budget, but never the newest.
	newest := len(openings.played) - 1
	total := 0.0
	for i, o := range slices.Backward(openings.played) {
		total += o.size
		if total > openingsBudget && i < newest {
			openings.played = slices.Delete(openings.played, 0, i+1)
			return
		}
	}
}

// SkipOpening jumps to the end of the Opening if another run has already played it.
func (p *Player) SkipOpening() {
	key, shareable := p.openingKey()
	if !shareable || p.step >= p.openingEnd || p.diverged != nil {
		return
	}
	openings.Lock()
	defer openings.Unlock()
	if i := findOpening(key); i >= 0 {
		key.opening.Adopt(p.sim, copySim(openings.played[i].sim))
		p.place(p.sim, p.openingEnd)
	}
}
