package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// helping counts the goroutines that all calls of Each have added. They share one limit, so that
// memory grows with the cores and not with their square.
var helping atomic.Int64

// Each does work(0) to work(count-1), on the caller's goroutine and on any cores to spare. It returns
// the error of the lowest index that has one.
func Each(ctx context.Context, count int, work func(i int) error) error {
	var next atomic.Int64
	var failed atomic.Bool
	errs := make([]error, count)
	take := func() {
		for !failed.Load() {
			i := int(next.Add(1) - 1)
			if i >= count {
				return
			}
			if errs[i] = ctx.Err(); errs[i] == nil {
				errs[i] = Guard(func() error { return work(i) })
			}
			if errs[i] != nil {
				failed.Store(true)
			}
		}
	}
	var running sync.WaitGroup
	for range count - 1 {
		if helping.Add(1) >= int64(runtime.GOMAXPROCS(0)) {
			helping.Add(-1)
			break
		}
		running.Go(func() {
			defer helping.Add(-1)
			take()
		})
	}
	take()
	running.Wait()
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

type progressKey struct{}

// WithProgress returns a context in which [Advance] calls step. It must be safe for concurrent use.
func WithProgress(ctx context.Context, step func()) context.Context {
	return context.WithValue(ctx, progressKey{}, step)
}

// Advance tells whoever watches the context that one slow flight is done.
func Advance(ctx context.Context) {
	if step, ok := ctx.Value(progressKey{}).(func()); ok {
		step()
	}
}
