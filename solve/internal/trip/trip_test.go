package trip

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"zermelo/config"
	"zermelo/internal/airspace"
	"zermelo/internal/places"
	"zermelo/internal/seeded"
	"zermelo/internal/units"
	"zermelo/projection"
	"zermelo/solve/aircraft"
	"zermelo/solve/findings"
	"zermelo/solve/internal/flying"
	"zermelo/solve/internal/forks"
	"zermelo/solve/internal/trip/profile"
)

// cruiseLevels returns a route's levels in order, with how far each is held.
func cruiseLevels(r findings.Route) (feet, heldKm []float64) {
	for i, to := range r.Points[1:] {
		if from := r.Points[i]; from.AltitudeFt == to.AltitudeFt {
			if i == 0 || r.Points[i-1].AltitudeFt != to.AltitudeFt {
				feet, heldKm = append(feet, to.AltitudeFt), append(heldKm, 0)
			}
			heldKm[len(heldKm)-1] += to.DistanceKm - from.DistanceKm
		}
	}
	return feet, heldKm
}

func TestInCalmAirTheRouteIsTheGeodesicAndTheStepsGoUp(t *testing.T) {
	f := calm.sky().fly(t, "40,-74", "-26,28", atMach(weighing("A359", 270_000), 0.85))
	geodesic, _ := projection.NewGeodesic(f.From.LatLon, f.To.LatLon)
	if excessM := 1000*f.Optimal.DistanceKm - geodesic.LengthM; math.Abs(excessM) > 10 || f.Verdict != findings.Unique {
		t.Errorf("the route is %.0f m longer than the geodesic, and %s", excessM, f.Verdict)
	}
	feet, heldKm := cruiseLevels(f.Optimal)
	if len(feet) < 3 || !slices.IsSorted(feet) || slices.Min(heldKm) < 300 {
		t.Errorf("levels %v are held for %v km", feet, heldKm)
	}
	if savingKg := f.Geodesic.CostKg - f.Optimal.CostKg; savingKg < 0 || savingKg > 5 || math.Abs(f.StillAirTimeS-f.Geodesic.TimeS) > 2 {
		t.Errorf("it saves %.1f kg; the geodesic takes %.0f s, and in still air %.0f s", savingKg, f.Geodesic.TimeS, f.StillAirTimeS)
	}
}

// The air at each waypoint must be the forecast's at that height and moment, and fade below its lowest level.
func TestATripMeetsTheWindOfEachHeightAndMoment(t *testing.T) {
	wind := func(_ projection.LatLon, hPa, hours float64) float64 { return 20*math.Log(1000/hPa) + 2*hours }
	settings := weighing("B789", 200_000)
	settings.Depart = noon.Add(4 * time.Hour)
	f := world{[]float64{150, 300, 500}, wind}.sky().fly(t, "0,0", "0,50", settings)
	lowestFt, timeS := units.Pressure(500).Feet(), 0.0
	for i, p := range f.Optimal.Points {
		hPa := aircraft.AtFeet(p.AltitudeFt).Pa / 100
		want := wind(p.LatLon, min(hPa, 500), 4+p.Elapsed.Seconds()/3600) * min(1, p.AltitudeFt/lowestFt)
		if math.Abs(p.WindEastMs-want) > 0.01 || math.Abs(p.GroundSpeedMs-p.AirspeedMs-want) > 0.01 {
			t.Fatalf("at %+v the wind should be %.2f m/s", p, want)
		}
		if before := f.Optimal.Points[max(0, i-1)]; i > 0 {
			timeS += 2000 * (p.DistanceKm - before.DistanceKm) / (p.GroundSpeedMs + before.GroundSpeedMs)
		}
	}
	if math.Abs(timeS-f.Optimal.TimeS) > 1 {
		t.Errorf("the trip takes %.1f s, and its waypoints %.1f s", f.Optimal.TimeS, timeS)
	}
}

