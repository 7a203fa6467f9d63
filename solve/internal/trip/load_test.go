package trip

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"zermelo/config"
	"zermelo/solve/findings"
)

func says(notes []string, text string) bool {
	return slices.ContainsFunc(notes, func(note string) bool { return strings.Contains(note, text) })
}

func TestAPayloadLandsWithItsReserve(t *testing.T) {
	const emptyKg, payloadKg = 129_000, 25_000
	r := sample().fly(t, "LHR", "JFK", atMach(carrying("B789", payloadKg), 0.85)).Optimal
	var flowKgS float64
	for i, p := range r.Points[1:] {
		if before := r.Points[i]; before.AltitudeFt == p.AltitudeFt {
			flowKgS = (before.MassKg - p.MassKg) / (p.Elapsed.Seconds() - before.Elapsed.Seconds())
		}
	}
	if spareKg := r.TakeoffKg - emptyKg - payloadKg - 1.05*r.FuelKg - 2700*flowKgS; math.Abs(spareKg) > 30 {
		t.Errorf("a take-off mass of %.0f kg has %.0f kg to spare", r.TakeoffKg, spareKg)
	}
	if again := sample().fly(t, "LHR", "JFK", atMach(weighing("B789", r.TakeoffKg), 0.85)).Optimal; math.Abs(again.FuelKg-r.FuelKg) > 5 {
		t.Errorf("with that mass given it burns %.0f kg, not %.0f kg", again.FuelKg, r.FuelKg)
	}
}

func TestTheFuelFactorScalesTheFlow(t *testing.T) {
	settings := atMach(weighing("A320", 65_000, 360), 0.78)
	plain := calm.sky().fly(t, "0,0", "0,10", settings).Optimal
	settings.Aircraft.FuelFactor = 1.1
	if ratio := calm.sky().fly(t, "0,0", "0,10", settings).Optimal.FuelKg / plain.FuelKg; ratio < 1.095 || ratio > 1.1 {
		t.Errorf("the fuel grows by %v", ratio)
	}
}

func TestNotes(t *testing.T) {
	p := sample().flyer(t, weighing("A320", 0, 350, 430))
	for _, text := range []string{"usual load of 13.9 t", "left out: FL430", "below 350 hPa"} {
		if !says(p.Notes(), text) {
			t.Errorf("%q lack %q", p.Notes(), text)
		}
	}
	for text, f := range map[string]findings.Flight{
		"above the A320's maximum of 64.8 t": sample().fly(t, "LHR", "FRA", weighing("A320", 73_000)),
		"above its empty mass":               sample().fly(t, "LHR", "FRA", weighing("A320", 43_500)),
		"not the usual load":                 sample().fly(t, "LHR", "JFK", atMach(weighing("A320", 0), 0.78)),
	} {
		if !says(f.Notes, text) {
			t.Errorf("%q lack %q", f.Notes, text)
		}
	}
}

func TestBadInputFailsThePair(t *testing.T) {
	for _, c := range []struct {
		to       string
		settings config.Settings
		want     string
	}{
		{"JFK", weighing("B798", 0), "did you mean"},
		{"JFK", weighing("B789", 260_000), "above the B789's maximum of 254.0 t"},
		{"JFK", weighing("B789", 25_000), "weighs 129.0 t empty"},
		{"JFK", atMach(weighing("B789", 140_000), 0.85), "too small for the trip"},
		{"JFK", carrying("B789", 60_000), "maximum of 52.4 t"},
		{"JFK", atMach(carrying("A320", 19_000), 0.78), "on this trip it carries up to"},
		{"HNL", atMach(weighing("A320", 0, 270), 0.8), "even with no payload give a range of about"},
		{"JFK", weighing("B789", 0, 440), "above the B789's ceiling of FL431"},
		{"JFK", weighing("B789", 254_000, 410), "cannot reach and hold FL410 at 254.0 t"},
		{"JFK", weighing("B789", 0, 200, 340), "does not reach FL200 (465.6 hPa): it is held at 150, 200, 250, 300, 350 hPa"},
		{"JFK", atMach(weighing("B789", 0), 0.91), "above the B789's limit of Mach 0.9"},
		{"MAN", weighing("B789", 0, 390), "too short to climb to FL390"},
		{"LHR", weighing("B789", 0), "begins where it ends"},
	} {
		if f := try(t, sample().flyer(t, c.settings), "LHR", c.to); !f.Failed || !strings.Contains(f.Error, c.want) {
			t.Errorf("got %q, want %q", f.Error, c.want)
		}
	}
	if f := try(t, (world{[]float64{200}, calm.eastMs}).sky().flyer(t, weighing("B77W", 350_000)), "LHR", "JFK"); !strings.Contains(f.Error, "wind files with lower levels") {
		t.Errorf("too heavy for the file's one level: %q", f.Error)
	}
	if f := try(t, calm.sky().flyer(t, atMach(weighing("B789", 0, 200), 0.85)), "LHR", "JFK"); !strings.Contains(f.Error, "above the B789's speed limit") {
		t.Errorf("at FL200 and Mach 0.85: %q", f.Error)
	}
}

func TestATripMustEndWithinTheForecast(t *testing.T) {
	settings := atMach(weighing("A320", 65_000), 0.78)
	settings.Depart = noon.Add(23 * time.Hour)
	if f := try(t, calm.sky().flyer(t, settings), "0,0", "0,10"); f.Cause != findings.OutlastsForecast {
		t.Errorf("got %q", f.Error)
	}
	settings.HoldLast = true
	if f := calm.sky().fly(t, "0,0", "0,10", settings); !f.HeldLast {
		t.Error("the last step was not held")
	}
}

func TestTheFuelMustFitInTheTanks(t *testing.T) {
	air := calm.sky()
	far := try(t, air.flyer(t, carrying("B738", 2000)), "0,0", "0,80")
	var rangeKm float64
	_, rest, _ := strings.Cut(strings.ReplaceAll(far.Error, ",", ""), "range of about ")
	if _, err := fmt.Sscan(rest, &rangeKm); err != nil || !strings.Contains(far.Error, "tanks hold") {
		t.Fatalf("too far for the tanks: %q", far.Error)
	}
	for share, fails := range map[float64]bool{0.98: false, 1.03: true} {
		if f := try(t, air.flyer(t, carrying("B738", 0)), "0,0", fmt.Sprint("0,", share*rangeKm/111.3195)); f.Failed != fails {
			t.Errorf("at %g of a range of %g km: %q", share, rangeKm, f.Error)
		}
	}
	near := fmt.Sprint("0,", 0.93*rangeKm/111.3195)
	var payloadT float64
	heavy := try(t, air.flyer(t, carrying("B738", 15_000)), "0,0", near)
	_, rest, _ = strings.Cut(heavy.Error, "tanks hold; on this trip it carries up to ")
	if _, err := fmt.Sscan(rest, &payloadT); err != nil {
		t.Fatalf("too heavy for the tanks: %q", heavy.Error)
	}
	air.fly(t, "0,0", near, carrying("B738", 1000*payloadT-50))
	if f := try(t, air.flyer(t, weighing("B738", 79_000)), "0,0", near); !strings.Contains(f.Error, "would do for a take-off mass of up to") {
		t.Errorf("with a mass given: %q", f.Error)
	}
}
