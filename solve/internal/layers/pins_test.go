package layers

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"zermelo/internal/contour"
	"zermelo/projection"
)

// A gap on a row of the lattice is drawn wider than it is, and is too thin for a circle of probes to meet.
func TestADestinationBesideASliverIsOnItsTrueSide(t *testing.T) {
	destination := projection.LatLon{LatDeg: 0.001, LonDeg: 0.52}
	marginAt := func(x r3.Vector) float64 {
		if at := projection.Position(x); math.Abs(at.LatDeg) > 2 || math.Abs(at.LonDeg) > 2 || math.Abs(at.LatDeg) < 1e-4 {
			return math.Inf(1)
		}
		return math.Inf(-1)
	}
	options := contour.Options{CellDeg: 0.1, ToleranceKm: 0.7, Seeds: []projection.LatLon{destination, {LatDeg: 1}, {LatDeg: -1}}}
	for _, destinations := range [][]projection.LatLon{nil, {destination}} {
		area, err := drawAbout(t.Context(), destinations, marginAt, options)
		if err != nil {
			t.Fatal(err)
		}
		if got := planar.MultiPolygonContains(area, orb.Point{destination.LonDeg, destination.LatDeg}); got != (destinations != nil) {
			t.Errorf("with %d destinations, inside is %v", len(destinations), got)
		}
	}
}
