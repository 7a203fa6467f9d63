package solve_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/seeded"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve"
	"zermelo/solve/findings"
)

// At 250 m/s the equator's tenth degree is passed after 74 minutes, and its twelfth after 89.
func TestAnAreaCountsOnlyWhileACruiseIsThere(t *testing.T) {
	corners := []projection.LatLon{{}, {LatDeg: -2, LonDeg: 10}, {LatDeg: -2, LonDeg: 12}, {LonDeg: 20}}
	straightS, roundS := pathM(corners[0], corners[3])/250, pathM(corners...)/250
	for name, c := range map[string]struct {
		from, until time.Duration
		wantS       float64
	}{
		"cleared": {-time.Hour, 73 * time.Minute, straightS}, "later": {90 * time.Minute, 9 * time.Hour, straightS},
		"in force": {time.Hour, 2 * time.Hour, roundS},
	} {
		f := eastTo(t, 20, cruising(), box{10, -2, 12, 4, 0, 60_000, c.from, c.until})
		if detourS, _ := f.DetourS(); math.Abs(f.Optimal.TimeS-c.wantS) > 0.2 || math.Abs(detourS-(c.wantS-straightS)) > 0.2 || f.Verdict != solve.Unique {
			t.Errorf("%s: %.1f s, want %.1f s; %s %s", name, f.Optimal.TimeS, c.wantS, f.Verdict, f.Error)
		}
	}
}

// The fastest way keeps to the area's edge until it opens, and goes straight on from there.
func TestACruiseCutsAcrossAnAreaThatOpens(t *testing.T) {
	corner, leaving := projection.LatLon{LatDeg: -3, LonDeg: 5}, projection.LatLon{LatDeg: -3, LonDeg: 9}
	opens := units.Seconds(pathM(projection.LatLon{}, corner, leaving) / 250).Round(time.Second)
	area := box{5, -3, 18, 9, 0, 60_000, -time.Hour, opens}
	f := eastTo(t, 20, cruising(), area)
	if wantS := pathM(projection.LatLon{}, corner, leaving, projection.LatLon{LonDeg: 20}) / 250; f.Failed || math.Abs(f.Optimal.TimeS-wantS) > 1 || area.holds(f.Optimal, 34_000) {
		t.Errorf("%.1f s, want %.1f s; %s", f.Optimal.TimeS, wantS, f.Error)
	}
}

func TestAStormOverTheDestinationFailsOnlyAFlightThatMeetsIt(t *testing.T) {
	for _, s := range []solve.Settings{cruising(), tripping()} {
		for until, fails := range map[time.Duration]bool{time.Hour: false, 5 * time.Hour: true} {
			if f := eastTo(t, 20, s, box{19, -1, 21, 1, 0, 60_000, -time.Hour, until}); f.Failed != fails || fails && f.Cause != findings.ClosedAirspace {
				t.Errorf("%q, with a storm for %v: %q", s.Aircraft.Type, until, f.Error)
			}
		}
	}
}

func TestATripGoesOverUnderOrRound(t *testing.T) {
	open := eastTo(t, 25, tripping()).Optimal
	for name, c := range map[string]struct {
		area          box
		mostKg, aside float64 // the extra fuel, and whether it leaves the equator
	}{
		"over":           {box{10, -9, 14, 9, 0, 30_000, 0, 0}, 0.5, 0},
		"under":          {box{10, -9, 14, 9, 34_000, 60_000, 0, 0}, 150, 0},
		"round":          {box{10, -0.2, 14, 9, 30_000, 60_000, 0, 0}, 5, 1},
		"round in climb": {box{0.3, -0.1, 0.6, 1, 0, 24_500, 0, 0}, 15, 1},
	} {
		f := eastTo(t, 25, tripping(), c.area)
		if f.Failed {
			t.Fatalf("%s: %s", name, f.Error)
		}
		extraKg, extraKm := f.Optimal.FuelKg-open.FuelKg, f.Optimal.DistanceKm-open.DistanceKm
		if extraKg > c.mostKg || (extraKm > 0.1) != (c.aside > 0) || c.area.holds(f.Optimal, 0) {
			t.Errorf("%s: %.1f kg and %.1f km more, at %s", name, extraKg, extraKm, f.Optimal.Profile())
		}
	}
}

