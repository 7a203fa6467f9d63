package pipeline

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"zermelo/config"
	"zermelo/internal/units"
	"zermelo/solve/findings"
)

func openSample(t *testing.T, options Options) *Planner {
	t.Helper()
	if options.Speed == "" && !options.Schedule {
		options.Level, options.Speed = "250hPa", "240m/s"
	}
	p, err := Open(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { p.Close() })
	return p
}

// tableFrom reads pairs such as "JFK,LHR LHR,JFK".
func tableFrom(t *testing.T, text string) config.Table {
	t.Helper()
	table, err := config.ParseTable("pairs", strings.NewReader("from,to\n"+strings.ReplaceAll(text, " ", "\n")), false)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestPartsDoNotDependOnTheWorkers(t *testing.T) {
	var stored [2][][]byte
	for i, workers := range []int{1, 4} {
		var done atomic.Int64
		task := Task{
			Table: tableFrom(t, "JFK,LHR LHR,CDG JFX,LHR JFK,BOS SYD,AKL"), Only: []string{"routes", "corridor"},
			Progress: func(_ string, more, _ int) { done.Add(int64(more)) },
		}
		for part, err := range openSample(t, Options{Workers: workers}).Solve(t.Context(), task) {
			data, _ := part.MarshalBinary()
			if stored[i] = append(stored[i], data); err != nil {
				t.Fatal(err)
			}
		}
		if done.Load() != 5 || len(stored[i]) != 4 {
			t.Fatalf("%d parts and %d pairs done", len(stored[i]), done.Load())
		}
	}
	if !reflect.DeepEqual(stored[0], stored[1]) {
		t.Error("the parts differ")
	}
}

func TestSplitGroupKeepsItsFlightsAndDrawsItsOriginOnce(t *testing.T) {
	p, layers := openSample(t, Options{}), findings.Layers{Isochrones: true}
	groups := tableFrom(t, "JFK,BOS JFK,ORD JFK,LHR").Groups()
	whole, err := p.flyBatch(t.Context(), p.solver, splitIntoBatches(groups, 3)[0], layers)
	if err != nil || len(whole.Origin.Isochrones) == 0 {
		t.Fatalf("%d isochrones, %v", len(whole.Origin.Isochrones), err)
	}
	var parts findings.Origin
	for _, b := range splitIntoBatches(groups, 2) {
		part, err := p.flyBatch(t.Context(), p.solver, b, layers)
		if err != nil {
			t.Fatal(err)
		}
		parts.Flights, parts.Isochrones = append(parts.Flights, part.Origin.Flights...), append(parts.Isochrones, part.Origin.Isochrones...)
	}
	if !reflect.DeepEqual(parts.Isochrones, whole.Origin.Isochrones) {
		t.Error("the isochrones differ")
	}
	if !slices.EqualFunc(parts.Flights, whole.Origin.Flights, func(a, b findings.Flight) bool {
		return a.ID == b.ID && math.Abs(a.Optimal.TimeS-b.Optimal.TimeS) < 0.05
	}) {
		t.Errorf("flights %+v, want %+v", parts.Flights, whole.Origin.Flights)
	}
}

func TestCancelledTaskLeavesNoFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := openSample(t, Options{}).Do(ctx, Task{Table: tableFrom(t, "JFK,BOS LHR,CDG"), Out: dir, Rows: func(int, []string) { cancel() }})
	if _, statErr := os.Stat(dir); !errors.Is(err, context.Canceled) || statErr == nil {
		t.Errorf("got %v, and the folder gives %v", err, statErr)
	}
}

func TestRankingIsFastestFirst(t *testing.T) {
	flights, err := openSample(t, Options{}).Rank(t.Context(), "JFK", "LHR", []string{"150hPa", "250hPa", "200hPa"}, nil)
	if err != nil || len(flights) != 3 || flights[2].Optimal.Waypoints == nil {
		t.Fatalf("got %+v, %v", flights, err)
	}
	for i, want := range []string{"200hPa", "250hPa", "150hPa"} {
		if f := flights[i]; f.Level != want || want == "250hPa" && math.Abs(f.Optimal.Time.Seconds()-20810.49) > 1 || i > 0 && f.Optimal.Time < flights[i-1].Optimal.Time {
			t.Errorf("rank %d takes %v at %s", i+1, f.Optimal.Time, f.Level)
		}
	}
}

