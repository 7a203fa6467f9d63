package cruise

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb/planar"

	"zermelo/config"
	"zermelo/internal/contour/contourtest"
	"zermelo/internal/places"
	"zermelo/solve/findings"
)

func mustCorridors(t *testing.T, p *Flyer, from, to places.Place) findings.Flight {
	t.Helper()
	origin, err := p.flyPairs(t.Context(), from, []config.Pair{{From: from, To: to}}, findings.Layers{Paths: true, Corridors: true})
	if err != nil {
		t.Fatal(err)
	}
	f := origin.Flights[0]
	if len(f.Corridors) != len(p.settings.CorridorSlacksS) {
		t.Fatalf("%v to %v has %d corridors: %s", from.LatLon, to.LatLon, len(f.Corridors), f.Error)
	}
	for _, c := range f.Corridors {
		contourtest.CheckArea(t, c.Area)
		for _, route := range append(f.Alternatives, f.Optimal) {
			for _, point := range route.Points {
				if route.TimeS < f.Optimal.TimeS+c.SlackS/2 && !planar.MultiPolygonContains(c.Area, positionOf(point.LatLon)) {
					t.Fatalf("%v to %v: the corridor of %g s misses %v", from.LatLon, to.LatLon, c.SlackS, point.LatLon)
				}
			}
		}
	}
	return f
}

// edgeOf returns a corridor's vertices, but for those of its cuts.
func edgeOf(c findings.Corridor) (edge []places.Place) {
	for _, vertex := range slices.Concat(slices.Concat(c.Area...)...) {
		if math.Abs(vertex.Lon()) < 180 && math.Abs(vertex.Lat()) < 90 {
			edge = append(edge, placeAt(vertex))
		}
	}
	return edge
}

// wantEllipses checks that the way by each vertex is as long as can be flown by the corridor's deadline.
func wantEllipses(t *testing.T, f findings.Flight, kmBy func(timeS float64) float64) {
	t.Helper()
	for _, c := range f.Corridors {
		wantKm := kmBy(f.Optimal.TimeS + c.SlackS)
		// A vertex is within about 1 km, or a 400th of the width, and a detour counts that twice.
		slackKm := min(2, math.Sqrt(wantKm*wantKm-math.Pow(geodesicKm(f.From, f.To), 2))/200)
		for _, via := range edgeOf(c) {
			if km := geodesicKm(f.From, via) + geodesicKm(via, f.To); math.Abs(km-wantKm) > slackKm {
				t.Fatalf("%v to %v within %g s: the way by %v is %.2f km, want %.2f", f.From.LatLon, f.To.LatLon, c.SlackS, via.LatLon, km, wantKm)
			}
		}
	}
}

func TestCalmCorridorsAreEllipses(t *testing.T) {
	settings := cruise
	settings.CorridorSlacksS = []float64{300, 60, 3600}
	p, ends := mustPlan(t, still(scaledWind(t, 0)), settings), awkwardOrigins(3, 6)
	for i, from := range ends {
		for _, to := range []places.Place{from, ends[(i+2)%len(ends)]} {
			if geodesicKm(from, to) < 17000 {
				wantEllipses(t, mustCorridors(t, p, from, to), func(timeS float64) float64 { return 0.24 * timeS })
			}
		}
	}
}

// At constant Mach in calm air that warms evenly, the slack is flown at the last and highest speed.
func TestCorridorsFollowTime(t *testing.T) {
	const startK, kelvinPerS, mach = 190.0, 100.0 / 36000, 0.8
	source := &series{hours: []float64{0, 10}}
	for _, h := range source.hours {
		w := scaledWind(t, 0)
		w.TemperatureK = slices.Repeat([]float32{float32(startK + kelvinPerS*3600*h)}, len(w.EastMs))
		source.winds = append(source.winds, w)
	}
	settings := departing(0)
	settings.Airspeed.TrueMs, settings.Airspeed.Mach, settings.CorridorSlacksS = 0, mach, []float64{60, 900}
	wantEllipses(t, mustCorridors(t, mustPlan(t, source, settings), jfk, lhr), func(timeS float64) float64 {
		return mach * math.Sqrt(1.4*287.05287) * (math.Pow(startK+kelvinPerS*timeS, 1.5) - math.Pow(startK, 1.5)) / (1500 * kelvinPerS)
	})
}

func TestAFlightByACorridorsEdgeLosesItsSlack(t *testing.T) {
	p := mustPlan(t, still(scaledWind(t, 1)), cruise)
	f := mustCorridors(t, p, jfk, jnb)
	for _, c := range f.Corridors {
		edge := edgeOf(c)
		for i := 0; i < len(edge); i += len(edge) / 6 {
			lostS := mustFly(t, p, jfk, edge[i])[0].Optimal.TimeS + mustFly(t, p, edge[i], jnb)[0].Optimal.TimeS - f.Optimal.TimeS
			near(t, "the time lost", lostS, c.SlackS, 3)
		}
	}
}