func TestATripStepsDownIntoAJet(t *testing.T) {
	jet := world{calm.hPa, func(at projection.LatLon, hPa, _ float64) float64 {
		return 80 * math.Exp(-math.Pow((at.LonDeg-35)/10, 2)-math.Pow((hPa-300)/50, 2))
	}}
	f := jet.sky().fly(t, "0,0", "0,70", weighing("B789", 200_000))
	if feet, _ := cruiseLevels(f.Optimal); slices.Min(feet) != 30_000 || feet[0] < 36_000 || feet[len(feet)-1] < 36_000 {
		t.Errorf("the profile is %s", f.Optimal.Profile())
	}
}

func TestEqualWaysRoundAHeadwindAreAFork(t *testing.T) {
	headwind := world{calm.hPa, func(at projection.LatLon, _, _ float64) float64 { return -70 * math.Exp(-at.LatDeg*at.LatDeg/64) }}
	f := headwind.sky().fly(t, "0,0", "0,70", atMach(weighing("B789", 220_000), 0.84))
	if f.Verdict != findings.Contested || f.Reason != findings.Fork || len(f.Alternatives) != 1 || f.Alternatives[0].GapS > 5 {
		t.Errorf("%s (%s) with %d rivals", f.Verdict, f.Reason, len(f.Alternatives))
	}
	if f.Geodesic.FuelKg < 1.05*f.Optimal.FuelKg {
		t.Errorf("the geodesic burns %.0f kg, and the best trip %.0f kg", f.Geodesic.FuelKg, f.Optimal.FuelKg)
	}
}

func TestAHigherCostIndexIsFasterAndBurnsMore(t *testing.T) {
	var last findings.Route
	for _, costIndex := range []float64{0, 15, 50, 200} {
		settings := weighing("B77W", 285_000)
		settings.Aircraft.CostIndex = costIndex
		r := sample().fly(t, "JFK", "LHR", settings).Optimal
		if costIndex > 0 && (r.TimeS >= last.TimeS || r.FuelKg <= last.FuelKg) || math.Abs(r.CostKg-r.FuelKg-costIndex*r.TimeS/60) > 1e-6 {
			t.Errorf("at %g: %.0f s, %.0f kg and a cost of %.0f, after %.0f s and %.0f kg", costIndex, r.TimeS, r.FuelKg, r.CostKg, last.TimeS, last.FuelKg)
		}
		last = r
	}
}

func TestMoreLevelsNeverCostMore(t *testing.T) {
	var costsKg []float64
	for _, levels := range [][]float64{{340}, {340, 380}, {340, 360, 380}, {300, 320, 340, 360, 380, 400}} {
		costsKg = append(costsKg, sample().fly(t, "LHR", "JFK", atMach(weighing("B789", 215_000, levels...), 0.85)).Optimal.CostKg)
		if n := len(costsKg) - 1; n > 0 && costsKg[n] > costsKg[n-1]+0.5 {
			t.Errorf("the costs rise: %.1f", costsKg)
		}
	}
	if costsKg[0] < 1.01*costsKg[3] {
		t.Errorf("steps should save over 1 %%: %.0f", costsKg)
	}
}

func TestEveryTripKeepsItsLimits(t *testing.T) {
	fleet, _ := aircraft.Load("")
	// The tailwind grows with height, which drives a trip up against its limits.
	air := world{calm.hPa, func(_ projection.LatLon, hPa, _ float64) float64 { return 100 * max(0, math.Log(400/hPa)) }}.sky()
	seeded.Check(t, func(r *rapid.T) {
		kind := rapid.SampledFrom(fleet).Draw(r, "type")
		settings := weighing(kind.ICAO, math.Floor(kind.MaxTakeoffKg*rapid.Float64Range(0.7, 1).Draw(r, "mass")))
		settings.Aircraft.CostIndex = rapid.SampledFrom([]float64{0, 30, 500}).Draw(r, "cost index")
		to := projection.LatLon{LonDeg: rapid.Float64Range(1, 12).Draw(r, "longitude")}
		p := air.flyer(t, settings)
		s := p.newSearch(t.Context(), config.Pair{To: places.At(to), From: places.At(projection.LatLon{})})
		path, _ := projection.Divide([]projection.LatLon{{}, to}, 1000*legKm)
		trip, err := s.start([][]r3.Vector{projection.Points(path)})
		if err != nil {
			r.Fatal(err)
		}
		route := s.describe(config.Pair{To: places.At(to)}, trip, true)
		for i, b := range route.Points[1:] {
			if broken := brokenLimit(kind, route.Points[i], b); broken != "" {
				r.Fatalf("%s from %+v to %+v", broken, route.Points[i], b)
			}
		}
	})
}

