package cf

import (
	"math"
	"slices"

	"zermelo/ingest/internal/native"
)

// packing says how stored numbers become values.
type packing struct {
	scale, offset float64
	marks         []float64 // stored numbers that mean missing
	single        bool      // the numbers are stored in single precision
	// A stored number outside these is missing, and so is a value outside those.
	storedRange, valueRange [2]float64
	// unsignedSpan is added to a negative number of a type that only looks signed.
	unsignedSpan float64
	// signedSpan is taken from the upper half of a type that only looks unsigned.
	signedSpan float64
	// unwritten is libnetcdf's fill, where the sign makes that a number in the middle of the range.
	// It counts only if a field holds nothing else.
	unwritten []float64
}

// defaultFill returns what libnetcdf gives for a value that was never written.
func defaultFill(kind native.Type) []float64 {
	switch kind {
	case native.Short:
		return []float64{-32767}
	case native.UShort:
		return []float64{65535}
	case native.Int:
		return []float64{-2147483647}
	case native.UInt:
		return []float64{4294967295}
	case native.Int64:
		return []float64{-9223372036854775806}
	case native.Float, native.Double:
		return []float64{9.969209968386869e36}
	}
	return nil
}

// packing reads a variable's attributes. Coordinates often overrun their stated range, so only
// data are held to it.
func (v *variable) packing(withRange bool) packing {
	all := [2]float64{math.Inf(-1), math.Inf(1)}
	p := packing{
		scale: v.numberOr("scale_factor", 1), offset: v.numberOr("add_offset", 0),
		marks: v.numbers("_FillValue"), single: v.Type == native.Float, storedRange: all, valueRange: all,
	}
	spans := map[native.Type]float64{native.Byte: 1 << 8, native.Short: 1 << 16, native.Int: 1 << 32, native.UByte: 1 << 8, native.UShort: 1 << 16, native.UInt: 1 << 32}
	if says, is := v.text("_Unsigned"), v.Type >= native.UByte; says == "true" && !is {
		p.unsignedSpan = spans[v.Type]
	} else if says == "false" && is {
		p.signedSpan = spans[v.Type]
	}
	if p.marks == nil && p.unsignedSpan+p.signedSpan > 0 {
		p.unwritten = defaultFill(v.Type)
	} else if p.marks == nil {
		p.marks = defaultFill(v.Type)
	}
	p.marks = slices.Concat(p.marks, v.numbers("missing_value"), v.numbers("fmissing_value"))
	for i, mark := range p.marks {
		p.marks[i] = p.normal(mark)
	}
	if !withRange {
		return p
	}

	limits, name := [2]float64{v.numberOr("valid_min", all[0]), v.numberOr("valid_max", all[1])}, "valid_min"
	if given := v.numbers("valid_range"); len(given) == 2 {
		limits, name = [2]float64(given), "valid_range"
	} else if v.numbers(name) == nil {
		name = "valid_max"
	}
	// CF gives the range in stored numbers. NCEP's reanalyses give it in values, which its type shows.
	isFloat := func(kind native.Type) bool { return kind == native.Float || kind == native.Double }
	if isFloat(attribute(v.Attributes, name).Type) && !isFloat(v.Type) {
		p.valueRange = limits
	} else if limits = [2]float64{p.normal(limits[0]), p.normal(limits[1])}; limits[0] < limits[1] {
		p.storedRange = limits
	}
	return p
}

// normal makes an attribute comparable with stored numbers, whatever its own type.
func (p packing) normal(number float64) float64 {
	if p.single {
		return float64(float32(number))
	}
	if number < 0 {
		return number + p.unsignedSpan
	}
	if number >= p.signedSpan/2 {
		return number - p.signedSpan
	}
	return number
}

// unpack turns stored numbers into values in place, with NaN where missing.
func (p packing) unpack(numbers []float64) {
	blank := p.unwritten != nil && len(numbers) > 1 && !slices.ContainsFunc(numbers, func(stored float64) bool { return stored != p.unwritten[0] })
	for i, stored := range numbers {
		stored = p.normal(stored)
		value := stored*p.scale + p.offset
		if blank || slices.Contains(p.marks, stored) || stored < p.storedRange[0] || stored > p.storedRange[1] ||
			value < p.valueRange[0] || value > p.valueRange[1] {
			value = math.NaN()
		}
		numbers[i] = value
	}
}
