package airspace

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"
	"pgregory.net/rapid"

	"zermelo/internal/seeded"
	"zermelo/projection"
)

type fataler interface {
	Helper()
	Fatal(...any)
}

func at(p orb.Point) projection.LatLon { return projection.LatLon{LatDeg: p.Lat(), LonDeg: p.Lon()} }

func box(west, south, east, north float64) orb.Ring {
	return orb.Ring{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}
}

// closeAll closes an area for each polygon, named A, B and so on, and checks that each is fit for GeoJSON.
func closeAll(t fataler, marginKm float64, polygons ...orb.Polygon) *Closed {
	t.Helper()
	var areas []Area
	for i, polygon := range polygons {
		areas = append(areas, NewArea(string(rune('A'+i)), orb.MultiPolygon{polygon}))
	}
	closed, err := Close(areas, &marginKm)
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range closed.parts {
		outline := part.Outline()
		if _, err := geom.UnmarshalWKB(wkb.MustMarshal(outline)); err != nil {
			t.Fatal(err)
		}
		if b := outline.Bound(); b.Left() < -180 || b.Right() > 180 || outline[0][0].Orientation() != orb.CCW {
			t.Fatal("the outline is not as RFC 7946 wants it")
		}
	}
	return closed
}

func clearKm(c *Closed, p projection.LatLon) float64 {
	_, chord := c.Barrier().Nearest(p.Point())
	return 2 * math.Asin(chord/2) * projection.KmPerRad
}

func TestMending(t *testing.T) {
	type points = []orb.Point
	for name, c := range map[string]struct {
		polygon      orb.Polygon
		closed, open points
		note         string
	}{
		"clockwise":    {orb.Polygon{{{0, 0}, {0, 9}, {9, 9}, {9, 0}, {0, 0}}}, points{{5, 5}}, points{{-5, 5}, {180, 0}}, ""},
		"open":         {orb.Polygon{box(0, 0, 9, 9)[:4]}, points{{1, 5}}, points{{-1, 5}}, "open ring"},
		"bow tie":      {orb.Polygon{{{0, 0}, {10, 10}, {10, 0}, {0, 10}, {0, 0}}}, points{{1, 5}, {9, 5}}, points{{5, 1}}, "crosses itself"},
		"star":         {orb.Polygon{{{0, 10}, {6, -8}, {-10, 3}, {10, 3}, {-6, -8}, {0, 10}}}, points{{0, 0}, {0, 8}}, points{{0, -7}}, "crosses itself"},
		"hole":         {orb.Polygon{box(0, 0, 9, 9), box(3, 3, 6, 6)}, points{{1, 1}}, points{{4, 4}}, ""},
		"stray hole":   {orb.Polygon{box(0, 0, 9, 9), box(20, 3, 26, 6)}, points{{1, 1}, {22, 4}}, points{{15, 4}}, "hole"},
		"uncut":        {orb.Polygon{box(170, 50, -170, 60)}, points{{180, 55}, {-175, 55}, {175, 55}}, points{{0, 55}}, "short way"},
		"beyond 180":   {orb.Polygon{box(170, 50, 190, 60)}, points{{180, 55}, {-175, 55}}, points{{0, 55}}, ""},
		"both 180s":    {orb.Polygon{{{170, 50}, {180, 50}, {-180, 50}, {-170, 50}, {-170, 60}, {-180, 60}, {180, 60}, {170, 60}, {170, 50}}}, points{{179, 55}}, points{{0, 55}}, "short way"},
		"round a pole": {orb.Polygon{{{0, -70}, {120, -70}, {-120, -70}, {0, -70}}}, points{{0, -90}, {60, -71}, {180, -80}}, points{{60, -69}, {0, 90}}, "short way"},
		"cap":          {orb.Polygon{box(-180, 80, 180, 90)}, points{{0, 90}, {180, 81}}, points{{0, 79}}, ""},
		"band":         {orb.Polygon{box(-180, 10, 180, 20)}, points{{0, 15}, {180, 15}}, points{{0, 30}, {0, 0}}, ""},
		"wide sector":  {orb.Polygon{{{30, 70}, {130, 70}, {-169, 70}, {-169, 90}, {30, 90}, {30, 70}}}, points{{100, 89}, {180, 80}}, points{{-50, 89}}, "short way"},
		"line":         {orb.Polygon{{{0, 0}, {1, 0}, {0, 0}}}, points{{0.5, 0}}, points{{0.5, 0.01}}, "thin line"},
	} {
		t.Run(name, func(t *testing.T) {
			closed := closeAll(t, 0, c.polygon)
			for _, p := range slices.Concat(c.closed, c.open) {
				if want := slices.Contains(c.closed, p); closed.Barrier().Holds(at(p).Point()) != want {
					t.Errorf("at %v, closed should be %v", p, want)
				}
			}
			if notes := strings.Join(closed.Notes(), "\n"); !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
				t.Errorf("notes %q, want %q", notes, c.note)
			}
		})
	}
}

