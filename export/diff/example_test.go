package diff_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"zermelo/export/diff"
	"zermelo/pipeline"
)

// What a lower speed costs.
func ExampleFolders() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "scenarios")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	for name, speed := range map[string]string{"fast": "240m/s", "slow": "230m/s"} {
		planner, err := pipeline.Open(ctx, pipeline.Options{Level: "250hPa", Speed: speed})
		if err != nil {
			log.Fatal(err)
		}
		defer planner.Close()
		if _, err := planner.Write(ctx, filepath.Join(dir, name), []pipeline.Pair{{From: "JFK", To: "LHR"}}, "summary", "routes"); err != nil {
			log.Fatal(err)
		}
	}

	comparison, err := diff.Folders(ctx, filepath.Join(dir, "fast"), filepath.Join(dir, "slow"))
	if err != nil {
		log.Fatal(err)
	}
	slow := comparison.Scenarios[0]
	fmt.Printf("%v: %.0f minutes more\n", slow.Differences, slow.Changes.Total(diff.TimeS).By()/60)
	// Output: [{airspeed 240m/s 230m/s}]: 13 minutes more
}
