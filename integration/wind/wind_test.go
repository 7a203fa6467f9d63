//go:build integration

// Package wind compares the reading of wind files with ecCodes' and NetCDF's own tools.
package wind

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"zermelo/ingest"
	"zermelo/internal/grid"
	"zermelo/internal/grid/layout"
	"zermelo/internal/units"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

const testdata = "../../testdata/"

func tool(t *testing.T, name string, args ...string) string {
	t.Helper()
	output, err := exec.Command(name, args...).Output()
	if err != nil {
		t.Fatalf("%s %v: %v", name, args, err)
	}
	return string(output)
}

func load(t *testing.T, path string) (*grid.Wind, error) {
	source, err := ingest.Open(t.Context(), []string{path}, ingest.Options{})
	if err != nil {
		return nil, err
	}
	defer source.Close()
	wind, _, err := source.LoadAt(t.Context(), units.Pressure(250), time.Time{}, false)
	return wind, err
}

// compareWithEcCodes checks that each u that grib_get_data prints is at a node in the same place.
func compareWithEcCodes(t *testing.T, path string) {
	wind, err := load(t, path)
	if err != nil {
		t.Fatal(err)
	}
	g := wind.Grid
	lines := strings.Split(strings.TrimSpace(tool(t, "grib_get_data", "-w", "shortName=u", "-m", "NaN", "-L", "%.6f %.6f", path)), "\n")[1:]
	if len(lines) != g.Len() {
		t.Fatalf("ecCodes gives %d points, and the grid has %d", len(lines), g.Len())
	}
	for _, line := range lines {
		var p projection.LatLon
		var want float64
		if _, err := fmt.Sscan(line, &p.LatDeg, &p.LonDeg, &want); err != nil {
			t.Fatal(err)
		}
		x, y := g.X[0]+math.Mod(p.LonDeg-g.X[0]+720.001, 360)-0.001, p.LatDeg
		if g.Projection != nil {
			x, y = g.Projection.Forward(p)
		}
		i, j := (x-g.X[0])/(g.X[1]-g.X[0]), (y-g.Y[0])/(g.Y[1]-g.Y[0])
		if math.Hypot(i-math.Round(i), j-math.Round(j)) > 1e-3 || min(i, j) < -0.5 || int(i+0.5) >= len(g.X) || int(j+0.5) >= len(g.Y) {
			t.Fatalf("ecCodes' point %v is at the index %.4f, %.4f", p, i, j)
		}
		if got := float64(wind.EastMs[int(j+0.5)*len(g.X)+int(i+0.5)]); math.Abs(got-want) > 1e-4 || math.IsNaN(got) != math.IsNaN(want) {
			t.Fatalf("at %v got %v; ecCodes gives %v", p, got, want)
		}
	}
}

var noon = time.Date(2025, time.March, 1, 12, 0, 0, 0, time.UTC)

func message2(grid windtest.Section, values []float64) (content []byte) {
	for _, parameter := range []int{windtest.U, windtest.V} {
		content = append(content, windtest.Message2(noon, grid, windtest.Field2{Product: windtest.Product2(parameter, 250, 0), Values: values})...)
	}
	return content
}

func message1(grid windtest.Section, values []float64) []byte {
	return append(windtest.Message1(windtest.Product1(7, 2, 33, 250, noon), grid, values), windtest.Message1(windtest.Product1(7, 2, 34, 250, noon), grid, values)...)
}

func TestEveryPacking(t *testing.T) {
	lats, lons := layout.Even(80, -4, 41), layout.Even(0, 4, 90)
	values := windtest.Sample(windtest.Rows(lats, lons), windtest.East)
	values[100] = math.NaN()
	for packings, content := range map[string][]byte{
		"simple ieee png jpeg ccsds complex complex_spatial_differencing second_order": message2(windtest.LatLon2(lats, lons), values),
		"simple second_order": message1(windtest.LatLon1(lats, lons), values),
	} {
		for packing := range strings.FieldsSeq(packings) {
			t.Run(packing, func(t *testing.T) {
				plain := windtest.Write(t, "plain", content)
				tool(t, "grib_set", "-r", "-s", "bitsPerValue=16", plain, plain+".16")
				tool(t, "grib_set", "-r", "-s", "packingType=grid_"+packing, plain+".16", plain+".packed")
				if got := tool(t, "grib_get", "-p", "packingType", plain+".packed"); !strings.HasPrefix(got, "grid_"+packing) {
					t.Fatalf("grib_set wrote %s", got)
				}
				compareWithEcCodes(t, plain+".packed")
			})
		}
	}
}

