package layers

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"

	"zermelo/internal/contour"
	"zermelo/projection"
)

// pinCells is how close to an edge a destination must be for the lattice to put it on the wrong side,
// or for its shape to pass for a speck.
const pinCells = 2

// drawAbout draws where a margin is at most zero, with every destination on its true side. Each pin adds
// a row and a column to the lattice, which thousands would make slow. So it pins those that seem near
// an edge, and draws again in the rare case that a sliver has put another on the wrong side.
func drawAbout(ctx context.Context, destinations []projection.LatLon, marginAt func(r3.Vector) float64, options contour.Options) (orb.MultiPolygon, error) {
	var loose []projection.LatLon
	inside := map[projection.LatLon]bool{}
	for _, place := range destinations {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		inside[place] = marginAt(place.Point()) <= 0
		if changesNear(marginAt, place, inside[place], pinCells*options.CellDeg*projection.RadPerDeg) {
			options.Pins = append(options.Pins, place)
		} else {
			loose = append(loose, place)
		}
	}
	slices.SortStableFunc(loose, func(a, b projection.LatLon) int { return cmp.Compare(a.LatDeg, b.LatDeg) })
	for {
		area, err := contour.New(func(place projection.LatLon) float64 { return marginAt(place.Point()) }, options).Area(ctx, 0)
		if err != nil {
			return nil, err
		}
		var right []projection.LatLon
		for i, isHeld := range held(area, loose) {
			if isHeld == inside[loose[i]] {
				right = append(right, loose[i])
			} else {
				options.Pins = append(options.Pins, loose[i])
			}
		}
		if len(right) == len(loose) {
			return area, nil
		}
		loose = right
	}
}

// changesNear reports whether a margin changes sign between a place and a circle about it.
func changesNear(marginAt func(r3.Vector) float64, place projection.LatLon, inside bool, radius float64) bool {
	for x := range circle(place.Frame(), radius, placesAround) {
		if (marginAt(x) <= 0) != inside {
			return true
		}
	}
	return false
}

// held says which places, from south to north, have an odd number of an area's sides to their east.
// One pass over the sides serves them all.
func held(area orb.MultiPolygon, places []projection.LatLon) []bool {
	odd := make([]bool, len(places))
	for _, ring := range slices.Concat(area...) {
		for k := 1; k < len(ring); k++ {
			a, b := ring[k-1], ring[k]
			south, north := min(a.Lat(), b.Lat()), max(a.Lat(), b.Lat())
			for i := sort.Search(len(places), func(i int) bool { return places[i].LatDeg >= south }); i < len(places) && places[i].LatDeg < north; i++ {
				if places[i].LonDeg < a.Lon()+(b.Lon()-a.Lon())*(places[i].LatDeg-a.Lat())/(b.Lat()-a.Lat()) {
					odd[i] = !odd[i]
				}
			}
		}
	}
	return odd
}
