package ingest

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"zermelo/ingest/internal/catalog"
)

const (
	// The strongest jet streams on record blow at about 125 m/s.
	remarkableMs, impossibleMs = 140, 200
	// The polar night jet, above the stratosphereHPa level, can pass 200 m/s.
	stratosphereHPa, impossibleAloftMs = 30, 300
	// leastMark is below the usual marks for a missing value: −999, 9999, 1e20 and so on.
	leastMark = 888

	zeroCelsiusK       = 273.15
	coldestK, hottestK = 140, 350
	// A field's mean lies within this of the standard atmosphere. A temperature given in the wrong
	// unit gets less room, or a field of anomalies would pass as Celsius.
	meanWithinK, relabelledMeanWithinK = 75, 40
)

func missing() float32             { return float32(math.NaN()) }
func isMissing(value float32) bool { return math.IsNaN(float64(value)) }

// dropMarks makes values missing that can only be a mark for that, which the file does not declare.
// They are all alike, unlike those of a field in the wrong unit.
func (s *Source) dropMarks(f field, values []float32) {
	var mark float32
	count := 0
	for _, value := range values {
		if value >= leastMark || value <= -leastMark {
			if mark != 0 && value != mark {
				return
			}
			mark, count = value, count+1
		}
	}
	// A damaged scale factor makes nearly every value overflow.
	if mark == 0 || math.IsInf(float64(mark), 0) && count > len(values)/2 {
		return
	}
	for i, value := range values {
		if value == mark {
			values[i] = missing()
		}
	}
	s.note("%s of %s has values of %g, which are taken as missing.", f.Name, filepath.Base(f.volume.name), mark)
}

// extremes returns NaN for the mean of a field with no values.
func extremes(values []float32) (least, mean, most float64) {
	least, most = math.Inf(1), math.Inf(-1)
	var sum, count float64
	for _, value := range values {
		if v := float64(value); !math.IsNaN(v) {
			if v < least {
				least = v
			}
			if v > most {
				most = v
			}
			sum, count = sum+v, count+1
		}
	}
	return least, sum / count, most
}

func (s *Source) checkWind(f field, values []float32) error {
	s.dropMarks(f, values)
	least, _, most := extremes(values)
	strongest, limit := max(-least, most), float64(impossibleMs)
	aloft := f.HPa != catalog.Unlabelled && f.HPa < stratosphereHPa
	if f.Quantity == catalog.Direction {
		if strongest > 361 {
			return catalog.Damaged("%s reaches %.4g°", f.label(), strongest)
		}
		return nil
	}
	if aloft {
		limit = impossibleAloftMs
	}
	if strongest > limit {
		return fmt.Errorf("has implausible wind: %s runs from %.4g to %.4g m/s, and no real wind passes %g m/s. Its units or packing are wrong, or it is damaged. Correct them, or download it again",
			f.label(), least, most, limit)
	}
	if strongest > remarkableMs && !aloft {
		s.note("%s of %s passes %d m/s, more than any jet stream on record. Check its units.", f.Name, filepath.Base(f.volume.name), remarkableMs)
	}
	return nil
}

// checkBalance notes a global wind that carries the air towards one pole, as no real wind does. It
// is the sign of swapped components, a damaged offset, or a spread that passes for wind.
func (s *Source) checkBalance(f field, northMs []float32) {
	const globalSpanDeg, driftMs = 170, 5 // real means are under 1 m/s
	if g := f.Layout.Grid; g.Wraps && g.Projection == nil && g.Y[len(g.Y)-1]-g.Y[0] > globalSpanDeg && !slices.ContainsFunc(northMs, isMissing) {
		if _, mean, _ := extremes(northMs); math.Abs(mean) > driftMs {
			s.note("%s of %s averages over %d m/s across the globe, as no real northward wind does. Check that it is the right variable.", f.Name, filepath.Base(f.volume.name), driftMs)
		}
	}
}

// checkTemperature converts values to kelvin. They tell their unit more surely than their label does.
func (s *Source) checkTemperature(f field, values []float32, standardK float64) error {
	s.dropMarks(f, values)
	least, mean, most := extremes(values)
	if math.IsNaN(mean) {
		return fmt.Errorf("has only missing values for %s. Fly at a true airspeed (--tas), or download it again", f.label())
	}
	celsius, offset, within := mean < coldestK, 0.0, float64(meanWithinK)
	if celsius {
		offset = zeroCelsiusK
	}
	if celsius && !f.Celsius {
		within = relabelledMeanWithinK
	}
	if least+offset < coldestK || most+offset > hottestK || math.Abs(mean+offset-standardK) > within {
		return fmt.Errorf("has an implausible temperature: %s runs from %.4g to %.4g, where about %.0f K is usual. Name the air temperature with --t-var, or fly at a true airspeed (--tas)",
			f.label(), least, most, standardK)
	}
	if celsius != f.Celsius {
		unit := map[bool]string{true: "degrees Celsius", false: "kelvin"}
		s.note("%s of %s is read as %s, as its values show, although it is not labelled so.", f.Name, filepath.Base(f.volume.name), unit[celsius])
	}
	for i := range values {
		values[i] += float32(offset)
	}
	return nil
}
