package layout

import (
	"math"

	"github.com/golang/geo/r2"

	"zermelo/projection"
)

// ConicsAlong returns the projections that could put three points, in order, on a line along x: the
// two polar stereographic ones, and the Lambert cone that makes them straight. Their scale is arbitrary.
func ConicsAlong(earth Earth, row [3]projection.LatLon) (found []Mapping) {
	middleDeg := row[1].LonDeg
	conic := func(cone, meridianDeg float64) Conic {
		return newConic(earth, cone, meridianDeg, math.Copysign(60, cone))
	}
	// halves returns the row's two halves on the map of a cone whose meridian is the middle point's.
	halves := func(cone float64) (first, second r2.Point) {
		var p [3]r2.Point
		for i := range p {
			p[i].X, p[i].Y = conic(cone, middleDeg).Forward(row[i])
		}
		return p[1].Sub(p[0]), p[2].Sub(p[1])
	}
	bendsLeft := func(cone float64) bool {
		first, second := halves(cone)
		return first.Cross(second) > 0
	}
	cones := []float64{1, -1}
	if south, north := -1.0, 1.0; bendsLeft(south) != bendsLeft(north) {
		for range 50 {
			// Off centre, since a cone of 0 is Mercator's map, which has no apex to count from.
			if between := 0.49*south + 0.51*north; bendsLeft(between) == bendsLeft(south) {
				south = between
			} else {
				north = between
			}
		}
		cones = append(cones, north)
	}
	for _, cone := range cones {
		first, second := halves(cone)
		line := first.Add(second)
		// On the map a row along x rises by cone · (meridian − middle).
		found = append(found, conic(cone, middleDeg+math.Atan2(line.Y, line.X)/cone/radPerDeg))
	}
	return found
}
