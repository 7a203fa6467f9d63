package cruise

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"zermelo/config"
	"zermelo/ingest"
	"zermelo/internal/airspace"
	"zermelo/internal/places"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/eikonal"
)

func rectangle(west, south, east, north float64) orb.Ring {
	return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}.ToRing()
}

// ragged returns a ring about an ellipse, with bays and capes of every size.
func ragged(random *rand.Rand, centre orb.Point, lonDeg, latDeg float64, corners int) (ring orb.Ring) {
	radii := slices.Repeat([]float64{1}, corners)
	for waves := 2.0; waves < float64(corners); waves *= 1.5 {
		phase := 2 * math.Pi * random.Float64()
		for i := range radii {
			radii[i] += 0.15 / math.Pow(waves, 0.8) * math.Sin(math.Floor(waves)*2*math.Pi*float64(i)/float64(corners)+phase)
		}
	}
	for i, radius := range radii {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		ring = append(ring, orb.Point{centre[0] + lonDeg*radius*cos, centre[1] + latDeg*radius*sin})
	}
	return append(ring, ring[0])
}

func closeAs(t testing.TB, name string, shape ...orb.Polygon) *airspace.Closed {
	t.Helper()
	closed, err := airspace.Close([]airspace.Area{airspace.NewArea(name, shape)}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return closed
}

func pathKm(t *testing.T, path ...projection.LatLon) (km float64) {
	t.Helper()
	for i := range path[1:] {
		leg, err := projection.NewGeodesic(path[i], path[i+1])
		if err != nil {
			t.Fatal(err)
		}
		km += leg.LengthM / 1000
	}
	return km
}

// In calm air the fastest route is the shortest path: geodesics between the corners. The box is so far
// north that one passes well clear of its northern edge.
func TestCalmAirRoundABoxOnTheEllipsoid(t *testing.T) {
	from, to := place("West", 44, -50), place("East", 46, -10)
	corners := []projection.LatLon{{LatDeg: 50, LonDeg: -35}, {LatDeg: 50, LonDeg: -25}}
	closed := closeAs(t, "box", orb.Polygon{rectangle(-35, 20, -25, 50)})
	f := mustFly(t, mustPlan(t, still(scaledWind(t, 0)), cruise).avoiding(closed), from, to)[0]
	wantKm := pathKm(t, from.LatLon, corners[0], corners[1], to.LatLon)
	for _, route := range []findings.Route{f.Optimal, f.Geodesic} {
		near(t, "the time", route.TimeS, wantKm/0.240, 0.1)
		near(t, "the distance", route.DistanceKm, wantKm, 0.03)
		for _, corner := range corners {
			if !slices.ContainsFunc(route.Points, func(p findings.Waypoint) bool { return pathKm(t, p.LatLon, corner) < 0.05 }) {
				t.Errorf("no waypoint is at the corner %v", corner)
			}
		}
	}
	if f.Verdict != findings.Unique {
		t.Errorf("the verdict is %s: %s", f.Verdict, f.Error)
	}
}

func TestLinesStayOutAndAreTrueToTheirTimes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	shape := []orb.Polygon{{ragged(random, orb.Point{-35, 50}, 9, 6, 400)}}
	for i := range 6 {
		shape = append(shape, orb.Polygon{ragged(random, orb.Point{-19, 42 + 3*float64(i)}, 1, 0.7, 30)})
	}
	closed := closeAs(t, "isles", shape...)
	p := mustPlan(t, ingest.Sample(), cruise).avoiding(closed)
	for _, f := range mustFly(t, p, jfk, lhr, place("Lisbon", 38.78, -9.14), place("Lee", 50, -23), place("Oslo", 60.19, 11.1)) {
		if f.Failed || f.Verdict == findings.Unverified || f.GeodesicBlocked || f.Geodesic.TimeS < f.Optimal.TimeS || f.Geodesic.DistanceKm > f.Optimal.DistanceKm {
			t.Fatalf("to %s: %s %s, %+v", f.To.Name, f.Verdict, f.Error, f.Geodesic)
		}
		for _, route := range append(f.Alternatives, f.Optimal, f.Geodesic) {
			var track []eikonal.Knot
			for _, point := range route.Points {
				track = append(track, eikonal.Knot{Point: point.Point()})
			}
			flown, _ := eikonal.Follow(p.sky, track, p.stride())
			if near(t, "the time of flying the waypoints", flown.Time(), route.TimeS, 1); len(closed.Entered(route.Path())) > 0 {
				t.Errorf("a line to %s enters closed airspace", f.To.Name)
			}
		}
	}
}

