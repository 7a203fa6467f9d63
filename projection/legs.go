package projection

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

// Mark is a point of a geodesic, with the direction onward.
type Mark struct {
	LatLon
	AzimuthDeg, DistanceM float64
}

// Marks cuts the geodesic into equal legs of at most a length, and returns their ends, from its start to its end.
func (g Geodesic) Marks(longestM float64) []Mark {
	legs := max(1, int(math.Ceil(g.LengthM/longestM)))
	marks := make([]Mark, legs+1)
	for i := range marks {
		m := &marks[i]
		m.DistanceM = g.LengthM * float64(i) / float64(legs)
		m.LatLon, m.AzimuthDeg = g.At(m.DistanceM)
	}
	return marks
}

// Divide adds points along the geodesic legs of a path, so that none is longer than a length.
func Divide(path []LatLon, longestM float64) ([]LatLon, error) {
	divided := slices.Clone(path[:min(1, len(path))])
	for i := 1; i < len(path); i++ {
		leg, err := NewGeodesic(path[i-1], path[i])
		if err != nil {
			return nil, err
		}
		for _, mark := range leg.Marks(longestM)[1:] {
			divided = append(divided, mark.LatLon)
		}
		divided[len(divided)-1] = path[i] // with no rounding
	}
	return divided, nil
}

// Points returns positions as points of the conformal sphere.
func Points(path []LatLon) []r3.Vector {
	points := make([]r3.Vector, len(path))
	for i, at := range path {
		points[i] = at.Point()
	}
	return points
}
