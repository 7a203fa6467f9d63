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
	source, err := ingest.Open(ctx, []string{from}, ingest.Options{})
	if err != nil {
		return err
	}
	defer source.Close()
	var data []byte
	for _, hPa := range sample.LevelsHPa() {
		wind, _, err := source.LoadAt(ctx, units.Pressure(hPa), time.Time{}, true)
		if err != nil {
			return err
		}
		for _, value := range slices.Concat(wind.EastMs, wind.NorthMs, wind.TemperatureK) {
			count := int16(math.Round(float64(value) * sample.PerUnit))
			if float32(count)/sample.PerUnit != value {
				return fmt.Errorf("%v at %v hPa cannot be stored exactly", value, hPa)
			}
			data = binary.LittleEndian.AppendUint16(data, uint16(count))
		}
	}
	return os.WriteFile(to, data, 0o644)
}
