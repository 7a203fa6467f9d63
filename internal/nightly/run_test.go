package nightly

import (
	"context"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"zermelo/config"
	"zermelo/internal/nightly/jobtest"
)

type step = jobtest.Step

// eastM is the length of the pair "east": 20° of the equator.
const eastM = 6378137 * 20 * math.Pi / 180

func wantNear(t *testing.T, row map[string]string, column string, want, tolerance float64) {
	t.Helper()
	if got, err := strconv.ParseFloat(row[column], 64); err != nil || math.Abs(got-want) > tolerance {
		t.Errorf("%s is %q, want %.2f, in %v", column, row[column], want, row)
	}
}

func TestHistoryHasEveryRowInOrder(t *testing.T) {
	s := newSite(t)
	s.expect(Run, Tally{Done: 4}, 12)
	var got, want []string
	for _, forecast := range []string{"2025-03-01T00:00:00Z", "2025-03-02T00:00:00Z"} {
		for _, level := range []string{"250hPa", "200hPa"} {
			for _, id := range []string{"east", "north", "south", "short"} {
				want = append(want, forecast+" "+level+"  "+id)
			}
		}
	}
	rows := s.history()
	for _, row := range rows {
		got = append(got, strings.Join([]string{row["forecast"], row["level"], row["depart"], row["id"]}, " "))
	}
	if !slices.Equal(got, want) {
		t.Fatalf("got %q", got)
	}
	wantNear(t, rows[0], "time_s", eastM/(240+10), 0.1)
	wantNear(t, rows[8], "time_s", eastM/(240+30), 0.1)

	history := s.Read("results/history.csv")
	for i, line := range slices.Collect(strings.Lines(s.Read("results/20250302T0000Z/200hPa/summary.csv"))) {
		lead, end := "2025-03-02T00:00:00Z,200hPa,,", ",level\n"
		if i == 0 {
			lead, end = "forecast,level,depart,", ",level_kind\n"
		}
		if !strings.Contains(history, lead+strings.TrimSpace(line)+end) {
			t.Errorf("the history lacks %s", line)
		}
	}
}

func TestAChangeRedoesJustWhatItAffects(t *testing.T) {
	editJob := func(from, to string) func(site) { return func(s site) { s.Edit("job.yaml", from, to) } }
	editPairs := func(from, to string) func(site) { return func(s site) { s.Edit("pairs.csv", from, to) } }
	writeWind := func(name string, wind step) func(site) { return func(s site) { s.WriteWind(name, wind.GRIB()) } }
	s := newSite(t)
	s.do(Run)
	for _, c := range []struct {
		name         string
		change       func(site)
		done, solves int
		pastSolves   int // that --redo then adds
	}{
		{"nothing", func(site) {}, 0, 0, 0},
		{"the same wind again", writeWind("1.grib", step{Day: 1, EquatorMs: 10}), 0, 0, 0},
		{"a copy of a file", writeWind("copy.grib", step{Day: 1, EquatorMs: 10}), 0, 0, 0},
		{"a step that the frozen wind does not use", writeWind("2+6.grib", step{Day: 2, Hours: 6, EquatorMs: 50}), 0, 0, 0},
		{"the table's spelling", editPairs("north,MAD", "north, mad"), 0, 0, 0},
		{"a comment", editJob("out:", "# nightly\nout:"), 0, 0, 0},
		{"one forecast's wind", writeWind("2.grib", step{Day: 2, EquatorMs: 31}), 2, 6, 0},
		{"an id", editPairs("north", "up"), 2, 0, 0},
		{"a new origin in the first row", editPairs("east", "new,FRA,MAD\neast"), 2, 2, 2},
		{"one destination", editPairs("MAD,LHR", "MAD,AMS"), 2, 2, 2},
		{"the fuel flow", editJob("out:", "fuel_flow: 3600kg/h\nout:"), 2, 0, 0},
		{"a file of the same solves", editJob("routes]", "routes, waypoints]"), 2, 0, 0},
		{"the speed", editJob("240m/s", "250m/s"), 2, 8, 8},
		{"a deleted result", func(s site) { s.Remove("results/20250301T0000Z/250hPa") }, 1, 0, 0},
		{"a deleted history", func(s site) { s.Remove("results/history.csv") }, 0, 0, 0},
		{"a deleted cache", func(s site) { s.Remove("results/.zermelo/cache") }, 0, 0, 0},
	} {
		t.Log(c.name)
		c.change(s)
		s.expect(Run, Tally{Done: c.done, Skipped: 4 - c.done}, c.solves)
		if c.done > 0 {
			s.expect(redoing(Run), Tally{Done: 4}, c.pastSolves)
			s.wantPlainResults()
		}
	}
	s.Edit("job.yaml", "200hPa", "200hPa, FL360")
	s.expect(Run, Tally{Done: 2, Skipped: 4}, 8)
	s.WriteWind("3.grib", step{Day: 3}.GRIB())
	s.expect(Run, Tally{Done: 3, Skipped: 6}, 12)
	s.wantPlainResults()
}

