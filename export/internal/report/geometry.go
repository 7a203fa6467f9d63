package report

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"

	"zermelo/export/internal/scene"
	"zermelo/projection"
)

// stepsPerDeg rounds positions to about 100 m. common.js has the same constant.
const stepsPerDeg = 1000

// path is a list of positions as differences, in whole steps of longitude and latitude in turn.
type path []int

// area is a list of polygons, each a list of closed rings.
type area [][]path

func encodePath[Points ~[]orb.Point](points Points) path {
	encoded := make(path, 0, 2*len(points))
	var x, y int
	for i, p := range points {
		dx, dy := int(math.Round(p[0]*stepsPerDeg))-x, int(math.Round(p[1]*stepsPerDeg))-y
		if i == 0 || i == len(points)-1 || dx != 0 || dy != 0 {
			encoded, x, y = append(encoded, dx, dy), x+dx, y+dy
		}
	}
	return encoded
}

func encodePositions(positions []projection.LatLon) path {
	return encodePath(each(positions, scene.Point))
}

func encodeLines(lines orb.MultiLineString) []path { return each(lines, encodePath) }

func encodeArea(polygons orb.MultiPolygon) area {
	return each(polygons, func(polygon orb.Polygon) []path { return each(polygon, encodePath) })
}

// coarsened leaves out what is smaller than about a tolerance.
func coarsened(polygons orb.MultiPolygon, toleranceDeg float64) orb.MultiPolygon {
	var kept orb.MultiPolygon
	for _, polygon := range polygons {
		if planar.Area(polygon) > 10*toleranceDeg*toleranceDeg {
			if coarse := simplify.DouglasPeucker(toleranceDeg).Polygon(polygon.Clone()); len(coarse) > 0 && len(coarse[0]) > 3 {
				kept = append(kept, coarse)
			}
		}
	}
	return kept
}

func coarsenedLines(lines orb.MultiLineString, toleranceDeg float64) orb.MultiLineString {
	return simplify.DouglasPeucker(toleranceDeg).MultiLineString(lines.Clone())
}