// brokenLimit works out a leg's thrust afresh from its two waypoints, in standard air.
func brokenLimit(kind *aircraft.Type, a, b findings.Waypoint) string {
	h := aircraft.AtFeet((a.AltitudeFt + b.AltitudeFt) / 2)
	regime, massKg, speedMs := kind.At(h, (a.Mach+b.Mach)/2), (a.MassKg+b.MassKg)/2, (a.AirspeedMs+b.AirspeedMs)/2
	riseM, seconds := (b.AltitudeFt-a.AltitudeFt)*aircraft.MetresPerFoot, b.Elapsed.Seconds()-a.Elapsed.Seconds()
	thrustN := regime.DragN(massKg, h.StandardK) + massKg*(aircraft.GravityMs2*riseM/speedMs+b.AirspeedMs-a.AirspeedMs)/seconds
	spareMs := (regime.MaxThrustN(h.StandardK) - thrustN) * speedMs / (massKg * aircraft.GravityMs2)
	switch {
	case math.Abs(b.AltitudeFt-a.AltitudeFt) > 1000:
		return "over 1,000 ft"
	case thrustN > 1.03*regime.MaxThrustN(h.StandardK), riseM == 0 && spareMs < aircraft.SpareClimbMs:
		return "thrust"
	case massKg > 1.01*regime.BuffetKg:
		return "buffet"
	case b.Mach > kind.TopMach(aircraft.AtFeet(b.AltitudeFt))+1e-4 || b.AltitudeFt > kind.CeilingFt:
		return "speed or ceiling"
	case -riseM > 1000*(b.DistanceKm-a.DistanceKm)*math.Tan(3*projection.RadPerDeg):
		return "descent"
	case math.Abs((a.MassKg-b.MassKg)/seconds/regime.FuelFlowKgS(thrustN, speedMs)-1) > 0.1:
		return "fuel flow"
	}
	return ""
}

func TestATripRunsFrom3000FeetAboveItsAirports(t *testing.T) {
	f := sample().fly(t, "DEN", "MEX", weighing("B738", 0))
	first, last := f.Optimal.Points[0], f.Optimal.Points[len(f.Optimal.Points)-1]
	if f.From.ElevationFt < 5000 || first.AltitudeFt != f.From.ElevationFt+3000 || last.AltitudeFt != f.To.ElevationFt+3000 || last.LatLon != f.To.LatLon {
		t.Errorf("from %+v to %+v", first, last)
	}
}

func TestAHopCruisesLow(t *testing.T) {
	f := sample().fly(t, "FRA", "STR", weighing("A320", 0))
	if f.Level.Feet() >= lowestFt || !slices.ContainsFunc(f.Notes, func(n string) bool { return strings.Contains(n, "too short") }) {
		t.Errorf("at %s, with notes %q", f.Level.Name, f.Notes)
	}
}