func TestARewriteShowsThoughSizeAndDateStay(t *testing.T) {
	s := newSite(t)
	time.Sleep(settleTime + 100*time.Millisecond)
	s.do(Run)
	if remembered, _ := os.ReadDir(s.Path("results/.zermelo/cache/files")); len(remembered) != 2 {
		t.Fatalf("%d files are remembered, want 2", len(remembered))
	}
	info, err := os.Stat(s.Path("forecasts/2.grib"))
	s.Must(err)
	s.WriteWind("2.grib", step{Day: 2, EquatorMs: 31}.GRIB())
	s.Must(os.Chtimes(s.Path("forecasts/2.grib"), info.ModTime(), info.ModTime()))
	s.expect(Run, Tally{Done: 2, Skipped: 2}, 6, "wind changed")
}

func TestFilesAreGroupedByModelRun(t *testing.T) {
	plain, s := newSite(t), newSite(t)
	plain.do(Run)
	first, second := step{Day: 1, EquatorMs: 10}, step{Day: 2, EquatorMs: 30}
	// The first run's last step is valid when the second run starts.
	overlap := step{Day: 1, Hours: 24, EquatorMs: 70}
	for i, parameter := range []byte{jobtest.U, jobtest.V} {
		s.WriteWind(strconv.Itoa(i+1)+".grib", slices.Concat(second.GRIB(parameter), overlap.GRIB(parameter), first.GRIB(parameter)))
	}
	s.expect(Run, Tally{Done: 4}, 12)
	if got, want := s.Read("results/history.csv"), plain.Read("results/history.csv"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// newChangingSite has one forecast whose wind grows by 2 m/s an hour, in a file a step.
func newChangingSite(t *testing.T, keys string) site {
	s := newSite(t)
	s.Remove("forecasts")
	for _, hours := range []int{0, 6, 12} {
		s.WriteWind(strconv.Itoa(hours)+".grib", step{Day: 1, Hours: hours, EquatorMs: 2 * float64(hours)}.GRIB())
	}
	s.Edit("job.yaml", "[250hPa, 200hPa]", "[250hPa]\n"+keys)
	return s
}

func TestDeparturesFlyThroughTheForecast(t *testing.T) {
	s := newChangingSite(t, "departures: [+7h, 2025-03-01T01:00Z, +1h, 2025-02-01T00:00Z]\nfuel_flow: 7200kg/h")
	s.expect(Run, Tally{Done: 2, Skipped: 1}, 6, "before the forecast")
	rows := s.history()
	for i, hours := range []int{1, 7} {
		const gainMs2 = 2.0 / 3600
		row, startMs := rows[4*i], 240+2*float64(hours)
		timeS := (math.Sqrt(startMs*startMs+2*gainMs2*eastM) - startMs) / gainMs2
		wantNear(t, row, "time_s", timeS, 0.1)
		wantNear(t, row, "fuel_kg", 2*timeS, 0.3)
		wantNear(t, row, "co2_kg", 3.16*2*timeS, 1)
		if want := "2025-03-01T0" + strconv.Itoa(hours) + ":00:00Z"; row["depart"] != want {
			t.Errorf("depart is %s, want %s", row["depart"], want)
		}
	}
	s.WriteWind("0.grib", step{Day: 1, EquatorMs: 1}.GRIB())
	s.expect(Run, Tally{Done: 1, Skipped: 2}, 3)
}

func TestTimeFreezesTheWindBetweenSteps(t *testing.T) {
	s := newChangingSite(t, "time: +9h")
	s.expect(Run, Tally{Done: 1}, 3)
	wantNear(t, s.history()[0], "time_s", eastM/(240+18), 0.1)
}

func TestAForecastIsCompletedAsItsStepsArrive(t *testing.T) {
	s := newChangingSite(t, "departures: [+5h, +7h]")
	last := s.Read("forecasts/12.grib")
	s.Remove("forecasts/12.grib")
	s.expect(Run, Tally{Done: 1, FailedResults: 1, FailedPairs: 4}, 3, "06:00")
	s.Write("forecasts/12.grib", last)
	s.expect(Run, Tally{Done: 2}, 6)
	s.wantPlainResults()
}

func TestResultsOutlastTheirWind(t *testing.T) {
	s := newChangingSite(t, "departures: [+5h]")
	s.do(Run)
	want := s.Results()
	s.Write("forecasts/6.grib", "<html>Service unavailable</html>")
	s.expect(Run, Tally{Skipped: 1, FailedFiles: 1}, 0, "wind files are gone")
	s.Remove("forecasts/6.grib")
	s.Remove("forecasts/0.grib")
	s.expect(Run, Tally{Skipped: 1}, 0, "wind files are gone")
	s.Remove("forecasts")
	s.Remove("results/history.csv")
	s.expect(Run, Tally{}, 0, "no file matches")
	s.WantResults(want)
	if left, _ := os.ReadDir(s.Path("results/.zermelo/cache/solves")); len(left) > 0 {
		t.Errorf("%d solves are kept for wind that is gone", len(left))
	}
}

func TestADownloadInProgressFailsAlone(t *testing.T) {
	s := newSite(t)
	want, whole := s.plainResults(), s.Read("forecasts/2.grib")
	for _, size := range []int{0, 100, len(whole) - 1} {
		s.Write("forecasts/2.grib", whole[:size])
		if tally, log := s.do(Run); tally.FailedFiles != 1 || tally.Done+tally.Skipped != 2 || !strings.Contains(log, "file=forecasts/2.grib") {
			t.Errorf("at %d bytes: got %+v\n%s", size, tally, log)
		}
	}
	// A download may also pause between two messages.
	s.Write("forecasts/2.grib", whole[:len(whole)/4])
	s.expect(Run, Tally{Skipped: 2, FailedResults: 2}, 0)
	s.Write("forecasts/2.grib", whole)
	s.expect(Run, Tally{Done: 2, Skipped: 2}, 6)
	s.WantResults(want)
}

func TestAMissingLibraryFailsOnlyItsFiles(t *testing.T) {
	s := newSite(t)
	t.Setenv("ZERMELO_NETCDF", s.Path("nowhere"))
	s.Write("forecasts/netcdf.grib", "CDF\x01"+strings.Repeat("\x00", 28))
	s.expect(Run, Tally{Done: 4, FailedFiles: 1}, 12, "ZERMELO_NETCDF")
}

func TestWindThatChangesDuringARunIsNotTrusted(t *testing.T) {
	s := newSite(t)
	want, original := s.plainResults(), s.Read("forecasts/2.grib")
	changed := false
	tally, log, err := s.try(t.Context(), Run, Options{Progress: func(int, int) {
		if !changed {
			changed = true
			s.WriteWind("2.grib", slices.Concat(step{Day: 2, EquatorMs: 60}.GRIB(), step{Day: 2, Hours: 6}.GRIB()))
		}
	}})
	if err != nil || tally != (Tally{Done: 2, FailedResults: 2}) || !strings.Contains(log, "changed while it was read") {
		t.Fatalf("got %+v, %v\n%s", tally, err, log)
	}
	s.Write("forecasts/2.grib", original)
	s.do(Run)
	s.WantResults(want)
}

func TestABadPairFailsItsOwnRowEveryNight(t *testing.T) {
	s := newSite(t)
	s.Edit("pairs.csv", "south", "typo,MAD,XXXXX\nsouth")
	s.expect(Run, Tally{Done: 4, FailedPairs: 4}, 16, "first=typo")
	if rows := s.history(); rows[2]["status"] != "failed" || rows[3]["status"] != "ok" {
		t.Errorf("got %v", rows[2:4])
	}
	s.expect(Run, Tally{Skipped: 4, FailedPairs: 4}, 0)
}

func TestTheUsersFilesAreNeverOverwritten(t *testing.T) {
	s := newSite(t)
	const folder = "results/20250302T0000Z/250hPa/"
	s.Write("results/index.html", "my page")
	s.expect(Run, Tally{Done: 4, FailedFiles: 1}, 12, "no record of writing it")
	s.Write(folder+"notes.txt", "my notes")
	s.Write(folder+"summary.csv", "my edit")
	s.Edit("pairs.csv", "north", "up")
	s.expect(Run, Tally{Done: 2, Skipped: 2, FailedFiles: 1}, 0, "summary.new.csv")
	theirs := map[string]string{"results/index.html": "my page", folder + "notes.txt": "my notes", folder + "summary.csv": "my edit"}
	for name, want := range theirs {
		if got := s.Read(name); got != want {
			t.Errorf("%s became %q", name, got)
		}
	}
	if id := s.history()[9]["id"]; id != "up" {
		t.Errorf("the history has %q", id)
	}
}

func TestADamagedSolveIsRedone(t *testing.T) {
	s := newSite(t)
	s.do(Run)
	stored, err := os.ReadDir(s.Path("results/.zermelo/cache/solves"))
	s.Must(err)
	s.Write("results/.zermelo/cache/solves/"+stored[0].Name(), "rot")
	s.Edit("pairs.csv", "north", "up")
	s.expect(redoing(Run), Tally{Done: 4}, 1)
	s.wantPlainResults()
}

func (s site) preview(shard Shard) (items []Item) {
	s.do(func(ctx context.Context, j *config.Job, o Options) (tally Tally, err error) {
		items, tally, err = Preview(ctx, j, shard, o)
		return tally, err
	})
	return items
}

func TestAPreviewListsTheWorkAndWritesNothing(t *testing.T) {
	s := newSite(t)
	s.Edit("job.yaml", ", 200hPa", "")
	first, second := "20250301T0000Z/250hPa", "20250302T0000Z/250hPa"
	if got := s.preview(Shard{}); !slices.Equal(got, []Item{{first, true, "new", 3, 1}, {second, true, "new", 3, 1}}) {
		t.Errorf("got %v", got)
	}
	if _, err := os.Stat(s.Path("results")); err == nil {
		t.Error("the output folder was made")
	}
	s.do(Run)
	s.WriteWind("2.grib", step{Day: 2}.GRIB())
	if got := s.preview(Shard{}); !slices.Equal(got, []Item{{first, false, "up to date", 0, 1}, {second, true, "wind changed", 3, 1}}) {
		t.Errorf("got %v", got)
	}
}
