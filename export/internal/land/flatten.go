package land

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/geom"
)

// Flatten returns the area in longitude and latitude, cut at the antimeridian, that a closed ring on the
// sphere bounds. A ring that circles the Earth's axis is closed over the pole at poleLatDeg.
func Flatten(ring orb.Ring, poleLatDeg float64) (geom.Geometry, error) {
	turns := make([]float64, len(ring))
	for i := 1; i < len(ring); i++ {
		turns[i] = turns[i-1] - math.Round((ring[i][0]-ring[i-1][0])/360)
	}
	unrolled := func(xy []float64, shiftTurns float64) []float64 {
		for i, p := range ring {
			xy = append(xy, p[0]+360*(turns[i]+shiftTurns), p[1])
		}
		return xy
	}
	var copies []geom.Polygon
	if winding := turns[len(ring)-1]; winding == 0 {
		for shift := -1.0; shift <= 1; shift++ {
			copies = append(copies, polygonOf(unrolled(nil, shift)))
		}
	} else {
		xy := unrolled(unrolled(unrolled(nil, -winding), 0), winding)
		copies = append(copies, polygonOf(append(xy, xy[len(xy)-2], poleLatDeg, xy[0], poleLatDeg, xy[0], xy[1])))
	}
	world := geom.NewEnvelope(geom.XY{X: -180, Y: -90}, geom.XY{X: 180, Y: 90})
	return geom.Intersection(geom.NewMultiPolygon(copies).AsGeometry(), world.AsGeometry())
}

func polygonOf(xy []float64) geom.Polygon {
	return geom.NewPolygon([]geom.LineString{geom.NewLineString(geom.NewSequence(xy, geom.DimXY))})
}
