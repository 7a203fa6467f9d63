package nightly

import (
	"context"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"zermelo/config"
	"zermelo/internal/nightly/jobtest"
)

// night puts a day's forecast and schedule in place, with a storm on the equator or far north of it.
func (s site) night(day int, stormLatDeg float64) {
	s.WriteWind(fmt.Sprint(day, ".grib"),
		slices.Concat(step{Day: day, EquatorMs: 10}.GRIB(), step{Day: day, Hours: 12, EquatorMs: 10}.GRIB()))
	s.Write("pairs.csv", fmt.Sprintf("id,from,to,departure,gate\neast,\"0,0\",\"0,20\",2025-03-0%[1]dT06:00Z,A1\n"+
		"extra%[1]d,MAD,OSL,2025-03-0%[1]dT07:00Z,B2\n", day))
	s.Write("storm.geojson", fmt.Sprintf(`{"type":"Polygon","coordinates":[[[9,%[1]g],[11,%[1]g],[11,%[2]g],[9,%[2]g],[9,%[1]g]]]}`,
		stormLatDeg-3, stormLatDeg+4))
}

func newFirstNight(t *testing.T) site {
	s := site{jobtest.Empty(t), t}
	s.Write("job.yaml", strings.Replace(jobtest.Job, ", 200hPa]", "]\nschedule: true\navoid: [storm.geojson, CH]", 1))
	s.night(1, 0)
	return s
}

// wantRows checks that the rows of a table start with these, whatever columns have been added.
func wantRows(t *testing.T, got, want []map[string]string) {
	t.Helper()
	for i, row := range want {
		for column, cell := range row {
			if i >= len(got) || got[i][column] != cell {
				t.Fatalf("row %d has lost its %s of %q, in %v", i, column, cell, got)
			}
		}
	}
}

func redoing(do verb) verb {
	return func(ctx context.Context, j *config.Job, o Options) (Tally, error) {
		o.Redo = true
		return do(ctx, j, o)
	}
}

func checkSecondNight(t *testing.T, s site) {
	first := s.history()
	if len(first) != 2 || first[0]["status"] != "ok" || first[0]["detour_s"] == "0.00" {
		t.Fatalf("the first night has no detour: %v", first)
	}
	s.night(2, 20)
	s.expect(Run, Tally{Done: 1, Skipped: 1}, 2, "kept as flown", "--redo")
	both := s.history()
	wantRows(t, both, first)
	wantNear(t, both[2], "time_s", eastM/250, 0.1)
	if _, written := s.Results()["superseded.csv"]; written || len(both) != 4 {
		t.Fatalf("rows are superseded, or missing from %v", both)
	}

	// Today's schedule lies beyond the first forecast, so its rows fail there.
	s.expect(redoing(Run), Tally{Done: 2, FailedPairs: 2}, 2)
	superseded := s.rows("superseded.csv")
	wantRows(t, superseded, first)
	if len(superseded) != 2 || superseded[0]["superseded_why"] != "pairs changed, airspace or other files changed" {
		t.Errorf("got %v", superseded)
	}
	wantRows(t, s.history()[2:], both[2:])
}

func TestASecondNightLeavesTheFirstAsItWasFlown(t *testing.T) {
	s := newFirstNight(t)
	s.expect(Run, Tally{Done: 1}, 2)
	checkSecondNight(t, s)
}

// Release 84148c4 wrote this first night. It must never be written again.
func TestAScheduleOfTheSecondReleaseIsCarriedOn(t *testing.T) {
	s := site{jobtest.Empty(t), t}
	s.Must(os.CopyFS(s.Dir, os.DirFS("testdata/84148c4")))
	s.Write("pairs.csv", s.Read("pairs.csv")) // so that the file is newer than its record
	released := s.history()
	s.expect(Run, Tally{Skipped: 1}, 0, "up to date")
	wantRows(t, s.history(), released)
	if lines := strings.Count(s.Read("results/history.geojson"), "MultiLineString"); lines != 2 {
		t.Errorf("the history has %d lines", lines)
	}
	checkSecondNight(t, s)
}

