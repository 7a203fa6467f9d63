package scene

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zermelo/solve/findings"
)

// layerPoints returns every vertex of an origin's layers.
func layerPoints(o findings.Origin) (points []orb.Point) {
	for _, isochrone := range o.Isochrones {
		points = append(points, slices.Concat(isochrone.Lines...)...)
	}
	for _, locus := range o.Loci {
		points = append(points, slices.Concat(locus.Lines...)...)
	}
	for _, p := range o.ConjugatePoints {
		points = append(points, Point(p.LatLon))
	}
	for _, part := range o.Trust {
		points = append(points, slices.Concat(Rings(part.Area)...)...)
	}
	return points
}

// Rings returns the outlines of an area.
func Rings(area orb.MultiPolygon) [][]orb.Point {
	var rings [][]orb.Point
	for _, polygon := range area {
		for _, ring := range polygon {
			rings = append(rings, ring)
		}
	}
	return rings
}

// Edges returns an area's outlines without the seams at which it is cut: the antimeridian and the poles.
func Edges(area orb.MultiPolygon) orb.MultiLineString {
	onSeam := func(p orb.Point) bool { return math.Abs(p.Lon()) == 180 || math.Abs(p.Lat()) == 90 }
	var edges orb.MultiLineString
	for _, ring := range Rings(area) {
		start := 0
		for i := 1; i <= len(ring); i++ {
			if i == len(ring) || onSeam(ring[i-1]) && onSeam(ring[i]) {
				if i-start > 1 {
					edges = append(edges, ring[start:i])
				}
				start = i
			}
		}
	}
	return edges
}
