package solve_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"zermelo/config"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/windtest"
	"zermelo/projection"
	"zermelo/solve"
	"zermelo/solve/findings"
)

func priced(s solve.Settings) solve.Settings {
	s.Prices.FuelPerKg = 0.8
	return s
}

// inSample flies from London to New York in the sample's wind and humidity.
func inSample(t testing.TB, contrailPerT *float64) findings.Flight {
	t.Helper()
	s := priced(solve.Settings{Aircraft: config.Aircraft{Type: "B789", MassKg: 200_000}, Contrails: config.Contrails{Humidity: true}})
	s.Prices.ContrailPerT = contrailPerT
	solver, err := solve.New(t.Context(), sample(), s)
	if err != nil {
		t.Fatal(err)
	}
	from, _ := ingest.FindPlace("LHR")
	to, _ := ingest.FindPlace("JFK")
	flights, err := solver.Routes(t.Context(), from, to)
	if err != nil || flights[0].Failed {
		t.Fatal(err, flights)
	}
	return flights[0]
}

var sample = sync.OnceValue(func() *field.Forecast { return field.NewForecast(ingest.Sample()) })

func TestAHigherPriceNeverLeavesMoreContrail(t *testing.T) {
	plain := inSample(t, nil).Optimal
	if free := inSample(t, new(0.0)).Optimal; !reflect.DeepEqual(free, plain) {
		t.Errorf("at a price of 0 the trip is %s, and with none %s", free.Profile(), plain.Profile())
	}
	last := plain
	for _, price := range []float64{5, 25, 100, 400} {
		f := inSample(t, &price)
		r := f.Optimal
		if r.ContrailCO2eKg > last.ContrailCO2eKg || r.FuelKg < last.FuelKg || math.Abs(f.Unpriced.FuelKg-plain.FuelKg) > 1 {
			t.Errorf("at %g: %.0f kg CO₂e for %.0f kg of fuel, after %.0f for %.0f", price, r.ContrailCO2eKg, r.FuelKg, last.ContrailCO2eKg, last.FuelKg)
		}
		if want := r.FuelKg + price*r.ContrailCO2eKg/1000/0.8; math.Abs(r.CostKg-want) > 1e-6 || r.CostKg > f.Unpriced.CostKg {
			t.Errorf("at %g the cost is %.1f kg, want %.1f, and at most the unpriced trip's %.1f", price, r.CostKg, want, f.Unpriced.CostKg)
		}
		last = r
	}
	if last.ContrailCO2eKg > plain.ContrailCO2eKg/2 {
		t.Errorf("of %.0f kg CO₂e, %.0f kg remain", plain.ContrailCO2eKg, last.ContrailCO2eKg)
	}
}

func TestABillHasItsParts(t *testing.T) {
	s := priced(tripping())
	s.Airspeed, s.Prices.TimePerMinute, s.Prices.CO2PerT = solve.Airspeed{}, new(24.0), new(75.0)
	r := eastTo(t, 20, s).Optimal
	want := findings.Bill{Fuel: 0.8 * r.FuelKg, Time: 24 * r.TimeS / 60, CO2: 0.075 * 3.16 * r.FuelKg}
	if math.Abs(r.Bill.Fuel-want.Fuel)+math.Abs(r.Bill.Time-want.Time)+math.Abs(r.Bill.CO2-want.CO2)+math.Abs(0.8*r.CostKg-want.Total()) > 1e-6 {
		t.Errorf("the bill is %+v, want %+v", r.Bill, want)
	}
	// A price on CO₂ is a dearer fuel, so this is the trip of a cost index of 24/(0.8 + 0.075·3.16).
	same := tripping()
	same.Airspeed, same.Aircraft.CostIndex = solve.Airspeed{}, 24/(0.8+0.075*3.16)
	if other := eastTo(t, 20, same).Optimal; math.Abs(other.TimeS-r.TimeS) > 1 {
		t.Errorf("it takes %.0f s, and at the same cost index %.0f s", r.TimeS, other.TimeS)
	}
}

