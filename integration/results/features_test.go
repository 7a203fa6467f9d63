//go:build integration

package results

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"zermelo/internal/windtest"
	"zermelo/projection"
)

// expectDrawn opens a folder in QGIS, where each of the layers must show, and returns them by name.
func expectDrawn(t *testing.T, folder string, names ...string) map[string]layerSurvey {
	t.Helper()
	found, byName := openInQGIS(t, folder), map[string]layerSurvey{}
	for _, l := range slices.Concat(found.Alone, found.Layers) {
		checkLayer(t, l)
		byName[l.Name] = l
	}
	for _, name := range names {
		if byName[name].Pixels == 0 {
			t.Errorf("%s shows nothing", name)
		}
	}
	return byName
}

// The area's name and the schedule's text would be an element, a formula or an expression if they were not kept as text.
func TestAScheduledTripRoundClosedAirspace(t *testing.T) {
	const markup = `<b>[% 1+1 %]'&amp;`
	dir := t.TempDir()
	areas, schedule := filepath.Join(dir, "areas.geojson"), filepath.Join(dir, "schedule.csv")
	must(t, os.WriteFile(areas, []byte(`{"type":"Feature","properties":{"name":"`+markup+`"},
		"geometry":{"type":"Polygon","coordinates":[[[-40,42],[-25,42],[-25,54],[-40,54],[-40,42]]]}}`), 0o666))
	must(t, os.WriteFile(schedule, []byte("flight,from,to,aircraft,route,"+markup+"\nZM1,JFK,LHR,B789,DCT 47N050W DCT 50N030W DCT,"+markup+"\n"), 0o666))
	folder := solved(t, "compare", schedule, "--schedule", "--avoid", areas)

	layers := expectDrawn(t, folder, "Closed airspace", "Best if airspace were open", "Given route", "Shortest open path", "Best routes", "routes", "waypoints")
	if layers["Best if airspace were open"].Labels == 0 || !layers["Waypoints"].HasZ {
		t.Errorf("the open route is %+v, and the waypoints %+v", layers["Best if airspace were open"], layers["Waypoints"])
	}

	page := openReport(t, folder, "")
	page.expect("b")
	page.expect("#detail .facts dl:last-child dd", markup)
	page.expect("#detail .chart > text:first-child", "Flight level", "Ground speed", "Wind")
	page.expect("#legend label:has([name=closed], [name=open], [name=given])", "Given route", "Best if airspace were open", "Closed airspace")
	facts := strings.Join(page.texts("#detail dt"), " ")
	cells := page.texts("#detail .chart rect")
	if len(cells) < 100 || !strings.Contains(facts, "Given Excess Enters Diversion Fuel") || !strings.Contains(facts, "Detour") {
		t.Errorf("the section has %d cells, and the details are %s", len(cells), facts)
	}
	page.photograph("wide", wide)
	page.photograph("narrow", narrow)
}

// writeEnsemble writes members with a jet along 20°N, each stronger than the last.
func writeEnsemble(t *testing.T, members int) string {
	var lats, lons []float64
	for i := range 36 {
		lons = append(lons, float64(10*i))
	}
	for i := range 19 {
		lats = append(lats, float64(90-10*i))
	}
	var messages [][]byte
	for member := range members {
		field := func(parameter int, rate float64) windtest.Field2 {
			speed := func(p projection.LatLon) float64 { return rate * max(0, 20-math.Abs(p.LatDeg-20)) }
			return windtest.Field2{Product: windtest.Product2(parameter, 250, 0).Member(member), Values: windtest.Sample(windtest.Rows(lats, lons), speed)}
		}
		run := time.Date(2025, 3, 1, 0, 0, 0, 0, time.UTC)
		messages = append(messages, windtest.Message2(run, windtest.LatLon2(lats, lons), field(windtest.U, 1+float64(member)/2), field(windtest.V, 0)))
	}
	return windtest.Write(t, "members.grib2", messages...)
}

func TestAnEnsemble(t *testing.T) {
	folder := solved(t, cruising("route", "5,0", "5,50", "--wind", writeEnsemble(t, 4), "--members", "all")...)
	expectDrawn(t, folder, "Best over all members", "Each member's best")
	page := openReport(t, folder, "")
	page.expect("#detail .chart circle", "Member 3", "Member 2", "Member 1", "Member 0")
	page.expect("#legend label:has([name=member], [name=robust])", "Each member's best", "Best over all members")
	page.photograph("wide", wide)
}

// The way north of the box is the longer, and wins only where the jet is strong.
func TestAnEnsembleAtAFork(t *testing.T) {
	box := filepath.Join(t.TempDir(), "box.geojson")
	must(t, os.WriteFile(box, []byte(`{"type":"Polygon","coordinates":[[[14,-3],[16,-3],[16,4.0],[14,4.0],[14,-3]]]}`), 0o666))
	page := openReport(t, solved(t, cruising("route", "0,0", "0,30", "--wind", writeEnsemble(t, 4), "--members", "all", "--avoid", box, "--only", "report")...), "")
	page.expect("#detail .key:has(+ .shares)", "Members won by the best route: 3; by the fork: 1")
	width := func(selector string) float64 { return page.MustElement(selector).MustShape().Box().Width }
	if best, fork := width(".shares :first-child"), width(".shares :last-child"); math.Abs(best/fork-3) > 0.1 {
		t.Errorf("the bars are %g and %g wide", best, fork)
	}
}

func TestAShortFlightHasItsBearings(t *testing.T) {
	folder := solved(t, cruising("route", "FRA", "MUC")...)
	if layers := expectDrawn(t, folder, "Borders", "Other airports", "Wind speed"); layers["Other airports"].Labels < 3 {
		t.Errorf("the other airports are %+v", layers["Other airports"])
	}
	openReport(t, folder, "").photograph("narrow", narrow)
}
