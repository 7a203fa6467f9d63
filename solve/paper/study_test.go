package paper

import (
	"context"
	"encoding/json"
	"errors"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"zermelo/ingest"
	"zermelo/internal/units"
	"zermelo/projection"
)

// smallPlan leaves out case d, whose extremals take longer than all the rest.
func smallPlan(t *testing.T) Plan {
	wind, _, err := ingest.Sample().LoadAt(t.Context(), units.Pressure(250), time.Time{}, false)
	if err != nil {
		t.Fatal(err)
	}
	return Plan{
		Cases: Cases()[:3], Sides: []int{41, 81, 121}, TrustSide: 121, ReferenceSide: 241,
		Forecast: Forecast{"sample", wind, projection.LatLon{LatDeg: 40.6, LonDeg: -73.8}, 240, 8000, 100},
	}
}

func TestSmallStudy(t *testing.T) {
	if testing.Short() {
		t.Skip("takes many seconds")
	}
	plan, steps := smallPlan(t), atomic.Int64{}
	s, err := plan.Run(t.Context(), 2, func() { steps.Add(1) })
	if err != nil || int(steps.Load()) != plan.Steps() {
		t.Fatalf("%d of %d steps: %v", steps.Load(), plan.Steps(), err)
	}
	for _, f := range s.Cases {
		near(t, "the order of case "+f.Case, f.OrderExact, 1, 0.25)
		near(t, "the solvers' gap in case "+f.Case, f.SolverGap, 0, 1e-8)
		for _, l := range f.Grids {
			near(t, "θ", l.Theta, 2, 1e-9)
			if !(l.Error > 0 && max(l.Error, l.ErrorExact) < l.Bound) {
				t.Errorf("case %s: %+v", f.Case, l)
			}
		}
	}
	for _, trial := range []Trial{s.TrustOnCase, s.TrustOnWind} {
		for _, c := range trial.Coverages {
			if !(c.Nodes > 0 && c.CutLocus > 2*c.Nodes && c.CutLocusBeside >= c.CutLocus) {
				t.Errorf("%s: the band does not single out the cut locus: %+v", trial.Title, c)
			}
		}
	}
	checkFiles(t, s)
}

func checkFiles(t *testing.T, s *Study) {
	dir := t.TempDir()
	folder, err := OpenForStudy(dir)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := folder.Write(s); err != nil {
		t.Fatal(err)
	}
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	for _, name := range []string{"vortex.png", "convergence.png", "trust_region.png"} {
		if size, err := png.DecodeConfig(strings.NewReader(read(name))); err != nil || size.Width < 1000 {
			t.Errorf("%s: %+v, %v", name, size, err)
		}
	}
	var saved Study
	if err := json.Unmarshal([]byte(read("study.json")), &saved); err != nil || !reflect.DeepEqual(saved.Cases, s.Cases) ||
		saved.Table() != read("table.txt") {
		t.Errorf("study.json does not hold the results: %v", err)
	}
}

func TestStudyCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := smallPlan(t).Run(ctx, 1, cancel); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
