package pipeline_test

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"zermelo/pipeline"
)

var cruise = pipeline.Options{Level: "250hPa", Speed: "240m/s"}

func open(t *testing.T) *pipeline.Planner {
	t.Helper()
	planner, err := pipeline.Open(t.Context(), cruise)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { planner.Close() })
	return planner
}

func TestConcurrentRoutesMatchAnIndependentSolver(t *testing.T) {
	planner := open(t)
	var running sync.WaitGroup
	for _, want := range []struct {
		from, to               string
		timeS, savingS, endLat float64
	}{{"JFK", "LHR", 20810.49, 472.69, 51.4706}, {"51.4706,-0.4619", "kjfk", 25217.17, 523.09, 40.6394}} {
		running.Go(func() {
			f, err := planner.Route(t.Context(), want.from, want.to)
			if err != nil || math.Abs(f.Optimal.Time.Seconds()-want.timeS) > 1 || math.Abs(f.Saving().Seconds()-want.savingS) > 1 {
				t.Errorf("%s to %s takes %v and saves %v, %v", want.from, want.to, f.Optimal.Time, f.Saving(), err)
				return
			}
			end := f.Optimal.Waypoints[len(f.Optimal.Waypoints)-1]
			if math.Abs(end.LatDeg-want.endLat) > 1e-3 || (end.Elapsed-f.Optimal.Time).Abs() > time.Second {
				t.Errorf("the route to %s ends at %+v", want.to, end)
			}
		})
	}
	running.Wait()
}

func TestWriteReturnsTheFlightsInOrder(t *testing.T) {
	dir, planner := t.TempDir(), open(t)
	pairs := []pipeline.Pair{{From: "JFK", To: "BOS"}, {ID: "typo", From: "JFX", To: "BOS"}, {From: "JFK", To: "BOS"}}
	flights, err := planner.Write(t.Context(), dir, pairs, "summary", "routes")
	if err != nil {
		t.Fatal(err)
	}
	if flights[0].Err != nil || flights[0].Optimal.Waypoints != nil || flights[1].Err == nil || flights[2].Pair.ID != "JFK-BOS#2" {
		t.Errorf("got %+v", flights)
	}
	if summary, err := os.ReadFile(filepath.Join(dir, "summary.csv")); !strings.Contains(string(summary), "\ntypo,JFX,BOS,failed,") {
		t.Errorf("the summary is %q, %v", summary, err)
	}

	if err := planner.WriteReach(t.Context(), dir, "JFK", 2000, "isochrones"); err != nil {
		t.Fatal(err)
	}
	if layer, err := os.ReadFile(filepath.Join(dir, "isochrones.geojson")); !strings.Contains(string(layer), "MultiLineString") {
		t.Errorf("the isochrones are %q, %v", layer, err)
	}
}

func TestCancelledCallsReturnTheContextsError(t *testing.T) {
	planner := open(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, openErr := pipeline.Open(ctx, cruise)
	_, routeErr := planner.Route(ctx, "JFK", "LHR")
	for i, err := range []error{openErr, routeErr, planner.WriteReach(ctx, t.TempDir(), "JFK", 5000)} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d gives %v", i, err)
		}
	}
	if _, err := planner.Route(t.Context(), "JFK", "BOS"); err != nil {
		t.Errorf("the planner is spoilt: %v", err)
	}
}

func TestBadOptionsNameTheirCause(t *testing.T) {
	now := time.Now()
	for cause, options := range map[string]pipeline.Options{
		"Options.Level": {Speed: "466kt"},
		"has no unit":   {Level: "FL340", Speed: "466"},
		"set one":       {Level: "FL340", Speed: "466kt", Time: now, Depart: now},
		"finite":        {Level: "FL340", Speed: "466kt", SpacingKm: math.NaN()},
		"missing.nc":    {Level: "FL340", Speed: "466kt", Wind: []string{"missing.nc"}},
		"FL100":         {Level: "FL100", Speed: "466kt"},
	} {
		if _, err := pipeline.Open(t.Context(), options); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v; want an error with %q", err, cause)
		}
	}
}
