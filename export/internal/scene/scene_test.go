package scene

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"

	"zermelo/config"
	"zermelo/export/wording"
	"zermelo/internal/places"
	"zermelo/internal/seeded"
	"zermelo/projection"
	"zermelo/solve/findings"
)

var anyPosition = rapid.Custom(func(t *rapid.T) orb.Point {
	return orb.Point{rapid.Float64Range(-180, 180).Draw(t, "lon"), rapid.Float64Range(-90, 90).Draw(t, "lat")}
})

func TestTheMapKeepsDistancesAndBearingsFromItsCentre(t *testing.T) {
	v := viewFrom(orb.Point{170, 0})
	for position, want := range map[orb.Point]orb.Point{{-160, 0}: {30, 0}, {170, 90}: {0, 90}, {-10, -80}: {0, -100}} {
		if got := v.Project(position); planar.Distance(got, want) > 1e-9 {
			t.Errorf("%v is at %v, want %v", position, got, want)
		}
	}
	seeded.Check(t, func(t *rapid.T) {
		v, p := viewFrom(anyPosition.Draw(t, "centre")), anyPosition.Draw(t, "position")
		if back := v.Unproject(v.Project(p)); onSphere(p).Dot(v.up) > -0.9999 && onSphere(back).Distance(onSphere(p)) > 1e-9 {
			t.Fatalf("came back as %v", back)
		}
	})
}

func flightBetween(a, b orb.Point) findings.Flight {
	return findings.Flight{Pair: config.Pair{From: places.Place{LatLon: latLon(a)}, To: places.Place{LatLon: latLon(b)}}}
}

func TestAViewIsCentredAcrossTheAntimeridianAndThePole(t *testing.T) {
	for want, f := range map[orb.Point]findings.Flight{
		{-175, 0}: flightBetween(orb.Point{150, 0}, orb.Point{-140, 0}),
		{100, 80}: flightBetween(orb.Point{-80, 50}, orb.Point{100, 30}),
	} {
		v := frameFlights(&Scene{Places: busiestPlaces([]findings.Flight{f})})
		if onSphere(v.Centre).Angle(onSphere(want)).Degrees() > 0.5 || !v.Bounds.Contains(v.Project(Point(f.To.LatLon))) {
			t.Errorf("the view is %v about %v, want it about %v", v.Bounds, v.Centre, want)
		}
	}
}

func TestAViewTearsOutsideTheTrustRegion(t *testing.T) {
	area := orb.MultiPolygon{orb.Bound{Min: orb.Point{95, -45}, Max: orb.Point{105, -35}}.ToPolygon()}
	centre := orb.Point{-80, 40}
	moved := viewFrom(clearOfTear(centre, findings.Origin{Trust: []findings.TrustArea{{Area: area}}}))
	if planar.MultiPolygonContains(area, moved.Antipode()) || planar.Distance(moved.Centre, centre) > 8 {
		t.Errorf("the centre moved to %v", moved.Centre)
	}
}

func TestArrowsPointDownwindAllAroundAPole(t *testing.T) {
	v := viewFrom(orb.Point{30, 85})
	v.Bounds = v.Bounds.Pad(40)
	westerly := func(projection.LatLon) (float64, float64, bool) { return 40, 0, true }
	all := arrows(v, 60, westerly)
	for _, a := range all {
		from, to := a.Path[0], a.Path[1]
		if from.LatDeg < 80 && (math.Remainder(to.LonDeg-from.LonDeg, 360) <= 0 || math.Abs(to.LatDeg-from.LatDeg) > 0.05) {
			t.Fatalf("an arrow runs from %v to %v", from, to)
		}
	}
	if len(all) < 900 {
		t.Errorf("there are %d arrows", len(all))
	}
}

