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

		// The queue lets quick runs go ahead of a slow one, within bounded memory.
		queue := make(chan chan ending, 32*jobs)
		free := make(chan struct{}, jobs)
		running.Go(func() {
			defer close(queue)
			for i := 0; i < n && send(ctx, free, struct{}{}); i++ {
				done := make(chan ending, 1)
				running.Go(func() {
					done <- measureGuarded(ctx, at, i)
					<-free
				})
				if !send(ctx, queue, done) {
					return
				}
			}
		})
		i := 0
		for done := range queue {
			end := <-done
			if end.panicked != "" {
				panic(end.panicked)
			}
			if ctx.Err() != nil || !yield(i, end.Outcome) {
				return
			}
			i++
		}
	}
}

type ending struct {
	Outcome
	panicked string
}

func measureGuarded(ctx context.Context, at func(int) Run, i int) (end ending) {
	defer func() {
		if r := recover(); r != nil {
			end.panicked = fmt.Sprintf("%v\n%s", r, debug.Stack())
		}
	}()
	end.Metrics, end.Err = at(i).Measure(ctx)
	return end
}

func send[T struct{} | chan ending](ctx context.Context, to chan<- T, value T) bool {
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
	cell, values := i/s.Seeds, make(Values, len(s.Vary))
	for k := len(s.Vary) - 1; k >= 0; k-- {
		v := s.Vary[k]
		values[v.Name] = v.Values[cell%len(v.Values)]
		cell /= len(v.Values)
	}
	run := s.Base.With(values)
	run.Seed = uint64(i%s.Seeds + 1)
	return run
}
