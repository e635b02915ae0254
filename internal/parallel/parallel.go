// Package parallel spreads independent pieces of one step over the cores.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

var spare atomic.Int32

// Cores returns how many goroutines should compute at once.
func Cores() int { return max(runtime.GOMAXPROCS(0)-int(spare.Load()), 1) }

// Reserve gives the scheduler so many more threads, which computing leaves alone.
// Without them, a goroutine woken by one that then blocks in a system call, as a
// key's reader does, waits some 20 ms for a thread.
func Reserve(threads int) {
	spare.Add(int32(threads))
	runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + threads)
}

// Job is work in numbered pieces that touch no common state. It is an interface,
// not a function, so that passing a pointer allocates nothing.
type Job interface{ Do(piece int) }

// Func makes a Job of a function.
type Func func(piece int)

// Do implements Job.
func (f Func) Do(piece int) { f(piece) }

// Each does pieces 0..n-1 and waits for them. How the work is cut must not
// depend on the number of cores. A panic in a piece is raised again in the caller.
func Each(n int, job Job) {
	if workers := min(n, Cores()); workers > 1 {
		spread(n, workers, job)
		return
	}
	for piece := range n {
		job.Do(piece)
	}
}

// spread gives each worker a stretch of the pieces, after which it helps the
// others. Neighbouring pieces share cache lines, so they should not run at once.
func spread(n, workers int, job Job) {
	var (
		taken    = make([]atomic.Int64, workers) // of each stretch
		panicked atomic.Pointer[string]
		running  sync.WaitGroup
	)
	work := func(own int) {
		defer func() {
			if r := recover(); r != nil {
				report := fmt.Sprintf("%v\n%s", r, debug.Stack())
				panicked.Store(&report)
			}
		}()
		for i := range workers {
			stretch := (own + i) % workers
			next := func() int { return stretch*n/workers + int(taken[stretch].Add(1)) - 1 }
			for piece := next(); piece < (stretch+1)*n/workers; piece = next() {
				job.Do(piece)
			}
		}
	}
	for own := 1; own < workers; own++ {
		running.Go(func() { work(own) })
	}
	work(0)
	running.Wait()
	if report := panicked.Load(); report != nil {
		panic(*report)
	}
}
