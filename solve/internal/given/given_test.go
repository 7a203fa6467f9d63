package given

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"zermelo/config"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/icao"
	"zermelo/internal/places"
	"zermelo/internal/units"
	"zermelo/internal/windtest"
	"zermelo/projection"
	"zermelo/solve/findings"
	"zermelo/solve/internal/cruise"
	"zermelo/solve/internal/detour"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/trip"
)

// newFlyer flies at 240 m/s in the sample wind.
func newFlyer(t testing.TB, closures *detour.Closures) Scorer {
	t.Helper()
	settings := config.Settings{Level: units.Pressure(250), Airspeed: units.Airspeed{TrueMs: 240}}
	return scorerOf(t, closures, cruise.New, settings)
}

func scorerOf[F flying.Flyer](t testing.TB, closures *detour.Closures, build func(context.Context, *field.Forecast, *cruise.Shared, config.Settings) (F, error), s config.Settings) Scorer {
	t.Helper()
	flyer, err := build(t.Context(), field.NewForecast(ingest.Sample()), new(cruise.Shared), s)
	if err != nil {
		t.Fatal(err)
	}
	avoider, err := closures.For(flyer, 0)
	if err != nil {
		t.Fatal(err)
	}
	return Scorer{Flyer: flyer, Avoider: avoider, Fixes: func() (*icao.Fixes, error) { return &icao.Fixes{}, nil }}
}

// fly flies from New York to each place, along the filed route that may follow its code.
func fly(t testing.TB, f Scorer, layers findings.Layers, destinations ...string) []findings.Flight {
	t.Helper()
	from, _ := places.Parse("JFK")
	var pairs []config.Pair
	for _, text := range destinations {
		code, route, _ := strings.Cut(text, " ")
		to, _ := places.Parse(code)
		pairs = append(pairs, config.Pair{ID: code, From: from, To: to, Own: &config.Row{Route: route}})
	}
	origin, closed, err := f.Avoider.Fly(t.Context(), flying.Request{From: from, Pairs: pairs, Layers: findings.Layers{Paths: true}}, false)
	for i := range origin.Flights {
		f.Closed = closed[i]
		err = cmp.Or(err, f.Complete(t.Context(), &origin.Flights[i], layers))
	}
	if err != nil {
		t.Fatal(err)
	}
	return origin.Flights
}

func box(t *testing.T, marginKm float64) *detour.Closures {
	t.Helper()
	path := windtest.Write(t, "box.geojson", []byte(`{"type":"Feature","properties":{"name":"box"},
		"geometry":{"type":"Polygon","coordinates":[[[-45,40],[-30,40],[-30,52],[-45,52],[-45,40]]]}}`))
	closures, err := detour.Load(config.Avoid{Files: []config.Path{config.Path(path)}, MarginKm: &marginKm})
	if err != nil {
		t.Fatal(err)
	}
	return closures
}

func TestAPlanLosesWhatItSays(t *testing.T) {
	for name, closed := range map[string]*detour.Closures{"open air": nil, "corners": box(t, 0), "arcs": box(t, 40)} {
		f := newFlyer(t, closed)
		flights := fly(t, f, findings.Layers{Plans: true}, "LHR", "MAD", "DXB", "BOS", "JFK")
		var plans []string
		for _, flight := range flights {
			if flight.Plan == nil || flight.Plan.LossS >= maxLossS || flight.Plan.LossS < -1 {
				t.Fatalf("%s: the plan to %s is %+v, with %q %q", name, flight.ID, flight.Plan, flight.Notes, flight.Error)
			}
			plans = append(plans, flight.ID+" "+flight.Plan.Text)
		}
		for i, scored := range fly(t, f, findings.Layers{}, plans...) {
			wantS := flights[i].Optimal.TimeS + flights[i].Plan.LossS
			if scored.Failed || math.Abs(scored.Given.TimeS-wantS) > 0.01 || scored.Given.Enters != nil {
				t.Errorf("%s: %s gives %+v, %q; want %.2f s", name, plans[i], scored.Given, scored.Error, wantS)
			}
		}
		if want := "KJFK N0467F340 DCT KBOS"; flights[3].Plan.Text != want {
			t.Errorf("%s: a hop's plan is %q; want %q", name, flights[3].Plan.Text, want)
		}
	}
}

func TestAPlanNeedsEachOfItsPoints(t *testing.T) {
	f := newFlyer(t, nil)
	for _, flight := range fly(t, f, findings.Layers{Plans: true}, "LHR", "HND", "JNB", "LAX") {
		plan, err := icao.Parse(flight.Plan.Text, &icao.Fixes{})
		if err != nil || len(plan.Points) < 3 {
			t.Fatalf("%q gives %v", flight.Plan.Text, err)
		}
		for i := 1; i < len(plan.Points)-1; i++ {
			if fewer, err := f.Follow(t.Context(), flight, flying.Legs(slices.Delete(plan.Path(), i, i+1)...), false); err != nil || fewer.TimeS-flight.Optimal.TimeS < maxLossS {
				t.Errorf("%q does without point %d: %v", flight.Plan.Text, i, err)
			}
		}
	}
}

