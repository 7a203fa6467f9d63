// Package sample embeds a real forecast: NOAA's GFS run of 2011-01-10 12Z at +120 h, on a global
// grid of 2.5°.
package sample

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/binary"
	"encoding/hex"
	"time"

	"zermelo/ingest/internal/catalog"
	"zermelo/internal/grid/layout"
)

//go:generate go run ./gen /usr/share/doc/python-grib-doc/examples/gfs.t12z.pgrbf120.2p5deg.grib2 gfs.bin

// data holds u, v, temperature and relative humidity for each of [LevelsHPa]. A field is in rows from the
// south, each eastward from 0°, of little-endian 16-bit counts of 1/[PerUnit] m/s, K or per cent.
//
//go:embed gfs.bin
var data string

// Name stands for the sample where a file's name would.
const Name = "sample-gfs-2011-01-15"

// PerUnit gives the precision of the forecast itself, so nothing is lost.
const PerUnit = 100

const columns, rows, stepDeg = 144, 73, 2.5

// LevelsHPa returns the sample's levels.
func LevelsHPa() []float64 { return []float64{150, 200, 250, 300, 350} }

// SHA256 returns the checksum of the embedded data.
func SHA256() string {
	sum := sha256.Sum256([]byte(data))
	return hex.EncodeToString(sum[:])
}

// Contents lists the sample as if it were a file.
func Contents() *catalog.Contents {
	grid, err := layout.New(nil, layout.Even(0, stepDeg, columns), layout.Even(-90, stepDeg, rows), layout.Order{})
	if err != nil {
		panic(err) // the axes are constants
	}
	run := time.Date(2011, time.January, 10, 12, 0, 0, 0, time.UTC)
	contents := &catalog.Contents{Format: "embedded", Producer: "NCEP"}
	for _, hPa := range LevelsHPa() {
		for _, q := range []catalog.Quantity{catalog.U, catalog.V, catalog.Temperature, catalog.RelativeHumidity} {
			contents.Fields = append(contents.Fields, catalog.Field{
				Variable: &catalog.Variable{Quantity: q, Name: q.String(), Layout: grid, Read: read},
				Index:    len(contents.Fields), HPa: hPa, Run: run, Valid: run.Add(120 * time.Hour),
				Member: catalog.NoMember, Product: catalog.Forecast,
			})
		}
	}
	return contents
}

func read(ctx context.Context, index int) ([]float32, error) {
	values := make([]float32, columns*rows)
	field := []byte(data[2*index*len(values):][:2*len(values)])
	for i := range values {
		values[i] = float32(int16(binary.LittleEndian.Uint16(field[2*i:]))) / PerUnit
	}
	return values, ctx.Err()
}
