package export

import (
	"math"
	"strconv"
	"time"

	"zermelo/export/internal/geojson"
)

// Decimals, by unit.
const (
	secondDecimals = 2
	kmDecimals     = 3
	degreeDecimals = 2
	speedDecimals  = 2
	kgDecimals     = 1
	feetDecimals   = 1
	machDecimals   = 5
	shareDecimals  = 3
)

// cell is one named value of a row, as it is printed.
type cell struct {
	name   string
	value  string // empty where there is none
	isText bool
}

func text(name, value string) cell { return cell{name, value, true} }

// number gives an empty cell for NaN.
func number(name string, value float64, decimals int) cell {
	if !geojson.IsFinite(value) {
		return cell{name: name}
	}
	var digits [24]byte
	return cell{name: name, value: string(geojson.AppendFixed(digits[:0], value, decimals))}
}

func whole(name string, n int) cell { return cell{name: name, value: strconv.Itoa(n)} }

func instant(name string, t time.Time) cell {
	if t.IsZero() {
		return cell{name: name}
	}
	return text(name, string(geojson.AppendTime(nil, t)))
}

// roundBearing keeps a bearing just under 360° from being printed as 360.
func roundBearing(deg float64) float64 {
	if deg >= 360-0.5/math.Pow10(degreeDecimals) {
		return 0
	}
	return deg
}

func after(depart time.Time, seconds float64) time.Time {
	if depart.IsZero() || !geojson.IsFinite(seconds) {
		return time.Time{}
	}
	return depart.Add(time.Duration(seconds * float64(time.Second)))
}

func orNaN(value float64, ok bool) float64 {
	if !ok {
		return math.NaN()
	}
	return value
}

// addCells leaves out missing numbers: GDAL would load a column of nulls as text.
func addCells(p *geojson.Properties, cells []cell) {
	for _, c := range cells {
		if c.isText {
			p.Text(c.name, c.value)
		} else if c.value != "" {
			p.Literal(c.name, c.value)
		}
	}
}
