package trip

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"zermelo/internal/airspace"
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
	if feet, _ := cruiseLevels(f.Optimal); slices.Min(feet) != 31_000 || feet[0] < 35_000 || feet[len(feet)-1] < 36_000 {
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
	all := []float64{280, 300, 320, 340, 360, 380, 400}
	costKg := func(to string, levels ...float64) float64 {
		return sample().fly(t, "LHR", to, atMach(weighing("B789", 195_000, levels...), 0.84)).Optimal.CostKg
	}
	if oneKg, allKg := costKg("JFK", 340), costKg("JFK", all...); oneKg < 1.01*allKg {
		t.Errorf("steps should save over 1 %%: %.0f kg against %.0f kg", allKg, oneKg)
	}
	seeded.Check(t, func(r *rapid.T) {
		to := rapid.SampledFrom([]string{"FCO", "MAD", "IST", "KEF", "CAI", "JFK"}).Draw(r, "to")
		levels := rapid.Permutation(all).Draw(r, "levels")
		few := rapid.IntRange(1, len(all)-1).Draw(r, "count")
		// The search ends within two parts in 10,000 of the least cost.
		if fewKg, moreKg := costKg(to, levels[:few]...), costKg(to, levels[:few+1]...); moreKg > 1.0002*fewKg {
			r.Fatalf("%v cost %.1f kg, and with %v %.1f kg", levels[:few], fewKg, levels[few], moreKg)
		}
	})
}

