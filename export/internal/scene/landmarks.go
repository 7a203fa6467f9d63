package scene

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"

	"zermelo/export/wording"
	"zermelo/internal/places"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// Wider views would be cluttered by airports of that size, and have coasts to go by.
const largeAirportsViewDeg, mediumAirportsViewDeg = 30, 9

// nearbyAirports returns those in a small view that are not on it already, the large ones first.
func nearbyAirports(v View, shown []places.Place) []places.Place {
	const sameAirportDeg = 0.03
	if v.WidthDeg() > largeAirportsViewDeg {
		return nil
	}
	airports := places.LargeAirports()
	if v.WidthDeg() <= mediumAirportsViewDeg {
		airports = append(airports, places.MediumAirports(latLon(orb.Point{-180, -90}), latLon(orb.Point{180, 90}))...)
	}
	return slices.DeleteFunc(airports, func(p places.Place) bool {
		at := v.Project(Point(p.LatLon))
		isHere := func(other places.Place) bool {
			return planar.Distance(at, v.Project(Point(other.LatLon))) < sameAirportDeg
		}
		return !v.Bounds.Contains(at) || slices.ContainsFunc(shown, isHere)
	})
}

// BorderSymbol is the bolder on a small map, which may have no coast to go by.
func (v View) BorderSymbol() Symbol {
	if v.WidthDeg() > 0 && v.WidthDeg() <= largeAirportsViewDeg {
		return CloseBorder
	}
	return Border
}

// ClosedNames returns a place for the name of each closed area, unless they are too many to read.
func (s *Scene) ClosedNames() (names []places.Place) {
	const mostAreas = 12
	if len(s.Run.Closed) > mostAreas {
		return nil
	}
	for _, closed := range s.Run.Closed {
		if at, ok := s.View.middleOfArea(closed.Area); ok && closed.Name != "" {
			names = append(names, places.Place{Name: closed.Name + limitsOf(closed), LatLon: latLon(at)})
		}
	}
	return names
}

// limitsOf tells why a route may cross an area on the map.
func limitsOf(closed findings.ClosedArea) (limits string) {
	if closed.FloorFt > 0 {
		limits = fmt.Sprintf(" from FL%.0f", closed.FloorFt/100)
	}
	if !math.IsInf(closed.CeilingFt, 1) {
		limits += fmt.Sprintf(" up to FL%.0f", closed.CeilingFt/100)
	}
	return limits
}

// middleOfArea returns a position in an area, near the middle of what is in view of it.
func (v View) middleOfArea(area orb.MultiPolygon) (orb.Point, bool) {
	// Each sample is tested against every corner, and a name needs no finer shape than this.
	const detailShare = 1e-3
	bound := area.Bound()
	area = simplify.DouglasPeucker(detailShare * min(bound.Right()-bound.Left(), bound.Top()-bound.Bottom())).MultiPolygon(area.Clone())
	var outline []orb.Point
	for _, p := range slices.Concat(Rings(area)...) {
		outline = append(outline, v.Project(p))
	}
	var inside []r3.Vector
	var sum r3.Vector
	// The outline's box finds a small area, and the view's a large one.
	for _, at := range slices.Concat(samples(orb.MultiPoint(outline).Bound()), samples(v.Bounds)) {
		if p := v.Unproject(at); v.Bounds.Contains(at) && planar.MultiPolygonContains(area, p) {
			inside, sum = append(inside, onSphere(p)), sum.Add(onSphere(p))
		}
	}
	if inside == nil {
		return orb.Point{}, false
	}
	return offSphere(slices.MaxFunc(inside, func(a, b r3.Vector) int { return cmp.Compare(a.Dot(sum), b.Dot(sum)) })), true
}

// stretchedViewDeg is the width at whose sides the map is stretched by a fifth.
const stretchedViewDeg = 120

// ScaleBar returns a round length of up to a fifth of the view's width. It is true along lines through the centre.
func (v View) ScaleBar(u wording.Units) (lengthDeg float64, label string) {
	_, unitKm := u.DistanceUnit()
	most := v.WidthDeg() / 5 * projection.KmPerDeg / unitKm
	length := math.Pow(10, math.Floor(math.Log10(most)))
	if most >= 5*length {
		length *= 5
	} else if most >= 2*length {
		length *= 2
	}
	label = u.Distance(length * unitKm)
	if v.WidthDeg() > stretchedViewDeg {
		label += " at centre"
	}
	return length * unitKm / projection.KmPerDeg, label
}
