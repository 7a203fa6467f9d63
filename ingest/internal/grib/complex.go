package grib

import (
	"encoding/binary"
	"io"
	"math"

	"zermelo/internal/grid"
)

// complexPacking describes a field in GRIB 2's template 5.2 or 5.3, as NCEP's forecasts are. Its
// numbers X come in groups, each with its own least number and width. With 5.3 they are the first or second
// differences of the numbers that [simplePacking.value] takes.
//
// Only the plain case is unpacked here. Missing values, and all that does not add up, are left to ecCodes.
type complexPacking struct {
	simplePacking // bits is the width of a group's least number; count is zero for any other packing
	length        int64
	groups        int

	widthBits, leastWidth               int
	lengthBits, leastLength, lengthStep int
	lastLength                          int
	order, firstOctets                  int // of the differences, and the size of each number that starts them
}

// widestNumber, in bits, can be read from one word wherever it begins.
const widestNumber = 32

func complexPackingOf(f frame) complexPacking {
	const plain, differenced, generalGroups = 2, 3, 1
	o := f.packing
	template := o.unsigned(10, 11)
	if f.edition != 2 || f.masked || template != plain && template != differenced || o.at(22) != generalGroups || o.at(23) != 0 {
		return complexPacking{}
	}
	p := complexPacking{
		simplePacking: simplePacking{
			offset: f.data.offset + 5, bits: o.at(20), count: o.unsigned(6, 9),
			reference: float64(math.Float32frombits(uint32(o.unsigned(12, 15)))), binary: math.Ldexp(1, o.signed(16, 17)), decimal: math.Pow10(-o.signed(18, 19)),
		},
		length: f.data.length - 5, groups: o.unsigned(32, 35), leastWidth: o.at(36), widthBits: o.at(37),
		leastLength: o.unsigned(38, 41), lengthStep: o.at(42), lastLength: o.unsigned(43, 46), lengthBits: o.at(47),
	}
	if template == differenced {
		if p.order, p.firstOctets = o.at(48), o.at(49); p.order < 1 || p.order > 2 || p.firstOctets < 1 {
			return complexPacking{}
		}
	}
	if p.bits == 0 || max(p.bits, p.widthBits, p.lengthBits, 8*p.firstOctets) > widestNumber ||
		p.groups < 1 || p.groups > p.count || p.count <= p.order || p.length < 0 || p.length > maxFieldBytes {
		return complexPacking{}
	}
	return p
}

// bitStream reads numbers of any width. Its bytes go on for a word past the last number.
type bitStream struct {
	bytes []byte
	at    uint
}

func (s *bitStream) next(bits int) int {
	number := binary.BigEndian.Uint64(s.bytes[s.at/8:]) << (s.at % 8) >> 1 >> ((63 - uint(bits)) & 63)
	s.at += uint(bits)
	return int(number)
}

// list returns the stream of the next count numbers, and moves on to the octet after them.
func (s *bitStream) list(count, bits int) bitStream {
	list := *s
	s.at = (s.at + uint(count)*uint(bits) + 7) &^ 7
	return list
}

// unpack returns nil if the field cannot be read or does not add up.
func (p complexPacking) unpack(file io.ReaderAt) []float32 {
	numbers, end := bitStream{bytes: make([]byte, p.length+8)}, 8*uint(p.length)
	numbers.list(p.order+1, 8*p.firstOctets)
	leasts, widths, lengths := numbers.list(p.groups, p.bits), numbers.list(p.groups, p.widthBits), numbers.list(p.groups, p.lengthBits)
	if n, _ := file.ReadAt(numbers.bytes[:p.length], p.offset); int64(n) < p.length || numbers.at > end {
		return nil
	}
	// The section begins with the field's first numbers, and then the least of all differences.
	var first [3]int
	for k := 0; p.order > 0 && k <= p.order; k++ {
		first[k] = octets(numbers.bytes).signed(k*p.firstOctets+1, (k+1)*p.firstOctets)
	}
	// A number is its difference plus near·(the number before) + far·(the one before that).
	near, far := p.order, -(p.order / 2)
	values, done, before, beforeThat, lowest := grid.Values(p.count), 0, 0, 0, 0
	for group := range p.groups {
		least, width := leasts.next(p.bits)+first[p.order], p.leastWidth+widths.next(p.widthBits)
		length := p.leastLength + p.lengthStep*lengths.next(p.lengthBits)
		if group == p.groups-1 {
			length = p.lastLength
		}
		if width > widestNumber || length > p.count-done || numbers.at+uint(length*width) > end {
			return nil
		}
		for stop := done + length; done < stop; done++ {
			number := least + numbers.next(width) + near*before + far*beforeThat
			if done < p.order {
				number = first[done]
			}
			lowest = min(lowest, number)
			values[done], before, beforeThat = p.value(uint64(number)), number, before
		}
	}
	if done < p.count || lowest < 0 {
		return nil
	}
	return values
}
