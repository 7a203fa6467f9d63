package grib

import (
	"encoding/binary"
	"io"
	"math"

	"zermelo/internal/grid"
)

// simplePacking describes a field that is a plain run of numbers X of one width, each standing for
//
//	(reference + X · 2^E) · 10^−D
//
// Unpacking those here is several times faster than the trip to ecCodes and back.
type simplePacking struct {
	offset                     int64
	count, bits                int // zero for any other packing
	reference, binary, decimal float64
}

func simplePackingOf(f frame) (p simplePacking) {
	const (
		widest    = 32
		notSimple = 0xd0 // GRIB 1's flags for harmonics, complex packing and more flags
	)
	o := f.packing
	switch {
	case f.masked:
		return simplePacking{}
	case f.edition == 1 && o.at(4)&notSimple == 0 && o.at(11) > 0:
		p = simplePacking{
			offset: f.data.offset + 11, bits: o.at(11), count: (8*int(f.data.length-11) - o.at(4)&0x0f) / o.at(11),
			reference: o.ibm(7), binary: math.Ldexp(1, o.signed(5, 6)), decimal: math.Pow10(-f.product.signed(27, 28)),
		}
	case f.edition == 2 && o.unsigned(10, 11) == 0:
		p = simplePacking{
			offset: f.data.offset + 5, bits: o.at(20), count: o.unsigned(6, 9),
			reference: float64(math.Float32frombits(uint32(o.unsigned(12, 15)))), binary: math.Ldexp(1, o.signed(16, 17)), decimal: math.Pow10(-o.signed(18, 19)),
		}
	}
	if p.bits == 0 || p.bits > widest || int64(p.count)*int64(p.bits) > 8*(f.data.end()-p.offset) {
		return simplePacking{}
	}
	return p
}

func (p simplePacking) value(number uint64) float32 {
	return float32((float64(float64(number)*p.binary) + p.reference) * p.decimal)
}

func (p simplePacking) unpack(file io.ReaderAt) ([]float32, error) {
	const (
		chunk      = 1 << 15 // values at a time: they start on a byte, and stay in the cache
		tabledBits = 16
	)
	var table []float32
	if p.bits <= tabledBits && p.count > 1<<p.bits {
		table = make([]float32, 1<<p.bits)
		for number := range table {
			table[number] = p.value(uint64(number))
		}
	}
	values := grid.Values(p.count)
	packed := make([]byte, min(chunk, p.count)*p.bits/8+9) // a word is read from the last number's first byte
	for done := 0; done < p.count; done += chunk {
		into := values[done:min(done+chunk, p.count)]
		bytes := packed[:(len(into)*p.bits+7)/8]
		if n, err := file.ReadAt(bytes, p.offset+int64(done/8*p.bits)); n < len(bytes) {
			return nil, err
		}
		i := 0
		if table != nil {
			i = lookUp(into, packed, uint(p.bits), table)
		}
		for ; i < len(into); i++ {
			at := i * p.bits
			into[i] = p.value(binary.BigEndian.Uint64(packed[at/8:]) << (at % 8) >> (64 - p.bits))
		}
	}
	return values, nil
}

// lookUp unpacks numbers of up to 16 bits, four from each word, and returns how many it has done.
func lookUp(into []float32, packed []byte, bits uint, table []float32) (done int) {
	bits &= 31 // spares the shifts a test
	mask := uint64(1)<<bits - 1
	for at := uint(0); done+4 <= len(into); done, at = done+4, at+4*bits {
		word := binary.BigEndian.Uint64(packed[at/8:]) >> ((64 - 4*bits - at%8) & 63)
		four := into[done : done+4 : done+4]
		four[3], word = table[word&mask], word>>bits
		four[2], word = table[word&mask], word>>bits
		four[1], word = table[word&mask], word>>bits
		four[0] = table[word&mask]
	}
	return done
}
