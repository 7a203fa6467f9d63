package windtest

import (
	"math"
	"slices"
	"time"
)

// Section is a GRIB section under construction. Its octets count from 1, as in the WMO's tables.
type Section []byte

// With returns a copy with a number in some octets, grown if need be. A negative number has GRIB's sign bit.
func (s Section) With(first, last, number int) Section {
	s = append(slices.Clone(s), make([]byte, max(0, last-len(s)))...)
	if number < 0 {
		number = -number | 1<<(8*(last-first)+7)
	}
	for octet := last; octet >= first; octet-- {
		s[octet-1], number = byte(number), number>>8
	}
	return s
}

// Set is With for one octet.
func (s Section) Set(octet, number int) Section { return s.With(octet, octet, number) }

// Micro is With for an angle of GRIB 2.
func (s Section) Micro(first int, deg float64) Section {
	return s.With(first, first+3, int(math.Round(deg*1e6)))
}

// Milli is With for an angle of GRIB 1.
func (s Section) Milli(first int, deg float64) Section {
	return s.With(first, first+2, int(math.Round(deg*1e3)))
}

func (s Section) sealed2(number int) Section { return s.With(1, 4, len(s)).Set(5, number) }

func (s Section) sealed1() Section {
	s = append(slices.Clone(s), make([]byte, len(s)%2)...)
	return s.With(1, 3, len(s))
}

// Grid2 starts a GRIB 2 grid section of a template that is length octets long.
func Grid2(template, length, columns, rows int) Section {
	const sphere6371229 = 6
	return Section{}.Set(length, 0).With(7, 10, columns*rows).With(13, 14, template).Set(15, sphere6371229).With(31, 34, columns).With(35, 38, rows)
}

// LatLon2 returns the GRIB 2 section of a regular grid, from its axes as they are scanned.
func LatLon2(lats, lons []float64) Section {
	scanning := 0
	if lons[1] < lons[0] {
		scanning |= 0x80
	}
	if lats[1] > lats[0] {
		scanning |= 0x40
	}
	east := func(lon float64) float64 { return math.Mod(lon+720, 360) }
	return Grid2(0, 72, len(lons), len(lats)).Micro(47, lats[0]).Micro(51, east(lons[0])).Set(55, 0x30).
		Micro(56, lats[len(lats)-1]).Micro(60, east(lons[len(lons)-1])).
		Micro(64, math.Abs(lons[1]-lons[0])).Micro(68, math.Abs(lats[1]-lats[0])).Set(72, scanning)
}

// LatLon1 is [LatLon2] for GRIB 1, scanned eastward from the north.
func LatLon1(lats, lons []float64) Section {
	return Section{}.Set(32, 0).Set(5, 255).With(7, 8, len(lons)).With(9, 10, len(lats)).Milli(11, lats[0]).Milli(14, lons[0]).
		Milli(18, lats[len(lats)-1]).Milli(21, lons[len(lons)-1]).With(24, 27, 0xffffffff)
}

// GRIB 2's category and number of each parameter.
const (
	U           = 0x0202
	V           = 0x0203
	Temperature = 0x0000
	Direction   = 0x0200
	Speed       = 0x0201

	SpecificHumidity = 0x0100
	RelativeHumidity = 0x0101
)

// Product2 returns the product section of a forecast on a pressure level.
func Product2(parameter int, hPa float64, leadHours int) Section {
	return Section{}.With(10, 11, parameter).Set(12, 2).Set(18, 1).With(19, 22, leadHours).
		Set(23, 100).With(25, 28, int(hPa*100)).With(29, 34, 1<<48-1)
}

// Member makes a GRIB 2 product that of an ensemble's member.
func (s Section) Member(number int) Section {
	return s.With(8, 9, 1).Set(35, 3).Set(36, number).Set(37, 30)
}

// Product1 returns the GRIB 1 product section of an analysis on a pressure level.
func Product1(centre, table, parameter, hPa int, run time.Time) Section {
	return Section{}.Set(28, 0).Set(4, table).Set(5, centre).Set(7, 255).Set(9, parameter).Set(10, 100).With(11, 12, hPa).
		Set(13, (run.Year()-1)%100+1).Set(14, int(run.Month())).Set(15, run.Day()).Set(16, run.Hour()).Set(18, 1).Set(25, (run.Year()-1)/100+1)
}

// Values are packed in 24 bits, as counts of 2⁻¹² above −256.
const (
	packedBits, packedScale, packedLeast = 24, -12, -256
	packedLeastIBM                       = 0xc3100000
)

// pack returns the bitmap, which is nil if no value is NaN, and the packed numbers.
func pack(values []float64) (bitmap, data []byte) {
	bitmap = make([]byte, (len(values)+7)/8)
	for i, value := range values {
		if !math.IsNaN(value) {
			count := int(math.Round(math.Ldexp(value-packedLeast, -packedScale)))
			data = append(data, byte(count>>16), byte(count>>8), byte(count))
			bitmap[i/8] |= 0x80 >> (i % 8)
		}
	}
	if len(data) == 3*len(values) {
		return nil, data
	}
	return bitmap, data
}

// Field2 is a product with its values, in the order of scanning.
type Field2 struct {
	Product Section
	Values  []float64
}

// Message2 returns a GRIB 2 message by NCEP. Later fields reuse the first one's bitmap.
func Message2(run time.Time, grid Section, fields ...Field2) []byte {
	identification := Section{}.With(6, 7, 7).Set(10, 2).Set(12, 1).With(13, 14, run.Year()).Set(15, int(run.Month())).
		Set(16, run.Day()).Set(17, run.Hour()).Set(21, 1)
	body := slices.Concat(identification.sealed2(1), grid.sealed2(3))
	for i, field := range fields {
		bitmap, data := pack(field.Values)
		packing := Section{}.With(6, 9, len(data)/3).With(12, 15, int(math.Float32bits(packedLeast))).With(16, 17, packedScale).Set(20, packedBits).Set(21, 0)
		mask := Section{}.Set(6, 255)
		if bitmap != nil && i == 0 {
			mask = append(mask.Set(6, 0), bitmap...)
		} else if bitmap != nil {
			mask = mask.Set(6, 254)
		}
		body = slices.Concat(body, field.Product.sealed2(4), packing.sealed2(5), mask.sealed2(6), append(Section{}.Set(5, 0), data...).sealed2(7))
	}
	return slices.Concat(Section("GRIB").Set(8, 2).With(9, 16, len(body)+20), body, Section("7777"))
}

// Message1 returns a GRIB 1 message. Past 8 MB its length is given in ECMWF's way.
func Message1(product, grid Section, values []float64) []byte {
	bitmap, data := pack(values)
	flags, mask := 0x80, Section(nil)
	if bitmap != nil {
		mask = append(Section{}.Set(6, 0), bitmap...).sealed1()
		flags, mask = 0xc0, mask.Set(4, 8*(len(mask)-6)-len(values))
	}
	numbers := append(Section{}.With(5, 6, packedScale).With(7, 10, packedLeastIBM).Set(11, packedBits), data...).sealed1()
	numbers = numbers.Set(4, 8*(len(numbers)-11-len(data)))
	headers := slices.Concat(product.Set(8, flags).sealed1(), grid.sealed1(), mask)
	length := 8 + len(headers) + len(numbers) + 4
	if length >= 0x800000 {
		units := (length - 4 + 119) / 120
		numbers, length = numbers.With(1, 3, 120*units-(length-4)), 0x800000|units
	}
	return slices.Concat(Section("GRIB").With(5, 7, length).Set(8, 1), headers, numbers, Section("7777"))
}
