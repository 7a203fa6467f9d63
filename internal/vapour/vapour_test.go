package vapour

import (
	"math"
	"testing"
)

// The values are Murphy and Koop's (2005), table C1. Sonntag's formula for ice is within 0.3 % of theirs.
func TestSaturationMatchesPublishedValues(t *testing.T) {
	for _, c := range []struct{ kelvin, icePa, waterPa float64 }{
		{210, 0.70202, 1.2335}, {240, 27.272, 37.667}, {273.16, 611.657, 611.657},
	} {
		if got := OverIcePa(c.kelvin); math.Abs(got/c.icePa-1) > 3e-3 {
			t.Errorf("over ice at %v K: got %v Pa, want %v", c.kelvin, got, c.icePa)
		}
		if got := OverWaterPa(c.kelvin); math.Abs(got/c.waterPa-1) > 1e-4 {
			t.Errorf("over water at %v K: got %v Pa, want %v", c.kelvin, got, c.waterPa)
		}
	}
}

func TestTablesFollowTheirFunctions(t *testing.T) {
	for kelvin := float32(170); kelvin < hottestK; kelvin += 0.0137 {
		ice, water := OverIcePa(float64(kelvin)), OverWaterPa(float64(kelvin))
		if math.Abs(float64(Ice().At(kelvin))/ice-1) > 1e-5 || math.Abs(float64(WaterOverIce().At(kelvin))*ice/water-1) > 1e-5 {
			t.Fatalf("at %v K the tables give %v and %v; want %v and %v", kelvin, Ice().At(kelvin), WaterOverIce().At(kelvin), ice, water/ice)
		}
	}
	for _, kelvin := range []float32{0, hottestK, float32(math.NaN())} {
		if got := Ice().At(kelvin); !math.IsNaN(float64(got)) {
			t.Errorf("at %v K: got %v, want NaN", kelvin, got)
		}
	}
}
