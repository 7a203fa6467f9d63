package diff

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"zermelo/internal/folder"
	"zermelo/internal/lonlat"
	"zermelo/internal/seeded"
	"zermelo/projection"
)

const header = "id,from,to,verdict,time_s,distance_km,fuel_kg,co2_saving_kg,co2_kg,contrail_km,contrail_co2e_kg\n"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// result writes a folder with these settings and files, which are names and texts in turn.
func result(t *testing.T, dir, settings string, files ...string) string {
	t.Helper()
	var documents []folder.Document
	for file := range slices.Chunk(files, 2) {
		documents = append(documents, folder.Document{Name: file[0], Write: func(w io.Writer) error {
			_, err := io.WriteString(w, file[1])
			return err
		}})
	}
	draft, err := folder.Open(dir, nil)
	must(t, err)
	_, err = draft.Write(documents, func(entries []folder.Entry) ([]byte, error) {
		listed, err := json.Marshal(entries)
		return fmt.Appendf(nil, `{"format":1,"generator":"zermelo","settings":{%s},"files":%s}`, settings, listed), err
	})
	must(t, err)
	return dir
}

func compared(t *testing.T, base string, others ...string) *Comparison {
	t.Helper()
	c, err := Folders(t.Context(), base, others...)
	must(t, err)
	return c
}

func TestEveryIDKeepsItsRowAndOnlyLikeFlightsAreAddedUp(t *testing.T) {
	t.Chdir(t.TempDir())
	result(t, "base", "", summaryName, header+"'=same,JFK,LHR,unique,100,10\nslow,JFK,LHR,unique,100,10\nfails,JFK,LHR,unique,100,10\n"+
		"#mends,JFK,LHR\nnever,JFK,LHR\ngone,JFK,LHR,unique,1,1\nends,JFK,LHR,unique,100,10\n")
	result(t, "other", "", summaryName, header+"new,JFK,LHR,unique,1,1\nends,JFK,CDG,unique,900,90\nslow,KJFK,EGLL,contested,130,9\n"+
		"'=same,JFK,LHR,unique,100,10\nfails,JFK,LHR\n#mends,JFK,LHR,unique,100,10\nnever,JFK,LHR\n")
	c := compared(t, "base", "other")
	changes := c.Scenarios[0].Changes
	want := Counts{Compared: 2, Moved: 1, NewlyFailed: 1, NewlyFlown: 1, BothFailed: 1, OnlyBase: 1, OnlyOther: 1, OtherEnds: 1}
	if got := changes.Count(); got != want {
		t.Errorf("got %+v", got)
	}
	if time, fuel := changes.Total(TimeS), changes.Total(FuelKg); time != (Total{2, 200, 230}) || fuel.Flights != 0 {
		t.Errorf("the totals are %+v and %+v", time, fuel)
	}
	var ids []string
	for _, change := range changes.Ranked() {
		ids = append(ids, change.Flight().ID)
	}
	if got := strings.Join(ids, " "); got != "fails slow #mends never gone ends new =same" {
		t.Errorf("the order is %s", got)
	}
	notes := strings.Join(c.Notes, "\n")
	if !strings.Contains(notes, "base has no routes.geojson") || !strings.Contains(notes, "other ends") {
		t.Errorf("the notes are %q", notes)
	}
}

func flightAlong(path ...projection.LatLon) []Flight {
	return []Flight{{Verdict: "unique", Line: lonlat.Cut(path)}}
}

func TestAShiftIsMeasuredAcrossTheAntimeridian(t *testing.T) {
	west, east := projection.LatLon{LonDeg: 170}, projection.LatLon{LonDeg: -170}
	straight, bent := flightAlong(west, east), flightAlong(west, projection.LatLon{LatDeg: 2, LonDeg: 179}, east)
	const twoDegreesKm = 221.15 // of a meridian, from the equator
	if got := Between(straight, bent)[0].ShiftKm; math.Abs(got-twoDegreesKm) > 0.1 {
		t.Errorf("got %.2f km", got)
	}
}

func TestAShiftIsTheSameBothWaysAndZeroFromItself(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		near := func(lonDeg float64) projection.LatLon {
			return projection.LatLon{LatDeg: rapid.Float64Range(-89, 89).Draw(t, "lat"), LonDeg: lonDeg}
		}
		lon := rapid.Float64Range(-180, 180).Draw(t, "lon")
		from, to := near(lon), near(lon+80)
		a, b := flightAlong(from, near(lon+30), to), flightAlong(from, near(lon+50), to)
		if there, back, none := Between(a, b)[0].ShiftKm, Between(b, a)[0].ShiftKm, Between(a, a)[0].ShiftKm; there != back || none != 0 {
			t.Fatalf("got %g, %g and %g km", there, back, none)
		}
	})
}