// North of the equator a kilometre costs its fuel alone, and to the south a charge too. So the sines of the angles to
// the border's normal go inversely as those costs.
func TestARouteRefractsAtTheBorderOfTwoRates(t *testing.T) {
	const unitRate, weightFactor = 100, 1.21 // of an A320 of 73.5 t
	zone := `{"type":"Feature","properties":{"name":"south","unit_rate":100},
		"geometry":{"type":"Polygon","coordinates":[[[-30,-30],[40,-30],[40,0],[-30,0],[-30,-30]]]}}`
	s := priced(tripping())
	s.Aircraft.Levels, s.Prices.Charges = []config.Level{ingest.FlightLevel(350)}, config.Path(windtest.Write(t, "zone.geojson", []byte(zone)))
	solver, err := solve.New(t.Context(), calm, s)
	if err != nil {
		t.Fatal(err)
	}
	flights, err := solver.Routes(t.Context(), solve.Place{LatLon: projection.LatLon{LatDeg: 7}}, solve.Place{LatLon: projection.LatLon{LatDeg: -7, LonDeg: 12}})
	if err != nil || flights[0].Failed {
		t.Fatal(err, flights)
	}
	points := flights[0].Optimal.Points
	at := slices.IndexFunc(points, func(p findings.Waypoint) bool { return p.LatDeg < 0 })
	before, after, end := points[at-3], points[at+2], points[len(points)-1]
	// A kilogram that is burnt need not be carried on.
	fuelKgPerKm := (before.MassKg - after.MassKg) / (after.DistanceKm - before.DistanceKm) * math.Pow(end.MassKg/after.MassKg, 0.85)
	want := 1 + unitRate/100*weightFactor/0.8/fuelKgPerKm
	if got := math.Sin(before.TrackDeg*projection.RadPerDeg) / math.Sin(after.TrackDeg*projection.RadPerDeg); math.Abs(got/want-1) > 0.02 {
		t.Errorf("the sines go as %.3f, want %.3f", got, want)
	}
}

func TestAProgramsOwnCostIsAvoidedWhereAndWhenItIs(t *testing.T) {
	open := eastTo(t, 25, priced(tripping())).Optimal
	for name, c := range map[string]struct {
		lowestFt float64
		from     time.Duration
		moves    func(findings.Route) bool
	}{
		"a layer": {35_000, 0, func(r findings.Route) bool { return r.Holds[len(r.Holds)-1].Level.Feet() > 35_000 && len(r.Holds) > 1 }},
		"a tower": {0, 0, func(r findings.Route) bool { return r.DistanceKm > open.DistanceKm+20 }},
		"later":   {0, 6 * time.Hour, func(r findings.Route) bool { return math.Abs(r.FuelKg-open.FuelKg) < 1 }},
	} {
		s := priced(tripping())
		s.Prices.Own = func(at projection.LatLon, feet float64, t time.Time) float64 {
			if feet < c.lowestFt || t.Before(noon.Add(c.from)) {
				return 0
			}
			return 5 * math.Exp(-math.Pow(at.LonDeg-10, 2)/4-math.Pow(at.LatDeg-0.3, 2)/(1+c.lowestFt))
		}
		if f := eastTo(t, 25, s); f.Failed || !c.moves(f.Optimal) || f.Optimal.Bill.Own > 0.1*f.Unpriced.Bill.Own {
			t.Errorf("%s: %s, %.0f km, paying %.0f %s", name, f.Optimal.Profile(), f.Optimal.DistanceKm, f.Optimal.Bill.Own, f.Error)
		}
	}
	s := priced(tripping())
	s.Prices.Own = func(projection.LatLon, float64, time.Time) float64 { return math.NaN() }
	if f := eastTo(t, 10, s); !strings.Contains(f.Error, "must be finite") {
		t.Errorf("a cost that is no number gives %q", f.Error)
	}
}

// Two alternates lie at the ends, and one 6° north of the middle. At 420 kt, an hour is 777.84 km.
func TestATripKeepsWithinItsDiversionLimit(t *testing.T) {
	s := tripping()
	s.Alternates = config.Path(windtest.Write(t, "alternates.csv", []byte("lat,lon\n0,0\n6,10\n0,20\n")))
	free := eastTo(t, 20, s)
	// The farthest point is as far from the middle one as from an end: x² = (10 − x)² + 6², so x = 6.8°.
	if wantH := 6.8 * 111.2 / 777.84; math.Abs(free.Optimal.Diversion.Hours()/wantH-1) > 0.005 {
		t.Errorf("with no limit it gets %v from an alternate", free.Optimal.Diversion)
	}
	s.Avoid.EtopsMin = 55
	if f := eastTo(t, 20, s); f.Failed || f.Optimal.Diversion > 55*time.Minute || f.Optimal.Diversion < 54*time.Minute || !f.Detoured() {
		t.Errorf("with a limit it gets %v from one: %s", f.Optimal.Diversion, f.Error)
	}
	s.Avoid.EtopsMin = 40
	if f := eastTo(t, 20, s); f.Cause != findings.ClosedAirspace || !strings.Contains(f.Error, "--etops") {
		t.Errorf("with too short a limit: %q", f.Error)
	}
}