func TestEdgesAreStraightOnTheMap(t *testing.T) {
	closed := closeAll(t, 0, orb.Polygon{{{-30, 45}, {-10, 52}, {-10, 61}, {-30, 61}, {-30, 45}}})
	for share := 0.0; share < 1; share += 0.001 {
		for _, p := range []orb.Point{{-30 + 20*share, 61}, {-30 + 20*share, 45 + 7*share}} {
			if km := clearKm(closed, at(p)); math.Abs(km) > 0.03 {
				t.Fatalf("%v is %.3f km from the barrier", p, km)
			}
		}
	}
	if corners := len(closed.Barrier().Corners()); corners > 110 {
		t.Errorf("%d corners", corners)
	}
}

func TestGapsUnderTwoKilometresAreClosed(t *testing.T) {
	const kmDeg = 2 / projection.KmPerDeg // of longitude, at 60°
	for _, seamDeg := range []float64{20, 180} {
		for _, gapKm := range []float64{0, 0.001, 1.9, 2.1} {
			west, east := seamDeg-gapKm*kmDeg/2, math.Remainder(seamDeg+gapKm*kmDeg/2, 360)
			if east == 180 {
				east = -180
			}
			for name, pair := range map[string][2]orb.Ring{
				"sides": {box(west-5, 59.9, west, 60.1), box(east, 59.8, east+5, 60.2)},
				"tips":  {{{west - 5, 59}, {west, 60}, {west - 5, 61}}, {{east + 5, 59}, {east, 60}, {east + 5, 61}}},
				"steps": {box(west-5, 59, west, 60), box(east, 60, east+5, 61)},
			} {
				closed := closeAll(t, 0, orb.Polygon{pair[0]}, orb.Polygon{pair[1]})
				south, north := at(orb.Point{seamDeg, 58}).Point(), at(orb.Point{seamDeg, 62}).Point()
				if joined := closed.Barrier().Crosses(south, north); joined != (gapKm < 2) {
					t.Errorf("%s %g km apart at %g°: joined is %v", name, gapKm, seamDeg, joined)
				}
				if km := clearKm(closed, at(pair[0][0])); math.Abs(km) > 0.002 {
					t.Errorf("%s: a corner moved by %g km", name, km)
				}
			}
		}
	}
}

func TestSectorsThatMeetAtAPoleLeaveNoWayBetween(t *testing.T) {
	closed := closeAll(t, 0, orb.Polygon{box(0, 80, 30, 90)}, orb.Polygon{box(-180, 80, -150, 90)})
	if !closed.Barrier().Crosses(at(orb.Point{90, 85}).Point(), at(orb.Point{-90, 85}).Point()) {
		t.Error("a route passes over the pole")
	}
}

