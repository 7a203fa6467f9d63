package overview

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"zermelo/internal/nightly/store"
)

const awkwardID = `</script><b>&"x"`

func onDay(day, pairs int, columns ...string) Result {
	return Result{Page: ReportName, Record: store.Record{
		Folder: "day" + string(rune('0'+day)), Forecast: time.Date(2025, 3, day, 0, 0, 0, 0, time.UTC), Columns: columns,
		Settings: store.Settings{Level: "FL340", Airspeed: "Mach 0.82"}, Pairs: store.Pairs{Count: pairs},
	}}
}

func sample() ([]Result, Tables) {
	results := []Result{onDay(1, 2, "id", "verdict", "time_s", "saving_s"), onDay(2, 1, "id", "fuel_kg", "verdict", "time_s", "saving_s")}
	tables := map[string]store.Table{
		"day1": {{ID: "old", Cells: []string{"old", "", "", ""}}, {ID: awkwardID, Cells: []string{awkwardID, "unique", "100.50", "7.00"}}},
		"day2": {{ID: awkwardID, Cells: []string{awkwardID, "9.0", "contested", "90.00", ""}}},
	}
	return results, func(r store.Record) (store.Table, error) { return tables[r.Folder], nil }
}

func TestHistoryLinesUpColumnsThatCameLater(t *testing.T) {
	results, tables := sample()
	var got strings.Builder
	err := WriteHistory(&got, results, tables)
	want := `forecast,level,depart,id,verdict,time_s,saving_s,fuel_kg
2025-03-01T00:00:00Z,FL340,,old,,,,
2025-03-01T00:00:00Z,FL340,,"</script><b>&""x""",unique,100.50,7.00,
2025-03-02T00:00:00Z,FL340,,"</script><b>&""x""",contested,90.00,,9.0
`
	if err != nil || got.String() != want {
		t.Errorf("got %v\n%s", err, &got)
	}
}

func TestIndexCarriesEachPairsFiguresAsText(t *testing.T) {
	results, tables := sample()
	var page strings.Builder
	if err := WriteIndex(&page, results, tables); err != nil {
		t.Fatal(err)
	}
	_, data, _ := strings.Cut(page.String(), `<script id="plots" type="application/json">`)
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
		{awkwardID, []int{1, 0}, []byte("[90,100.5]"), []byte("[null,7]"), []int{2, 0}},
		{"old", []int{0}, []byte("[null]"), []byte("[null]"), []int{4}},
	}
	if !reflect.DeepEqual(got.Pairs, want) || strings.Contains(page.String(), "<b>") {
		t.Errorf("got %s, or a user's element", data)
	}
	if !strings.Contains(page.String(), `href="day1/report.html"`) {
		t.Error("no link to the first report")
	}
}

func TestIndexStartsWithWhatChangedMost(t *testing.T) {
	columns := []string{"verdict", "reason", "time_s", "held_last"}
	results := []Result{onDay(1, 5, columns...), onDay(2, 5, columns...), onDay(3, 5, columns...)}
	days := map[string][]string{
		"day1": {"a unique - 1 -", "b unique - 1 -", "c unique - 1 -", "d unique - 1 -", "e unique - 1 -"},
		"day2": {"a unique - 1000 -", "b unique - 1000 -", "c contested variant 1000 -", "d unique - 1000 -", "e contested fork 1000 -"},
		"day3": {"a unique - 1030 false", "b contested variant 880 true", "c contested fork 1001 -", "d - - - -", "e contested fork 1000 -", "new unique - 9 -"},
	}
	p, err := gatherPlots(results, func(r store.Record) (table store.Table, _ error) {
		for _, row := range days[r.Folder] {
			cells := strings.Fields(row)
			table = append(table, store.Row{ID: cells[0], Cells: cells[1:]})
		}
		return table, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	c := findChanges(p)
	var got []string
	for _, row := range slices.Concat(c.Verdicts, c.Times) {
		got = append(got, fmt.Sprintf("%s %s %s %t %s", row.Link, row.Was, row.Now, row.Held, row.Shift))
	}
	want := []string{
		"day3/report.html#pair=d unique failed false ", "day3/report.html#pair=c variant fork false +1 s",
		"day3/report.html#pair=b unique variant true -2 min 00 s", "day3/report.html#pair=a unique unique false +30 s",
	}
	if !slices.Equal(got, want) || len(c.Verdicts) != 2 || c.Since != "2025-03-02 00:00 UTC" {
		t.Errorf("since %s: %q", c.Since, got)
	}
	if p.Results = p.Results[:1]; findChanges(plots{Results: p.Results}).Since != "" {
		t.Error("one forecast has changes")
	}
}

func TestOnlyWholeForecastsAreLeftUnplotted(t *testing.T) {
	results := []Result{onDay(1, 10), onDay(1, 10), onDay(2, 10), onDay(2, 10), onDay(3, 10), onDay(3, 10)}
	for maxRows, want := range map[int]int{5: 4, 39: 4, 40: 2, 59: 2, 60: 0} {
		if got := firstPlotted(results, maxRows); got != want {
			t.Errorf("within %d rows the plots start at %d, want %d", maxRows, got, want)
		}
	}
}
