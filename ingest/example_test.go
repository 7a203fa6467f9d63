package ingest_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"time"

	"zermelo/ingest"
)

// Read the wind at FL340 from a GRIB file, and look at one node of its grid.
func Example() {
	ctx := context.Background()
	source, err := ingest.Open(ctx, []string{"../testdata/gfs.grib2"}, ingest.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer source.Close()

	var firstTime time.Time
	wind, steps, err := source.LoadAt(ctx, ingest.FlightLevel(340), firstTime, true)
	if err != nil {
		log.Fatal(err)
	}
	i, j := slices.Index(wind.Grid.X, 315), slices.Index(wind.Grid.Y, -30)
	node := j*len(wind.Grid.X) + i
	fmt.Println(steps[0].Valid)
	fmt.Printf("30°S 45°W: %.1f m/s east, %.1f m/s north\n", wind.EastMs[node], wind.NorthMs[node])
	// Output:
	// 2011-01-15 12:00:00 +0000 UTC
	// 30°S 45°W: 24.4 m/s east, -6.5 m/s north
}
