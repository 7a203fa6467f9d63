package ingest

import (
	"fmt"
	"math"
	"path/filepath"

	"zermelo/ingest/internal/catalog"
)

const (
	// The strongest jet streams on record blow at about 125 m/s.
	remarkableMs, impossibleMs = 140, 200
	// The polar night jet, above the stratosphereHPa level, can pass 200 m/s.
	stratosphereHPa, impossibleAloftMs = 30, 300
	// leastMark is below the usual marks for a missing value: −999, 9999, 1e20 and so on.
	leastMark = 888
	// The strongest contrails give about 10¹⁰ J/m.
	impossibleJPerM = 1e12

	zeroCelsiusK       = 273.15
	coldestK, hottestK = 140, 350
	// A field's mean lies within this of the standard atmosphere. A temperature given in the wrong
	// unit gets less room, or a field of anomalies would pass as Celsius.
	meanWithinK, relabelledMeanWithinK = 75, 40
)

func missing() float32             { return float32(math.NaN()) }
func isMissing(value float32) bool { return math.IsNaN(float64(value)) }

// sheet is a field's values, with what one pass over them finds.
type sheet struct {
	values      []float32
	least, most float64 // infinite, and the wrong way round, if all are missing
	gaps        bool    // some values may be missing
}

func measure(values []float32) sheet {
	least, most, gaps := float32(math.Inf(1)), float32(math.Inf(-1)), false
	for _, value := range values {
		if value >= least && value <= most {
			continue
		}
		if isMissing(value) {
			gaps = true
		} else {
			least, most = min(least, value), max(most, value)
		}
	}
	return sheet{values, float64(least), float64(most), gaps}
}

// roughMean returns the mean of some thousands of the values, and whether any of those is missing.
func roughMean(values []float32) (mean float64, gaps bool) {
	const enough, stride = 50_000, 97 // a prime, so as to keep to no one column
	step := 1
	if len(values) > enough {
		step = stride
	}
	var sum, count float64
	for i := 0; i < len(values); i += step {
		if isMissing(values[i]) {
			gaps = true
		} else {
			sum, count = sum+float64(values[i]), count+1
		}
	}
	return sum / count, gaps
}

// dropMarks makes values missing that can only be a mark for that, which the file does not declare.
// They are all alike, unlike those of a field in the wrong unit.
func (s *Source) dropMarks(f field, read sheet) sheet {
	least := float32(leastMark)
	if f.Quantity == catalog.ContrailForcing {
		least = impossibleJPerM
	}
	if max(-read.least, read.most) < float64(least) {
		return read
	}
	var mark float32
	count := 0
	for _, value := range read.values {
		if value >= least || value <= -least {
			if mark != 0 && value != mark {
				return read
			}
			mark, count = value, count+1
		}
	}
	// A damaged scale factor makes nearly every value overflow.
	if math.IsInf(float64(mark), 0) && count > len(read.values)/2 {
		return read
	}
	for i, value := range read.values {
		if value == mark {
			read.values[i] = missing()
		}
	}
	s.note("%s of %s has values of %g, which are taken as missing.", f.Name, filepath.Base(f.volume.name), mark)
	return measure(read.values)
}

func (s *Source) checkWind(f field, read *sheet) error {
	least, most := read.least, read.most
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

// checkTemperature converts values to kelvin. They tell their unit more surely than their label does.
func (s *Source) checkTemperature(f field, read *sheet, standardK float64) error {
	least, most := read.least, read.most
	mean, _ := roughMean(read.values)
	if math.IsNaN(mean) {
		mean = (least + most) / 2
	}
	if least > most {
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
	if celsius {
		for i := range read.values {
			read.values[i] += zeroCelsiusK
		}
		read.least, read.most = least+offset, most+offset
	}
	return nil
}
