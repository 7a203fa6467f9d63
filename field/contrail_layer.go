package field

import (
	"fmt"
	"math"

	"zermelo/internal/grid"
	"zermelo/internal/vapour"
)

const (
	// JoulesPerKgCO2 is the energy that a kilogram of CO₂ traps in 100 years (IPCC AR5).
	JoulesPerKgCO2 = 1.4751e9
	// persistentJPerM is the effective forcing of a contrail that humidity foretells. It knows neither day nor night.
	persistentJPerM = 1e8
	// engineEfficiency is the share of the fuel's heat that moves the aircraft.
	engineEfficiency = 0.35
	// A contrail persists above saturation over ice. Forecasts are too dry there, so the share rises from this humidity to 1.
	leastHumidity = 0.9
)

// mixingLine is the path of the exhaust's temperature and vapour pressure, as it mixes with the air at one level.
type mixingLine struct {
	slopePaPerK float64
	// It touches the curve of saturation over water at warmestK and touchPa.
	warmestK, touchPa float64
}

// newMixingLine follows Schumann (1996), for kerosene:
//
//	G = 1.23 · 1004 · p / (ε · 43.13·10⁶ · (1 − η)),   T_LM = 226.69 + 9.43 L + 0.72 L²,   L = ln(G − 0.053)
func newMixingLine(hPa, efficiency float64) mixingLine {
	const waterPerFuel, airJPerKgK, fuelJPerKg = 1.23, 1004, 43.13e6
	slope := waterPerFuel * airJPerKgK * 100 * hPa / (vapour.MassRatio * fuelJPerKg * (1 - efficiency))
	log := math.Log(slope - 0.053)
	warmestK := 226.69 + 9.43*log + 0.72*log*log
	return mixingLine{slope, warmestK, vapour.OverWaterPa(warmestK)}
}

// forms is the Schmidt–Appleman criterion: the exhaust passes saturation over water on its way to the air's state.
func (m mixingLine) forms(kelvin, vapourPa float64) bool {
	return kelvin <= m.warmestK && vapourPa > m.slopePaPerK*(kelvin-m.warmestK)+m.touchPa
}

// A node of a [contrailLayer] is a count up to fullCount, or noValue.
const fullCount, noValue = 1<<15 - 1, 1 << 15

// contrailLayer is the contrails of one level and time. At a node,
//
//	forcing = count · jPerMPerCount,   share = min(count, wholeShare) / wholeShare
type contrailLayer struct {
	counts                       []uint16
	wholeShare                   uint16
	jPerMPerCount, sharePerCount float64
}

// newContrailLayer takes a forecast's forcing, or else humidity and temperature.
func newContrailLayer(fields grid.Scalars, hPa float64, nodes int) (*contrailLayer, error) {
	switch {
	case len(fields[ContrailForcing]) == nodes:
		return layerOfForcing(fields[ContrailForcing]), nil
	case len(fields[Humidity]) == nodes && len(fields[Temperature]) == nodes:
		return layerOfAir(fields[Humidity], fields[Temperature], hPa), nil
	}
	return nil, fmt.Errorf("contrails need a forcing, or a humidity and a temperature, at each of the grid's %d nodes", nodes)
}

// layerOfAir has the share forms · clamp((H − 0.9) / 0.1, 0, 1), for the humidity H over ice.
func layerOfAir(humidity, kelvin []float32, hPa float64) *contrailLayer {
	counts := make([]uint16, len(humidity))
	line, ice := newMixingLine(hPa, engineEfficiency), vapour.Ice()
	for i, h := range humidity {
		if h <= leastHumidity {
			continue
		}
		vapourPa := float64(h * ice.At(kelvin[i]))
		if math.IsNaN(vapourPa) {
			counts[i] = noValue
		} else if line.forms(float64(kelvin[i]), vapourPa) {
			counts[i] = uint16(fullCount*min(1, (h-leastHumidity)/(1-leastHumidity)) + 0.5)
		}
	}
	return &contrailLayer{counts, fullCount, persistentJPerM / fullCount, 1.0 / fullCount}
}

// layerOfForcing counts what is negative or missing as 0. The share is 1 wherever the forcing is above that.
func layerOfForcing(jPerM []float32) *contrailLayer {
	var most float32
	for _, forcing := range jPerM {
		if forcing > most {
			most = forcing
		}
	}
	counts, perCount := make([]uint16, len(jPerM)), float64(most)/fullCount
	for i, forcing := range jPerM {
		if forcing > 0 {
			counts[i] = max(1, uint16(float64(forcing)/perCount+0.5))
		}
	}
	return &contrailLayer{counts, 1, perCount, 1}
}

// addTo adds a weight times the value within a cell. It reports whether all its corners have one.
func (l *contrailLayer) addTo(sum *Contrail, at *cell, weight float64) (known bool) {
	counts := [4]uint16{l.counts[at.nodes[0]], l.counts[at.nodes[1]], l.counts[at.nodes[2]], l.counts[at.nodes[3]]}
	all := counts[0] | counts[1] | counts[2] | counts[3]
	if all == 0 {
		return true
	}
	var forcing, share float64
	for k, count := range &counts {
		count &^= noValue
		forcing += at.weights[k] * float64(count)
		share += at.weights[k] * float64(min(count, l.wholeShare))
	}
	sum.ForcingJPerM += weight * l.jPerMPerCount * forcing
	sum.Share += weight * l.sharePerCount * share
	return all&noValue == 0
}
