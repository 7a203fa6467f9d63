package cruise

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/contour/contourtest"
	"zermelo/projection"
	"zermelo/solve/findings"
)

// calmAround plans in calm air, with some boxes closed.
func calmAround(t *testing.T, boxes ...orb.Bound) *Flyer {
	t.Helper()
	var areas []airspace.Area
	for _, box := range boxes {
		areas = append(areas, airspace.NewArea("box", orb.MultiPolygon{box.ToPolygon()}))
	}
	closed, err := airspace.Close(areas, nil)
	if err != nil {
		t.Fatal(err)
	}
	return mustPlan(t, still(scaledWind(t, 0)), cruise).avoiding(closed)
}

// onEquator is a box that the equator halves.
func onEquator(westDeg, eastDeg, halfHeightDeg float64) orb.Bound {
	return orb.Bound{Min: orb.Point{westDeg, -halfHeightDeg}, Max: orb.Point{eastDeg, halfHeightDeg}}
}

// The ways north and south of a box tie on the equator behind it, and again behind a small one on that line.
func TestACutLocusBeginsOnTheBackOfAClosedArea(t *testing.T) {
	large, small := onEquator(15, 20, 4), onEquator(30, 30.4, 0.3)
	origin := mustReach(t, calmAround(t, large, small), place("origin", 0, 0), 6000)
	loci := lociOf(origin)
	for _, vertex := range slices.Concat(loci...) {
		near(t, "a latitude of the cut locus", vertex.Lat(), 0, 0.01)
	}
	for lonDeg := 20.02; lonDeg < 53; lonDeg += 0.1 {
		at := projection.LatLon{LonDeg: lonDeg}
		isOpen := !small.Contains(positionOf(at))
		if math.Abs(lonDeg-30.2) > 0.1 && !isOpen {
			continue // a cell's corner may be cut
		}
		if km := kmFromLines(at, loci); (km < 1) != isOpen || inTrustRegion(origin, at) != isOpen {
			t.Errorf("%.2f°E is %.1f km from the cut loci; in the trust region: %v", lonDeg, km, inTrustRegion(origin, at))
		}
	}
	for _, l := range origin.Loci {
		near(t, "the separation in km", l.SeparationKm, 8*110.6, 40)
	}
	for _, isochrone := range origin.Isochrones {
		for _, vertex := range slices.Concat(isochrone.Lines...) {
			if large.Pad(-0.01).Contains(vertex) {
				t.Errorf("the isochrone of %g s enters the box at %v", isochrone.ElapsedS, vertex)
			}
		}
	}
}

func TestACorridorRoundsClosedAir(t *testing.T) {
	wall, island := orb.Bound{Min: orb.Point{20, -30}, Max: orb.Point{21, 14}}, orb.Bound{Min: orb.Point{9.6, 7.9}, Max: orb.Point{9.9, 8.2}}
	p, from, to := calmAround(t, wall, island), place("west", 0, 0), place("east", 0, 41)
	origin, err := p.flyPairs(t.Context(), from, []config.Pair{{From: from, To: to}}, findings.Layers{Paths: true, Corridors: true})
	if err != nil {
		t.Fatal(err)
	}
	f := origin.Flights[0]
	if len(f.Corridors) != 2 {
		t.Fatalf("%d corridors: %s", len(f.Corridors), f.Error)
	}
	for _, c := range f.Corridors {
		contourtest.CheckArea(t, c.Area)
		if len(c.Area) != 1 || planar.MultiPolygonContains(c.Area, island.Center()) {
			t.Errorf("the corridor of %g s has %d parts, or covers the island", c.SlackS, len(c.Area))
		}
		edge := edgeOf(c)
		for i, via := range edge {
			at := positionOf(via.LatLon)
			if wall.Pad(-0.01).Contains(at) || island.Pad(-0.01).Contains(at) {
				t.Errorf("the corridor of %g s enters closed air at %v", c.SlackS, at)
			}
			if i%(len(edge)/8) == 0 && !wall.Pad(0.1).Contains(at) && !island.Pad(0.1).Contains(at) {
				lostS := mustFly(t, p, from, via)[0].Optimal.TimeS + mustFly(t, p, via, to)[0].Optimal.TimeS - f.Optimal.TimeS
				near(t, "the time lost by the edge", lostS, c.SlackS, 4)
			}
		}
	}
}
