package jobtest

import (
	"encoding/binary"
	"math"
	"slices"
	"time"
)

// Parameters of the WMO's table 2.
const (
	U byte = 33
	V byte = 34
)

// Step is one valid time of a wind that turns with the Earth as a solid body: due east, at
// EquatorMs times the cosine of the latitude, on 250 and 200 hPa.
type Step struct {
	Day, Hours int // the day of March 2025 whose 00Z run it is, and the hours after that
	EquatorMs  float64
}

// GRIB encodes the step's parameters, by default U and V, as GRIB 1 on a global 10° grid.
func (s Step) GRIB(parameters ...byte) []byte {
	if parameters == nil {
		parameters = []byte{U, V}
	}
	var file []byte
	for _, hPa := range []byte{250, 200} {
		for _, parameter := range parameters {
			body := slices.Concat(section(s.product(parameter, hPa)), section(globalGrid()), section(s.values(parameter)), []byte("7777"))
			file = slices.Concat(file, []byte("GRIB"), int24(8+len(body)), []byte{1}, body)
		}
	}
	return file
}

const (
	columns, rows = 36, 19
	cellDeg       = 10
	decimals      = 2
)

func (s Step) product(parameter, hPa byte) []byte {
	const table, centre, freeGrid, hasGrid, isobaric, hours, century = 2, 7, 255, 0x80, 100, 1, 21
	return []byte{
		table, centre, 0, freeGrid, hasGrid, parameter, isobaric, 0, hPa, 25, byte(time.March), byte(s.Day), 0, 0,
		hours, byte(s.Hours), 0, 0, 0, 0, 0, century, 0, 0, decimals,
	}
}

func globalGrid() []byte {
	const hasIncrements, minus = 0x80, 1 << 23
	increment := binary.BigEndian.AppendUint16(nil, cellDeg*1000)
	return slices.Concat([]byte{0, 255, 0, 0, columns, 0, rows}, int24(90_000), int24(0), []byte{hasIncrements},
		int24(minus|90_000), int24((columns-1)*cellDeg*1000), increment, increment, make([]byte, 5))
}

// values are packed in 16 bits from a reference of zero, so the wind cannot be negative.
func (s Step) values(parameter byte) []byte {
	const paddingBits = 8
	packed := []byte{paddingBits, 0, 0, 0, 0, 0, 0, 16}
	for node := range columns * rows {
		speedMs := 0.0
		if parameter == U {
			speedMs = s.EquatorMs * math.Sin(float64(node/columns)*cellDeg*math.Pi/180)
		}
		packed = binary.BigEndian.AppendUint16(packed, uint16(math.Round(speedMs*math.Pow10(decimals))))
	}
	return append(packed, 0)
}

func section(body []byte) []byte { return append(int24(3+len(body)), body...) }

func int24(n int) []byte { return []byte{byte(n >> 16), byte(n >> 8), byte(n)} }
