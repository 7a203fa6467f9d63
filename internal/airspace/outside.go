package airspace

import (
	"slices"

	"github.com/paulmach/orb"
)

// Outside returns all of the Earth that lies within none of some rings. Each must run counter-clockwise
// and fit in a hemisphere. It may cross 180° or go round a pole.
func Outside(rings []orb.Ring) (orb.MultiPolygon, error) {
	winding := []ring{{{X: -seam, Y: -pole}, {X: seam, Y: -pole}, {X: seam, Y: pole}, {X: -seam, Y: pole}}}
	for _, positions := range rings {
		corners, err := toRing(positions)
		if err != nil {
			return nil, err
		}
		slices.Reverse(corners) // so that it takes away from the whole map
		flat, _ := unroll(corners)
		winding = append(winding, wrap(flat)...)
	}
	outline, err := union(winding)
	return toGeoJSON(outline), err
}