func TestNoLineIsEverInsideAnArea(t *testing.T) {
	flown, detoured := 0, 0
	seeded.Check(t, func(r *rapid.T) {
		flown++
		number := func(least, most int, name string) float64 { return float64(rapid.IntRange(least, most).Draw(r, name)) }
		boxes := make([]box, rapid.IntRange(1, 3).Draw(r, "areas"))
		for i := range boxes {
			b := &boxes[i]
			b.west, b.south = number(2, 110, "west")/10, -number(1, 15, "south")/10
			b.east, b.north = min(11.8, b.west+number(1, 40, "width")/10), number(1, 15, "north")/10
			b.floorFt = 1000 * max(0, number(-20, 38, "floor"))
			b.ceilingFt = b.floorFt + 1000*number(4, 50, "depth")
			if rapid.Bool().Draw(r, "timed") {
				b.from = time.Minute * time.Duration(number(-30, 80, "from"))
				b.until = max(b.from, 0) + time.Minute*time.Duration(number(5, 90, "lasts"))
			}
		}
		settings := rapid.SampledFrom([]solve.Settings{cruising(), tripping()}).Draw(r, "flight")
		f := eastTo(t, 12, settings, boxes...)
		if f.Failed {
			r.Fatal(f.Error)
		}
		lines := append([]findings.Route{f.Optimal}, f.Alternatives...)
		if !f.GeodesicBlocked {
			lines = append(lines, f.Geodesic)
		}
		for k, line := range lines {
			if i := slices.IndexFunc(boxes, func(b box) bool { return b.holds(line, 34_000) }); i >= 0 {
				r.Fatalf("line %d of %d is inside %+v", k, len(lines), boxes[i])
			}
		}
		if f.Detoured() {
			detoured++
		}
	})
	if 5*detoured < flown {
		t.Errorf("only %d of %d flights met an area", detoured, flown)
	}
}

func members(t *testing.T, s solve.Settings, winds ...turning) findings.Flight {
	world, err := solve.NewWorld(t.Context(), field.NewForecast(winds[0]), s)
	if err != nil {
		t.Fatal(err)
	}
	err = world.SetMembers([]int{0, 1, 2}[:len(winds)], func(_ context.Context, number int) (field.Source, error) { return winds[number], nil })
	if err != nil {
		t.Fatal(err)
	}
	solver, err := world.Solver(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	flights, err := solver.Routes(t.Context(), onEquator(0), onEquator(20))
	if err != nil {
		t.Fatal(err)
	}
	return flights[0]
}

// The control has left the box after 89 minutes. Against 50 m/s, a member only gets there after 93.
func TestEachMemberMeetsAnAreaByItsOwnClock(t *testing.T) {
	s, area := cruising(), box{10, -2, 12, 4, 0, 60_000, 91 * time.Minute, 9 * time.Hour}
	s.Avoid = avoiding(t, area)
	f := members(t, s, turning{0, 24 * time.Hour}, turning{-50, 24 * time.Hour})
	if f.Ensemble == nil {
		t.Fatal(f.Error, f.Notes)
	}
	straightKm := f.Optimal.DistanceKm
	if slow := f.Ensemble.Members[1].Best; f.Detoured() || slow.DistanceKm < straightKm+40 || f.Ensemble.Robust.DistanceKm < straightKm+40 {
		t.Errorf("the control flies %.0f km, the slow member %.0f km and the robust route %.0f km", straightKm, slow.DistanceKm, f.Ensemble.Robust.DistanceKm)
	}
}

func TestAMemberThatOutlastsTheForecastFailsThePair(t *testing.T) {
	const lasts = 170 * time.Minute
	for _, s := range []solve.Settings{cruising(), tripping()} {
		s.Airspeed = solve.Airspeed{Mach: 0.8}
		if f := members(t, s, turning{20, lasts}, turning{-50, lasts}); f.Cause != findings.OutlastsForecast || !strings.Contains(f.Error, "member 1") {
			t.Errorf("%q gives %q", s.Aircraft.Type, f.Error)
		}
	}
}

func TestAGivenRouteIsJudgedByItsOwnClock(t *testing.T) {
	s := cruising()
	s.Avoid = avoiding(t, box{10, -2, 12, 4, 0, 60_000, 100 * time.Minute, 9 * time.Hour})
	solver, err := solve.New(t.Context(), calm, s)
	if err != nil {
		t.Fatal(err)
	}
	for viaDeg, enters := range map[float64]bool{0.1: false, 8: true} {
		path := []projection.LatLon{{}, {LatDeg: viaDeg, LonDeg: 4}, {LonDeg: 9}, {LonDeg: 20}}
		pair := config.Pair{From: onEquator(0), To: onEquator(20), Own: &config.Row{Given: &config.GivenRoute{Path: path}}}
		origin, err := solver.Fly(t.Context(), []config.Pair{pair}, nil, findings.Layers{})
		if err != nil || (origin.Flights[0].Given.Enters != nil) != enters {
			t.Errorf("by %g°N it enters %v: %v", viaDeg, origin.Flights[0].Given, err)
		}
	}
}
