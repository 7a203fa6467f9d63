package grib

import (
	"bytes"
	"math"
	"os"
	"slices"
	"testing"
	"time"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/windtest"
)

func FuzzScan(f *testing.F) {
	noon := time.Date(2025, time.March, 1, 12, 0, 0, 0, time.UTC)
	lats, lons, values := []float64{20, 10}, []float64{0, 10}, []float64{1, 2, math.NaN(), 4}
	field := windtest.Field2{Product: windtest.Product2(windtest.U, 250, 6).Member(3), Values: values}
	f.Add(windtest.Message2(noon, windtest.LatLon2(lats, lons), field, field))
	f.Add(windtest.Message1(windtest.Product1(98, 128, 131, 250, noon).Set(41, 1).Set(52, 0), windtest.LatLon1(lats, lons), values))
	f.Fuzz(func(t *testing.T, file []byte) {
		s := scanner{file: bytes.NewReader(file), size: int64(len(file))}
		_ = s.scan(func(field frame) error { // most inputs are refused, which is right
			if p := readProduct(field); p.obstacle.Text == "" && p.damage == nil && !(p.HPa > 0 && p.HPa <= catalog.MaxHPa) {
				t.Errorf("a field at %v hPa is accepted", p.HPa)
			}
			message, err := assemble(s.file, field.edition, field.discipline, field.parts)
			again, fields := scanner{file: bytes.NewReader(message), size: int64(len(message))}, 0
			if err == nil {
				err = again.scan(func(frame) error { fields++; return nil })
			}
			if err != nil || fields != 1 {
				t.Errorf("a field's own message has %d fields: %v", fields, err)
			}
			return nil
		})
	})
}

func FuzzGrid(f *testing.F) {
	for _, name := range []string{"gfs_250.grib1", "nam_lambert.grib2", "wafs_thinned.grib2", "gfs.grib2"} {
		file, err := os.ReadFile("../../../testdata/" + name)
		if err != nil {
			f.Fatal(err)
		}
		var first frame
		s := scanner{file: bytes.NewReader(file), size: int64(len(file))}
		if err := s.scan(func(field frame) error { first = field; return nil }); err != nil {
			f.Fatal(err)
		}
		f.Add(first.edition == 1, []byte(first.grid))
	}
	f.Fuzz(func(t *testing.T, edition1 bool, section []byte) {
		field := frame{edition: 2, grid: section}
		if edition1 {
			field.edition = 1
		}
		laid := layOut(field)
		const quickPoints = 100_000
		if laid.err != nil || max(laid.layout.Stored, laid.layout.Grid.Len()) > quickPoints {
			return
		}
		g := laid.layout.Grid
		if !slices.IsSorted(g.X) || !slices.IsSorted(g.Y) || len(laid.layout.Arrange(make([]float32, laid.layout.Stored))) != g.Len() {
			t.Errorf("the grid %v is malformed", laid.layout)
		}
		if p := g.Position(len(g.X)-1, 0); !(math.Abs(p.LatDeg) <= 90) || math.IsNaN(p.LonDeg) {
			t.Errorf("a corner lies at %v", p)
		}
	})
}
