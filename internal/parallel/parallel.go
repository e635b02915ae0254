// Package parallel spreads independent pieces of one step over the cores.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// reserved is the number of threads that Reserve has set aside.
var reserved atomic.Int32

// Cores returns how many goroutines should compute at once.
func Cores() int { return max(runtime.GOMAXPROCS(0)-int(reserved.Load()), 1) }

// Reserve gives the Go scheduler extra threads that Cores does not count, so that they
// stay free for the user interface. If every thread were computing, a key press could wait
// about 20 ms: the goroutine that reads keys wakes the one that handles them and then
// blocks in a system call, which leaves no thread to run it.
func Reserve(threads int) {
	reserved.Add(int32(threads))
	runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + threads)
}

// Job is work in numbered pieces that touch no common state. It is an interface,
// not a function, so that passing a pointer allocates nothing.
type Job interface{ Do(piece int) }

// Func makes a Job of a function.
type Func func(piece int)

// Do implements Job.
func (f Func) Do(piece int) { f(piece) }

// Each does pieces 0 to n−1 and waits for them. A panic in a piece is raised again in the
// caller. To get the same result on every machine, callers must not choose n by the number
// of cores.
func Each(n int, job Job) {
	if workers := min(n, Cores()/max(int(working.Load()), 1)); workers > 1 {
		runOnWorkers(n, workers, job)
		return
	}
	for piece := range n {
		job.Do(piece)
	}
}

// runOnWorkers gives each worker its own stretch of consecutive pieces, because
// neighbouring pieces share cache lines and would slow each other down if they ran at
// once. A worker that has finished its stretch helps with the others.
func runOnWorkers(n, workers int, job Job) {
	var (
		taken    = make([]atomic.Int64, workers) // how many pieces of each stretch have been claimed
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
			first := stretch * n / workers
			end := (stretch + 1) * n / workers
			for {
				piece := first + int(taken[stretch].Add(1)) - 1
				if piece >= end {
					break
				}
				job.Do(piece)
			}
		}
	}
	for own := 1; own < workers; own++ {
		running.Go(func() { work(own) })
	}
	work(0) // the caller is a worker too
	running.Wait()
	if report := panicked.Load(); report != nil {
		panic(*report)
	}
}
