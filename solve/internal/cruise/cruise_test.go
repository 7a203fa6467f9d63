package cruise

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"zermelo/config"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/airspace"
	"zermelo/internal/grid"
	"zermelo/internal/places"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/flying"
)

var (
	jfk, lhr, jnb = place("JFK", 40.6394, -73.7793), place("LHR", 51.4706, -0.4619), place("JNB", -26.1392, 28.246)
	cruise        = config.Settings{Level: units.Pressure(250), Airspeed: units.Airspeed{TrueMs: 240}}
	midnight      = time.Date(2011, 1, 15, 0, 0, 0, 0, time.UTC)
)

func place(name string, latDeg, lonDeg float64) places.Place {
	return places.Place{Name: name, LatLon: projection.LatLon{LatDeg: latDeg, LonDeg: lonDeg}}
}

// series is a source of winds held in memory. A nil wind cannot be read.
type series struct {
	field.Source
	hours  []float64
	winds  []*grid.Wind
	loaded sync.Map
}

func still(w *grid.Wind) *series { return &series{hours: []float64{0}, winds: []*grid.Wind{w}} }

func hour(h float64) time.Time { return midnight.Add(time.Duration(h * float64(time.Hour))) }

func (s *series) Steps(units.Level) (steps []grid.Step, _ error) {
	for _, h := range s.hours {
		steps = append(steps, grid.Step{Valid: hour(h)})
	}
	return steps, nil
}

var errDamaged = errors.New("the step is damaged")

func (s *series) Levels() []units.Level { return nil }

func (s *series) Load(_ context.Context, _ units.Level, t time.Time, _ ...grid.Scalar) (*grid.Wind, error) {
	for i, h := range s.hours {
		if (t.IsZero() || hour(h).Equal(t)) && s.winds[i] != nil {
			s.loaded.Store(h, true)
			wind := copyOf(s.winds[i])
			wind.Steps = []grid.Step{{Valid: hour(h)}}
			return wind, nil
		}
	}
	return nil, errDamaged
}

func copyOf(w *grid.Wind) *grid.Wind {
	return &grid.Wind{Grid: w.Grid, EastMs: slices.Clone(w.EastMs), NorthMs: slices.Clone(w.NorthMs), TemperatureK: slices.Clone(w.TemperatureK)}
}

// sampleWind returns the embedded GFS wind, changed node by node.
func sampleWind(t testing.TB, change func(at projection.LatLon, ms float32) float32) *grid.Wind {
	t.Helper()
	sample, _, err := ingest.Sample().LoadAt(t.Context(), cruise.Level, time.Time{}, false)
	if err != nil {
		t.Fatal(err)
	}
	w := &grid.Wind{Grid: sample.Grid}
	for node := range w.Grid.Len() {
		at := w.Grid.Position(node%len(w.Grid.X), node/len(w.Grid.X))
		at.LonDeg = math.Remainder(at.LonDeg, 360)
		w.EastMs, w.NorthMs = append(w.EastMs, change(at, sample.EastMs[node])), append(w.NorthMs, change(at, sample.NorthMs[node]))
	}
	return w
}

func scaledWind(t testing.TB, factor float32) *grid.Wind {
	return sampleWind(t, func(_ projection.LatLon, ms float32) float32 { return factor * ms })
}

func mustPlan(t testing.TB, source field.Source, settings config.Settings) *Flyer {
	t.Helper()
	p, err := New(t.Context(), field.NewForecast(source), new(Shared), settings)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func (p Flyer) avoiding(closed *airspace.Closed) *Flyer {
	p.closed = closed
	return &p
}

func (p *Flyer) flyPairs(ctx context.Context, from places.Place, pairs []config.Pair, layers findings.Layers) (findings.Origin, error) {
	return p.Fly(ctx, flying.Request{From: from, Pairs: pairs, Layers: layers, Closed: p.closed})
}

func mustFly(t testing.TB, p *Flyer, from places.Place, to ...places.Place) []findings.Flight {
	t.Helper()
	var pairs []config.Pair
	for _, place := range to {
		pairs = append(pairs, config.Pair{From: from, To: place})
	}
	origin, err := p.flyPairs(t.Context(), from, pairs, findings.Layers{Paths: true})
	if err != nil {
		t.Fatal(err)
	}
	return origin.Flights
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.4f, want %.4f within %g", what, got, want, tolerance)
	}
}

