package units

import (
	"math"
	"testing"
)

func TestFlightLevelsMatchTheStandardAtmosphere(t *testing.T) {
	for _, row := range []struct{ level, hPa, kelvin float64 }{
		{0, 1013.25, 288.15}, {180, 506.0, 252.49}, {340, 250.0, 220.79}, {390, 196.8, 216.65}, {450, 147.5, 216.65},
	} {
		got := FlightLevel(row.level)
		if math.Abs(got.HPa-row.hPa) > 0.05 || math.Abs(got.StandardTemperatureK()-row.kelvin) > 0.01 {
			t.Errorf("%s: %.2f hPa, %.2f K; want %v, %v", got.Name, got.HPa, got.StandardTemperatureK(), row.hPa, row.kelvin)
		}
		if back := got.HundredsOfFeet(); math.Abs(back-row.level) > 1e-9 {
			t.Errorf("%s comes back as FL%v", got.Name, back)
		}
	}
}

func TestMachOneAtSeaLevel(t *testing.T) {
	if got := (Airspeed{Mach: 1}).AtMs(288.15); math.Abs(got-340.294) > 1e-3 {
		t.Errorf("speed of sound %v m/s, want 340.294", got)
	}
}
