package export

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"image/png"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"zermelo/config"
	"zermelo/export/internal/scene"
	"zermelo/internal/resultfile"
	"zermelo/internal/units"
	"zermelo/solve/findings"
)

func TestSummaryFigures(t *testing.T) {
	rows := records(t, written(t, sampleRun(), sampleOrigins(), "summary")["summary.csv"])
	for i, want := range []map[string]string{
		{"id": "west", "verdict": "unverified", "saving_s": "", "geodesic_time_s": "", "mesh_time_s": "", "fuel_saving_kg": ""},
		{"id": "typo", "status": "failed", "time_s": "", "arrive_utc": "", "error": "unknown airport XXX"},
		{
			"id": "east", "status": "ok", "time_s": "3600.00", "saving_s": "90.00", "runner_up_gap_s": "6.60",
			"depart_utc": "2026-01-15T12:00:00Z", "arrive_utc": "2026-01-15T13:00:00Z", "held_last": "false",
			"fuel_kg": "6800.0", "fuel_saving_kg": "170.0", "co2_kg": "21488.0", "co2_saving_kg": "537.2",
		},
	} {
		for column, value := range want {
			if got := rows[i+1][slices.Index(rows[0], column)]; got != value {
				t.Errorf("row %d has %s %q, want %q", i+1, column, got, value)
			}
		}
	}
}

func TestOnlyChoosesTheFiles(t *testing.T) {
	const backdrop = " borders.geojson borders.qml nearby_airports.geojson nearby_airports.qml land.geojson land.qml wind_direction.geojson wind_direction.qml wind_speed.geojson wind_speed.qml"
	for stems, want := range map[string]string{
		"summary":            "summary.csv",
		"Routes.geojson map": "routes.geojson routes.qml map.png",
		"report ranking":     "report.html",
		"project routes":     "project.qgs routes.geojson routes.qml airports.geojson airports.qml" + backdrop,
	} {
		got := slices.Sorted(maps.Keys(written(t, sampleRun(), sampleOrigins(), strings.Fields(stems)...)))
		if want := slices.Sorted(strings.FieldsSeq(want + " manifest.json")); !slices.Equal(got, want) {
			t.Errorf("%s gave %v, want %v", stems, got, want)
		}
	}
}

func TestTheSameResultGivesTheSameBytes(t *testing.T) {
	first, second := written(t, sampleRun(), sampleOrigins()), written(t, sampleRun(), sampleOrigins())
	for name := range first {
		if first[name] != second[name] {
			t.Errorf("%s differs", name)
		}
	}
}

func TestResultsWithNothingToDraw(t *testing.T) {
	still := findings.Flight{Pair: config.Pair{ID: "still", From: nadi, To: nadi}, Verdict: findings.Unique}
	still.Optimal.Points = []findings.Waypoint{{LatLon: nadi.LatLon}}
	reach := sampleRun()
	reach.Settings.RangeKm = 20004
	for name, c := range map[string]struct {
		run     findings.Run
		origins []findings.Origin
	}{
		"no pairs":     {sampleRun(), nil},
		"all failed":   {sampleRun(), sampleOrigins()[2:]},
		"no distance":  {sampleRun(), []findings.Origin{{From: nadi, Flights: []findings.Flight{still}}}},
		"bare reach":   {reach, []findings.Origin{{From: place("Pole", 90, 0)}}},
		"bare setting": {findings.Run{}, sampleOrigins()},
	} {
		files := written(t, c.run, c.origins)
		if picture, err := png.DecodeConfig(strings.NewReader(files["map.png"])); err != nil || picture.Height < 800 {
			t.Errorf("%s: the map is %+v, %v", name, picture, err)
		}
		if strings.Contains(files["project.qgs"], "NaN") || !json.Valid(reportData(files["report.html"])) {
			t.Errorf("%s: the project or the report is malformed", name)
		}
	}
}

func reportData(page string) []byte {
	_, rest, _ := strings.Cut(page, `<script id="data" type="application/json">`)
	data, _, _ := strings.Cut(rest, "</script")
	return []byte(data)
}

