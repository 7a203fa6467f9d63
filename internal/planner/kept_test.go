package planner

import (
	"runtime"
	"slices"
	"testing"

	"zermelo/internal/grid"
	"zermelo/internal/spline"
)

func TestOnlyRecentWindsAndThoseInUseAreKept(t *testing.T) {
	square := grid.Grid{X: []float64{0, 1}, Y: []float64{0, 1}}
	kept, inUse := newKeptWinds(2*square.Len()), new(spline.Field)
	key := func(step int) windKey { return windKey{unixNs: int64(step)} }
	kept.put(key(0), Fitted{Field: inUse, Grid: square})
	for step := 1; step <= 3; step++ {
		kept.put(key(step), Fitted{Field: new(spline.Field), Grid: square, HasTemperature: true})
		kept.get(key(1))
	}
	runtime.GC()
	// Step 0 is asked for last, since that lets go of another.
	for step, want := range slices.Backward([]bool{true, true, false, true}) {
		if fitted, ok := kept.get(key(step)); ok != want || ok && fitted.HasTemperature != (step > 0) {
			t.Errorf("step %d is kept: %v, want %v", step, ok, want)
		}
	}
	runtime.KeepAlive(inUse)
}
