package contour

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"zermelo/internal/contour/contourtest"
	"zermelo/projection"
)

const kmPerDeg = stepsPerDeg / stepsPerKm

func place(latDeg, lonDeg float64) projection.LatLon {
	return projection.LatLon{LatDeg: latDeg, LonDeg: lonDeg}
}

func position(p projection.LatLon) orb.Point { return orb.Point{p.LonDeg, p.LatDeg} }

// degreesFrom returns the arc from a centre, on a sphere.
func degreesFrom(centre projection.LatLon) Func {
	return func(p projection.LatLon) float64 {
		return geo.DistanceHaversine(position(centre), position(p)) / orb.EarthRadius / projection.RadPerDeg
	}
}

func validArea(t contourtest.T, f Func, level float64, o Options) orb.MultiPolygon {
	t.Helper()
	area, err := New(f, o).Area(context.Background(), level)
	if err != nil {
		t.Fatalf("%v", err)
	}
	contourtest.CheckArea(t, area)
	return area
}

func TestCapsHaveTheirKnownArea(t *testing.T) {
	for name, c := range map[string]struct {
		centre          projection.LatLon
		radiusDeg       float64
		polygons, holes int
	}{
		"plain":                   {place(40, -70), 10, 1, 0},
		"across the antimeridian": {place(-20, 178), 10, 2, 0},
		"about the north pole":    {place(90, 0), 10, 1, 0},
		"over the south pole":     {place(-85, 30), 10, 1, 0},
		"over both poles":         {place(0, 180), 120, 1, 1},
		"the whole Earth":         {place(0, 0), 180, 1, 0},
	} {
		t.Run(name, func(t *testing.T) {
			antipode := place(-c.centre.LatDeg, c.centre.LonDeg+180)
			area := validArea(t, degreesFrom(c.centre), c.radiusDeg+1e-6,
				Options{CellDeg: 0.2, ToleranceKm: 0.2, Seeds: []projection.LatLon{c.centre, antipode}})
			if len(area) != c.polygons || len(area[0])-1 != c.holes {
				t.Fatalf("%d polygons, the first with %d holes; want %d and %d", len(area), len(area[0])-1, c.polygons, c.holes)
			}
			want := 2 * math.Pi * (1 - math.Cos(c.radiusDeg*projection.RadPerDeg)) * orb.EarthRadius * orb.EarthRadius
			if got := geo.Area(area); math.Abs(got/want-1) > 1e-3 {
				t.Errorf("area %g m², want %g", got, want)
			}
		})
	}
}

func TestVerticesLieOnTheBoundaryOfAnyKindOfFunction(t *testing.T) {
	const radiusDeg, toleranceKm = 8, 0.3
	centre := place(55, 10)
	arc := degreesFrom(centre)
	for name, outside := range map[string]func(excess float64) float64{
		"smooth":   func(excess float64) float64 { return excess },
		"kinked":   func(excess float64) float64 { return 50 * excess },
		"jumping":  func(float64) float64 { return 1000 },
		"infinite": func(float64) float64 { return math.Inf(1) },
		"NaN":      func(float64) float64 { return math.NaN() },
	} {
		f := func(p projection.LatLon) float64 {
			if excess := arc(p) - radiusDeg; excess > 0 {
				return outside(excess)
			}
			return arc(p) - radiusDeg
		}
		area := validArea(t, f, 0, Options{CellDeg: 0.25, ToleranceKm: toleranceKm, Seeds: []projection.LatLon{centre}})
		for _, p := range area[0][0] {
			if missKm := math.Abs(arc(place(p.Lat(), p.Lon()))-radiusDeg) * kmPerDeg; missKm > toleranceKm {
				t.Fatalf("%s: %v is %.2f km off", name, p, missKm)
			}
		}
	}
}

func TestOneSeedFindsAThinBandRoundTheEarthCheaply(t *testing.T) {
	arc, calls := degreesFrom(place(30, 20)), 0
	band := func(p projection.LatLon) float64 { calls++; return math.Abs(arc(p) - 90) }
	area := validArea(t, band, 0.05, Options{CellDeg: 0.05, ToleranceKm: 0.3, Seeds: []projection.LatLon{place(-60, 20)}})
	want := 4 * math.Pi * math.Sin(0.05*projection.RadPerDeg) * orb.EarthRadius * orb.EarthRadius
	if got := geo.Area(area); len(area) != 1 || math.Abs(got/want-1) > 0.02 {
		t.Errorf("%d polygons of %g m², want one of %g", len(area), got, want)
	}
	if nodes := 7200 * 3600; calls > nodes/2000 {
		t.Errorf("%d evaluations for a lattice of %d nodes", calls, nodes)
	}
}

// A boundary that goes straight on beyond a narrow branch must still turn into it.
func TestALeapDoesNotCrossAFence(t *testing.T) {
	const halfWidthDeg = 0.08
	for lonDeg := 2.0; lonDeg < 3; lonDeg += 0.13 {
		f := func(p projection.LatLon) float64 {
			trunk := max(math.Abs(p.LatDeg), math.Abs(p.LonDeg)-10)
			branch := max(math.Abs(p.LonDeg-lonDeg), -p.LatDeg, p.LatDeg-1)
			return min(trunk, branch)
		}
		area := validArea(t, f, halfWidthDeg, Options{
			CellDeg: 0.1, ToleranceKm: 0.5, Seeds: []projection.LatLon{{}},
			Fenced: func(a, b r3.Vector) bool {
				return a.Z > 0 && (projection.Position(a).LonDeg-lonDeg)*(projection.Position(b).LonDeg-lonDeg) < 0
			},
		})
		if len(area) != 1 || !planar.MultiPolygonContains(area, orb.Point{lonDeg, 0.9}) {
			t.Errorf("the branch at %g°E is cut off", lonDeg)
		}
	}
}