func TestEdgesLeaveOutTheSeam(t *testing.T) {
	got := Edges(orb.MultiPolygon{{{{170, 0}, {180, 0}, {180, 5}, {170, 5}, {170, 0}}}})
	if want := (orb.MultiLineString{{{170, 0}, {180, 0}}, {{180, 5}, {170, 5}, {170, 0}}}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

// Areas differ only in colour, unless one is edged. The matrices simulate full colour blindness on linear
// RGB (Machado, Oliveira and Fernandes, 2009).
func TestColourBlindReadersCanTellAreasApart(t *testing.T) {
	const leastDifference = 25 // of 255
	areas := []Symbol{{Label: "sea"}, {Label: "jet", Colour: windShades[2], Opacity: 1}, NoWind}
	for _, style := range TrustStyles {
		areas = append(areas, style.Symbol)
	}
	for name, matrix := range map[string][3][3]float64{
		"protanopia":   {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
		"deuteranopia": {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
		"tritanopia":   {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}},
	} {
		seen := func(s Symbol) (rgb [3]float64) {
			paint := s.Colour.WithOpacity(1)
			for i, weights := range matrix {
				for j, channel := range []uint8{paint.R, paint.G, paint.B} {
					rgb[i] += weights[j] * math.Pow(1-s.Opacity+s.Opacity*float64(channel)/255, 2.2)
				}
				rgb[i] = 255 * math.Pow(min(max(rgb[i], 0), 1), 1/2.2)
			}
			return rgb
		}
		for i, first := range areas {
			for _, second := range areas[:i] {
				a, b := seen(first), seen(second)
				if difference := slices.Max([]float64{math.Abs(a[0] - b[0]), math.Abs(a[1] - b[1]), math.Abs(a[2] - b[2])}); difference < leastDifference {
					t.Errorf("with %s, %s and %s differ by %.0f", name, first.Label, second.Label, difference)
				}
			}
		}
	}
}

func TestTheWindKeySuitsTheWind(t *testing.T) {
	for _, c := range []struct {
		slowestMs, fastestMs float64
		nautical             bool
		first, second        string
	}{
		{0, 95, false, "30 m/s", "40 m/s"}, {0, 95, true, "60 kt", "80 kt"}, {2, 40, false, "15 m/s", "20 m/s"},
		{21, 25, false, "21 m/s", "22 m/s"}, {52, 70, false, "50 m/s", "55 m/s"}, {0.5, 2, false, "1 m/s", "2 m/s"},
	} {
		u := wording.Units{Nautical: c.nautical}
		if bands := bandsBetween(c.slowestMs, c.fastestMs, u); u.Speed(bands[0].FromMs) != c.first || u.Speed(bands[1].FromMs) != c.second {
			t.Errorf("for %+v the bands are %v", c, bands)
		}
	}
}

func TestAShortFlightHasLandmarks(t *testing.T) {
	from, _ := places.Parse("FRA")
	to, _ := places.Parse("MUC")
	var c Collector
	c.Add(findings.Origin{Flights: []findings.Flight{{Pair: config.Pair{From: from, To: to}}}})
	s := c.Scene(findings.Run{})
	if err := s.Frame(nil); err != nil {
		t.Fatal(err)
	}
	has := func(name string) bool {
		return slices.ContainsFunc(s.Nearby, func(p places.Place) bool { return p.Name == name })
	}
	_, scale := s.View.ScaleBar(wording.Units{})
	inView := func(p orb.Point) bool { return s.View.Bounds.Contains(s.View.Project(p)) }
	crosses := func(border orb.LineString) bool { return slices.ContainsFunc(border, inView) }
	if !has("STR") || has("FRA") || has("LHR") || scale != "50 km" || !slices.ContainsFunc(s.Borders, crosses) {
		t.Errorf("the scale is %s, with %d borders and the airports %v", scale, len(s.Borders), s.Nearby)
	}
}

func TestThinningKeepsCorners(t *testing.T) {
	var r findings.Route
	for i := range 300 {
		r.Points = append(r.Points, findings.Waypoint{DistanceKm: float64(i), TrackDeg: map[bool]float64{true: 359, false: 20}[i < 155]})
	}
	kept := thinnedRoute(r).Points
	if len(kept) > 40 || !slices.ContainsFunc(kept, func(p findings.Waypoint) bool { return p.DistanceKm == 155 }) {
		t.Errorf("kept %v", kept)
	}
}
