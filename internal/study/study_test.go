package study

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

	"zermelo/config"
	"zermelo/export"
	"zermelo/ingest"
	"zermelo/internal/findings"
	"zermelo/internal/units"
)

var cruise = config.Settings{Level: units.Pressure(250), Airspeed: units.Airspeed{TrueMs: 240, Name: "240m/s"}}

func sampleWind(t *testing.T) *ingest.Source {
	t.Helper()
	source, err := OpenWind(t.Context(), nil, ingest.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { source.Close() })
	return source
}

func sampleStudy(t *testing.T) *Study {
	t.Helper()
	s, err := New(t.Context(), sampleWind(t), cruise)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// pairsOf reads pairs such as "JFK,LHR LHR,JFK".
func pairsOf(t *testing.T, text string) []config.Pair {
	t.Helper()
	pairs, _, err := config.ParsePairs("pairs", strings.NewReader("from,to\n"+strings.ReplaceAll(text, " ", "\n")))
	if err != nil {
		t.Fatal(err)
	}
	return pairs
}

func TestGroupsFollowPositionsAndEndWithTheUnreadable(t *testing.T) {
	var got [][]int
	for _, group := range GroupByOrigin(pairsOf(t, "JFK,LHR JFX,LHR LHR,JFK KJFK,BOS JFK,JFX")) {
		var indexes []int
		for _, pair := range group.Pairs {
			indexes = append(indexes, pair.Index)
		}
		got = append(got, indexes)
	}
	if want := [][]int{{0, 3}, {2}, {1, 4}}; !reflect.DeepEqual(got, want) {
		t.Errorf("groups %v, want %v", got, want)
	}
}

func TestResultsDoNotDependOnTheWorkers(t *testing.T) {
	groups := GroupByOrigin(pairsOf(t, "JFK,LHR LHR,CDG JFX,LHR JFK,BOS SYD,AKL"))
	var results [2][]findings.Origin
	for i, workers := range []int{1, 4} {
		var done atomic.Int64
		s := sampleStudy(t)
		s.Workers, s.Progress = workers, func(pairs int) { done.Add(int64(pairs)) }
		err := s.Fly(t.Context(), groups, findings.Layers{Paths: true}, func(origin findings.Origin) error {
			results[i] = append(results[i], origin)
			return nil
		})
		if err != nil || done.Load() != 5 || len(results[i]) != 4 {
			t.Fatalf("%d origins and %d pairs done, %v", len(results[i]), done.Load(), err)
		}
	}
	if !reflect.DeepEqual(results[0], results[1]) {
		t.Error("the results differ")
	}
}

func TestSplitGroupKeepsItsFlightsAndDrawsItsOriginOnce(t *testing.T) {
	s, layers := sampleStudy(t), findings.Layers{Isochrones: true}
	groups := GroupByOrigin(pairsOf(t, "JFK,BOS JFK,ORD JFK,LHR"))
	whole, err := s.flyBatch(t.Context(), splitIntoBatches(groups, 3)[0], layers)
	if err != nil || len(whole.Isochrones) == 0 {
		t.Fatalf("%d isochrones, %v", len(whole.Isochrones), err)
	}
	var parts findings.Origin
	for _, b := range splitIntoBatches(groups, 2) {
		part, err := s.flyBatch(t.Context(), b, layers)
		if err != nil {
			t.Fatal(err)
		}
		parts.Flights, parts.Isochrones = append(parts.Flights, part.Flights...), append(parts.Isochrones, part.Isochrones...)
	}
	if !reflect.DeepEqual(parts.Isochrones, whole.Isochrones) {
		t.Error("the isochrones differ")
	}
	if !slices.EqualFunc(parts.Flights, whole.Flights, func(a, b findings.Flight) bool {
		return a.Pair == b.Pair && math.Abs(a.Optimal.TimeS-b.Optimal.TimeS) < 0.05
	}) {
		t.Errorf("flights %+v, want %+v", parts.Flights, whole.Flights)
	}
}

func TestCancelledWriteLeavesNoFolder(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := sampleStudy(t).Write(ctx, dir, export.Selection{}, GroupByOrigin(pairsOf(t, "JFK,BOS LHR,CDG")), func(findings.Flight) { cancel() })
	if _, statErr := os.Stat(dir); !errors.Is(err, context.Canceled) || statErr == nil {
		t.Errorf("got %v, and the folder gives %v", err, statErr)
	}
}

func TestRankingIsFastestFirstAndChoosesTheStudy(t *testing.T) {
	pair := pairsOf(t, "JFK,LHR")[0]
	levels := []units.Level{units.Pressure(150), units.Pressure(250), units.Pressure(200)}
	s, err := Rank(t.Context(), sampleWind(t), cruise, pair, Choices{Levels: levels, Paths: true})
	if err != nil || len(s.Ranking) != len(levels) || s.Ranking[2].Flight.Optimal.Points == nil {
		t.Fatalf("got %+v, %v", s, err)
	}
	for i := range levels[1:] {
		if s.Ranking[i].Flight.Optimal.TimeS >= s.Ranking[i+1].Flight.Optimal.TimeS {
			t.Errorf("rank %d is no faster than the next", i+1)
		}
	}
	flight, err := s.FlyOne(t.Context(), pair, findings.Layers{})
	if best := s.Ranking[0]; err != nil || s.Run().Settings.Level != best.Level || flight.Optimal.TimeS != best.Flight.Optimal.TimeS {
		t.Errorf("the study flies %v in %v s, %v; the best is %+v", s.Run().Settings.Level, flight.Optimal.TimeS, err, best)
	}
}
