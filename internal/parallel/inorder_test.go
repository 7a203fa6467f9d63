package parallel

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"

	"zermelo/internal/seeded"
)

func TestResultsComeInOrderWithBoundedWorkAhead(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		delays := rapid.SliceOfN(rapid.IntRange(0, 100), 0, 60).Draw(t, "delays")
		workers := rapid.IntRange(1, 5).Draw(t, "workers")
		rapid.SyncTest(t, func(t *rapid.T) {
			var started atomic.Int64
			var emitted []int
			err := InOrder(context.Background(), len(delays), workers, func(_ context.Context, i int) (int, error) {
				started.Add(1)
				time.Sleep(time.Duration(delays[i]))
				return delays[i], nil
			}, func(delay int) error {
				if ahead := int(started.Load()) - len(emitted); ahead > workers*resultsAheadPerWorker {
					t.Errorf("%d tasks ahead", ahead)
				}
				emitted = append(emitted, delay)
				return nil
			})
			if err != nil || !slices.Equal(emitted, delays) {
				t.Fatalf("emitted %v, %v", emitted, err)
			}
		})
	})
}

func TestFirstErrorStopsTheWorkers(t *testing.T) {
	// The bubble fails the test if a worker is left waiting.
	synctest.Test(t, func(t *testing.T) {
		full := errors.New("disk full")
		err := InOrder(t.Context(), 100, 3, func(ctx context.Context, i int) (int, error) {
			if i > 1 {
				<-ctx.Done()
			}
			return i, ctx.Err()
		}, func(i int) error {
			if i == 1 {
				return full
			}
			return nil
		})
		if err != full {
			t.Errorf("got %v", err)
		}
	})
}

func TestPanicBecomesAnError(t *testing.T) {
	err := InOrder(t.Context(), 3, 2, func(context.Context, int) (int, error) { panic("oops") }, func(int) error { return nil })
	if fault, ok := errors.AsType[*PanicError](err); !ok || fault.Cause != "oops" || len(fault.Stack) == 0 {
		t.Errorf("got %v", err)
	}
}
