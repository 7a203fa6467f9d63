package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
)

// GaussianLatitudes returns the 2n latitudes of a Gaussian grid, from north to south.
func GaussianLatitudes(n int) []float64 {
	sines, weights := make([]float64, 2*n), make([]float64, 2*n)
	quad.Legendre{}.FixedLocations(sines, weights, -1, 1)
	sign := math.Copysign(1, sines[0])
	for i, sin := range sines {
		sines[i] = sign * math.Asin(sin) / radPerDeg
	}
	return sines
}

// Row is one parallel of a reduced grid, on which the points thin out towards the poles.
type Row struct {
	FirstLonDeg, StepDeg float64 // eastward
	Count                int
	offset               int
}

// NewReduced lays out rows of differing lengths on the full grid of the longest.
func NewReduced(mapping Mapping, lats []float64, rows []Row) (*Layout, error) {
	longest := slices.MaxFunc(rows, func(a, b Row) int { return a.Count - b.Count })
	l, err := New(mapping, Even(longest.FirstLonDeg, longest.StepDeg, longest.Count), lats, Order{})
	if err != nil {
		return nil, err
	}
	l.Stored, l.reduced = 0, rows
	for j := range rows {
		rows[j].offset = l.Stored
		l.Stored += rows[j].Count
	}
	return l, nil
}

func (l *Layout) expand(stored []float32) []float32 {
	full := make([]float32, 0, l.Grid.Len())
	for _, j := range l.rows {
		row := l.reduced[j]
		values := stored[row.offset:][:row.Count]
		if l.Grid.Wraps && row.Count >= 6 && math.Abs(row.StepDeg*float64(row.Count+1)-360) < roundingDeg {
			values = append(slices.Clip(values), 0)
			fillFromNeighbours(values, row.Count)
			row.Count++
		}
		for _, lon := range l.Grid.X {
			full = append(full, row.at(values, lon))
		}
	}
	return full
}

// at interpolates a row's values by the quintic through the six nearest. Beyond its ends it gives NaN.
func (r Row) at(values []float32, lonDeg float64) float32 {
	const onNode = 1e-6 // in steps
	last := float64(r.Count - 1)
	middleDeg := r.StepDeg * last / 2
	position := (middleDeg + math.Remainder(lonDeg-r.FirstLonDeg-middleDeg, 360)) / r.StepDeg
	closed := math.Abs(r.StepDeg*float64(r.Count)-360) < roundingDeg
	if r.Count == 0 || !closed && !(position > -onNode && position < last+onNode) {
		return float32(math.NaN())
	}
	if nearest := math.Round(position); math.Abs(position-nearest) < onNode {
		return values[(int(nearest)+r.Count)%r.Count]
	}
	first, count := int(math.Floor(position))-2, 6
	if !closed {
		count = min(count, r.Count)
		first = max(0, min(first, r.Count-count))
	}
	var sum float64
	for a := range count {
		above, below := 1.0, 1.0
		for b := range count {
			if b != a {
				above, below = above*(position-float64(first+b)), below*float64(a-b)
			}
		}
		sum += above / below * float64(values[(first+a+3*r.Count)%r.Count])
	}
	return float32(sum)
}

// IsGaussian says whether ascending latitudes are those of a global Gaussian grid.
func IsGaussian(lats []float64) bool {
	if len(lats)%2 != 0 || lats[0] != -lats[len(lats)-1] || lats[0] == -90 {
		return false
	}
	return slices.EqualFunc(lats, GaussianLatitudes(len(lats)/2), func(lat, exact float64) bool { return math.Abs(lat+exact) < roundingDeg })
}
