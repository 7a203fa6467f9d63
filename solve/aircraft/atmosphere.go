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
type Height struct{ Ft, Pa, LnPa, StandardK float64 }

// halfThousands are the heights that every climb passes.
var halfThousands = func() (heights [121]Height) {
	for i := range heights {
		heights[i] = heightAt(500 * float64(i))
	}
	return heights
}()

// AtFeet returns the height at a pressure altitude.
func AtFeet(feet float64) Height {
	if i := int(feet / 500); i >= 0 && i < len(halfThousands) && halfThousands[i].Ft == feet {
		return halfThousands[i]
	}
	return heightAt(feet)
}

func heightAt(feet float64) Height {
	hPa, kelvin := units.Standard(feet * MetresPerFoot)
	return Height{feet, 100 * hPa, math.Log(100 * hPa), kelvin}
}

// Mach returns the Mach number of a calibrated airspeed, whose impact pressure is
//
//	q_c = p₀·((1 + 0.2·(CAS/a₀)²)^3.5 − 1) = p·((1 + 0.2·M²)^3.5 − 1).
func (h Height) Mach(calibratedMs float64) float64 {
	base := 1 + 0.2*square(calibratedMs/seaLevelSoundMs)
	impactPa := seaLevelPa * (base*base*base*math.Sqrt(base) - 1)
	return math.Sqrt(5 * (math.Exp(math.Log(impactPa/h.Pa+1)/3.5) - 1))
}
