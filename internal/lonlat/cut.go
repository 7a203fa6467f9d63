// Package lonlat draws paths in longitude and latitude, as GeoJSON wants them.
package lonlat

import (
	"math"

	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"

	"zermelo/projection"
)

const (
	// Decimals round a position to about a metre.
	Decimals      = 5
	StepsPerDeg   = 1e5
	halfTurnSteps = 180 * StepsPerDeg

	// GeoJSON joins positions by straight lines in longitude and latitude. A segment within these
	// spans strays at most about a kilometre from the great circle.
	longestLonSpanDeg, longestLatSpanDeg = 2, 1
	// Beside a pole, longitude swings however short a segment is. Halving ends at about 10 m.
	shortestSegmentDeg = 1e-4
)

// Position returns a place as a rounded GeoJSON position.
func Position(p projection.LatLon) orb.Point { return toSteps(p).point() }

// Cut turns a path of great-circle segments into lines that are cut at the antimeridian and dense
// enough to look right in any projection, also over a pole. A path of no length gives no lines.
func Cut(path []projection.LatLon) orb.MultiLineString {
	if len(path) == 0 {
		return nil
	}
	c := cutter{last: toSteps(path[0]), line: make(orb.LineString, 0, len(path)+1)}
	c.line = append(c.line, c.last.point())
	for i := 1; i < len(path); i++ {
		c.follow(path[i-1], path[i])
	}
	c.endLine()
	return c.lines
}

// steps is a position in whole rounding steps, so that comparisons with ±180° are exact.
type steps struct{ lon, lat float64 }

func toSteps(p projection.LatLon) steps {
	lon := p.LonDeg
	if math.Abs(lon) > 180 {
		lon = math.Remainder(lon, 360)
	}
	return steps{math.Round(lon * StepsPerDeg), math.Round(p.LatDeg * StepsPerDeg)}
}

func (s steps) point() orb.Point { return orb.Point{s.lon / StepsPerDeg, s.lat / StepsPerDeg} }

type cutter struct {
	lines orb.MultiLineString
	line  orb.LineString
	last  steps
}

// follow draws the great circle from a, where the line stands, to b.
func (c *cutter) follow(a, b projection.LatLon) {
	lonSpan := math.Abs(b.LonDeg - a.LonDeg)
	if lonSpan > 180 {
		lonSpan = math.Abs(math.Remainder(lonSpan, 360))
	}
	if lonSpan > longestLonSpanDeg || math.Abs(b.LatDeg-a.LatDeg) > longestLatSpanDeg {
		from := s2.PointFromLatLng(s2.LatLngFromDegrees(a.LatDeg, a.LonDeg))
		to := s2.PointFromLatLng(s2.LatLngFromDegrees(b.LatDeg, b.LonDeg))
		if from.Distance(to).Degrees() > shortestSegmentDeg {
			halfway := s2.LatLngFromPoint(s2.Interpolate(0.5, from, to))
			middle := projection.LatLon{LatDeg: halfway.Lat.Degrees(), LonDeg: halfway.Lng.Degrees()}
			c.follow(a, middle)
			c.follow(middle, b)
			return
		}
	}
	c.lineTo(toSteps(b))
}

// lineTo draws a straight segment the short way round.
func (c *cutter) lineTo(next steps) {
	if span := next.lon - c.last.lon; math.Abs(span) > halfTurnSteps {
		next.lon -= math.Copysign(2*halfTurnSteps, span)
	}
	if math.Abs(next.lon) > halfTurnSteps {
		edge := math.Copysign(halfTurnSteps, next.lon)
		share := (edge - c.last.lon) / (next.lon - c.last.lon)
		lat := math.Round(c.last.lat + share*(next.lat-c.last.lat))
		c.add(steps{edge, lat})
		c.endLine()
		c.last = steps{-edge, lat}
		c.line = orb.LineString{c.last.point()}
		next.lon -= 2 * edge
	}
	c.add(next)
}

func (c *cutter) add(next steps) {
	if next != c.last {
		c.line, c.last = append(c.line, next.point()), next
	}
}

func (c *cutter) endLine() {
	if len(c.line) > 1 {
		c.lines = append(c.lines, c.line)
	}
}
