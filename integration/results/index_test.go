//go:build integration

package results

import (
	"os"
	"os/exec"
	"testing"

	"zermelo/internal/nightly/jobtest"
)

func TestAJobsIndexPlotsThePairsAndOpensTheirReports(t *testing.T) {
	f := jobtest.Empty(t)
	must(t, os.CopyFS(f.Path("forecasts"), os.DirFS("../../examples/forecasts")))
	f.WriteWind("later.grib", jobtest.Step{Day: 1, EquatorMs: 30}.GRIB())
	f.Write("pairs.csv", "id,from,to\nshort,JFK,LHR\n<b>long & tied</b>,JFK,JNB\n")
	f.Write("job.yaml", "wind: forecasts\npairs: pairs.csv\nlevels: 250hPa\ntas: 240m/s\nonly: report\nout: results\n")
	if output, err := exec.Command(program, "run", f.Path("job.yaml")).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}

	page := openPage(t, f.Path("results"), "index.html", "")
	page.expect("section h2", "short", "<b>long & tied</b>JFK to JNB · fork in 1 of 2")
	page.expect("#changes a", "<b>long & tied</b>", "short")
	if marks := page.texts(".mark"); len(marks) != 8 {
		t.Errorf("%d marks for two pairs, forecasts and charts", len(marks))
	}
	page.photograph("wide", 1200)
	page.photograph("narrow", 375)
	page.MustElement("#search").MustInput("jnb")
	page.expect("#count", "Showing 1 of 1 pair.")

	opened := page.MustWaitNavigation()
	page.MustElement(".mark.fork").MustClick()
	opened()
	page.MustWaitLoad()
	page.settle()
	page.expect(chosenID, "<b>long & tied</b>")
}