func TestMarginIsATrueDistance(t *testing.T) {
	for _, marginKm := range []float64{1, 22.224, 500} {
		for _, ring := range []orb.Ring{box(0, 0, 1, 1), box(179, 60, 180, 61), box(10, 85, 40, 89.9), box(-20, -90, 50, -80)} {
			closed := closeAll(t, marginKm, orb.Polygon{ring})
			corner := at(ring[3])
			line, _ := projection.NewGeodesic(corner, projection.LatLon{LatDeg: corner.LatDeg + 0.01, LonDeg: corner.LonDeg - 0.01/math.Cos(corner.LatDeg*projection.RadPerDeg)})
			rim, _ := line.At(1000 * marginKm)
			if km := clearKm(closed, rim); km > 0 || km < -0.2 {
				t.Errorf("%g km from %v is %.3f km outside the margin", marginKm, corner, km)
			}
		}
	}
}

func randomPolygon(t *rapid.T) orb.Polygon {
	lon := rapid.SampledFrom([]float64{0, 178, 180, -179}).Draw(t, "lon")
	lat := rapid.SampledFrom([]float64{0, 60, 87, -88}).Draw(t, "lat")
	near := rapid.Custom(func(t *rapid.T) orb.Point {
		nudge := rapid.SampledFrom([]float64{0, 0, 1e-5, 1e-4, 0.01})
		east, north := float64(rapid.IntRange(-3, 3).Draw(t, "east")), float64(rapid.IntRange(-3, 3).Draw(t, "north"))
		return orb.Point{lon + 2*east + nudge.Draw(t, "nudge"), max(-90, min(90, lat+north+nudge.Draw(t, "nudge")))}
	})
	return orb.Polygon{rapid.SliceOfN(near, 3, 9).Draw(t, "ring")}
}

// Against the map's own test, and the distance to the edges without a margin.
func TestBarrierHoldsAnyRingWithItsMargin(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		polygon, marginKm := randomPolygon(t), rapid.SampledFrom([]float64{5, 150}).Draw(t, "margin")
		bare, grown := closeAll(t, 0, polygon), closeAll(t, marginKm, polygon)
		if bare.Barrier() == nil { // all of it is on the pole
			return
		}
		random, bound := rand.New(rand.NewPCG(1, 2)), polygon.Bound().Pad(2)
		for range 200 {
			p := orb.Point{bound.Left() + random.Float64()*(bound.Right()-bound.Left()), bound.Bottom() + random.Float64()*(bound.Top()-bound.Bottom())}
			if math.Abs(p.Lat()) > 90 {
				continue
			}
			km, index, c := clearKm(bare, at(p)), bare.parts[0].index(), toCorner(at(p))
			if planar.PolygonContains(polygon, p) && km > 0.05 || km < 0 && !holds(index, c) && clearanceKm(index, c, gapKm) == gapKm {
				t.Fatalf("%v is %.3f km outside", p, km)
			}
			// Closing a gap can add or remove up to its width.
			if held := grown.Barrier().Holds(at(p).Point()); km < 0.99*marginKm-gapKm/2 && !held || km > 1.01*marginKm+gapKm && held {
				t.Fatalf("%v is %.3f km away, and held is %v", p, km, held)
			}
		}
	})
}

func TestNames(t *testing.T) {
	closed := closeAll(t, 0, orb.Polygon{box(0, 0, 10, 10)}, orb.Polygon{box(10, 0, 20, 10)}, orb.Polygon{box(170, 0, 180, 10)})
	for p, want := range map[orb.Point]string{{5, 5}: "A", {15, 10.001}: "B", {-179, 5}: "C"} {
		if got := closed.NameAt(at(p)); got != want {
			t.Errorf("at %v: %q, want %q", p, got, want)
		}
	}
	for want, path := range map[string][]orb.Point{
		"BA": {{25, 5}, {-5, 5}},
		"C":  {{-170, 5}, {179.99, 5}},
		"":   {{0, -5}, {0, 15}, {25, 15}},
	} {
		var places []projection.LatLon
		for _, p := range path {
			places = append(places, at(p))
		}
		if got := strings.Join(closed.Entered(places), ""); got != want {
			t.Errorf("%v enters %q, want %q", path, got, want)
		}
	}
}
