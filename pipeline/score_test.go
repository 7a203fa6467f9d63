package pipeline_test

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"zermelo/pipeline"
)

func TestScoreGivesBackAResultsOwnTimes(t *testing.T) {
	planner, dir := open(t), t.TempDir()
	pairs := []pipeline.Pair{{From: "JFK", To: "LHR"}, {ID: "over the pole", From: "JFK", To: "HKG"}, {From: "0.004,0", To: "-17.3,-50.77"}}
	best, err := planner.Write(t.Context(), dir, pairs, "routes", "plan")
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(filepath.Join(dir, "plan.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	plans, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	scored, err := planner.Score(t.Context(), filepath.Join(dir, "routes.geojson"), file.Name())
	if err != nil || len(scored) != 2*len(pairs) {
		t.Fatalf("%d routes, %v", len(scored), err)
	}
	for i, want := range best {
		line, text := scored[i], scored[len(pairs)+i]
		if line.Err != nil || text.Err != nil || line.Pair.ID != want.Pair.ID {
			t.Fatalf("%s: %v, %v", line.Pair.ID, line.Err, text.Err)
		}
		if offS := (line.Given.Time - want.Optimal.Time).Seconds(); math.Abs(offS) > 2 {
			t.Errorf("%s: its line is off by %.2f s", want.Pair.ID, offS)
		}
		lossS, _ := strconv.ParseFloat(plans[i+1][2], 64)
		if offS := (text.Given.Time - want.Optimal.Time).Seconds() - lossS; math.Abs(offS) > 0.02 || lossS >= 30 {
			t.Errorf("%s: its plan %q is off by %.2f s", want.Pair.ID, plans[i+1], offS)
		}
	}
}