func TestAGivenPathAndAnotherWind(t *testing.T) {
	settings := atMach(carrying("B789", 25_000), 0.85)
	p := sample().flyer(t, settings)
	f := try(t, p, "LHR", "JFK")
	given, err := p.Follow(t.Context(), f, flying.Legs(f.From.LatLon, f.To.LatLon), true)
	if err != nil || math.Abs(given.FuelKg-f.Geodesic.FuelKg) > 10 || given.TakeoffKg != f.Optimal.TakeoffKg || apartKm(forks.Points(given), forks.Points(f.Geodesic)) > 0.1 {
		t.Errorf("the geodesic burns %.0f kg as a given path, and %.0f kg as itself: %v", given.FuelKg, f.Geodesic.FuelKg, err)
	}
	if own, err := p.Follow(t.Context(), f, flying.Legs(f.Optimal.Path()...), false); err != nil || math.Abs(own.TimeS-f.Optimal.TimeS) > 1 {
		t.Errorf("its own line takes %.1f s, not %.1f s: %v", own.TimeS, f.Optimal.TimeS, err)
	}
	again, err := p.Follow(t.Context(), f, flying.AsFlown(f.Optimal), false)
	timeS, fuelKg := again.TimeS, again.FuelKg
	if err != nil || math.Abs(timeS-f.Optimal.TimeS) > 2 || math.Abs(fuelKg-f.Optimal.FuelKg) > 10 {
		t.Errorf("flown again: %.0f s and %.0f kg, for %.0f s and %.0f kg: %v", timeS, fuelKg, f.Optimal.TimeS, f.Optimal.FuelKg, err)
	}
	becalmed, err := calm.sky().flyer(t, settings).Follow(t.Context(), f, flying.AsFlown(f.Optimal), false)
	if calmKg := becalmed.FuelKg; err != nil || calmKg > 0.97*fuelKg {
		t.Errorf("with no headwind it burns %.0f kg, against %.0f kg: %v", calmKg, fuelKg, err)
	}
}

func TestATripBendsRoundClosedAirspace(t *testing.T) {
	area := airspace.NewArea("wedge", orb.MultiPolygon{{{{18, -9}, {22, -9}, {20, 4}, {18, -9}}}})
	closed, err := airspace.Close([]airspace.Area{area}, nil)
	if err != nil {
		t.Fatal(err)
	}
	p := calm.sky().flyer(t, atMach(weighing("B789", 200_000), 0.85))
	p.closed = closed
	f := try(t, p, "0,0", "0,40")
	leg, _ := projection.NewGeodesic(projection.LatLon{}, projection.LatLon{LatDeg: 4, LonDeg: 20})
	for _, r := range []findings.Route{f.Optimal, f.Geodesic} {
		if math.Abs(1000*r.DistanceKm-2*leg.LengthM) > 100 || len(closed.Entered(r.Path())) > 0 {
			t.Errorf("%.1f km, want %.1f km and outside: %s", r.DistanceKm, leg.LengthM/500, f.Error)
		}
	}
}

// At one Mach number the warmer air below is faster, which only a price of time makes worth its fuel.
func TestThePolishAndTheLevelsPayForTime(t *testing.T) {
	flight := profile.Flight{TakeoffKg: 200_000, FuelFactor: 1, StartFt: 3000, EndFt: 3000, LevelsFt: []float64{30_000, 40_000}}
	s := calm.sky().flyer(t, atMach(weighing("B789", 200_000), 0.84)).newSearch(t.Context(), config.Pair{})
	flight.Type = s.aircraft
	path, _ := projection.Divide([]projection.LatLon{{}, {LonDeg: 60}}, 1000*legKm)
	track, speeds := s.air.Track(projection.Points(path)), profile.Speeds{Mach: 0.84, ClimbMs: 160, DescentMs: 150, ClimbThrust: 2}
	for costIndex, wantFt := range map[float64]float64{0: 40_000, 900: 30_000} {
		flight.TimeKgPerS = costIndex / 60
		trip, err := flight.Levels(track, speeds)
		if err != nil || trip.LongestHoldFt() != wantFt {
			t.Fatalf("at a cost index of %g the levels are %v: %v", costIndex, trip.Holds, err)
		}
		// A leg's cost is its share of the trip's.
		middle := len(track.Points) / 2
		legKg := flight.LegCost(flight.Trace(trip))(track.Points[middle], track.Points[middle+1], 0.5)
		if meanKg := trip.CostKg / float64(len(track.Points)-1); math.Abs(legKg/meanKg-1) > 0.15 {
			t.Errorf("at a cost index of %g a leg costs %.0f kg, and the mean leg %.0f kg", costIndex, legKg, meanKg)
		}
	}
}

