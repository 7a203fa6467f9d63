package pipeline_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"zermelo/pipeline"
)

func Example() {
	ctx := context.Background()
	// With no Wind files, the built-in sample is used.
	planner, err := pipeline.Open(ctx, pipeline.Options{Level: "250hPa", Speed: "240m/s"})
	if err != nil {
		log.Fatal(err)
	}
	defer planner.Close()
	flight, err := planner.Route(ctx, "JFK", "LHR")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(flight.Optimal.Time.Round(time.Minute), flight.Verdict)
	// Output: 5h47m0s unique
}

func ExamplePlanner_Compare() {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Minute)
	defer cancel()
	planner, err := pipeline.Open(ctx, pipeline.Options{Level: "250hPa", Speed: "240m/s"})
	if err != nil {
		log.Fatal(err)
	}
	defer planner.Close()
	flights, err := planner.Compare(ctx, []pipeline.Pair{{From: "JFK", To: "JNB"}, {From: "JFK", To: "95,0"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, flight := range flights {
		if flight.Err != nil {
			fmt.Println(flight.Err)
		} else if flight.Verdict == pipeline.Contested && len(flight.Alternatives) > 0 {
			gap := flight.Alternatives[0].Time - flight.Optimal.Time
			fmt.Println(flight.Pair.ID, "has a rival", gap.Round(time.Second), "behind")
		}
	}
	// Output:
	// JFK-JNB has a rival 7s behind
	// no route from JFK to 95,0: latitude 95 is outside -90 to 90; the latitude comes first, then the longitude
}