func TestSettingsOfAnyReleaseAreCompared(t *testing.T) {
	t.Chdir(t.TempDir())
	result(t, "a", `"level":"FL340","level_hpa":250,"avoid":{"countries":["RU","BY"]},"same":["x","y"]`, summaryName, header)
	result(t, "b", `"level":"FL380","level_hpa":206,"avoid":{"countries":["RU"]},"same":["y","x"],"later":{"n":1.5}`, summaryName, header)
	want := []Difference{{"avoid.countries", "RU, BY", "RU"}, {"later.n", "", "1.5"}, {"level", "FL340", "FL380"}}
	if got := compared(t, "a", "b").Scenarios[0].Differences; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestFuelAndWarmingAreOfTheFlightsThatAllFlew(t *testing.T) {
	t.Chdir(t.TempDir())
	const lone = "b,JFK,LHR,unique,1,1,7,0,7,0,7\n"
	result(t, "free", "", summaryName, header+"a,JFK,LHR,unique,1,1,100,0,316,9,900\n"+lone)
	result(t, "dear", `"prices":{"contrail_per_t":100}`, summaryName, header+"a,JFK,LHR,unique,1,1,110,0,348,0,0\nb,JFK,LHR\n")
	result(t, "cheap", `"prices":{"contrail_per_t":25}`, summaryName, header+"a,JFK,LHR,unique,1,1,101,0,319,2,200\n"+lone)
	want := []TradeOff{{"free", 0, 1, 100, 316, 900}, {"cheap", 25, 1, 101, 319, 200}, {"dear", 100, 1, 110, 348, 0}}
	if got := compared(t, "free", "dear", "cheap").TradeOffs(); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if got := compared(t, "dear", "dear").TradeOffs(); got != nil {
		t.Errorf("one price gives %v", got)
	}
}

func TestFoldersWithOneNameAreToldApart(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, dir := range []string{"mon/FL340", "tue/FL340", "wed/FL340"} {
		result(t, dir, "", summaryName, header)
	}
	one, two := compared(t, "mon/FL340", "tue/FL340/"), compared(t, "mon/FL340", "tue/FL340", "wed/FL340")
	got := []string{one.Base.Label, one.Scenarios[0].Name, one.Scenarios[0].Label, two.Scenarios[1].Name}
	if want := []string{"mon/FL340", "FL340", "tue/FL340", "wed/FL340"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestASummaryThatASpreadsheetSavedReadsAlike(t *testing.T) {
	t.Chdir(t.TempDir())
	result(t, "a", "", summaryName, header+"Zürich,ZRH,LHR,unique,100.25,10.5\n")
	saved := strings.ReplaceAll(header, ",", ";") + "Z\xfcrich;ZRH;LHR;unique;100,25;10,5\r\n"
	must(t, os.WriteFile(filepath.Join(result(t, "b", "", summaryName, header), summaryName), []byte(saved), 0o666))
	c := compared(t, "a", "b")
	if n := c.Scenarios[0].Changes.Count(); n != (Counts{Compared: 1}) || !strings.Contains(fmt.Sprint(c.Notes), "summary.csv has changed") {
		t.Errorf("got %+v, with notes %q", n, c.Notes)
	}
}

func TestOurSummaryBesideAnEditedOneIsRead(t *testing.T) {
	t.Chdir(t.TempDir())
	result(t, "a", "", summaryName, header+"ours,ZRH,LHR\n")
	must(t, os.Rename("a/summary.csv", "a/summary.new.csv"))
	must(t, os.WriteFile("a/summary.csv", []byte(header+"stale,ZRH,LHR\n"), 0o666))
	if id := compared(t, "a", "a").Base.Flights[0].ID; id != "ours" {
		t.Errorf("got %s", id)
	}
}

func routes(coordinates string) string {
	return `{"name":"features","features":[{"properties":{"id":"a","kind":"geodesic"},"geometry":{"coordinates":[[[9,9],[8,8]]]}},` +
		`{"properties":{"id":"a","kind":"optimal"},"geometry":{"coordinates":` + coordinates + `}}]}`
}

func TestOnlyTheBestRouteIsRead(t *testing.T) {
	dir := result(t, t.TempDir(), "", routesName, routes("[[[0,1],[2,3]]]"))
	got, err := ReadLines(filepath.Join(dir, routesName))
	if want := (map[string]orb.MultiLineString{"a": {{{0, 1}, {2, 3}}}}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAFolderThatCannotBeComparedIsNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	result(t, "good", "", summaryName, header)
	result(t, "job/monday/FL340", "", summaryName, header)
	result(t, "reach", "", "airports.csv", "name\n")
	result(t, "words", "", summaryName, header+"a,JFK,LHR,unique,soon\n")
	result(t, "twice", "", summaryName, header+"a,JFK,LHR\na,JFK,LHR\n")
	result(t, "cut", "", summaryName, header, routesName, routes("[[[0,1],[2,3]]]")[:150])
	result(t, "metres", "", summaryName, header, routesName, routes("[[[500000,1],[2,3]]]"))
	result(t, "empty", "", summaryName, "")
	must(t, os.Mkdir("plain", 0o777))
	for dir, want := range map[string]string{
		"nowhere": "no folder nowhere", "good/summary.csv": "good/summary.csv is a file", "plain": "plain is not a result folder",
		"job": "such as job/monday/FL340", "reach": "reach has no summary.csv", "words": `line 2: time_s is "soon"`,
		"twice": `line 3: the id "a" stands twice`, "cut": "cut/routes.geojson is damaged", "metres": "not in longitude and latitude",
		"empty": "empty/summary.csv", "good": "named twice",
	} {
		if _, err := Folders(t.Context(), "good", "good", dir); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", dir, err, want)
		}
	}
}

func BenchmarkBetween(b *testing.B) {
	from, to := projection.LatLon{LatDeg: 60, LonDeg: 25}, projection.LatLon{LatDeg: 35, LonDeg: 140}
	base, other := flightAlong(from, to), flightAlong(from, projection.LatLon{LatDeg: 40, LonDeg: 50}, to)
	for b.Loop() {
		Between(base, other)
	}
}
