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
	Params []string
	Steps  func(Values) int // a function of Params' starting values
	// Adopt brings fresh, which is somewhere within the stage, to the stage's end,
	// bit for bit, by taking what it needs from done, which is its own to keep.
	Adopt func(fresh, done Sim)
}

const openingsBudget = 32 << 20

type openingKey struct {
	opening  *Opening
	settings string
}

type playedOpening struct {
	key  openingKey
	sim  Sim
	size float64
}

var openings struct {
	sync.Mutex
	played []playedOpening // oldest first
}

// openingKey identifies the stage. It is not shareable if the run tampers with it.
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
		touches := func(name string) bool { _, ok := c.Set[name]; return ok }
		if c.Step < p.openingEnd && (c.Present != nil || slices.ContainsFunc(opening.Params, touches)) {
			return key, false
		}
	}
	return key, true
}

func findOpening(key openingKey) int {
	return slices.IndexFunc(openings.played, func(o playedOpening) bool { return o.key == key })
}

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
	total := 0.0
	for i, o := range slices.Backward(openings.played) {
		if total += o.size; total > openingsBudget && i < len(openings.played)-1 {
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
