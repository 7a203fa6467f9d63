package overview

import (
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"zermelo/internal/nightly/store"
)

const awkwardID = `</script><b>&"x"`

// archive holds rows and lines by folder.
type archive struct {
	tables map[string]store.Table
	lines  map[string]store.Lines
}

func (a archive) Table(r store.Record) (store.Table, error) { return a.tables[r.Folder], nil }
func (a archive) Lines(r store.Record) (store.Lines, error) { return a.lines[r.Folder], nil }

func march(day int) time.Time { return time.Date(2025, 3, day, 0, 0, 0, 0, time.UTC) }

// newJob has a forecast a day from 1 March. Each is a table, with commas between cells and spaces between rows.
func newJob(days ...string) Job {
	a := archive{map[string]store.Table{}, map[string]store.Lines{}}
	j := Job{Archive: a}
	for i, day := range days {
		rows, folder := strings.Fields(day), fmt.Sprint("day", i+1)
		for _, row := range rows[1:] {
			cells := strings.Split(row, ",")
			a.tables[folder] = append(a.tables[folder], store.Row{ID: cells[0], Cells: cells})
		}
		j.Results = append(j.Results, Result{Page: ReportName, Record: store.Record{
			Folder: folder, Forecast: march(i + 1), Columns: strings.Split(rows[0], ","), Pairs: store.Pairs{Count: len(rows) - 1},
			Settings: store.Settings{Level: "FL340", LevelHPa: 250, Airspeed: "Mach 0.82"},
		}})
	}
	return j
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func awkwardJob() Job {
	return newJob("id,verdict,time_s,saving_s old,,, "+awkwardID+",unique,100.40,7.00",
		"id,fuel_kg,verdict,time_s,saving_s "+awkwardID+",9.0,contested,90.00,")
}

func TestHistoryLinesUpColumnsThatCameLater(t *testing.T) {
	j := awkwardJob()
	j.Results[1].Settings = store.Settings{Level: "A20N"}
	want := `forecast,level,depart,id,verdict,time_s,saving_s,fuel_kg,level_kind
2025-03-01T00:00:00Z,FL340,,old,,,,,level
2025-03-01T00:00:00Z,FL340,,"</script><b>&""x""",unique,100.40,7.00,,level
2025-03-02T00:00:00Z,A20N,,"</script><b>&""x""",contested,90.00,,9.0,aircraft
`
	if got := written(t, j.writeHistory); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestIndexCarriesEachPairsFiguresAsText(t *testing.T) {
	page := written(t, awkwardJob().writeIndex)
	_, data, _ := strings.Cut(page, `<script id="plots" type="application/json">`)
	data, _, _ = strings.Cut(data, "</script>")
	type pair struct {
		ID             string
		Results        []int
		Times, Savings json.RawMessage
		Standings      []int
	}
	var got struct{ Pairs []pair }
	if err := json.Unmarshal([]byte(data), &got); err != nil {
		t.Fatal(err)
	}
	want := []pair{
		{awkwardID, []int{1, 0}, []byte("[90,100]"), []byte("[null,7]"), []int{2, 0}},
		{"old", []int{0}, []byte("[null]"), []byte("[null]"), []int{4}},
	}
	if !reflect.DeepEqual(got.Pairs, want) || strings.Contains(page, "<b>") {
		t.Errorf("got %s, or a user's element", data)
	}
	if !strings.Contains(page, `href="day1/report.html"`) {
		t.Error("no link to the first report")
	}
}

func plotsOf(t *testing.T, j Job) (plots, changes) {
	t.Helper()
	p, plotErr := j.gatherPlots(j.Results)
	c, err := j.findChanges(j.Results, p)
	if plotErr != nil || err != nil {
		t.Fatal(plotErr, err)
	}
	return p, c
}

func TestIndexStartsWithWhatChangedMost(t *testing.T) {
	const header = "id,verdict,reason,time_s "
	j := newJob(header+"a,unique,,1",
		header+"a,unique,,1000 b,unique,,1000 c,contested,variant,1000 d,unique,,1000 e,contested,fork,1000",
		header+"a,unique,,1030 b,contested,variant,880 c,contested,fork,1001 d,,, e,contested,fork,1000 new,,,")
	lines := j.Archive.(archive).lines
	lines["day2"] = store.Lines{"a": orb.MultiLineString{{{0, 0}, {5, 0}, {10, 0}}}}
	lines["day3"] = store.Lines{"a": orb.MultiLineString{{{0, 0}, {5, 1}, {10, 0}}}}
	_, c := plotsOf(t, j)
	var got []string
	for _, row := range slices.Concat(c.Alarms, c.Largest) {
		got = append(got, fmt.Sprintf("%s %s>%s %s|%s",
			strings.TrimPrefix(row.Link, "day3/report.html#pair="), row.Was, row.Now, row.By, row.Shift))
	}
	want := []string{"d unique>failed |", "new >failed |", "c variant>fork +1 s|",
		"b unique>variant -2 min 00 s|", "a unique>unique +30 s|111 km"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	wantTotals := []totals{{
		"FL340, Mach 0.82", "the forecast of 2025-03-02 00:00 UTC", "4 flights compared, 3 changed; 1 newly failed; 1 added",
		[]string{"-1 min 29 s (-2.2 %)"},
	}}
	if !reflect.DeepEqual(c.Totals, wantTotals) {
		t.Errorf("got %q", c.Totals)
	}
}

func TestIndexClaimsCalmOnlyOfFlightsThatItCompared(t *testing.T) {
	const header, calm = "id,verdict,time_s ", "none has moved"
	page := written(t, newJob(header+"a,, b,,", header+"a,unique,900 b,unique,950").writeIndex)
	if strings.Contains(page, calm) || !strings.Contains(page, "no flight was flown in both; 2 no longer failed") {
		t.Error("a night after failures is told wrongly")
	}
	if !strings.Contains(written(t, newJob(header+"a,unique,900", header+"a,unique,900.4").writeIndex), calm) {
		t.Error("a calm night is not told")
	}
}

func TestEveryAlarmIsListed(t *testing.T) {
	before, after := "id,verdict,time_s", "id,verdict,time_s"
	for i := range 30 {
		before, after = before+fmt.Sprintf(" %d,unique,900", i), after+fmt.Sprintf(" %d,,", i)
	}
	if _, c := plotsOf(t, newJob(before, after)); len(c.Alarms) != 30 {
		t.Errorf("got %d alarms", len(c.Alarms))
	}
}

func TestTheTimeAxisSetsFlightsApart(t *testing.T) {
	const day = "id,verdict,time_s a,unique,900"
	depart := func(j Job, days ...int) Job {
		for i, day := range days {
			j.Results[i].Settings.Depart, j.Results[i].Departure = march(day), march(day).Format(time.RFC3339)
		}
		return j
	}
	season := depart(newJob(day, day, day), 11, 12, 13)
	for i := range season.Results {
		season.Results[i].Forecast = march(1)
	}
	dated := newJob("id,verdict,time_s,depart_utc " +
		"a,unique,900,2025-03-13T00:00:00Z a#2,unique,900,2025-03-12T00:00:00Z a#3,,,2025-03-11T00:00:00Z")
	for name, c := range map[string]struct {
		job  Job
		axis string
		days []int
	}{
		"frozen wind":                  {newJob(day, day), "forecast", []int{2, 1}},
		"one departure, two forecasts": {depart(newJob(day, day), 9, 9), "forecast", []int{2, 1}},
		"a season in one file":         {season, "departure", []int{13, 12, 11}},
		"a season in one schedule":     {dated, "departure", []int{13, 12, 11}},
	} {
		p, _ := plotsOf(t, c.job)
		var days []int
		for _, minute := range p.Pairs[0].Minutes {
			days = append(days, time.Unix(60*minute, 0).UTC().Day())
		}
		if p.Axis != c.axis || !slices.Equal(days, c.days) || len(p.Series) != 1 || len(p.Pairs) != 1 {
			t.Errorf("%s: %d pairs by %s on days %v, in series %q", name, len(p.Pairs), p.Axis, days, p.Series)
		}
	}
}

func TestStatisticsAreOfTheFlightsFlown(t *testing.T) {
	// The schedule's own "cost" is not Zermelo's.
	const header = "id,verdict,reason,time_s,cost =a,"
	j := newJob(header+"unique,,400,1", header+",,,1", header+"contested,fork,100,1", header+"unique,,200,1")
	got := strings.Split(written(t, j.writeStatistics), "\n")
	if want := "'=a,,,FL340,level,3,1,1,233.33,120.00,360.00,,,,,,,,,"; len(got) != 3 || got[1] != want {
		t.Errorf("got %q", got)
	}
}

func TestOnlyWholeForecastsAreLeftUnplotted(t *testing.T) {
	var results []Result
	for _, day := range []int{1, 1, 2, 2, 3, 3} {
		results = append(results, Result{Record: store.Record{Forecast: march(day), Pairs: store.Pairs{Count: 10}}})
	}
	for maxRows, want := range map[int]int{5: 4, 39: 4, 40: 2, 59: 2, 60: 0} {
		if got := firstPlotted(results, maxRows); got != want {
			t.Errorf("within %d rows the plots start at %d, want %d", maxRows, got, want)
		}
	}
}
