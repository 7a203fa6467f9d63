package findings

import (
	"math"
	"slices"
)

// Percentile returns the value that a share of the values lie below, linear between the two nearest. It is NaN for none.
func Percentile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	sorted, at := slices.Sorted(slices.Values(values)), share*float64(len(values)-1)
	below := int(at)
	return sorted[below] + (at-float64(below))*(sorted[min(below+1, len(sorted)-1)]-sorted[below])
}
