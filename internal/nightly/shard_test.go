package nightly

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"zermelo/internal/seeded"
)

func TestSharesMergeIntoThePlainResults(t *testing.T) {
	s := newSite(t)
	s.Edit("pairs.csv", "south", "typo,MAD,XXXXX\nsouth")
	want := s.plainResults()
	for _, count := range []int{1, 3, 20} {
		s.Remove("results")
		solves := 0
		for index := count - 1; index >= 0; index-- {
			_, log := s.do(shardOf(index, count))
			solves += solvesIn(log)
		}
		if solves != 16 || len(s.Results()) > 0 {
			t.Errorf("%d shares did %d solves, want 16, and wrote %d files", count, solves, len(s.Results()))
		}
		s.expect(Merge, Tally{Done: 4, FailedPairs: 4}, 0)
		s.WantResults(want)
	}
	s.expect(shardOf(0, 2), Tally{Skipped: 4}, 0)
}

func TestAMergeKeepsTheNotesOfStepsLoadedInFlight(t *testing.T) {
	s := newChangingSite(t, "departures: [+5h]")
	s.WriteWind("12.grib", step{Day: 1, Hours: 12, EquatorMs: 170}.GRIB())
	s.do(shardOf(0, 2))
	s.do(shardOf(1, 2))
	const note = "more than any jet stream"
	s.expect(Merge, Tally{Done: 1}, 0, note)
	if manifest := s.Read("results/20250301T0000Z/250hPa_depart-20250301T0500Z/manifest.json"); !strings.Contains(manifest, note) {
		t.Errorf("the manifest lacks the note:\n%s", manifest)
	}
	s.WantResults(s.plainResults())
}

func TestAMergeNamesTheMissingShares(t *testing.T) {
	s := newSite(t)
	s.expect(Merge, Tally{FailedResults: 4}, 0, "no share has run")
	// Of six shares, the first three have the first and third results.
	for _, index := range []int{0, 1, 2, 4} {
		s.expect(shardOf(index, 6), Tally{Done: 2, Skipped: 2}, 2)
	}
	if _, log := s.do(Merge); !strings.Contains(log, "missing shares: 3/6, 5/6;") {
		t.Errorf("got\n%s", log)
	}
	// A plain run takes up what the shares have done.
	s.expect(Run, Tally{Done: 2, Skipped: 2}, 4)
	s.WantResults(s.plainResults())
}

func TestAMergeGivesTheCauseThatStoppedTheShares(t *testing.T) {
	s := newSite(t)
	s.Edit("job.yaml", "200hPa", "500hPa")
	s.expect(shardOf(0, 1), Tally{Done: 2, FailedResults: 2}, 6)
	if tally, log := s.do(Merge); tally != (Tally{Done: 2, FailedResults: 2}) || strings.Contains(log, "missing shares") {
		t.Errorf("got %+v\n%s", tally, log)
	}
}

func TestSharesAreBalancedAndStayAsForecastsArrive(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		costs := rapid.SliceOfN(rapid.IntRange(1, 5000), 1, 40).Draw(t, "costs")
		tasks, shares := rapid.IntRange(1, 12).Draw(t, "tasks"), rapid.IntRange(1, 16).Draw(t, "shares")
		owners, loads := deal(tasks, costs, shares), make([]int, shares)
		for _, ofTask := range owners {
			for g, share := range ofTask {
				loads[share] += costs[g]
			}
		}
		if slices.Max(loads)-slices.Min(loads) > slices.Max(costs) {
			t.Errorf("the loads %v differ by more than one solve", loads)
		}
		if !reflect.DeepEqual(deal(tasks+2, costs, shares)[:tasks], owners) {
			t.Error("later tasks moved earlier ones")
		}
	})
}

func TestParseShard(t *testing.T) {
	if got, err := ParseShard("3/4"); err != nil || got != (Shard{3, 4}) {
		t.Errorf("got %v, %v", got, err)
	}
	for text, want := range map[string]string{
		"4/4": "the last of 4 is 3/4", "2": "write I/N", "-1/4": "write I/N", "/4": "write I/N", "0/0": "from 1 to", "0/99999": "from 1 to",
	} {
		if _, err := ParseShard(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
