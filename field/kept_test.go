package field

import (
	"runtime"
	"slices"
	"testing"
)

func TestOnlyRecentWindsAndThoseInUseAreKept(t *testing.T) {
	square := Grid{X: []float64{0, 1}, Y: []float64{0, 1}}
	fit := func() *Field {
		f, err := Fit(&Wind{Grid: square, EastMs: make([]float32, 4), NorthMs: make([]float32, 4)})
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	kept, inUse := newKeptFields(2*fit().Bytes()), fit()
	key := func(step int) fieldKey { return fieldKey{unixNs: int64(step)} }
	kept.put(key(0), inUse)
	for step := 1; step <= 3; step++ {
		kept.put(key(step), fit())
		kept.get(key(1))
	}
	runtime.GC()
	// Step 0 is asked for last, since that lets go of another.
	for step, want := range slices.Backward([]bool{true, true, false, true}) {
		if got := kept.get(key(step)) != nil; got != want {
			t.Errorf("step %d is kept: %v, want %v", step, got, want)
		}
	}
	runtime.KeepAlive(inUse)
}
