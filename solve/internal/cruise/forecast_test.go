package cruise

import (
	"errors"
	"math"
	"strings"
	"testing"

	"zermelo/config"
	"zermelo/field"
	"zermelo/internal/grid"
	"zermelo/solve/findings"
)

func departing(h float64) config.Settings {
	settings := cruise
	settings.Depart = hour(h)
	return settings
}

func TestLikeStepsGiveTheFrozenAnswer(t *testing.T) {
	w := scaledWind(t, 1)
	frozen := mustFly(t, mustPlan(t, still(w), cruise), jfk, jnb)[0]
	changing := mustFly(t, mustPlan(t, &series{hours: []float64{0, 1, 7, 24}, winds: []*grid.Wind{w, w, w, w}}, departing(0.5)), jfk, jnb)[0]
	near(t, "the time", changing.Optimal.TimeS, frozen.Optimal.TimeS, 2e-3) // a blend rounds otherwise in single precision
	near(t, "the mesh's time", changing.MeshTimeS, frozen.MeshTimeS, 0.01)
	if changing.Verdict != frozen.Verdict || len(changing.Alternatives) != len(frozen.Alternatives) {
		t.Errorf("%s with %d rivals, but frozen %s with %d", changing.Verdict, len(changing.Alternatives), frozen.Verdict, len(frozen.Alternatives))
	}
}

// At constant Mach in calm air that warms evenly, the geodesic is fastest and its length is the integral of the airspeed.
func TestTemperatureFollowsTime(t *testing.T) {
	const startK, kelvinPerS, mach = 210.0, 30.0 / 36000, 0.8
	source := &series{hours: []float64{0, 3, 10}}
	for _, h := range source.hours {
		w := scaledWind(t, 0)
		for range w.EastMs {
			w.TemperatureK = append(w.TemperatureK, float32(startK+kelvinPerS*3600*h))
		}
		source.winds = append(source.winds, w)
	}
	settings := departing(0)
	settings.Airspeed.TrueMs, settings.Airspeed.Mach = 0, mach
	f := mustFly(t, mustPlan(t, source, settings), jfk, lhr)[0]
	want := (math.Pow(math.Pow(startK, 1.5)+1.5*kelvinPerS*5554597/(mach*math.Sqrt(1.4*287.05287)), 2.0/3) - startK) / kelvinPerS
	near(t, "the time", f.Optimal.TimeS, want, 0.02)
	near(t, "the geodesic's time", f.Geodesic.TimeS, want, 0.02)
}

func TestALaterDepartureNeverArrivesEarlier(t *testing.T) {
	source := &series{hours: []float64{0, 2, 3, 9, 30}}
	for _, factor := range []float32{-1.5, -1.5, 1.5, 0, 1} {
		source.winds = append(source.winds, scaledWind(t, factor))
	}
	before := 0.0
	for h := 0.0; h < 5; h += 0.25 {
		p := mustPlan(t, source, departing(h))
		f := mustFly(t, p, jfk, lhr)[0]
		if arrival := 3600*h + f.Optimal.TimeS; arrival <= before || f.Verdict == findings.Unverified {
			t.Errorf("leaving at %g h arrives at %.0f s, after %.0f s; %s %s", h, arrival, before, f.Verdict, f.Error)
		}
		before = 3600*h + f.Optimal.TimeS
	}
}

func TestTheForecastsEnd(t *testing.T) {
	w := scaledWind(t, 1)
	source, boston := &series{hours: []float64{0, 3}, winds: []*grid.Wind{w, w}}, place("BOS", 42.36, -71.01)
	flights := mustFly(t, mustPlan(t, source, departing(1)), jfk, lhr, boston)
	if wantFailure(t, flights[0], "2011-01-15T03:00Z"); flights[1].Failed || flights[1].HeldLast {
		t.Errorf("a short flight: %+v", flights[1])
	}
	holding := departing(1)
	holding.HoldLast = true
	held := mustFly(t, mustPlan(t, source, holding), jfk, lhr)[0]
	if near(t, "the time in the held wind", held.Optimal.TimeS, 20810.49, 0.1); !held.HeldLast {
		t.Error("the flight does not say that the last step was held")
	}
	for _, h := range []float64{-1, 4} {
		if _, err := New(t.Context(), field.NewForecast(source), new(Shared), departing(h)); err == nil || !strings.Contains(err.Error(), "outside the forecast") {
			t.Errorf("departing at %g h gives %v", h, err)
		}
	}
}

func TestOnlyNeededStepsAreLoaded(t *testing.T) {
	w := scaledWind(t, 1)
	source := &series{hours: []float64{0, 6, 12, 18, 24, 30}, winds: []*grid.Wind{w, w, w, w, nil, w}}
	p := mustPlan(t, source, departing(7))
	mustFly(t, p, jfk, lhr)
	for _, h := range source.hours {
		if _, loaded := source.loaded.Load(h); loaded != (h >= 6 && h <= 18) {
			t.Errorf("the step at %g h: loaded is %v", h, loaded)
		}
	}
}

func TestADamagedStepFailsOnlyWhatReachesIt(t *testing.T) {
	w := scaledWind(t, 1)
	p := mustPlan(t, &series{hours: []float64{0, 6, 12, 18, 24, 30}, winds: []*grid.Wind{w, w, w, w, nil, w}}, departing(7))
	flights := mustFly(t, p, jfk, jnb, lhr)
	wantFailure(t, flights[0], errDamaged.Error())
	near(t, "the short flight", flights[1].Optimal.TimeS, 20810.49, 0.1)
	if _, err := p.reach(t.Context(), jfk, 2000, findings.Layers{}); err != nil {
		t.Errorf("a short reach after that gives %v", err)
	}
	if _, err := p.reach(t.Context(), jfk, 12_000, findings.Layers{}); !errors.Is(err, errDamaged) {
		t.Errorf("a reach into the damaged step gives %v", err)
	}
}

func TestFlyersShareTheirWinds(t *testing.T) {
	w := scaledWind(t, 1)
	source := &series{hours: []float64{0, 12}, winds: []*grid.Wind{w, w}}
	winds, faster := field.NewForecast(source), departing(2)
	faster.TrueMs = 250
	for _, settings := range []config.Settings{departing(1), faster} {
		if _, err := New(t.Context(), winds, new(Shared), settings); err != nil {
			t.Fatal(err)
		}
		source.winds = []*grid.Wind{nil, nil}
	}
}