func wantFailure(t *testing.T, f findings.Flight, words string) {
	t.Helper()
	if !f.Failed || !strings.Contains(f.Error, words) {
		t.Errorf("to %s: failed is %v with %q, want a failure with %q", f.To.Name, f.Failed, f.Error, words)
	}
}

func randomPlaces(seed uint64, count int) (places []places.Place) {
	random := rand.New(rand.NewPCG(seed, 0))
	for range count {
		places = append(places, place("random", math.Asin(2*random.Float64()-1)/projection.RadPerDeg, 360*random.Float64()-180))
	}
	return places
}

func TestCalmAirGivesTheGeodesic(t *testing.T) {
	p := mustPlan(t, still(scaledWind(t, 0)), cruise)
	for _, from := range []places.Place{jfk, place("pole", 90, 0), place("equator", 0, 180)} {
		special := []places.Place{place("south", -30, from.LonDeg), place("pole", 90, 10), place("near", from.LatDeg-0.001, from.LonDeg), place("east", 0, -100)}
		for _, f := range mustFly(t, p, from, append(randomPlaces(1, 60), special...)...) {
			geodesic, err := projection.NewGeodesic(from.LatLon, f.To.LatLon)
			if err != nil || geodesic.LengthM > 18e6 {
				wantFailure(t, f, "18,000 km")
				continue
			}
			near(t, "the time", f.Optimal.TimeS, geodesic.LengthM/240, 0.02)
			near(t, "the geodesic's time", f.Geodesic.TimeS, geodesic.LengthM/240, 0.02)
			near(t, "the distance", f.Optimal.DistanceKm, geodesic.LengthM/1000, 0.01)
			// In calm air the mesh stays within a quarter of the time that one spacing takes.
			near(t, "the mesh's time", f.MeshTimeS, geodesic.LengthM/240, DefaultSpacingKm*1000.0/240/4)
			if _, azimuthDeg := geodesic.At(0); geodesic.LengthM > 1 {
				near(t, "the heading's error", math.Remainder(f.Optimal.HeadingDeg-azimuthDeg, 360), 0, 0.01)
			}
			if f.Verdict != findings.Unique || len(f.Alternatives) > 0 {
				t.Errorf("from %v to %v: %s with %d alternatives %s", from.LatLon, f.To.LatLon, f.Verdict, len(f.Alternatives), f.Error)
			}
		}
	}
}

// The times are those of an independent fan of extremals on the ellipsoid.
func TestRealWind(t *testing.T) {
	flights := mustFly(t, mustPlan(t, ingest.Sample(), cruise), jfk, lhr, jnb, jfk)
	toLondon, toJohannesburg, nowhere := flights[0], flights[1], flights[2]
	near(t, "JFK–LHR", toLondon.Optimal.TimeS, 20810.49, 0.1)
	near(t, "its geodesic", toLondon.Geodesic.TimeS, 21283.18, 0.2)
	near(t, "its heading", toLondon.Optimal.HeadingDeg, 71.22, 0.05)
	gapS, _ := toJohannesburg.RunnerUpGapS()
	near(t, "JFK–JNB's gap", gapS, 6.6, 0.1)
	if toLondon.Verdict != findings.Unique || toJohannesburg.Verdict != findings.Contested || nowhere.Verdict != findings.Unique || nowhere.Optimal.TimeS != 0 {
		t.Errorf("verdicts %s and %s; staying is %s and takes %g s", toLondon.Verdict, toJohannesburg.Verdict, nowhere.Verdict, nowhere.Optimal.TimeS)
	}
	points := toLondon.Optimal.Points
	for i, w := range points[1:] {
		legMs := 1000 * (w.DistanceKm - points[i].DistanceKm) / (w.Elapsed.Seconds() - points[i].Elapsed.Seconds())
		near(t, "a leg's speed", legMs, (w.GroundSpeedMs+points[i].GroundSpeedMs)/2, 1)
		sin, cos := math.Sincos(w.HeadingDeg * projection.RadPerDeg)
		near(t, "the wind triangle", math.Hypot(240*sin+w.WindEastMs, 240*cos+w.WindNorthMs), w.GroundSpeedMs, 0.01)
	}
}

func TestReversedWindAndSwappedEndsTakeAsLong(t *testing.T) {
	forward, reversed := mustPlan(t, still(scaledWind(t, 1)), cruise), mustPlan(t, still(scaledWind(t, -1)), cruise)
	for _, there := range mustFly(t, forward, jfk, append(randomPlaces(2, 5), jnb)...) {
		back := mustFly(t, reversed, there.To, jfk)[0]
		near(t, "the time back", back.Optimal.TimeS, there.Optimal.TimeS, 0.2)
		if len(back.Alternatives) != len(there.Alternatives) {
			t.Errorf("to %v: %d alternatives there and %d back", there.To.LatLon, len(there.Alternatives), len(back.Alternatives))
		}
	}
}

