//go:build integration

package wind

import (
	"math"
	"os"
	"strings"
	"testing"

	"zermelo/ingest"
	"zermelo/internal/grid/layout"
	"zermelo/internal/windtest"
)

var converters = map[string]string{
	"CDO":    "cdo -f nc copy wind.grib IN",
	"cfgrib": `python3 -c "import xarray; xarray.open_dataset('wind.grib', engine='cfgrib').to_netcdf('IN')"`,
	"GDAL":   "gdal_translate -of netCDF wind.grib IN",
}

func (b bench) wantSameWind(name string, want *ingest.Wind) {
	b.Helper()
	got, said := b.read(name)
	if got == nil || len(got.EastMs) != len(want.EastMs) {
		b.Fatalf("got another grid, or none: %s", said)
	}
	for k := range want.EastMs {
		i, j := k%len(want.Grid.X), k/len(want.Grid.X)
		apartKm := 6371 * got.Grid.Position(i, j).Point().Distance(want.Grid.Position(i, j).Point())
		if !(apartKm < 1 && math.Hypot(float64(got.EastMs[k]-want.EastMs[k]), float64(got.NorthMs[k]-want.NorthMs[k])) < 0.02) {
			b.Fatalf("node %d is %.1f km off and has %v, %v; the GRIB file has %v, %v", k, apartKm, got.EastMs[k], got.NorthMs[k], want.EastMs[k], want.NorthMs[k])
		}
	}
}

func namForecast(t *testing.T) []byte {
	content, err := os.ReadFile(testdata + "nam_lambert.grib2")
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestConvertedProjectedGridsGiveTheGRIBFilesWind(t *testing.T) {
	const columns, rows, alongGrid = 9, 7, 0x38
	values := layout.Even(1, 1, columns*rows)
	polar := windtest.Grid2(20, 65, columns, rows).Micro(39, 30).Micro(43, 220).Set(47, alongGrid).Micro(48, 60).Micro(52, 255).With(56, 59, 300e6).With(60, 63, 300e6).Set(65, 0x40)
	rotated := windtest.LatLon2(layout.Even(-9, 3, rows), layout.Even(3, 3, columns)).With(13, 14, 1).Set(55, alongGrid).Micro(73, -35).Micro(77, 15).With(81, 84, 0)
	for grid, content := range map[string][]byte{"Lambert": namForecast(t), "polar": message2(polar, values), "rotated": message2(rotated, values)} {
		for tool, convert := range converters {
			t.Run(grid+" by "+tool, func(t *testing.T) {
				b := bench{t, t.TempDir()}
				b.write("wind.grib", content)
				want, _ := b.read("wind.grib")
				b.sh(convert)
				b.wantSameWind("IN", want)
			})
		}
	}
}

func TestTheNoteOnAssumedDirectionsGivesTheWayOut(t *testing.T) {
	b := bench{t, t.TempDir()}
	b.write("nam", namForecast(t))
	b.sh("grib_set -s uvRelativeToGrid=0 nam wind.grib; " + converters["CDO"])
	want, _ := b.read("wind.grib")
	b.mend(strings.NewReplacer("FILE", "IN"), "IN")
	b.wantSameWind("IN", want)
}

// The messages that name these take files too large to make here.
func TestMendsForFilesPastTheLimits(t *testing.T) {
	b := bench{t, t.TempDir()}
	b.write("IN", windGRIB(windtest.LatLon2(regionLats, regionLons), region))
	for _, mend := range []string{command.FindStringSubmatch(layout.CheckSize(10_000, 5_000).Error())[1], "grib_copy -w shortName=u/v/t IN OUT"} {
		b.sh("rm -f OUT; " + mend)
		b.wantKnownWind(1e-3, "OUT")
	}
}

func TestStatisticsMadeByCDO(t *testing.T) {
	b := bench{t, t.TempDir()}
	b.write("wind", windGRIB(windtest.LatLon2(regionLats, regionLons), region))
	for operation, want := range map[string]string{
		"timstd wind": "statistic", "monvar wind": "statistic", "timmax wind": "statistic", "ensstd wind wind": "statistic", "ymonsub wind wind": "statistic",
		"timmean wind": "mean over time", "ensmean wind wind": "ensemble's mean",
	} {
		b.sh("rm -f OUT; cdo -f nc " + operation + " OUT")
		if wind, said := b.read("OUT"); !strings.Contains(said, want) || (wind == nil) != (want == "statistic") {
			t.Errorf("cdo %s: got %q", operation, said)
		}
	}
}