func TestAnOutlineDrawnToTheMetreLosesOnlyItsLeastBays(t *testing.T) {
	closed := closeAs(t, "isle", orb.Polygon{ragged(rand.New(rand.NewPCG(1, 2)), orb.Point{-35, 50}, 3, 2, 10_000)})
	from, to := place("West", 50, -45), place("East", 50.3, -25)
	p := mustPlan(t, still(scaledWind(t, 0)), cruise).avoiding(closed)
	if all, kept := len(closed.Barrier().Corners()), len(p.barrierFor(from, nil).Corners()); kept > all/4 {
		t.Errorf("%d of %d corners are kept", kept, all)
	}
	f := mustFly(t, p, from, to)[0]
	if near(t, "the time", f.Optimal.TimeS, f.Geodesic.DistanceKm/0.240, 0.05); len(closed.Entered(f.Optimal.Path())) > 0 {
		t.Error("the route enters the isle")
	}
}

func TestAnEndInsideOrSealedOffFailsAlone(t *testing.T) {
	closed := closeAs(t, "Atoll", orb.Polygon{rectangle(-40, 40, -30, 50), rectangle(-37, 43, -33, 47)})
	p := mustPlan(t, ingest.Sample(), cruise).avoiding(closed)
	reef, lagoon := place("Reef", 41, -35), place("Lagoon", 45, -35)
	out, in := mustFly(t, p, jfk, reef, lagoon, lhr), mustFly(t, p, lagoon, lhr, place("Shore", 46, -34))
	wantFailure(t, out[0], "Reef is inside closed airspace (Atoll)")
	wantFailure(t, out[1], "JFK and Lagoon are sealed off from each other by closed airspace (Atoll)")
	wantFailure(t, in[0], "sealed off")
	if out[0].Cause != findings.ClosedAirspace || out[1].Cause != findings.ClosedAirspace || out[2].Failed || in[1].Verdict != findings.Unique {
		t.Errorf("causes %v and %v; the others: %q, %q", out[0].Cause, out[1].Cause, out[2].Error, in[1].Error)
	}
	if _, err := p.reach(t.Context(), reef, 1000, findings.Layers{}); err == nil || !strings.Contains(err.Error(), "Atoll") {
		t.Errorf("a reach from inside gives %v", err)
	}
}

func TestAFrontThatOutgrowsItsLimitFailsOnlyItsOwnPairs(t *testing.T) {
	p := mustPlan(t, ingest.Sample(), cruise)
	p.mostRays = 2000
	boston := place("Boston", 42.36, -71.01)
	for _, f := range mustFly(t, p, jfk, jnb, boston) {
		wantFailure(t, f, "folds too often")
	}
	if f := mustFly(t, p, jfk, boston)[0]; f.Failed {
		t.Errorf("a short flight fails too: %s", f.Error)
	}

	// A corridor has a front of its own. Asked of a solve that is only just within the limit, a long slack outgrows it.
	pair := config.Pair{From: jfk, To: lhr}
	p.settings.CorridorSlacksS = []float64{9000}
	for p.mostRays = 200; ; p.mostRays += p.mostRays / 16 {
		one, _ := p.prepare(&findings.Flight{Pair: pair}, false)
		if solution, err := p.solveFor(t.Context(), jfk, []target{one}, findings.Layers{}); err == nil {
			defer solution.Release()
			if err := p.answer(t.Context(), solution, one, findings.Layers{Corridors: true}); err != nil {
				t.Fatal(err)
			}
			wantFailure(t, *one.flight, "in the corridor")
			return
		}
	}
}

// BenchmarkClosed is an origin's solve with a made-up Russia closed: as regions, and as a coast with islands.
func BenchmarkClosed(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	coast := []orb.Polygon{{ragged(random, orb.Point{95, 62}, 55, 11, 12_000)}}
	for range 200 {
		sin, cos := math.Sincos(math.Pi * (1.3*random.Float64() - 0.3))
		size := 0.1 / (0.08 + random.Float64())
		coast = append(coast, orb.Polygon{ragged(random, orb.Point{95 + 70*cos, 62 + (15+3*random.Float64())*sin}, 2*size, size/2, 30)})
	}
	open, from := mustPlan(b, ingest.Sample(), cruise), place("FRA", 50.0365, 8.5613)
	for _, c := range []struct {
		name  string
		shape []orb.Polygon
	}{{"open", nil}, {"regions", []orb.Polygon{{ragged(random, orb.Point{95, 62}, 55, 11, 2500)}}}, {"coast", coast}} {
		p := open
		if c.shape != nil {
			p = open.avoiding(closeAs(b, c.name, c.shape...))
		}
		for name, to := range map[string][]places.Place{"one": {place("HND", 35.5523, 139.78)}, "thousand": randomPlaces(1, 1000)} {
			var pairs []config.Pair
			for _, place := range to {
				pairs = append(pairs, config.Pair{From: from, To: place})
			}
			b.Run(c.name+"/"+name, func(b *testing.B) {
				for b.Loop() {
					if _, err := p.flyPairs(b.Context(), from, pairs, findings.Layers{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
