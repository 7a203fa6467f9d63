package solve

import (
	"zermelo/projection"
	"zermelo/solve/internal/forks"
)

// ShiftKm returns the farthest that either of two routes gets from the other. Each needs a point at least.
func ShiftKm(a, b []projection.LatLon) float64 {
	first, second := projection.Points(a), projection.Points(b)
	there, _ := forks.Separation(first, second)
	back, _ := forks.Separation(second, first)
	return max(there, back)
}