func TestGivenRoutes(t *testing.T) {
	flights := fly(t, newFlyer(t, box(t, 0)), findings.Layers{Paths: true}, "LHR 48N050W 50N030W", "LHR 54N045W 54N030W", "LHR NOFIX", "LHR")
	if through := flights[0]; !slices.Equal(through.Given.Enters, []string{"box"}) || through.Verdict == findings.Unverified {
		t.Errorf("a route through the box gives %v, %s", through.Given.Enters, through.Verdict)
	}
	round := flights[1].Given
	isCorner := func(p findings.Waypoint) bool { return math.Hypot(p.LatDeg-54, p.LonDeg+45) < 1e-6 }
	if round.Enters != nil || !slices.ContainsFunc(round.Points, isCorner) {
		t.Errorf("a route round the box enters %v, or its line lacks its corner", round.Enters)
	}
	if bad := flights[2]; !bad.Failed || bad.Cause != findings.UnknownPlace || !strings.Contains(bad.Error, "NOFIX") {
		t.Errorf("an unknown fix gives %q", bad.Error)
	}
	if flights[3].Failed || flights[3].Given != nil {
		t.Errorf("a row with no route gives %+v", flights[3].Given)
	}
}

func TestAFasterGivenRouteWithdrawsTheVerdict(t *testing.T) {
	for givenS, want := range map[float64]findings.Verdict{999: findings.Unique, 990: findings.Unverified} {
		flight := findings.Flight{Verdict: findings.Unique, Optimal: findings.Route{TimeS: 1000}, Given: &findings.Given{Route: findings.Route{TimeS: givenS}}}
		if checkBest(&flight); flight.Verdict != want {
			t.Errorf("%v s against 1000 s gives %s", givenS, flight.Verdict)
		}
	}
}

func TestAPlanStatesATripsSteps(t *testing.T) {
	flight := findings.Flight{Aircraft: "B789", Airspeed: units.Airspeed{Mach: 0.85}, Optimal: findings.Route{DistanceKm: 5000, TimeS: 20000}}
	// Levels that are named as pressures have their steps too.
	flight.Optimal.Holds = []findings.Hold{{Level: units.Pressure(250)}, {Level: units.FlightLevel(360), FromKm: 2100}}
	for km := 0.0; km <= 5000; km += 100 {
		flight.Optimal.Points = append(flight.Optimal.Points, findings.Waypoint{LatLon: projection.LatLon{LonDeg: km / 111.3195}, DistanceKm: km})
	}
	flight.To.LatLon = flight.Optimal.Points[50].LatLon
	stops := Scorer{}.stops(flight, false)
	for chain := range chains(Scorer{}.legs(t.Context(), flight, stops)) {
		if len(chain) != 3 || stops[0].Cruise != "M085F340" || stops[chain[1]].Cruise != "M085F360" || stops[chain[1]].on != 21 {
			t.Errorf("the fewest stops are %v", chain)
		}
		return
	}
	t.Error("there is no plan")
}

// hasty flies any line in the best trip's time, and pays for each point that it lacks.
type hasty struct{ flying.Flyer }

func (hasty) Follow(_ context.Context, f findings.Flight, line flying.Line, _ bool) (findings.Route, error) {
	return findings.Route{TimeS: f.Optimal.TimeS, CostKg: f.Optimal.CostKg * (1 + 0.01*max(0, 8-float64(len(line.Points))))}, nil
}

func TestATripsPlanMustHoldItsCostToo(t *testing.T) {
	f := scorerOf(t, nil, trip.New, config.Settings{Aircraft: config.Aircraft{Type: "B789"}})
	flight := fly(t, f, findings.Layers{}, "LHR")[0]
	f.Flyer = hasty{}
	f.plan(t.Context(), &flight)
	if plan, err := icao.Parse(flight.Plan.Text, &icao.Fixes{}); err != nil || len(plan.Points) < 8 {
		t.Errorf("%q loses no time, but costs over 1 %% more: %v", flight.Plan.Text, err)
	}
}

func BenchmarkPlan(b *testing.B) {
	f := newFlyer(b, nil)
	flight := fly(b, f, findings.Layers{Paths: true}, "DXB")[0]
	for b.Loop() {
		f.plan(b.Context(), &flight)
	}
}

func TestAGivenTripMayBeAThousandthCheaper(t *testing.T) {
	for givenKg, want := range map[float64]findings.Verdict{9995: findings.Unique, 9985: findings.Unverified} {
		flight := findings.Flight{Aircraft: "B789", Verdict: findings.Unique, Optimal: findings.Route{TimeS: 20_000, CostKg: 10_000}}
		flight.Given = &findings.Given{Route: findings.Route{CostKg: givenKg}}
		if checkBest(&flight); flight.Verdict != want {
			t.Errorf("%v kg against 10,000 kg gives %s", givenKg, flight.Verdict)
		}
	}
}

// clocked takes as long for a leg as its start lies after departure.
type clocked struct{ flying.Flyer }

func (clocked) Follow(_ context.Context, _ findings.Flight, line flying.Line, _ bool) (findings.Route, error) {
	return findings.Route{TimeS: line.Points[0].Elapsed.Seconds()}, nil
}

func TestALegIsFlownAtItsOwnTime(t *testing.T) {
	flight := findings.Flight{Optimal: findings.Route{Points: []findings.Waypoint{{Elapsed: 3 * time.Hour}, {Elapsed: 4 * time.Hour}}}}
	if lossS := (Scorer{Flyer: clocked{}}).legLossS(t.Context(), flight, stop{on: 0}, stop{on: 1}); lossS != 7200 {
		t.Errorf("it loses %g s", lossS)
	}
}