func TestPositionsOnProjectedGrids(t *testing.T) {
	const columns, rows, stepM = 9, 7, 300_000
	values := layout.Even(1, 1, columns*rows)
	map2 := func(template, length int, lat, lon, trueLat float64) windtest.Section {
		return windtest.Grid2(template, length, columns, rows).Micro(39, lat).Micro(43, lon).Set(47, 0x30).Micro(48, trueLat)
	}
	conic2 := func(template, length int, lat, lon, trueLat, meridian float64) windtest.Section {
		return map2(template, length, lat, lon, trueLat).Micro(52, meridian).With(56, 59, 1000*stepM).With(60, 63, 1000*stepM).Set(65, 0x40)
	}
	map1 := func(kind, length int, lat, lon float64) windtest.Section {
		return windtest.Section{}.Set(length, 0).Set(5, 255).Set(6, kind).With(7, 8, columns).With(9, 10, rows).Milli(11, lat).Milli(14, lon).Set(17, 0x80).Set(28, 0x40)
	}
	conic1 := func(kind, length int, lat, lon, meridian float64) windtest.Section {
		return map1(kind, length, lat, lon).Milli(18, meridian).With(21, 23, stepM).With(24, 26, stepM)
	}
	const wgs84 = 5
	lambert := conic2(30, 81, 30, 240, 33, 262).Micro(66, 33).Micro(70, 45)
	lats, lons := layout.Even(9, -3, rows), layout.Even(-12, 3, columns)
	for name, content := range map[string][]byte{
		"Lambert":             message2(lambert, values),
		"Lambert on WGS-84":   message2(lambert.Set(15, wgs84), values),
		"polar over the pole": message2(conic2(20, 65, 77, 200, 60, 249), values),
		"polar, south":        message2(conic2(20, 65, -60, 100, -60, 10).Set(64, 0x80), values),
		"Mercator over 180°":  message2(map2(10, 72, 10, 170, 20).Micro(52, 26).Micro(56, 193).Set(60, 0x40).With(65, 68, 1000*stepM).With(69, 72, 1000*stepM), values),
		"rotated":             message2(windtest.LatLon2(lats, lons).With(13, 14, 1).Micro(73, -35).Micro(77, 345).With(81, 84, 0), values),
		"Lambert, in GRIB 1":  message1(conic1(3, 42, 20, -120, -95).Milli(29, 25).Milli(32, 25), values),
		"polar, in GRIB 1":    message1(conic1(5, 32, 40, -140, -105), values),
		"Mercator, in GRIB 1": message1(map1(1, 42, -10, 110).Milli(18, 7).Milli(21, 133).Milli(24, 20).With(29, 31, stepM).With(32, 34, stepM), values),
		"rotated, in GRIB 1":  message1(windtest.LatLon1(lats, lons).Set(6, 10).Milli(33, -40).Milli(36, 10).With(39, 42, 0), values),
	} {
		t.Run(name, func(t *testing.T) { compareWithEcCodes(t, windtest.Write(t, "wind", content)) })
	}
}

func TestEveryKindOfNetCDFWholeAndCutShort(t *testing.T) {
	want, err := load(t, testdata+"gfs_250.nc")
	if err != nil {
		t.Fatal(err)
	}
	// Time becomes the record dimension, whose layout differs.
	text := strings.Replace(tool(t, "ncdump", "-p", "9,17", testdata+"gfs_250.nc"), "time = 1 ;", "time = UNLIMITED ;", 1)
	records := filepath.Join(t.TempDir(), "records.nc")
	tool(t, "ncgen", "-o", records, windtest.Write(t, "wind.cdl", []byte(text)))
	for _, kind := range []string{"nc3", "nc6", "nc5", "nc4", "nc7"} {
		path := filepath.Join(t.TempDir(), kind)
		tool(t, "nccopy", "-k", kind, records, path)
		if got, err := load(t, path); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%s is read differently: %v", kind, err)
		}
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := load(t, windtest.Write(t, "short", content[:len(content)-1])); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%s without its last byte: %v", kind, err)
		}
	}
}

// Some of these changes crash ecCodes.
func TestDamagedPackingIsAnErrorOrPlausible(t *testing.T) {
	packed := filepath.Join(t.TempDir(), "ccsds")
	tool(t, "grib_copy", "-w", "level=250,shortName=u/v", testdata+"gfs.grib2", packed+".plain")
	tool(t, "grib_set", "-r", "-s", "packingType=grid_ccsds", packed+".plain", packed)
	content, err := os.ReadFile(packed)
	if err != nil {
		t.Fatal(err)
	}
	const section5, length = 16 + 21 + 72 + 34, 25
	for octet := section5; octet < section5+length; octet++ {
		content[octet] ^= 0xff
		wind, err := load(t, windtest.Write(t, "damaged", content))
		content[octet] ^= 0xff
		if err != nil && !strings.Contains(err.Error(), "/damaged ") || err == nil && !(math.Abs(float64(wind.EastMs[0])) <= 200) {
			t.Errorf("with octet %d of section 5 changed: %v", octet-section5+1, err)
		}
	}
}
