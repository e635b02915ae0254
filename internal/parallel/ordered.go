package parallel

import (
	"context"
	"fmt"
	"iter"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// working counts the calls that InOrder has in progress. They share the cores, so that the
// pieces of their steps do not take the threads that Reserve has set aside.
var working atomic.Int32

// InOrder calls work for 0 to n−1 on jobs goroutines, and yields the results in order,
// whatever the number of jobs. At most ahead results wait behind a slow one. It stops
// early if ctx ends. A panic in work is raised again in the caller.
func InOrder[T any](ctx context.Context, n, jobs, ahead int, work func(ctx context.Context, i int) T) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		var running sync.WaitGroup
		defer running.Wait()
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()

		// Each call reports on a channel of its own, and the queue holds those channels in order.
		queue := make(chan chan result[T], ahead)
		slots := make(chan struct{}, jobs) // holds a token for each call in progress
		running.Go(func() {
			defer close(queue)
			for i := range n {
				if !send(ctx, slots, struct{}{}) {
					return
				}
				done := make(chan result[T], 1)
				running.Go(func() {
					working.Add(1)
					done <- recovering(func() T { return work(ctx, i) })
					working.Add(-1)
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
			if ctx.Err() != nil || !yield(i, result.value) {
				return
			}
			i++
		}
	}
}

type result[T any] struct {
	value    T
	panicked string // the message and stack of a panic, if the work ended in one
}

// recovering catches a panic, which on this goroutine would end the program
// before the caller could clean up.
func recovering[T any](work func() T) (r result[T]) {
	defer func() {
		if cause := recover(); cause != nil {
			r.panicked = fmt.Sprintf("%v\n%s", cause, debug.Stack())
		}
	}()
	r.value = work()
	return r
}

// send reports whether it could send the value before ctx ended.
func send[T any](ctx context.Context, to chan<- T, value T) bool {
	select {
	case to <- value:
		return true
	case <-ctx.Done():
		return false
	}
}
