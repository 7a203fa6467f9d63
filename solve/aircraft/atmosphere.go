package aircraft

import (
	"math"

	"zermelo/internal/units"
)

// Constants of the International Standard Atmosphere.
const (
	GravityMs2    = 9.80665
	MetresPerFoot = 0.3048

	gasConstantJPerKgK = 287.05287
	heatCapacityRatio  = 1.4
	seaLevelPa         = 101325
	seaLevelSoundMs    = 340.294
)

// SoundMs returns the speed of sound.
func SoundMs(temperatureK float64) float64 {
	return math.Sqrt(heatCapacityRatio * gasConstantJPerKgK * temperatureK)
}

// Height is a pressure altitude, with the standard atmosphere there.
type Height struct{ Ft, Pa, StandardK float64 }

// AtFeet returns the height at a pressure altitude.
func AtFeet(feet float64) Height {
	level := units.FlightLevel(feet / 100)
	return Height{feet, 100 * level.HPa, level.StandardTemperatureK()}
}

// Mach returns the Mach number of a calibrated airspeed, whose impact pressure is
//
//	q_c = p₀·((1 + 0.2·(CAS/a₀)²)^3.5 − 1) = p·((1 + 0.2·M²)^3.5 − 1).
func (h Height) Mach(calibratedMs float64) float64 {
	ratio := calibratedMs / seaLevelSoundMs
	impactPa := seaLevelPa * (math.Pow(1+0.2*ratio*ratio, 3.5) - 1)
	return math.Sqrt(5 * (math.Pow(impactPa/h.Pa+1, 1/3.5) - 1))
}
