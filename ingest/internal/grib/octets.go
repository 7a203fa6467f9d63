package grib

import "math"

// octets is a section of a message. Its methods count from 1, as the WMO's tables do, and read
// zeros beyond the end.
type octets []byte

func (o octets) unsigned(first, last int) int {
	value := 0
	for i := first; i <= last; i++ {
		value <<= 8
		if i <= len(o) {
			value |= int(o[i-1])
		}
	}
	return value
}

func (o octets) at(octet int) int { return o.unsigned(octet, octet) }

// signed reads GRIB's sign and magnitude.
func (o octets) signed(first, last int) int {
	value, sign := o.unsigned(first, last), 1<<(8*(last-first)+7)
	if value&sign != 0 {
		return sign - value
	}
	return value
}

// missing says whether all bits are set.
func (o octets) missing(first, last int) bool {
	return o.unsigned(first, last) == 1<<(8*(last-first+1))-1
}

// scaled reads GRIB 2's decimal scale factor and the four octets that it scales.
func (o octets) scaled(first int) float64 {
	switch {
	case o.missing(first+1, first+4):
		return math.NaN()
	case o.missing(first, first):
		return float64(o.signed(first+1, first+4))
	}
	return float64(o.signed(first+1, first+4)) / math.Pow10(o.signed(first, first))
}

// ibm reads GRIB 1's floating-point number: a sign, a power of 16 in excess 64, and a fraction of 24 bits.
func (o octets) ibm(first int) float64 {
	size := math.Ldexp(float64(o.unsigned(first+1, first+3)), 4*(o.at(first)&0x7f-64)-24)
	if o.at(first)&0x80 != 0 {
		return -size
	}
	return size
}
