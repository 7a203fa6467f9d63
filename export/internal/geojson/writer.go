// Package geojson streams RFC 7946 feature collections, and cuts paths at the antimeridian.
package geojson

import (
	"io"
	"math"
	"strconv"

	"zermelo/internal/lonlat"

	"github.com/paulmach/orb"
)

// Writer writes a feature collection, one feature a line. Set the embedded Properties, then call the
// method of the geometry's type: it writes the feature, unless the geometry is empty, and resets them.
// Coordinates are written without loss.
type Writer struct {
	Properties
	out      io.Writer
	line     []byte
	features int
	err      error
}

// NewWriter starts a collection.
func NewWriter(out io.Writer) *Writer {
	w := &Writer{out: out}
	_, w.err = io.WriteString(out, `{"type":"FeatureCollection","features":[`)
	return w
}

// Err returns the first error in writing.
func (w *Writer) Err() error { return w.err }

// Close ends the collection and returns the first error in writing.
func (w *Writer) Close() error {
	w.write([]byte("\n]}\n"))
	return w.err
}

// Point writes a Point feature.
func (w *Writer) Point(p orb.Point) { w.end(appendPoint(w.begin("Point"), p)) }

// RaisedPoint writes a Point feature with a height.
func (w *Writer) RaisedPoint(p orb.Point, heightM float64) {
	b := appendPoint(w.begin("Point"), p)
	b[len(b)-1] = ','
	w.end(append(AppendFixed(b, heightM, 1), ']'))
}

// Lines writes a MultiLineString feature.
func (w *Writer) Lines(lines orb.MultiLineString) {
	if len(lines) > 0 {
		w.end(appendList(w.begin("MultiLineString"), lines, appendPath))
	}
	w.Reset()
}

// Polygons writes a MultiPolygon feature.
func (w *Writer) Polygons(polygons orb.MultiPolygon) {
	if len(polygons) > 0 {
		w.end(appendList(w.begin("MultiPolygon"), polygons, appendPolygon))
	}
	w.Reset()
}

func (w *Writer) begin(geometryType string) []byte {
	b := w.line[:0]
	if w.features > 0 {
		b = append(b, ',')
	}
	b = w.Append(append(b, "\n"+`{"type":"Feature","properties":{`...))
	b = append(append(b, `},"geometry":{"type":"`...), geometryType...)
	return append(b, `","coordinates":`...)
}

func (w *Writer) end(b []byte) {
	w.line = append(b, "}}"...)
	w.write(w.line)
	w.features++
	w.Reset()
}

func (w *Writer) write(b []byte) {
	if w.err == nil {
		_, w.err = w.out.Write(b)
	}
}

func appendList[T any](b []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	b = append(b, '[')
	for i, item := range items {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendItem(b, item)
	}
	return append(b, ']')
}

func appendPolygon(b []byte, polygon orb.Polygon) []byte { return appendList(b, polygon, appendPath) }

func appendPath[Path ~[]orb.Point](b []byte, path Path) []byte {
	return appendList(b, path, appendPoint)
}

func appendPoint(b []byte, p orb.Point) []byte {
	b = appendCoordinate(append(b, '['), p[0])
	return append(appendCoordinate(append(b, ','), p[1]), ']')
}

func appendCoordinate(b []byte, deg float64) []byte {
	if math.Round(deg*lonlat.StepsPerDeg)/lonlat.StepsPerDeg != deg {
		return strconv.AppendFloat(b, deg, 'f', -1, 64)
	}
	// Most coordinates are rounded already, and whole-number arithmetic prints those faster.
	b = AppendFixed(b, deg, lonlat.Decimals)
	for b[len(b)-1] == '0' {
		b = b[:len(b)-1]
	}
	if b[len(b)-1] == '.' {
		b = b[:len(b)-1]
	}
	return b
}
