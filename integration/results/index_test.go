//go:build integration

package results

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"testing"

	"zermelo/internal/nightly/jobtest"
)

func runJob(t *testing.T, f jobtest.Folder, keys string) {
	t.Helper()
	f.Write("job.yaml", "wind: forecasts\npairs: pairs.csv\ntas: 240m/s\nout: results\n"+keys)
	if output, err := exec.Command(program, "run", f.Path("job.yaml")).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}

// follow does what leads to another page, and waits for that.
func (p tab) follow(act func()) {
	opened := p.MustWaitNavigation()
	act()
	opened()
	p.MustWaitLoad()
	p.settle()
}

func TestAJobsIndexPlotsThePairsAndOpensTheirReports(t *testing.T) {
	f := jobtest.Empty(t)
	must(t, os.CopyFS(f.Path("forecasts"), os.DirFS("../../examples/forecasts")))
	f.WriteWind("later.grib", jobtest.Step{Day: 1, EquatorMs: 30}.GRIB())
	f.Write("pairs.csv", "id,from,to\nshort,JFK,LHR\n<b>long & tied</b>,JFK,JNB\n")
	runJob(t, f, "levels: 250hPa\nonly: [report, routes]\n")

	page := openPage(t, f.Path("results"), "index.html", "")
	page.expect("section h2", "short", "<b>long & tied</b>JFK to JNB · fork in 1 of 2")
	page.expect("#totals p", "2 flights compared, 2 changed")
	page.expect("#changes td:first-child", "<b>long & tied</b> JFK-JNB", "short JFK-LHR")
	page.expect("#changes td:nth-child(3)", " km", " km")
	if marks := page.texts(".mark"); len(marks) != 8 {
		t.Errorf("%d marks for two pairs, forecasts and charts", len(marks))
	}
	page.photograph("wide", 1440)
	page.photograph("narrow", 390)
	page.MustElement("#search").MustInput("johannesburg")
	page.expect("#count", "Showing 1 of 1 pair.")

	page.follow(func() { page.MustElement(".mark.fork").MustClick() })
	page.expect(chosenID, "<b>long & tied</b>")
	page.back()
	page.expect("section h2", "<b>long & tied</b>")
	if text := page.MustElement("#search").MustText(); text != "johannesburg" {
		t.Errorf("after Back, Find shows %q", text)
	}

	page.follow(func() { page.MustElement(".mark.fork").MustClick() })
	page.follow(func() { page.MustElement("#index").MustClick() })
	page.expect("#count", "Showing 2 of 2 pairs.")
}

func TestTheIndexsAddressFollowsItsControls(t *testing.T) {
	f := jobtest.New(t)
	runJob(t, f, "levels: [250hPa, 200hPa]\nspacing: 200km\nonly: summary\n")
	page := openPage(t, f.Path("results"), "index.html", "")
	page.MustElement("#search").MustInput("oslo")
	page.MustElement("#standing").MustSelect("unique")
	page.MustElement("#series input").MustClick()
	page.MustElement("#to-results").MustClick()
	page.expectAddress("#text=oslo&verdict=unique&hide=250hPa%2C+240m%2Fs")

	page.MustReload().MustWaitLoad()
	page.expect("section h2", "north", "south")
	page.expect("#standing :checked", "unique")
	if marks, ticked := page.texts(".mark"), page.texts("#series :checked"); len(marks) != 8 || len(ticked) != 1 {
		t.Errorf("%d marks for two pairs, forecasts and charts, with %d levels ticked", len(marks), len(ticked))
	}
	page.MustEval(`() => { location.hash = "verdict=failed" }`)
	page.settle()
	page.expect("#count", "None of the 4 pairs matches.")
}

func TestADenseChartLeadsToThePointNearestThePointer(t *testing.T) {
	f := jobtest.Empty(t)
	f.WriteWind("run.grib", slices.Concat(jobtest.Step{Day: 1}.GRIB(), jobtest.Step{Day: 1, Hours: 96, EquatorMs: 60}.GRIB()))
	f.Write("pairs.csv", "id,from,to\nAY1,MAD,FCO\n")
	runJob(t, f, "levels: 250hPa\nspacing: 200km\ndepartures: [2025-03-01T00:00Z..2025-03-03T16:00Z]\nonly: summary\n")
	page := openPage(t, f.Path("results"), "index.html", "")
	page.expect(".mark")
	line := page.MustElement(".charts .line").MustScrollIntoView().MustShape().Box()
	page.Mouse.MustMoveTo(line.X+line.Width+4, line.Y+line.Height)
	page.expect(".charts a title", "2025-03-03 16:00 UTC")
}

func TestASeasonHasATimeAxisAndQGISAnimatesIt(t *testing.T) {
	f := jobtest.Empty(t)
	for day := 1; day <= 10; day++ {
		f.WriteWind(fmt.Sprint(day, ".grib"), jobtest.Step{Day: day, EquatorMs: float64(day * day % 7 * 15)}.GRIB())
	}
	f.Write("pairs.csv", "id,from,to\nAY1,HEL,JFK\nAY2,JFK,HEL\n")
	runJob(t, f, "levels: 250hPa\nspacing: 200km\ndepartures: [2025-03-01T06:00Z..2025-03-09T06:00Z]\nevery: 24h\nonly: [summary, routes]\n")

	page := openPage(t, f.Path("results"), "index.html", "#text=AY1")
	page.expect("#series label", "250hPa, 240m/s")
	page.expect(".charts svg:first-child .tick", "2025-03-09", "2025-03-07", "2025-03-05", "2025-03-03", "2025-03-01")
	page.expect(".spread", "9 flights take")
	var lefts []float64
	for _, mark := range page.MustElements(".charts svg:first-child .mark") {
		lefts = append(lefts, mark.MustShape().Box().X)
	}
	if !slices.IsSorted(lefts) || len(slices.Compact(lefts)) != 9 {
		t.Errorf("the days stand at %v", lefts)
	}
	page.photograph("wide", 1440)

	found := surveyInQGIS(t, "open_routes_in_qgis.py", f.Path("results/history.geojson"))
	history, pixels := found.Layers[0], found.Animation
	checkLayer(t, history)
	if history.Features != 18 || pixels[0] != 0 || pixels[1] == 0 || pixels[1] >= history.Pixels {
		t.Errorf("%d lines paint %d pixels, and %v on the day before and the first day", history.Features, history.Pixels, pixels)
	}
}
