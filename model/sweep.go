package model

import (
	"context"
	"fmt"
	"iter"

	"github.com/apical/apical/internal/parallel"
)

// Outcome is how one of many runs ended.
type Outcome struct {
	Metrics Metrics
	Err     error // a [*Diverged], or the reason why the run could not be built
}

// MeasureAll plays the n runs that at returns, on jobs goroutines (0: one per
// core), and yields their outcomes in order, whatever the number of jobs. It
// stops early if ctx ends. A panic in a run is raised again in the caller.
func MeasureAll(ctx context.Context, n, jobs int, at func(i int) Run) iter.Seq2[int, Outcome] {
	if jobs <= 0 {
		jobs = parallel.Cores()
	}
	jobs = min(jobs, n)
	return parallel.InOrder(ctx, n, jobs, 32*jobs, func(ctx context.Context, i int) (o Outcome) {
		o.Metrics, o.Err = at(i).Measure(ctx)
		return o
	})
}

// MaxSweep is the largest number of runs in a sweep.
const MaxSweep = 1_000_000

// Sweep is a run repeated over a grid of starting values and over seeds 1..Seeds.
type Sweep struct {
	Base  Run
	Vary  []Variation
	Seeds int
	// SeedOffset is added to every seed: with 20, the first is 21.
	SeedOffset int64
}

// Variation lists the values that one parameter takes.
type Variation struct {
	Name   string
	Values []float64
}

// Len returns the number of runs, or an error if it is above MaxSweep.
func (s Sweep) Len() (int, error) {
	n := float64(s.Seeds)
	for _, v := range s.Vary {
		n *= float64(len(v.Values))
	}
	if n > MaxSweep {
		return 0, fmt.Errorf("this sweep has %.0f runs, and the limit is %d; use fewer values or seeds", n, MaxSweep)
	}
	return int(n), nil
}

// Run returns run i. The seed changes fastest, and the first variation slowest.
func (s Sweep) Run(i int) Run {
	// Read the grid cell as a number with one digit for each variation.
	cell := i / s.Seeds
	values := make(Values, len(s.Vary))
	for k := len(s.Vary) - 1; k >= 0; k-- {
		v := s.Vary[k]
		values[v.Name] = v.Values[cell%len(v.Values)]
		cell /= len(v.Values)
	}
	run := s.Base.With(values)
	run.Seed = uint64(int64(i%s.Seeds+1) + s.SeedOffset)
	return run
}
