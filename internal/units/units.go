// Package units holds the quantities that say how a flight is flown.
package units

import (
	"math"
	"strconv"
	"time"
)

// Constants of the International Standard Atmosphere (ISO 2533).
const (
	gasConstantJPerKgK = 287.05287
	heatCapacityRatio  = 1.4
	gravityMs2         = 9.80665
	seaLevelHPa        = 1013.25
	seaLevelK          = 288.15
	lapseKPerM         = 0.0065
	tropopauseM        = 11000
	tropopauseK        = seaLevelK - lapseKPerM*tropopauseM
	troposphereExp     = gravityMs2 / (gasConstantJPerKgK * lapseKPerM)
	scaleHeightM       = gasConstantJPerKgK * tropopauseK / gravityMs2
	metresPerLevel     = 30.48
)

// MsPerKnot converts knots to metres per second.
const MsPerKnot = 1852.0 / 3600

// CO2KgPerFuelKg is the carbon dioxide that burning jet fuel gives off.
const CO2KgPerFuelKg = 3.16

var tropopauseHPa = seaLevelHPa * math.Pow(tropopauseK/seaLevelK, troposphereExp)

// Level is a pressure level, with the name that the user knows it by.
type Level struct {
	Name string  `json:"level"` // "FL340" or "250hPa"
	HPa  float64 `json:"level_hpa"`
}

// FlightLevel returns the ISA pressure at an altitude in hundreds of feet. It is exact up to FL656.
func FlightLevel(hundredsOfFeet float64) Level {
	hPa, _ := Standard(hundredsOfFeet * metresPerLevel)
	return Level{"FL" + strconv.FormatFloat(hundredsOfFeet, 'f', -1, 64), hPa}
}

// Standard returns the ISA pressure and temperature at a height.
func Standard(heightM float64) (hPa, kelvin float64) {
	if heightM <= tropopauseM {
		return seaLevelHPa * math.Pow(1-lapseKPerM*heightM/seaLevelK, troposphereExp), seaLevelK - lapseKPerM*heightM
	}
	return tropopauseHPa * math.Exp((tropopauseM-heightM)/scaleHeightM), tropopauseK
}

// Pressure returns the level at a pressure.
func Pressure(hPa float64) Level {
	return Level{strconv.FormatFloat(hPa, 'f', -1, 64) + "hPa", hPa}
}

// HundredsOfFeet returns the level's ISA altitude, which is its flight level's number.
func (l Level) HundredsOfFeet() float64 {
	if l.HPa >= tropopauseHPa {
		return (seaLevelK - l.StandardTemperatureK()) / lapseKPerM / metresPerLevel
	}
	return (tropopauseM - scaleHeightM*math.Log(l.HPa/tropopauseHPa)) / metresPerLevel
}

// StandardTemperatureK returns the ISA temperature at the level.
func (l Level) StandardTemperatureK() float64 {
	return max(tropopauseK, seaLevelK*math.Pow(l.HPa/seaLevelHPa, 1/troposphereExp))
}

// Airspeed is a constant true airspeed or a constant Mach number. Exactly one is above zero.
type Airspeed struct {
	Name   string  `json:"airspeed"` // "466kt" or "Mach 0.82"
	TrueMs float64 `json:"tas_ms,omitzero"`
	Mach   float64 `json:"mach,omitzero"`
}

// AtMs returns the true airspeed in air of the given temperature.
func (a Airspeed) AtMs(temperatureK float64) float64 {
	if a.Mach > 0 {
		return a.Mach * math.Sqrt(heatCapacityRatio*gasConstantJPerKgK*temperatureK)
	}
	return a.TrueMs
}

// Seconds returns a span of time.
func Seconds(count float64) time.Duration {
	return time.Duration(math.Round(count * float64(time.Second)))
}

// Feet returns the level's altitude, rounded so that a flight level's is whole.
func (l Level) Feet() float64 { return math.Round(100 * l.HundredsOfFeet()) }