// The engines of this A320 are so strong that only the wing holds it down. Its short climb keeps just under the limit.
func TestTheCruiseKeepsBelowTheBuffetLimit(t *testing.T) {
	s := calm.sky().flyer(t, weighing("A320", 60_000)).newSearch(t.Context(), config.Pair{})
	kind := *s.aircraft
	kind.Engine.DesignThrust *= 4
	path, _ := projection.Divide([]projection.LatLon{{}, {LonDeg: 10}}, 1000*legKm)
	limitKg := kind.At(aircraft.AtFeet(38_000), 0.7).BuffetKg
	flight := profile.Flight{Type: &kind, FuelFactor: 1, StartFt: 37_000, EndFt: 3000}
	plan := profile.Plan{Speeds: profile.Speeds{Mach: 0.7, ClimbMs: 160, DescentMs: 150, ClimbThrust: 2}, Holds: []profile.Hold{{Ft: 38_000}}}
	for share, want := range map[float64]error{0.99: nil, 1.01: profile.ErrTooHeavy} {
		flight.TakeoffKg = share * limitKg
		if _, err := flight.Fly(s.air.Track(projection.Points(path)), plan); err != want {
			t.Errorf("at %g of the limit: %v, want %v", share, err, want)
		}
	}
	// A slow climb leaves the wing too little lift long before the cruise.
	flight.TakeoffKg, flight.StartFt, plan.ClimbMs = 0.99*limitKg, 3000, 90
	if _, err := flight.Fly(s.air.Track(projection.Points(path)), plan); err != profile.ErrTooHeavy {
		t.Errorf("a climb at 90 m/s gives %v", err)
	}
}

func TestALevelIsHeldFor300Kilometres(t *testing.T) {
	s := calm.sky().flyer(t, weighing("B789", 180_000)).newSearch(t.Context(), config.Pair{})
	path, _ := projection.Divide([]projection.LatLon{{}, {LonDeg: 30}}, 1000*legKm)
	// A step of 2,000 ft takes 60 km.
	for untilM, want := range map[float64]error{1_350_000: profile.ErrTooShort, 1_370_000: nil} {
		holds := []profile.Hold{{Ft: 34_000}, {Ft: 36_000, FromM: 1e6}, {Ft: 38_000, FromM: untilM}}
		plan := profile.Plan{Speeds: profile.Speeds{Mach: 0.84, ClimbMs: 160, DescentMs: 150, ClimbThrust: 2}, Holds: holds}
		if _, err := s.flight.Fly(s.air.Track(projection.Points(path)), plan); err != want {
			t.Errorf("stepping again at %g m: %v, want %v", untilM, err, want)
		}
	}
}

func TestATripTakesTheDoubtAndTheWindowOfItsCruise(t *testing.T) {
	s := calm.sky().flyer(t, weighing("B789", 180_000)).newSearch(t.Context(), config.Pair{})
	for errorS, wantS := range map[float64]float64{10: 60, 50: 100, 400: 180} {
		var f findings.Flight
		s.judge(&f, profile.Trip{}, []findings.Flight{{MeshErrorS: errorS, Verdict: findings.Unverified, Reason: findings.Edge}})
		if f.TieWindowS != wantS || f.Verdict != findings.Unverified || f.Reason != findings.Edge {
			t.Errorf("with ε = %g s: %s (%s) in a window of %g s", errorS, f.Verdict, f.Reason, f.TieWindowS)
		}
	}
}
