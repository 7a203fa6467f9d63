//go:build integration

package wind

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"zermelo/ingest"
	"zermelo/internal/grid/layout"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

// bench is a folder in which files are made and mended. The file under test is IN, and a mend writes OUT.
type bench struct {
	*testing.T
	dir string
}

func (b bench) write(name string, content []byte) {
	if err := os.WriteFile(filepath.Join(b.dir, name), content, 0o644); err != nil {
		b.Fatal(err)
	}
}

func (b bench) sh(command string) {
	b.Helper()
	cmd := exec.Command("sh", "-ec", command)
	// Debian's Python modules are for Debian's python3.
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), "PATH=/usr/bin:"+os.Getenv("PATH"))
	if output, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%s: %v\n%s", command, err, output)
	}
}

// read returns the wind at 250 hPa, and all that is said about it.
func (b bench) read(names ...string) (wind *ingest.Wind, said string) {
	var paths []string
	for _, name := range names {
		paths = append(paths, filepath.Join(b.dir, name))
	}
	source, err := ingest.Open(b.Context(), paths, ingest.Options{})
	if err == nil {
		defer source.Close()
		wind, _, err = source.LoadAt(b.Context(), ingest.Pressure(250), time.Time{}, true)
	}
	if err != nil {
		return nil, err.Error()
	}
	return wind, strings.Join(source.Notes(), "\n")
}

var command = regexp.MustCompile(`: ((?:cdo|ncks|ncatted|ncgen|grib_copy|python3|xz|zstd|uncompress|7z) .*)`)

// mend runs the command that the message about some files ends with.
func (b bench) mend(blanks *strings.Replacer, names ...string) {
	b.Helper()
	_, said := b.read(names...)
	found := command.FindStringSubmatch(said)
	if found == nil {
		b.Fatalf("no command in %q", said)
	}
	b.sh(blanks.Replace(found[1]))
}

// wantKnownWind checks every node that has wind, and that none lies north of the test's region.
func (b bench) wantKnownWind(toleranceMs float64, names ...string) *ingest.Wind {
	b.Helper()
	wind, said := b.read(names...)
	if wind == nil {
		b.Fatal(said)
	}
	known := 0
	for k, east := range wind.EastMs {
		p := wind.Grid.Position(k%len(wind.Grid.X), k/len(wind.Grid.X))
		if u, v := windtest.Wind(p); !math.IsNaN(float64(east)) {
			if known++; math.Hypot(float64(east)-u, float64(wind.NorthMs[k])-v) > toleranceMs || p.LatDeg > 70 {
				b.Fatalf("at %v the wind is %v, %v; want %.2f, %.2f", p, east, wind.NorthMs[k], u, v)
			}
		}
	}
	if known < 100 {
		b.Fatalf("only %d nodes have wind", known)
	}
	return wind
}

var (
	regionLats, regionLons = layout.Even(60, -1, 21), layout.Even(0, 1, 31)
	region                 = windtest.Rows(regionLats, regionLons)
	level                  = windtest.Var("level; units=hPa", 250)
)

func components(declaration string, points []projection.LatLon) []windtest.Variable {
	return []windtest.Variable{
		windtest.Var("u"+declaration+"; standard_name=eastward_wind", windtest.Sample(points, windtest.East)...),
		windtest.Var("v"+declaration+"; standard_name=northward_wind", windtest.Sample(points, windtest.North)...),
	}
}

func regionNetCDF(dimensions string, variables ...windtest.Variable) []byte {
	return windtest.NetCDF(dimensions+" lat=21 lon=31",
		append(variables, windtest.Var("lat(lat); units=degrees_north", regionLats...), windtest.Var("lon(lon); units=degrees_east", regionLons...))...)
}

func positions(shape, more string, points []projection.LatLon) []windtest.Variable {
	return []windtest.Variable{
		windtest.Var("lat"+shape+"; units=degrees_north"+strings.ReplaceAll(more, "?", "lat"), windtest.Sample(points, func(p projection.LatLon) float64 { return p.LatDeg })...),
		windtest.Var("lon"+shape+"; units=degrees_east"+strings.ReplaceAll(more, "?", "lon"), windtest.Sample(points, func(p projection.LatLon) float64 { return p.LonDeg })...),
	}
}

func grib2(grid windtest.Section, parameter int, values []float64) []byte {
	return windtest.Message2(noon, grid, windtest.Field2{Product: windtest.Product2(parameter, 250, 0), Values: values})
}