func TestAFlightDoesNotDependOnEarlierOnes(t *testing.T) {
	used := mustPlan(t, ingest.Sample(), cruise)
	mustFly(t, used, jnb, jfk)
	if got, want := mustFly(t, used, jfk, lhr), mustFly(t, mustPlan(t, ingest.Sample(), cruise), jfk, lhr); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got[0].MeshTimeS, want[0].MeshTimeS)
	}
}

func TestGapsMatterOnlyNearTheRoute(t *testing.T) {
	clean := mustFly(t, mustPlan(t, still(scaledWind(t, 1)), cruise), jfk, lhr)[0]
	withGap := func(gap projection.LatLon) *Flyer {
		return mustPlan(t, still(sampleWind(t, func(at projection.LatLon, ms float32) float32 {
			if at == gap {
				return float32(math.NaN())
			}
			return ms
		})), cruise)
	}
	far := mustFly(t, withGap(projection.LatLon{LatDeg: 15, LonDeg: -70}), jfk, lhr)[0]
	if near(t, "the time with a far gap", far.Optimal.TimeS, clean.Optimal.TimeS, 0.01); far.Verdict != findings.Unique {
		t.Errorf("a far gap gives %s: %s", far.Verdict, far.Error)
	}
	flights := mustFly(t, withGap(projection.LatLon{LatDeg: 47.5, LonDeg: -35}), jfk, lhr, place("the gap", 47, -36))
	if f := flights[0]; f.Verdict != findings.Unverified || !strings.Contains(f.Error, "missing values") || !f.GeodesicBlocked || f.Optimal.TimeS <= clean.Optimal.TimeS {
		t.Errorf("a gap on the route gives %s in %.0f s: %s", f.Verdict, f.Optimal.TimeS, f.Error)
	}
	wantFailure(t, flights[1], "missing values at or beside the gap")
}

func TestRegionalWind(t *testing.T) {
	g := grid.Grid{X: []float64{-80, -70, -60, -50, -40, -30, -20, -10, 0}, Y: []float64{35, 40, 45, 52}}
	p := mustPlan(t, still(&grid.Wind{Grid: g, EastMs: make([]float32, g.Len()), NorthMs: make([]float32, g.Len())}), cruise)
	flights := mustFly(t, p, jfk, place("inside", 40, -50), lhr, jnb)
	if flights[0].Verdict != findings.Unique {
		t.Errorf("well inside: %s, %s", flights[0].Verdict, flights[0].Error)
	}
	// The geodesic to London reaches 53.7°N, so the best route left follows the edge.
	if f := flights[1]; f.Verdict != findings.Unverified || !strings.Contains(f.Error, "data end near") {
		t.Errorf("along the edge: %s, %s", f.Verdict, f.Error)
	}
	near(t, "the time along the edge", flights[1].Optimal.TimeS, 5554597.0/240+100, 100)
	wantFailure(t, flights[2], "35N to 52N and 80W to 0E")
}

func TestWindThatReachesTheAirspeed(t *testing.T) {
	slow := cruise
	slow.Airspeed.TrueMs = 40
	wantFailure(t, mustFly(t, mustPlan(t, ingest.Sample(), slow), place("the jet", 32.5, 140), jfk)[0], "reaches the airspeed of 40 m/s")
}

func TestMachWithoutTemperatureUsesISA(t *testing.T) {
	mach := cruise
	mach.Airspeed = units.Airspeed{Mach: 0.8, Name: "Mach 0.8"}
	p := mustPlan(t, still(scaledWind(t, 0)), mach)
	near(t, "the time", mustFly(t, p, jfk, lhr)[0].Optimal.TimeS, 5554597/(0.8*math.Sqrt(1.4*287.05287*220.791)), 0.1)
	if notes := p.Notes(); len(notes) != 1 || !strings.Contains(notes[0], "ISA") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestTooFineAMeshIsRefused(t *testing.T) {
	fine := cruise
	fine.SpacingKm = 0.5
	_, err := mustPlan(t, ingest.Sample(), fine).flyPairs(t.Context(), jfk, []config.Pair{{From: jfk, To: lhr}}, findings.Layers{})
	if err == nil || !strings.Contains(err.Error(), "give a spacing of") {
		t.Errorf("got %v", err)
	}
}