func TestThePastIsKeptWhateverElseWouldRedoIt(t *testing.T) {
	s := newSite(t)
	s.do(Run)
	past := s.history()[:8]
	s.Edit("job.yaml", "240m/s", "250m/s")
	s.WriteWind("1.grib", step{Day: 1, EquatorMs: 11}.GRIB())
	s.Remove("results/20250301T0000Z/200hPa")
	s.expect(Run, Tally{Done: 2, Skipped: 2}, 6, "before settings changed")
	wantRows(t, s.history(), past)

	// With the newest forecast's wind gone, the one before is still the past.
	s.Remove("forecasts/2.grib")
	s.expect(Run, Tally{Skipped: 2}, 0)
}

func TestOnlyRowsThatChangeOrGoAreSuperseded(t *testing.T) {
	s := newSite(t)
	s.Edit("job.yaml", ", 200hPa", "")
	s.do(Run)
	newest := s.history()[4:]
	s.Edit("job.yaml", "out:", "fuel_flow: 3600kg/h\nout:") // adds columns, and changes no cell
	s.Edit("pairs.csv", "south,OSL,MAD\n", "")
	s.do(Run)
	s.Edit("pairs.csv", "MAD,LHR", "MAD,AMS")
	s.do(Run)
	s.do(Run)
	superseded := s.rows("superseded.csv")
	wantRows(t, superseded, newest[2:])
	if len(superseded) != 2 || superseded[0]["revision"] != "1" || superseded[1]["revision"] != "2" {
		t.Errorf("got %v", superseded)
	}
}

func TestAMergeRedoesWhatItsSharesRedid(t *testing.T) {
	whole, shared := newSite(t), newSite(t)
	for _, s := range []site{whole, shared} {
		s.do(Run)
		s.Edit("job.yaml", "240m/s", "250m/s")
	}
	whole.expect(redoing(Run), Tally{Done: 4}, 12)
	shared.do(redoing(shardOf(0, 2)))
	if _, log := shared.do(Merge); !strings.Contains(log, "1/2; run each with --redo and --shard") {
		t.Errorf("the missing share is not named:\n%s", log)
	}
	shared.do(redoing(shardOf(1, 2)))
	shared.do(Merge)
	if got, want := shared.Results(), whole.Results(); !maps.Equal(got, want) || len(shared.rows("superseded.csv")) != 16 {
		t.Errorf("superseded.csv is\n%s\nwant\n%s", got["superseded.csv"], want["superseded.csv"])
	}
	shared.expect(Merge, Tally{Skipped: 4}, 0)
}

func TestATableThatIsOnlyReadDifferentlyIsNoEdit(t *testing.T) {
	s := newSite(t)
	s.do(Run)
	r, err := newRunner(s.job(), Options{})
	s.Must(err)
	records, err := r.store.Records()
	s.Must(err)
	now, hashed := records[0], records[0]
	hashed.Pairs.Digest = "as an earlier release read it"
	unhashed := hashed
	unhashed.Pairs.SHA256 = ""
	if r.edits(hashed, now) != nil || r.edits(unhashed, now) != nil {
		t.Error("the same file counts as edited")
	}
	s.Edit("pairs.csv", "north", "up")
	r, err = newRunner(s.job(), Options{})
	s.Must(err)
	if r.edits(hashed, now) == nil || r.edits(unhashed, now) == nil {
		t.Error("an edited file counts as the same")
	}
}

func TestRoutesOutlastTheirFolders(t *testing.T) {
	s := newSite(t)
	s.do(Run)
	want := s.Read("results/history.geojson")
	for _, name := range []string{"forecasts/1.grib", "results/20250301T0000Z", "results/history.geojson", "results/.zermelo/cache"} {
		s.Remove(name)
	}
	s.do(Run)
	if got := s.Read("results/history.geojson"); got != want || strings.Count(got, `"time_utc":"2025-03-01T00:00:00Z"`) != 8 {
		t.Errorf("got\n%.900s", got)
	}
}
