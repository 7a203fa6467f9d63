//go:build integration

package results

import (
	"os"
	"os/exec"
	"testing"

	"zermelo/internal/nightly/jobtest"
)

func TestANightlyReportLinksToItsIndex(t *testing.T) {
	f := jobtest.Empty(t)
	must(t, os.CopyFS(f.Path("forecasts"), os.DirFS("../../examples/forecasts")))
	f.Write("pairs.csv", "from,to\nJFK,LHR\n")
	f.Write("job.yaml", "wind: forecasts\npairs: pairs.csv\nlevels: FL340\ntas: 240m/s\nonly: report\nout: results\n")
	if output, err := exec.Command(program, "run", f.Path("job.yaml")).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	page := openReport(t, f.Path("results/20110110T1200Z/FL340"), "")
	opened := page.MustWaitNavigation()
	page.MustElement("#index").MustClick()
	opened()
	if got := page.MustEval(`() => decodeURI(location.pathname)`).Str(); got != f.Path("results/index.html") {
		t.Errorf("the link leads to %s", got)
	}
}
