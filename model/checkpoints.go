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
	// A checkpoint is due once the run has computed for checkpointSpacing, and
	// for workPerCopy times as long as the last copy took. Copying therefore
	// takes a small share of the time, even for a large model.
	checkpointSpacing = 15 * time.Millisecond
	workPerCopy       = 25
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
	size     float64       // bytes in one state; 0 turns checkpoints off
	capacity int           // how many states fit in the memory budget
	kept     []checkpoint  // in order of step
	wanted   int           // a step at which to take a checkpoint, whatever the clock says
	worked   time.Duration // time spent computing since the last checkpoint
	copyTime time.Duration // how long the last copy took
}

// KeepCheckpoints makes later seeks quick, at the price of bounded memory.
// Without it, every seek backwards replays from step 0.
func (p *Player) KeepCheckpoints() {
	p.past.size = max(p.run.memory(p.run.Start())+rulesMemory(p.run.RulesAt(0)), 1)
	p.past.setBudget(watchingBudget)
	if p.diverged == nil {
		p.past.take(p.sim, p.step)
	}
}

func (c *checkpoints) setBudget(budget float64) {
	if c.size > 0 {
		c.capacity = int(min(budget/c.size, maxCheckpoints))
	}
}

// rewound prepares for more rewinds, after one to target.
func (c *checkpoints) rewound(target int) {
	c.setBudget(rewindingBudget)
	c.wanted = target - rewindMargin
}

// takeIfDue counts the time just spent computing, and takes a checkpoint if one is due.
func (c *checkpoints) takeIfDue(sim Sim, step int, worked time.Duration) {
	c.worked += worked
	if step == c.wanted || c.worked > max(checkpointSpacing, workPerCopy*c.copyTime) {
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
	c.copyTime = time.Since(began)
}

// dropMostCrowded removes the checkpoint whose loss leaves the shortest gap, so
// that the rest stay evenly spread. The first is kept unless it is the only one.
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

// share returns a separate list of the same states, for a forked player.
func (c *checkpoints) share() checkpoints {
	shared := *c
	shared.kept = slices.Clone(c.kept)
	return shared
}
