package picture

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"zermelo/export/internal/scene"
	"zermelo/internal/lonlat"
	"zermelo/solve/findings"
)

func (m *mapCanvas) bounds() orb.Bound {
	return orb.Bound{Max: orb.Point{float64(m.Width()), float64(m.Height())}}
}

func (m *mapCanvas) pixelsPerDeg() float64 { return float64(m.Width()) / m.view.WidthDeg() }

func (m *mapCanvas) pixel(position orb.Point) orb.Point {
	b, p, scale := m.view.Bounds, m.view.Project(position), m.pixelsPerDeg()
	return orb.Point{(p[0] - b.Left()) * scale, (b.Top() - p[1]) * scale}
}

// path projects a line that is straight in longitude and latitude, without the points too close to see.
func (m *mapCanvas) path(positions []orb.Point) []orb.Point {
	const finestPx, coarsestPx, finestDeg = 0.7, 12, 1e-7
	if len(positions) == 0 {
		return nil
	}
	path := []orb.Point{m.pixel(positions[0])}
	var follow func(from, to orb.Point)
	follow = func(from, to orb.Point) {
		p := m.pixel(to)
		if stepPx := planar.Distance(p, path[len(path)-1]); stepPx > coarsestPx && planar.Distance(from, to) > finestDeg {
			halfway := orb.Point{(from[0] + to[0]) / 2, (from[1] + to[1]) / 2}
			follow(from, halfway)
			follow(halfway, to)
		} else if stepPx > finestPx {
			path = append(path, p)
		}
	}
	for i := 1; i < len(positions); i++ {
		follow(positions[i-1], positions[i])
	}
	return path
}

func (m *mapCanvas) lines(lines orb.MultiLineString) (paths [][]orb.Point) {
	for _, line := range lines {
		paths = append(paths, m.path(line))
	}
	return paths
}

func (m *mapCanvas) area(area orb.MultiPolygon) [][]orb.Point {
	rings := scene.Rings(area)
	for i, ring := range rings {
		rings[i] = m.path(ring)
	}
	// An area that holds the centre's antipode lies outside its ring.
	if planar.MultiPolygonContains(area, m.view.Antipode()) {
		rings = append(rings, m.bounds().Pad(1).ToRing())
	}
	return rings
}

// route joins what the antimeridian has cut, since the map has no seam.
func (m *mapCanvas) route(r findings.Route) []orb.Point {
	return slices.Concat(m.lines(lonlat.Cut(r.Path()))...)
}

func (m *mapCanvas) graticule(radiusDeg float64) (paths [][]orb.Point) {
	stepDeg := 30.0
	if width := m.view.WidthDeg(); width < 20 {
		stepDeg = 5
	} else if width < 100 {
		stepDeg = 10
	}
	trace := func(at func(deg float64) orb.Point, endDeg float64) {
		var path []orb.Point
		for deg := -endDeg; deg <= endDeg; deg += 0.5 {
			if planar.Distance(m.view.Project(at(deg)), orb.Point{}) < radiusDeg {
				path = append(path, m.pixel(at(deg)))
			} else if path != nil {
				paths, path = append(paths, path), nil
			}
		}
		paths = append(paths, path)
	}
	for line := -180.0; line < 180; line += stepDeg {
		trace(func(lat float64) orb.Point { return orb.Point{line, lat} }, 80)
		if math.Abs(line) < 90 {
			trace(func(lon float64) orb.Point { return orb.Point{lon, line} }, 180)
		}
	}
	return paths
}
