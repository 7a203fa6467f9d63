//go:build integration

package results

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"zermelo/internal/windtest"
)

const contrailLayers = "Contrail layers near the routes"

func priced(args ...string) []string {
	return append(args, "--aircraft", "B789", "--fuel-price", "0.8/kg", "--contrails", "humidity", "--contrail-price", "50/t")
}

// writeBox writes an area from 40°N to 65°N.
func writeBox(t *testing.T, properties string, westDeg, eastDeg int) string {
	const feature = `{"type":"Feature","properties":{%s},
		"geometry":{"type":"Polygon","coordinates":[[[%[2]d,40],[%[3]d,40],[%[3]d,65],[%[2]d,65],[%[2]d,40]]]}}`
	return windtest.Write(t, "box.geojson", fmt.Appendf(nil, feature, properties, westDeg, eastDeg))
}

// The zone's code would be an element or an expression if it were not kept as text.
func TestAPricedTrip(t *testing.T) {
	const markup = `<b>[% 1+1 %]'`
	zone, area := writeBox(t, `"zone":"`+markup+`","unit_rate":45`, -25, -10), writeBox(t, `"name":"Range","floor_ft":37000`, -40, -30)
	folder := solved(t, priced("route", "LHR", "JFK", "--charges", zone, "--avoid", area)...)

	layers := expectDrawn(t, folder, contrailLayers, "contrails", "Charging zones", "charging_zones", "Ignoring contrails, charges")
	if layers["Charging zones"].Labels != 1 || layers[closed].Labels != 1 {
		t.Errorf("the zones are %+v, and the closed area %+v", layers["Charging zones"], layers[closed])
	}

	page := openReport(t, folder, "")
	page.expect("b")
	page.expect("#outcome p:first-child", "t CO₂e of contrails")
	page.expect("#detail .facts dt:first-child", "Decision")
	page.expect("#detail .chart > text:first-child", "among the contrail layers", "over the wind", "Ground speed", "Wind")
	page.expect("#detail .chart .closed", "Range: FL370 to any height", "Range: FL370 to any height")
	page.expect("#detail .chart:first-child + .key > span", "Best trip", "Ignoring", "Leaves a contrail", "Closed airspace", "kg CO₂e a km")
	page.photograph("wide", wide)
	for _, layer := range []string{"contrail", "zone", "unpriced"} {
		before := page.mapImage()
		page.MustElement("#legend [name=" + layer + "]").MustClick()
		if page.mapImage() == before {
			t.Errorf("the map never showed the layer %s", layer)
		}
	}
	page.MustElement("#legend [name=contrail]").MustClick()
	before := page.mapImage()
	page.MustElement("#legend [name=level]").MustSelect("FL400")
	if page.mapImage() == before {
		t.Error("another level shows the same contrails")
	}
	page.expectAddress("#hide=zone+unpriced&level=FL400")
	page.photograph("narrow", narrow)
}

func TestANetworkStartsWithTheMostWarmingAvoidedForTheFuel(t *testing.T) {
	pairs := windtest.Write(t, "pairs.csv", []byte("from,to\nLHR,JFK\nLHR,ATH\nMAN,TFS\nMAD,HEL\nLHR,XXX\n"))
	folder := solved(t, priced("compare", pairs, "--depart", "2011-01-15T12:00Z", "--hold-last", "--only", "report,routes")...)
	page := openReport(t, folder, "")
	page.expect("#table th[aria-sort=descending]", "CO₂e avoided per kg")
	column := 1 + slices.Index(page.texts("#table th"), "CO₂e avoided per kg")
	var gains []int
	for _, cell := range page.texts(fmt.Sprintf("#table tbody tr:not(:last-child) td:nth-child(%d)", column)) {
		gain, err := strconv.Atoi(strings.NewReplacer(",", "", " kg", "").Replace(cell))
		must(t, err)
		gains = append(gains, -gain)
	}
	if len(gains) != 4 || !slices.IsSorted(gains) || !page.inSight("#table th:last-child") {
		t.Errorf("the gains are %v, or the table is cut off", gains)
	}
	page.MustElementR("#table th", "^Id$").MustClick()
	page.expect(ids, "LHR-ATH", "LHR-JFK", "LHR-XXX", "MAD-HEL", "MAN-TFS")
	page.MustElementR(ids, "LHR-JFK").MustClick()
	before := page.mapImage()
	page.MustElement("#legend [name=contrail]").MustClick()
	if page.mapImage() == before {
		t.Error("a chosen flight has no contrails on its map")
	}
	page.photograph("wide", wide)
	page.photograph("narrow", narrow)
}

func TestANightlyFolderHasTheFilesOfCosts(t *testing.T) {
	forecast, err := filepath.Abs("../../examples/forecasts/gfs-2011011012-f120.grib2")
	must(t, err)
	zone, pairs := writeBox(t, `"zone":"EG","unit_rate":45`, -25, 5), windtest.Write(t, "pairs.csv", []byte("from,to\nLHR,MAD\n"))
	job := windtest.Write(t, "job.yaml", fmt.Appendf(nil, "wind: [%q]\npairs: %q\ncharges: %q\n", forecast, pairs, zone),
		[]byte("aircraft: A320\nfuel_price: 0.8/kg\ncontrails: humidity\n"),
		[]byte("only: [summary, charges, charging_zones, contrails]\nout: results\n"))
	if output, err := exec.Command(program, "run", job).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for name, want := range map[string]string{
		"charges.csv": "\nLHR-MAD,EG,", "charging_zones.geojson": `"EG"`, "contrails.geojson": `"level":"FL`,
	} {
		paths, _ := filepath.Glob(filepath.Join(filepath.Dir(job), "results", "*", "*", name))
		if len(paths) != 1 {
			t.Fatalf("%s is at %q", name, paths)
		}
		if text, err := os.ReadFile(paths[0]); err != nil || !strings.Contains(string(text), want) {
			t.Errorf("%s lacks %s; %v", name, want, err)
		}
	}
}