// Beside a narrowing inlet, the nodes that a chord would settle lie beyond its other side.
func TestALeapDoesNotWidenANarrowInlet(t *testing.T) {
	centre := place(0, 0)
	inlet := func(p projection.LatLon) float64 { return 0.02*p.LonDeg - math.Abs(p.LatDeg-0.13*p.LonDeg) }
	f := func(p projection.LatLon) float64 { return max(degreesFrom(centre)(p)-15, inlet(p)) }
	area := validArea(t, f, 0, Options{CellDeg: 0.1, ToleranceKm: 0.5, Seeds: []projection.LatLon{place(0, -5)}})
	for _, p := range slices.Concat(slices.Concat(area...)...) {
		if missKm := math.Abs(f(place(p.Lat(), p.Lon()))) * kmPerDeg; missKm > 1 {
			t.Fatalf("%v is %.1f km off", p, missKm)
		}
	}
}

func TestSamplesFindIslandsAndHoles(t *testing.T) {
	centre := place(-30, 60)
	f := func(p projection.LatLon) float64 { return math.Abs(degreesFrom(centre)(p)-4) - 2 }
	samples := []Sample{{centre, f(centre)}, {place(-26, 60), -2}, {place(10, 10), -1}} // the last is wrong
	if area := validArea(t, f, 0, Options{CellDeg: 0.1, ToleranceKm: 0.5, Samples: samples}); len(area) != 1 || len(area[0]) != 2 {
		t.Errorf("%d polygons, want one with a hole", len(area))
	}
}

func TestSpecksAreLeftOutUnlessPinned(t *testing.T) {
	a, b := place(10, 10), place(20.123, 20.456)
	f := func(p projection.LatLon) float64 { return min(degreesFrom(a)(p), degreesFrom(b)(p)) }
	area := validArea(t, f, 0.01, Options{
		CellDeg: 1, ToleranceKm: 0.1, SpeckKm: 10, Seeds: []projection.LatLon{a}, Pins: []projection.LatLon{b},
	})
	if len(area) != 1 || !planar.MultiPolygonContains(area, position(b)) {
		t.Errorf("got %v, want one polygon about %v", area, b)
	}
}

func TestAPinKeepsItsSideWithinARoundingStepOfTheBoundary(t *testing.T) {
	centre, pin := place(0, 0), place(1.0000031, 0)
	for _, radiusDeg := range []float64{1.000002, 1.000004} {
		area := validArea(t, degreesFrom(centre), radiusDeg, Options{
			CellDeg: 0.07, ToleranceKm: 0.5, Seeds: []projection.LatLon{centre}, Pins: []projection.LatLon{pin},
		})
		if got := planar.MultiPolygonContains(area, position(pin)); got != (radiusDeg > pin.LatDeg) {
			t.Errorf("radius %g°: inside is %v", radiusDeg, got)
		}
	}
}

func TestHolesAreFoundWithoutSeeds(t *testing.T) {
	centre, hole := place(50, 170), place(53, 174)
	f := func(p projection.LatLon) float64 { return max(degreesFrom(centre)(p)-6, 0.5-degreesFrom(hole)(p)) }
	area := validArea(t, f, 0, Options{CellDeg: 0.1, ToleranceKm: 0.5, HoleCells: 6, Seeds: []projection.LatLon{centre}})
	if len(area) != 1 || len(area[0]) != 2 || planar.MultiPolygonContains(area, position(hole)) {
		t.Errorf("want one polygon with a hole at %v", hole)
	}
}

func TestLinesAreCutAtTheAntimeridianAndStopWithTheData(t *testing.T) {
	centre := place(0, 175)
	f := func(p projection.LatLon) float64 {
		if p.LatDeg < 0 {
			return math.NaN()
		}
		return degreesFrom(centre)(p)
	}
	m := New(f, Options{CellDeg: 0.1, ToleranceKm: 0.1, Seeds: []projection.LatLon{centre}})
	for radiusDeg, parts := range map[float64]int{3: 1, 20: 2} {
		lines, err := m.Lines(t.Context(), radiusDeg)
		if err != nil {
			t.Fatal(err)
		}
		contourtest.CheckLines(t, lines)
		want := math.Pi * math.Sin(radiusDeg*projection.RadPerDeg) * orb.EarthRadius
		if got := geo.LengthHaversine(lines); len(lines) != parts || math.Abs(got/want-1) > 1e-3 {
			t.Errorf("radius %g°: %d lines of %g m, want %d of %g", radiusDeg, len(lines), got, parts, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := New(degreesFrom(place(0, 0)), Options{CellDeg: 1, Seeds: []projection.LatLon{{}}})
	if _, err := m.Area(ctx, 5); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Towards the poles not every column is looked at, and values may lie between two that have none.
func TestNoLineIsAboveEveryValue(t *testing.T) {
	comb := func(p projection.LatLon) float64 {
		if tooth := math.Mod(math.Abs(p.LonDeg)+0.5, 8); p.LatDeg < 70 || p.LatDeg > 85 || p.LatDeg > 80 && (tooth < 1 || tooth > 4) {
			return math.NaN()
		}
		return 0
	}
	lines, err := New(comb, Options{CellDeg: 1, ToleranceKm: 5, Seeds: []projection.LatLon{place(75, 0)}}).Lines(t.Context(), 1)
	if err != nil || len(lines) > 0 {
		t.Errorf("got %d lines, %v", len(lines), err)
	}
}
