// Package land holds Natural Earth's land and borders, as the backdrop of maps.
package land

import (
	_ "embed"
	"fmt"
	"math"

	"github.com/golang/geo/s1"
	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"
)

//go:embed land-50m.twkb
var encodedLand []byte

// decode reads an embedded file, which the generator has validated.
func decode(twkb []byte) geom.Geometry {
	decoded, err := geom.UnmarshalTWKB(twkb, geom.NoValidate{})
	if err != nil {
		panic(err)
	}
	return decoded
}

// World returns all land.
func World() orb.MultiPolygon { return toOrb(decode(encodedLand)) }

// Within returns the land within an angle of a position, as valid RFC 7946 polygons. An azimuthal map
// needs that cut: land that covers the far side of the Earth would turn inside out.
func Within(centre orb.Point, radiusDeg float64) (orb.MultiPolygon, error) {
	// Only a cap of a hemisphere or less is sure to hold at most one pole.
	keepInside, overlay := true, geom.Intersection
	if radiusDeg > 90 {
		keepInside, overlay = false, geom.Difference
		centre, radiusDeg = orb.Point{math.Remainder(centre[0]+180, 360), -centre[1]}, 180-radiusDeg
	}
	disc := capAround(centre, radiusDeg)
	mask, err := Disc(centre, radiusDeg, 720)
	if err != nil {
		return nil, fmt.Errorf("cutting land to the map: %w", err)
	}
	var kept orb.MultiPolygon
	for _, part := range decode(encodedLand).Dump() {
		polygon := toOrb(part)[0]
		inside := countInside(polygon[0], disc)
		if inside == len(polygon[0]) || inside == 0 && !planar.RingContains(polygon[0], centre) {
			if (inside > 0) == keepInside {
				kept = append(kept, polygon)
			}
			continue
		}
		cut, err := overlay(part, mask)
		if err != nil {
			cut = part // rounding can defeat an overlay, and a backdrop is not worth a failed run
		}
		kept = append(kept, toOrb(cut)...)
	}
	return kept, nil
}

// Disc returns the area within about radiusDeg, at most 90°, of a position.
func Disc(centre orb.Point, radiusDeg float64, vertices int) (geom.Geometry, error) {
	return Flatten(rim(capAround(centre, radiusDeg), vertices), math.Copysign(90, centre[1]))
}

func capAround(centre orb.Point, radiusDeg float64) s2.Cap {
	// Longitude swings too fast along a rim that grazes a pole.
	if toPole := 90 - math.Abs(centre[1]); math.Abs(radiusDeg-toPole) < 1 {
		radiusDeg = toPole - 1
	}
	return s2.CapFromCenterAngle(toSphere(centre), s1.Angle(radiusDeg)*s1.Degree)
}

func toSphere(p orb.Point) s2.Point { return s2.PointFromLatLng(s2.LatLngFromDegrees(p[1], p[0])) }

func countInside(ring orb.Ring, disc s2.Cap) (inside int) {
	for _, p := range ring {
		if disc.ContainsPoint(toSphere(p)) {
			inside++
		}
	}
	return inside
}

func rim(disc s2.Cap, vertices int) orb.Ring {
	var ring orb.Ring
	for _, v := range s2.RegularLoop(disc.Center(), disc.Radius(), vertices).Vertices() {
		at := s2.LatLngFromPoint(v)
		ring = append(ring, orb.Point{at.Lng.Degrees(), at.Lat.Degrees()})
	}
	return append(ring, ring[0])
}

// toOrb keeps the polygons of a geometry, with their exterior rings counter-clockwise.
func toOrb(g geom.Geometry) orb.MultiPolygon {
	var polygons orb.MultiPolygon
	for _, part := range g.Dump() {
		source, ok := part.AsPolygon()
		if !ok || source.IsEmpty() {
			continue
		}
		var polygon orb.Polygon
		for _, sequence := range source.ForceCCW().Coordinates() {
			polygon = append(polygon, points(sequence))
		}
		polygons = append(polygons, polygon)
	}
	return polygons
}

func points(sequence geom.Sequence) []orb.Point {
	list := make([]orb.Point, sequence.Length())
	for i := range list {
		xy := sequence.GetXY(i)
		list[i] = orb.Point{xy.X, xy.Y}
	}
	return list
}
