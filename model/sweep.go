package model

import (
	"context"
	"fmt"
	"iter"
	"runtime/debug"
	"sync"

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
	return func(yield func(int, Outcome) bool) {
		var running sync.WaitGroup
		defer running.Wait()
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()

		// Each run reports on a channel of its own, and the queue holds those channels
		// in order. Its length bounds how far quick runs can get ahead of a slow one.
		queue := make(chan chan runResult, 32*jobs)
		slots := make(chan struct{}, jobs) // holds a token for each run in progress
		running.Go(func() {
			defer close(queue)
			for i := range n {
				if !send(ctx, slots, struct{}{}) {
					return
				}
				done := make(chan runResult, 1)
				running.Go(func() {
					done <- measureRecovering(ctx, at, i)
					<-slots
				})
				if !send(ctx, queue, done) {
					return
				}
			}
		})
		i := 0
		for done := range queue {
			result := <-done
			if result.panicked != "" {
				panic(result.panicked)
			}
			if ctx.Err() != nil || !yield(i, result.Outcome) {
				return
			}
			i++
		}
	}
}

type runResult struct {
	Outcome
	panicked string // the message and stack of a panic, if the run ended in one
}

// measureRecovering measures run i. It catches a panic, which on this goroutine
// would end the program before the caller could clean up.
func measureRecovering(ctx context.Context, at func(int) Run, i int) (result runResult) {
	defer func() {
		if r := recover(); r != nil {
			result.panicked = fmt.Sprintf("%v\n%s", r, debug.Stack())
		}
	}()
	result.Metrics, result.Err = at(i).Measure(ctx)
	return result
}

// send reports whether it could send the value before ctx ended.
func send[T struct{} | chan runResult](ctx context.Context, to chan<- T, value T) bool {
	select {
	case to <- value:
		return true
	case <-ctx.Done():
		return false
	}
}

// MaxSweep is the largest number of runs in a sweep.
const MaxSweep = 1_000_000

// Sweep is a run repeated over a grid of starting values and over seeds 1..Seeds.
type Sweep struct {
	Base  Run
	Vary  []Variation
	Seeds int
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
	run.Seed = uint64(i%s.Seeds + 1)
	return run
}
