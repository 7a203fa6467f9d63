// Package parallel spreads work over the cores, with results that do not depend on their number.
package parallel

import (
	"context"
	"runtime"
	"sync"
)

// resultsAheadPerWorker bounds the finished results that wait for an earlier, slower one.
const resultsAheadPerWorker = 4

type outcome[T any] struct {
	value T
	err   error
}

// InOrder does work(0) to work(count-1) on several goroutines, and passes the values to emit in that
// order. It returns the first error in that order, once all workers have stopped.
func InOrder[T any](ctx context.Context, count, workers int, work func(context.Context, int) (T, error), emit func(T) error) error {
	if workers <= 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	workers = min(workers, count)
	// Task i answers in slot i modulo the window, which is free since task i-window has been emitted.
	window := workers * resultsAheadPerWorker
	slots := make([]chan outcome[T], window)
	for i := range slots {
		slots[i] = make(chan outcome[T], 1)
	}
	tasks := make(chan int, window)

	var running sync.WaitGroup
	defer running.Wait()
	defer close(tasks)
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	for range workers {
		running.Go(func() {
			for i := range tasks {
				slots[i%window] <- attempt(ctx, i, work)
			}
		})
	}
	for next, queued := 0, 0; next < count; next++ {
		for ; queued < min(count, next+window); queued++ {
			tasks <- queued
		}
		done := <-slots[next%window]
		if done.err != nil {
			return done.err
		}
		if err := emit(done.value); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func attempt[T any](ctx context.Context, i int, work func(context.Context, int) (T, error)) (done outcome[T]) {
	if done.err = ctx.Err(); done.err == nil {
		done.err = Guard(func() (err error) {
			done.value, err = work(ctx, i)
			return err
		})
	}
	return done
}
