package grid

import "sync"

// spare holds slices that are no longer used. On a fine grid, fresh memory costs more than decoding.
var spare sync.Pool

// Values returns a slice for one field. Its contents are arbitrary.
func Values(count int) []float32 {
	if values, ok := spare.Get().(*[]float32); ok && count <= cap(*values) && cap(*values) <= 2*count {
		return (*values)[:count]
	}
	return make([]float32, count)
}

// Discard lets [Values] use a slice again.
func Discard(values []float32) {
	if values != nil {
		spare.Put(&values)
	}
}

// Recycle takes a wind's values away, for [Values] to use again. Its grid stays.
func Recycle(w *Wind) {
	Discard(w.EastMs)
	Discard(w.NorthMs)
	Discard(w.TemperatureK)
	w.EastMs, w.NorthMs, w.TemperatureK = nil, nil, nil
}
