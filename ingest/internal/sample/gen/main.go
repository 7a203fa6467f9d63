// Gen writes the embedded sample from the GFS forecast in Debian's python-grib-doc.
//
// Usage: gen GRIB_FILE OUT
package main

import (
	"context"
	"encoding/binary"
	"fmt"
	"log"
	"math"
	"os"
	"slices"
	"time"

	"zermelo/ingest"
	"zermelo/ingest/internal/sample"
	"zermelo/internal/units"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: gen GRIB_FILE OUT")
	}
	if err := generate(context.Background(), os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func generate(ctx context.Context, from, to string) error {
	source, err := ingest.Open(ctx, []string{from}, ingest.Options{Humidity: true, HumidityOver: ingest.OverIce})
	if err != nil {
		return err
	}
	defer source.Close()
	layers, err := source.Humidity(ctx)
	if err != nil {
		return err
	}
	var data []byte
	for _, hPa := range sample.LevelsHPa() {
		wind, _, err := source.LoadAt(ctx, units.Pressure(hPa), time.Time{}, true)
		if err != nil {
			return err
		}
		air, err := layers.Load(ctx, units.Pressure(hPa), layers.Times[0])
		if err != nil {
			return err
		}
		var percent []float32
		for _, humidity := range air[ingest.Humidity] {
			percent = append(percent, float32(math.Round(100*float64(humidity)))) // as the forecast gives it
		}
		for _, value := range slices.Concat(wind.EastMs, wind.NorthMs, wind.TemperatureK, percent) {
			count := int16(math.Round(float64(value) * sample.PerUnit))
			if float32(count)/sample.PerUnit != value {
				return fmt.Errorf("%v at %v hPa cannot be stored exactly", value, hPa)
			}
			data = binary.LittleEndian.AppendUint16(data, uint16(count))
		}
	}
	return os.WriteFile(to, data, 0o644)
}
