// Package vapour gives the pressures at which water vapour saturates cold air.
package vapour

import (
	"math"
	"sync"
)

// MassRatio is the molar mass of water over that of dry air.
const MassRatio = 287.05 / 461.51

// OverIcePa is Sonntag's (1994) saturation pressure:
//
//	ln(e/100) = −6024.5282/T + 24.7219 + 0.010613868 T − 1.3198825·10⁻⁵ T² − 0.49382577 ln T
func OverIcePa(kelvin float64) float64 {
	return 100 * math.Exp(-6024.5282/kelvin+24.7219+0.010613868*kelvin-1.3198825e-5*kelvin*kelvin-0.49382577*math.Log(kelvin))
}

// OverWaterPa is Murphy and Koop's (2005), which holds for supercooled water too:
//
//	ln e = 54.842763 − 6763.22/T − 4.21 ln T + 0.000367 T + tanh(0.0415 (T − 218.8)) (53.878 − 1331.22/T − 9.44523 ln T + 0.014025 T)
func OverWaterPa(kelvin float64) float64 {
	log := math.Log(kelvin)
	bend := math.Tanh(0.0415*(kelvin-218.8)) * (53.878 - 1331.22/kelvin - 9.44523*log + 0.014025*kelvin)
	return math.Exp(54.842763 - 6763.22/kelvin - 4.21*log + 0.000367*kelvin + bend)
}

// The span of a [Table], and the entries a kelvin that keep it within 10⁻⁵ of its function.
const coldestK, hottestK, perKelvin = 140, 350, 32

// Table is a function of the temperature, for use at every node of a grid.
type Table [(hottestK-coldestK)*perKelvin + 1]float32

var (
	// Ice is [OverIcePa].
	Ice = tabulate(OverIcePa)
	// WaterOverIce is [OverWaterPa] over [OverIcePa].
	WaterOverIce = tabulate(func(kelvin float64) float64 { return OverWaterPa(kelvin) / OverIcePa(kelvin) })
)

func tabulate(f func(kelvin float64) float64) func() *Table {
	return sync.OnceValue(func() *Table {
		table := new(Table)
		for i := range table {
			table[i] = float32(f(coldestK + float64(i)/perKelvin))
		}
		return table
	})
}

// At is NaN for a temperature that is missing, or that no air has.
func (t *Table) At(kelvin float32) float32 {
	if !(coldestK <= kelvin && kelvin < hottestK) {
		return float32(math.NaN())
	}
	place := (kelvin - coldestK) * perKelvin
	i := int(place)
	return t[i] + (place-float32(i))*(t[i+1]-t[i])
}