func windGRIB(grid windtest.Section, points []projection.LatLon) []byte {
	return slices.Concat(grib2(grid, windtest.U, windtest.Sample(points, windtest.East)), grib2(grid, windtest.V, windtest.Sample(points, windtest.North)))
}

// triangles returns the centres of cells that tile the region, and the variables that describe them.
func triangles() (centres []projection.LatLon, cells []windtest.Variable) {
	var lats, lons []float64
	for _, p := range region {
		for _, side := range []float64{1, -1} {
			centres = append(centres, projection.LatLon{LatDeg: p.LatDeg + side/6, LonDeg: p.LonDeg + side/6})
			lats, lons = append(lats, p.LatDeg+side/2, p.LatDeg+side/2, p.LatDeg-side/2), append(lons, p.LonDeg+side/2, p.LonDeg-side/2, p.LonDeg+side/2)
		}
	}
	return centres, append(positions("(cell)", "; bounds=?_bnds", centres), windtest.Var("lat_bnds(cell,nv)", lats...), windtest.Var("lon_bnds(cell,nv)", lons...))
}

func TestMendsThatMessagesName(t *testing.T) {
	usual, plain := windtest.LatLon2(regionLats, regionLons), regionNetCDF("", append(components("(lat,lon); units=m/s", region), level)...)
	inPlace := strings.NewReplacer("FILE", "IN", "INDEX", "0", "OUT.nc", "OUT")
	// simple makes IN, mends it, and reads the file that results.
	simple := func(content []byte, before, result string, toleranceMs float64) func(bench) {
		return func(b bench) {
			b.write("IN", content)
			b.sh(before)
			b.mend(inPlace, "IN")
			b.wantKnownWind(toleranceMs, result)
		}
	}
	packed := func(pack, suffix string) func(bench) {
		return func(b bench) {
			b.write("wind", plain)
			b.sh(pack + "; rm -f wind")
			b.mend(strings.NewReplacer("FILE", "wind"+suffix), "wind"+suffix)
			b.wantKnownWind(1e-4, "wind")
		}
	}
	centres, cells := triangles()
	cellFile := windtest.NetCDF(fmt.Sprint("nv=3 cell=", len(centres)), slices.Concat(cells, components("(cell); units=m/s; coordinates=lat lon", centres))...)
	curved := slices.Clone(region)
	for i := range curved {
		curved[i].LatDeg += math.Sin(curved[i].LonDeg / 4)
	}
	const toZarr = `python3 -c "import xarray; xarray.open_dataset('IN').to_zarr('era5.zarr')"; rm IN; `
	lostStart := slices.Concat([]byte("GRIX"), grib2(usual, windtest.Temperature, make([]float64, len(region)))[4:], windGRIB(usual, region))

	for name, test := range map[string]func(bench){
		"a curved grid of true wind": simple(windtest.NetCDF("y=21 x=31", slices.Concat(positions("(y,x)", "", curved), components("(y,x); units=m/s; coordinates=lat lon", curved))...), ":", "OUT", 0.05),
		"cells":                      simple(cellFile, ":", "OUT", 0.5),
		"a strange dimension":        simple(regionNetCDF("k=2", append(components("(k,lat,lon); units=m/s", slices.Concat(region, region)), level)...), ":", "OUT", 1e-4),
		"months with no dates":       simple(regionNetCDF("month=2", append(components("(month,lat,lon); units=m/s", slices.Concat(region, region)), level)...), ":", "OUT", 1e-4),
		"a strange unit":             simple(plain, "ncatted -a units,u,o,c,Pa IN", "IN", 1e-4),
		"no real date": simple(regionNetCDF("time=1", append(components("(time,lat,lon); units=m/s", region),
			windtest.Var("time(time); units=days since 2025-01-01; calendar=360_day", 59))...), ":", "OUT", 1e-4),
		"CDL":                  simple(plain, "ncdump IN >text; mv text IN", "OUT", 1e-4),
		"a lost start":         simple(lostStart, ":", "OUT", 1e-3),
		"Zarr":                 simple(plain, toZarr+"mv era5.zarr IN", "OUT", 1e-4),
		"Zarr in a zip":        simple(plain, toZarr+"cd era5.zarr; 7z a -tzip ../z.zip .; mv ../z.zip ../IN", "OUT", 1e-4),
		"Zarr's folder zipped": simple(plain, toZarr+"7z a -tzip z.zip era5.zarr; mv z.zip IN", "OUT", 1e-4),
		"compress":             packed("compress -f wind", ".Z"),
		"7-Zip":                packed("7z a wind.7z wind", ".7z"),
		"no coordinates": func(b bench) {
			b.write("IN", windtest.NetCDF("j=21 i=31", components("(j,i); units=m/s", region)...))
			b.write("GRID", []byte("gridtype=lonlat\nxsize=31\nysize=21\nxfirst=0\nxinc=1\nyfirst=60\nyinc=-1\n"))
			b.mend(inPlace, "IN")
			b.wantKnownWind(1e-4, "OUT")
		},
		"ICON": func(b bench) {
			b.write("GRID_FILE", cellFile)
			b.write("IN", windGRIB(windtest.Section{}.With(7, 10, len(centres)).With(13, 14, 101).Set(15, 6).With(16, 18, 26).Set(19, 1).Set(35, 0), centres))
			b.mend(strings.NewReplacer(), "IN")
			b.wantKnownWind(0.5, "OUT")
		},
		"staggered": func(b bench) {
			wider := layout.Even(-0.5, 1, 32)
			b.write("U_FILE", grib2(windtest.LatLon2(regionLats, wider), windtest.U, windtest.Sample(windtest.Rows(regionLats, wider), windtest.East)))
			b.write("V_FILE", grib2(usual, windtest.V, windtest.Sample(region, windtest.North)))
			b.mend(strings.NewReplacer(), "U_FILE", "V_FILE")
			b.wantKnownWind(0.01, "OUT", "V_FILE")
		},
		"temperature on another grid": func(b bench) {
			b.write("WIND_FILE", windGRIB(usual, region))
			b.write("IN", grib2(windtest.LatLon2(layout.Even(70, -5, 9), layout.Even(-5, 5, 9)), windtest.Temperature, slices.Repeat([]float64{221}, 81)))
			b.mend(strings.NewReplacer(), "WIND_FILE", "IN")
			if got := b.wantKnownWind(1e-3, "WIND_FILE", "OUT").TemperatureK; len(got) == 0 || got[0] != 221 {
				b.Errorf("got the temperatures %.3v", got)
			}
		},
		"hybrid levels": func(b bench) {
			b.write("IN", regionNetCDF("lev=2 nhyi=3 nhym=2", append(components("(lev,lat,lon); units=m/s", slices.Concat(region, region)),
				windtest.Var("lev(lev); standard_name=hybrid_sigma_pressure; long_name=hybrid level at layer midpoints; formula_terms=ap: hyam b: hybm ps: aps; units=level; positive=down", 1, 2),
				windtest.Var("hyai(nhyi); units=Pa", 0, 20000, 0), windtest.Var("hybi(nhyi)", 0, 0, 1), windtest.Var("hyam(nhym); units=Pa", 10000, 10000), windtest.Var("hybm(nhym)", 0, 0.5),
				windtest.Var("aps(lat,lon); standard_name=surface_air_pressure; units=Pa", slices.Repeat([]float64{1e5}, len(region))...))...))
			b.mend(inPlace, "IN")
			b.wantKnownWind(1e-4, "OUT")
		},
		"spherical harmonics": func(b bench) {
			lats, lons := layout.GaussianLatitudes(16), layout.Even(0, 5.625, 64)
			spin := windtest.Sample(windtest.Rows(lats, lons), func(p projection.LatLon) float64 { return 30 * math.Cos(p.LatDeg*projection.RadPerDeg) })
			gaussian := windtest.LatLon1(lats, lons).Set(6, 4).With(26, 27, 16)
			b.write("grid", slices.Concat(windtest.Message1(windtest.Product1(98, 128, 131, 250, noon), gaussian, spin),
				windtest.Message1(windtest.Product1(98, 128, 132, 250, noon), gaussian, make([]float64, len(spin)))))
			b.sh("cdo gp2sp grid spectral; cdo uv2dv grid IN")
			b.mend(inPlace, "spectral")
			wind, said := b.read("OUT")
			if wind == nil || math.Abs(float64(wind.EastMs[5*64])-spin[5*64]) > 0.01 {
				b.Errorf("the wind is not the solid rotation: %s", said)
			}
		},
	} {
		t.Run(name, func(t *testing.T) { test(bench{t, t.TempDir()}) })
	}
}