func TestErrorsTellTheirCause(t *testing.T) {
	leaving := openSample(t, Options{Depart: time.Date(2011, 1, 15, 12, 0, 0, 0, time.UTC)})
	_, unknown := leaving.Route(t.Context(), "JFX", "LHR")
	_, outlasts := leaving.Route(t.Context(), "JFK", "LHR")
	_, outside := openSample(t, Options{Wind: []string{"../testdata/nam_lambert.grib2"}}).Route(t.Context(), "ORD", "LHR")
	causes := []error{ErrUnknownPlace, ErrOutlastsForecast, ErrOutsideData, ErrUnknownPlace}
	for i, err := range []error{unknown, outlasts, outside, leaving.WriteReach(t.Context(), t.TempDir(), "JFX", 100)} {
		for _, cause := range causes {
			if errors.Is(err, cause) != (cause == causes[i]) {
				t.Errorf("%v: is %q: %v", err, cause, errors.Is(err, cause))
			}
		}
	}
}

func TestAMeshThatDoesNotReachGivesNoTime(t *testing.T) {
	if f := newFlight(findings.Flight{MeshTimeS: math.NaN(), MeshErrorS: math.NaN()}, false); f.MeshTime != 0 || f.MeshError != 0 {
		t.Errorf("the mesh takes %v ± %v", f.MeshTime, f.MeshError)
	}
}

func TestHoldLastMayStandAloneAndTheManifestHasEverySetting(t *testing.T) {
	p := openSample(t, Options{
		Wind: []string{"../testdata/gfs.grib2"}, UVar: "u", VVar: "v", TVar: "t", HoldLast: true, Slacks: []time.Duration{2 * time.Minute},
	})
	dir := t.TempDir()
	if _, err := p.Write(t.Context(), dir, []Pair{{From: "JFK", To: "BOS"}}, "summary"); err != nil {
		t.Fatal(err)
	}
	manifest, _ := os.ReadFile(filepath.Join(dir, "manifest.json"))
	for _, want := range []string{`"u_var":"u"`, `"v_var":"v"`, `"t_var":"t"`, `"corridor_slacks_s":[120]`} {
		if !strings.Contains(strings.Join(strings.Fields(string(manifest)), ""), want) {
			t.Errorf("no %s in %s", want, manifest)
		}
	}
}

func TestScheduleRowsAreFlownAsIfAlone(t *testing.T) {
	table := tableFrom(t, "JFK,LHR JFK,LHR JFK,BOS JFK,BOS")
	table.Pairs[1].Own = &config.Row{Levels: []config.Level{units.Pressure(200)}, Airspeed: units.Airspeed{Mach: 0.8}}
	table.Pairs[2].Own = &config.Row{Levels: []config.Level{units.Pressure(700)}}
	flights, err := openSample(t, Options{Schedule: true, Level: "250hPa", Speed: "240m/s"}).CompareTable(t.Context(), table)
	if err != nil {
		t.Fatal(err)
	}
	alone, _ := openSample(t, Options{Level: "200hPa", Speed: "Mach 0.8"}).Route(t.Context(), "JFK", "LHR")
	if math.Abs(flights[0].Optimal.Time.Seconds()-20810.49) > 1 || flights[1].Optimal.Time != alone.Optimal.Time || flights[1].Level != "200hPa" {
		t.Errorf("the rows take %v and %v, and the second alone %v", flights[0].Optimal.Time, flights[1].Optimal.Time, alone.Optimal.Time)
	}
	if flights[2].Err == nil || flights[3].Err != nil {
		t.Errorf("a level that the wind lacks gives %v, and the next row %v", flights[2].Err, flights[3].Err)
	}
}

func TestScoringLeavesAPlannerOfSchedulesAsItWas(t *testing.T) {
	p := openSample(t, Options{Schedule: true, Level: "250hPa", Speed: "240m/s"})
	if flights, err := p.Score(t.Context(), "KJFK DCT 42N071W DCT KBOS"); err != nil || flights[0].Given == nil {
		t.Fatalf("got %+v, %v", flights, err)
	}
	if !p.run.Schedule || p.solver != nil {
		t.Error("the planner no longer takes schedules")
	}
}
