package overview

import (
	"encoding/json"
	"reflect"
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
	var got plots
	if err := json.Unmarshal([]byte(data), &got); err != nil {
		t.Fatal(err)
	}
	want := []*plottedPair{
		{ID: awkwardID, Results: []int{1, 0}, TimesS: []float64{90, 100.5}, SavingsS: []float64{-1, 7}, Verdicts: []int{1, 0}},
		{ID: "old", Results: []int{0}, TimesS: []float64{-1}, SavingsS: []float64{-1}, Verdicts: []int{-1}},
	}
	if !reflect.DeepEqual(got.Pairs, want) || len(got.Series) != 1 {
		t.Errorf("got %s", data)
	}
	if !strings.Contains(page.String(), `href="day1/report.html"`) {
		t.Error("no link to the first report")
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
