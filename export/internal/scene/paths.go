package scene

import (
	"math"

	"github.com/paulmach/orb"

	"zermelo/solve/findings"
)

// layerPaths returns every line, ring and point of an origin's layers.
func layerPaths(o findings.Origin) [][]orb.Point {
	var paths [][]orb.Point
	for _, isochrone := range o.Isochrones {
		for _, line := range isochrone.Lines {
			paths = append(paths, line)
		}
	}
	for _, locus := range o.Loci {
		for _, line := range locus.Lines {
			paths = append(paths, line)
		}
	}
	for _, p := range o.ConjugatePoints {
		paths = append(paths, []orb.Point{Point(p.LatLon)})
	}
	for _, part := range o.Trust {
		paths = append(paths, Rings(part.Area)...)
	}
	return paths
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
