package model

import (
	"slices"
	"time"
)

const (
	// Watching a run costs little memory; the larger budget is spent only once
	// the user rewinds. Two forked players stay within 512 MiB.
	watchingBudget  = 24 << 20
	rewindingBudget = 192 << 20
	maxCheckpoints  = 48
	// A checkpoint is due after this much computing, and after so many times
	// what the last one cost.
	checkpointSpacing = 15 * time.Millisecond
	checkpointThrift  = 25
	// A rewind leaves a checkpoint this many steps short of its target, so that
	// stepping further back is quick.
	rewindMargin = 24
)

type checkpoint struct {
	step int
	sim  Sim // never stepped or tuned, so players may share it
}

// checkpoints keeps copies of earlier states. When they are taken depends on the
// clock, which affects how long a seek takes but never its result.
type checkpoints struct {
	size     float64 // of one state, in bytes; 0 keeps none
	capacity int
	kept     []checkpoint // by rising step
	wanted   int          // a step at which one is due whatever the clock says
	worked   time.Duration
	cost     time.Duration
}

// KeepCheckpoints makes later seeks quick, at the price of bounded memory.
// Without it, every seek backwards replays from step 0.
func (p *Player) KeepCheckpoints() {
	p.past.size = max(p.run.memory(p.run.Start()), 1)
	p.past.allow(watchingBudget)
	if p.diverged == nil {
		p.past.take(p.sim, p.step)
	}
}

func (c *checkpoints) allow(budget float64) {
	if c.size > 0 {
		c.capacity = int(min(budget/c.size, maxCheckpoints))
	}
}

func (c *checkpoints) rewound(target int) {
	c.allow(rewindingBudget)
	c.wanted = target - rewindMargin
}

func (c *checkpoints) offer(sim Sim, step int, worked time.Duration) {
	c.worked += worked
	if step == c.wanted || c.worked > max(checkpointSpacing, checkpointThrift*c.cost) {
		c.take(sim, step)
	}
}

func (c *checkpoints) take(sim Sim, step int) {
	c.worked = 0
	if _, found := c.search(step); found || c.capacity == 0 {
		return
	}
	if len(c.kept) >= c.capacity {
		c.dropMostCrowded(step)
	}
	began := time.Now()
	i, _ := c.search(step)
	c.kept = slices.Insert(c.kept, i, checkpoint{step, copySim(sim)})
	c.cost = time.Since(began)
}

// dropMostCrowded removes the checkpoint whose loss leaves the shortest gap.
func (c *checkpoints) dropMostCrowded(now int) {
	drop, shortest := 0, -1
	for i := 1; i < len(c.kept); i++ {
		after := max(now, c.kept[i].step)
		if i+1 < len(c.kept) {
			after = c.kept[i+1].step
		}
		if gap := after - c.kept[i-1].step; shortest < 0 || gap < shortest {
			drop, shortest = i, gap
		}
	}
	c.kept = slices.Delete(c.kept, drop, drop+1)
}

func (c *checkpoints) search(step int) (index int, exact bool) {
	return slices.BinarySearchFunc(c.kept, step, func(k checkpoint, step int) int { return k.step - step })
}

// latest returns the last checkpoint at or before step.
func (c *checkpoints) latest(step int) (checkpoint, bool) {
	i, _ := c.search(step + 1)
	if i == 0 {
		return checkpoint{}, false
	}
	return c.kept[i-1], true
}

func (c *checkpoints) forgetAfter(step int) {
	c.kept = slices.DeleteFunc(c.kept, func(k checkpoint) bool { return k.step > step })
}

func (c *checkpoints) share() checkpoints {
	shared := *c
	shared.kept = slices.Clone(c.kept)
	return shared
}