func TestEveryTripKeepsItsLimits(t *testing.T) {
	fleet, _ := aircraft.Load("")
	// The tailwind grows with height, which drives a trip up against its limits.
	air := world{calm.hPa, func(_ projection.LatLon, hPa, _ float64) float64 { return 100 * max(0, math.Log(400/hPa)) }}.sky()
	seeded.Check(t, func(r *rapid.T) {
		kind := rapid.SampledFrom(fleet).Draw(r, "type")
		settings := weighing(kind.Designator(), math.Floor((&Flyer{aircraft: kind}).heaviestKg()*rapid.Float64Range(0.7, 1).Draw(r, "mass")))
		settings.Aircraft.CostIndex = rapid.SampledFrom([]float64{0, 30, 500}).Draw(r, "cost index")
		s, track := air.alongEquator(t, rapid.Float64Range(1, 12).Draw(r, "longitude"), settings)
		trip, err := s.start([][]r3.Vector{track.Points}, fine)
		if err != nil {
			r.Fatal(err)
		}
		route := s.describe(s.flight.Tune(s.flight.Improve(trip)), true)
		// The model is flown rung by rung. A bend of the track adds a waypoint within one, at no whole foot.
		route.Points = slices.DeleteFunc(route.Points, func(p findings.Waypoint) bool { return p.AltitudeFt != math.Round(p.AltitudeFt) })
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

func TestAHopCruisesLowOnItsOwnSeries(t *testing.T) {
	settings := weighing("A320", 0)
	settings.Aircraft.CostIndex = 100
	for to, remainderFt := range map[string]float64{"0,2.2": 1000, "0,-2.2": 0} {
		f := calm.sky().fly(t, "0,0", to, settings)
		if feet := f.Level.Feet(); feet >= 26_000 || math.Mod(feet, 2000) != remainderFt || f.Notes != nil {
			t.Errorf("to %s at %s, with notes %q", to, f.Level.Name, f.Notes)
		}
	}
}

func TestLevelsAreLegalForTheDirection(t *testing.T) {
	for ends, legal := range map[[2]string][]float64{
		{"0,170", "0,-150"}: eastwardLevels, {"0,-150", "0,170"}: westwardLevels, {"0,10", "40,10"}: westwardLevels,
	} {
		f := calm.sky().fly(t, ends[0], ends[1], weighing("B789", 160_000))
		for _, hold := range f.Optimal.Holds {
			if !slices.Contains(legal, hold.Level.Feet()/100) || hold.Level.Feet() < 40_000 {
				t.Errorf("%v is flown at %s", ends, f.Optimal.Profile())
			}
		}
	}
}

// Over 10 km the cost must grow by about what 10 km of cruise cost, and never fall.
func TestCostIsContinuousInDistance(t *testing.T) {
	air := calm.sky()
	seeded.Check(t, func(r *rapid.T) {
		settings := weighing("A320", 60_000)
		settings.Aircraft.CostIndex = rapid.SampledFrom([]float64{0, 20, 50}).Draw(r, "cost index")
		km := float64(rapid.IntRange(100, 990).Draw(r, "km")) * rapid.SampledFrom([]float64{1, -1}).Draw(r, "direction")
		costKg := func(km float64) float64 {
			return air.fly(t, "0,0", fmt.Sprint("0,", km/111.3195), settings).Optimal.CostKg
		}
		if nearKg, farKg := costKg(km), costKg(km+math.Copysign(10, km)); farKg < nearKg || farKg > nearKg+1.5*nearKg*10/math.Abs(km) {
			r.Fatalf("%g km cost %.1f kg, and 10 km more %.1f kg", km, nearKg, farKg)
		}
	})
}

func TestATripSaysWhenTheFilesHoldItBack(t *testing.T) {
	low := world{[]float64{200, 250, 300}, calm.eastMs}.sky().fly(t, "0,0", "0,40", weighing("B789", 170_000))
	free := calm.sky().fly(t, "0,0", "0,40", weighing("B789", 170_000))
	if lostKg := low.Optimal.CostKg - free.Optimal.CostKg; math.Abs(low.HeldBackKg/lostKg-1) > 0.5 || free.HeldBackKg != 0 || !says(low.Notes, "FL390, FL410") {
		t.Errorf("it loses %.0f kg, and says %q", lostKg, low.Notes)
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
	f := tryRound(t, calm.sky().flyer(t, atMach(weighing("B789", 200_000), 0.85)), "0,0", "0,40", closed)
	leg, _ := projection.NewGeodesic(projection.LatLon{}, projection.LatLon{LatDeg: 4, LonDeg: 20})
	for _, r := range []findings.Route{f.Optimal, f.Geodesic} {
		if math.Abs(1000*r.DistanceKm-2*leg.LengthM) > 100 || len(closed.Entered(r.Path())) > 0 {
			t.Errorf("%.1f km, want %.1f km and outside: %s", r.DistanceKm, leg.LengthM/500, f.Error)
		}
	}
}

// At one Mach number the warmer air below is faster, which only a price of time makes worth its fuel.
func TestThePolishAndTheLevelsPayForTime(t *testing.T) {
	speeds := profile.Speeds{Mach: 0.84, ClimbMs: 160, DescentMs: 150, ClimbThrust: 2}
	for costIndex, wantFt := range map[float64]float64{0: 40_000, 900: 30_000} {
		settings := weighing("B789", 200_000, 300, 400)
		settings.Aircraft.CostIndex = costIndex
		s, track := calm.sky().alongEquator(t, 60, settings)
		flight := s.flight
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
	s, track := calm.sky().alongEquator(t, 10, weighing("A320", 60_000))
	kind := *s.aircraft
	kind.Engine.DesignThrust *= 4
	limitKg := kind.At(aircraft.AtFeet(38_000), 0.7).BuffetKg
	flight := profile.Flight{Type: &kind, FuelFactor: 1, StartFt: 37_000, EndFt: 3000}
	plan := profile.Plan{Speeds: profile.Speeds{Mach: 0.7, ClimbMs: 160, DescentMs: 150, ClimbThrust: 2}, Holds: []profile.Hold{{Ft: 38_000}}}
	for share, want := range map[float64]error{0.99: nil, 1.01: profile.ErrTooHeavy} {
		flight.TakeoffKg = share * limitKg
		if _, err := flight.Fly(track, plan); err != want {
			t.Errorf("at %g of the limit: %v, want %v", share, err, want)
		}
	}
	// A slow climb leaves the wing too little lift long before the cruise.
	flight.TakeoffKg, flight.StartFt, plan.ClimbMs = 0.99*limitKg, 3000, 90
	if _, err := flight.Fly(track, plan); err != profile.ErrTooHeavy {
		t.Errorf("a climb at 90 m/s gives %v", err)
	}
}

func TestALevelIsHeldFor300Kilometres(t *testing.T) {
	s, track := calm.sky().alongEquator(t, 30, weighing("B789", 180_000))
	holds := []profile.Hold{{Ft: 34_000}, {Ft: 36_000, FromM: 1e6}, {Ft: 38_000, FromM: 1.1e6}}
	plan := profile.Plan{Speeds: profile.Speeds{Mach: 0.84, ClimbMs: 160, DescentMs: 150, ClimbThrust: 2}, Holds: holds}
	// A step of 2,000 ft takes 50 to 60 km.
	if trip, err := s.flight.Fly(track, plan); err != nil || math.Abs(trip.Holds[2].FromM-1.355e6) > 5000 {
		t.Errorf("the steps are %v: %v", trip.Holds, err)
	}
	holds[2].FromM = track.LengthM() - 400_000
	if _, err := s.flight.Fly(track, plan); err != profile.ErrTooShort {
		t.Errorf("a step just before the descent gives %v", err)
	}
}

func TestATripTakesTheDoubtAndTheWindowOfItsCruise(t *testing.T) {
	for errorS, wantS := range map[float64]float64{10: 60, 50: 100, 400: 180} {
		var f findings.Flight
		judge(&f, findings.Flight{MeshErrorS: errorS, Verdict: findings.Unverified, Reason: findings.Edge})
		if f.TieWindowS != wantS || f.Verdict != findings.Unverified || f.Reason != findings.Edge {
			t.Errorf("with ε = %g s: %s (%s) in a window of %g s", errorS, f.Verdict, f.Reason, f.TieWindowS)
		}
	}
}