func TestWindBandsHoldTheirSpeeds(t *testing.T) {
	var bands struct {
		Features []struct {
			Properties struct {
				Kind   string
				FromMs float64 `json:"min_speed_ms"`
			}
			Geometry struct{ Coordinates orb.MultiPolygon }
		}
	}
	must(t, json.Unmarshal([]byte(written(t, sampleRun(), sampleOrigins(), "wind_speed")["wind_speed.geojson"]), &bands))
	for latDeg, want := range map[float64]string{-16: "speed45 speed50 speed55 speed60", -19.5: "speed45", -8: "", -27: "no_data0"} {
		var got []string
		for _, f := range bands.Features {
			if planar.MultiPolygonContains(f.Geometry.Coordinates, orb.Point{179.9, latDeg}) {
				got = append(got, fmt.Sprint(f.Properties.Kind, f.Properties.FromMs))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("at %v° the bands are %q, want %q", latDeg, got, want)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	run, origins := sampleRun(), sampleOrigins()
	run.Inputs[0].Name, run.Notes = strings.ReplaceAll(markup, "/", ""), []string{markup}
	origins[0].Flights[0].ID, origins[0].Flights[0].From.Name, origins[0].Flights[0].Index = markup, markup+"\x01", 0
	files := written(t, run, origins[:1])

	if id := records(t, files["summary.csv"])[1][0]; id != "'"+markup {
		t.Errorf("summary.csv has %q", id)
	}
	var routes struct {
		Features []struct{ Properties struct{ ID string } }
	}
	if must(t, json.Unmarshal([]byte(files["routes.geojson"]), &routes)); routes.Features[0].Properties.ID != markup {
		t.Errorf("routes.geojson has %v", routes.Features[0].Properties)
	}
	var project struct {
		Title string `xml:"title"`
	}
	if must(t, xml.Unmarshal([]byte(files["project.qgs"]), &project)); !strings.HasPrefix(project.Title, markup) {
		t.Errorf("project.qgs has %q", project.Title)
	}
	var report struct{ Flights []struct{ ID string } }
	if must(t, json.Unmarshal(reportData(files["report.html"]), &report)); report.Flights[0].ID != markup || strings.Contains(files["report.html"], "<b id") {
		t.Errorf("report.html has %q, or a user's element", report.Flights[0].ID)
	}
}

func TestRankingAndJSON(t *testing.T) {
	run, best, slower := sampleRun(), flown(0, "a", nadi, apia, 2), flown(0, "a", nadi, apia, 2)
	slower.Optimal.TimeS += 30
	run.Ranking = []findings.Option{
		{Level: units.FlightLevel(380), Depart: noon, Flight: best},
		{Level: units.FlightLevel(340), Depart: noon.AddDate(0, 0, 1), Flight: slower},
		{Level: units.FlightLevel(300), Depart: noon, Flight: findings.Flight{Pair: best.Pair, Failed: true, Error: "no wind"}},
	}
	table := written(t, run, []findings.Origin{{From: nadi, Flights: []findings.Flight{best}}}, "ranking")["ranking.csv"]
	for _, want := range []string{"rank,level,behind_s,id,", "\n1,FL380,0.00,a,", "\n2,FL340,30.00,a,", "2026-01-16T13:00:30Z", "\n,FL300,,a,NAN,APW,failed"} {
		if !strings.Contains(table, want) {
			t.Errorf("no %q in\n%s", want, table)
		}
	}
	var printed bytes.Buffer
	must(t, WriteJSON(&printed, best, run))
	var got struct {
		TimeS   float64  `json:"time_s"`
		GapS    *float64 `json:"runner_up_gap_s"`
		Ranking []struct{ Level string }
	}
	if must(t, json.Unmarshal(printed.Bytes(), &got)); got.TimeS != 3600 || got.GapS != nil || got.Ranking[1].Level != "FL340" {
		t.Errorf("printed %s", &printed)
	}
}

func TestAReportHoldsTheFirstRowsHoweverTheyArrive(t *testing.T) {
	const pairs = 2 * scene.MaxFlights
	origin, flight := findings.Origin{From: nadi}, flown(0, "", nadi, apia, 2)
	for i := range pairs {
		flight.Index = pairs - 1 - i
		flight.ID = fmt.Sprint(flight.Index)
		origin.Flights = append(origin.Flights, flight)
	}
	page := written(t, sampleRun(), []findings.Origin{origin}, "report")["report.html"]
	var report struct{ Flights []struct{ ID string } }
	must(t, json.Unmarshal(reportData(page), &report))
	if n := len(report.Flights); n != 5000 || report.Flights[n-1].ID != "4999" || !strings.Contains(page, "10,000 unique") || !strings.Contains(page, "first 5,000 pairs") {
		t.Errorf("the report has %d rows, up to %v", n, report.Flights[n-1])
	}
}

// BenchmarkManyPairs writes 100,000 long-haul pairs, and reports the most memory that stays in use.
func BenchmarkManyPairs(b *testing.B) {
	const origins, destinations = 1000, 100
	only, err := resultfile.Parse([]string{"summary", "routes", "map", "report", "project"})
	must(b, err)
	var peakBytes uint64
	for b.Loop() {
		f, err := NewFolder(filepath.Join(b.TempDir(), "out"), sampleRun(), jet, only)
		must(b, err)
		for i := range origins {
			o := findings.Origin{From: place(fmt.Sprint("O", i), 20+float64(i%40), -120+float64(i/40))}
			for j := range destinations {
				index := i*destinations + j
				o.Flights = append(o.Flights, flown(index, fmt.Sprint(index), o.From, place(fmt.Sprint("D", j), 35+float64(j%10), float64(j/10)), 90))
			}
			must(b, f.Add(o))
			if i%50 == 49 {
				var memory runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&memory)
				peakBytes = max(peakBytes, memory.HeapAlloc)
			}
		}
		_, err = f.Finish()
		must(b, err)
	}
	b.ReportMetric(float64(peakBytes)/1e6, "live-MB")
}

// BenchmarkPictures writes every file for one long-haul pair.
func BenchmarkPictures(b *testing.B) {
	from := place("LAX", 33.9, -118.4)
	origins := []findings.Origin{{From: from, Flights: []findings.Flight{flown(0, "a", from, place("SYD", -33.9, 151.2), 120)}}}
	for b.Loop() {
		writeInto(b, b.TempDir(), sampleRun(), origins)
	}
}
