//go:build integration

package results

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"zermelo/internal/nightly/jobtest"
)

const easternPairs = "id,from,to\nAY121,HEL,DEL\n<b>AY1</b>,HEL,DXB\nAY5,HEL,JFK\n=AY141,HEL,BKK\nAY9,HEL,IKA\n"

// scenario flies the eastern pairs into a folder of that name.
func scenario(t *testing.T, name string, flags ...string) string {
	t.Helper()
	folder := compared(t, easternPairs, append(flags, "--fuel-flow", "6000kg/h", "--only", "summary,routes,closed_airspace")...)
	named := filepath.Join(filepath.Dir(folder), name)
	must(t, os.Rename(folder, named))
	return named
}

func TestAComparison(t *testing.T) {
	const awkward = `<i>Iran's|"too"`
	folder := solved(t, "diff", scenario(t, "russia", "--avoid", "RU"), scenario(t, awkward, "--avoid", "RU,IR"), scenario(t, "open"))

	t.Run("report", func(t *testing.T) {
		page := openReport(t, folder, "")
		page.expect("#scenarios h2", awkward, "open")
		page.expect(".differences dd", "RU → RU, IR", "RU → not set")
		page.expect("#scenarios article > p", "4 flights compared, 3 changed; 1 newly failed", "5 flights compared")
		page.expect(ids, "AY9", "=AY141", "AY121", "<b>AY1</b>", "AY5")
		page.photograph("wide", 1440)
		page.photograph("narrow", 390)

		page.MustSetViewport(1440, 900, 1, false)
		page.MustElementR(ids, "AY9").MustClick()
		page.expect("#cards article > p", "It failed")
		closed := page.mapImage()
		page.MustElementR("#scenarios button", "open").MustClick()
		page.expectAddress("#pair=AY9&scenario=open")
		page.MustReload().MustWaitLoad()
		page.expect("#cards article > p", "from the base's")
		if page.mapImage() == closed {
			t.Error("the map has not followed the scenario")
		}
		page.photograph("chosen", 1440)
	})

	t.Run("qgis", func(t *testing.T) {
		found := surveyInQGIS(t, "open_routes_in_qgis.py", filepath.Join(folder, "project.qgs"))
		if want := []string{"Airports", awkward, "Base: russia", closed, "Borders", "Land"}; !slices.Equal(found.Shown, want) {
			t.Errorf("the project starts with %q", found.Shown)
		}
		for _, l := range found.Layers {
			checkLayer(t, l)
			lines, isRoutes := map[string]int{awkward: 4, "open": 5, "Base: russia": 5}[l.Name]
			if l.Pixels == 0 || isRoutes && l.Features != lines {
				t.Errorf("%s paints %d pixels, with %d features", l.Name, l.Pixels, l.Features)
			}
		}
	})
}

func TestAComparisonOfContrailPricesPlotsFuelAgainstWarming(t *testing.T) {
	f := jobtest.Empty(t)
	args := []string{"diff"}
	for _, row := range [][3]int{{0, 50_000, 90_000}, {100, 52_000, 0}, {25, 50_400, 20_000}} {
		price, fuelKg, contrailKg := row[0], row[1], row[2]
		name := fmt.Sprint("at", price)
		f.Write(name+"/manifest.json", fmt.Sprintf(`{"format":1,"generator":"zermelo","settings":{"prices":{"contrail_per_t":%d}}}`, price))
		f.Write(name+"/summary.csv", "id,from,to,verdict,time_s,fuel_kg,co2_kg,co2_saving_kg,contrail_km,contrail_co2e_kg\n"+
			fmt.Sprintf("AY5,HEL,JFK,unique,30000,%d,%d,0,0,%d\n", fuelKg, 3*fuelKg, contrailKg))
		args = append(args, f.Path(name))
	}
	page := openReport(t, solved(t, args...), "")
	page.settle()
	page.expect("#trade-off td.name", "at0", "at25", "at100")
	dots := page.MustElements("#trade-off circle")
	if len(dots) != 3 {
		t.Fatalf("%d points", len(dots))
	}
	if free, dear := dots[0].MustShape().Box(), dots[2].MustShape().Box(); dear.X <= free.X || dear.Y <= free.Y {
		t.Errorf("more fuel and less warming lie at %v, from %v", dear, free)
	}
	page.photograph("wide", 1440)
	page.photograph("narrow", 390)
}
