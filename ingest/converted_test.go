package ingest

import (
	"math"
	"slices"
	"testing"

	"zermelo/internal/grid/layout"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

func latitudesOf(points []projection.LatLon) []float64 {
	return windtest.Sample(points, func(p projection.LatLon) float64 { return p.LatDeg })
}

func longitudesOf(points []projection.LatLon) []float64 {
	return windtest.Sample(points, func(p projection.LatLon) float64 { return p.LonDeg })
}

// compassNamed declares u and v under the standard names of true wind.
func compassNamed(shape string, u, v []float64) variables {
	return variables{at250, declare("u"+shape+"; units=m/s; standard_name=eastward_wind", u...), declare("v"+shape+"; units=m/s; standard_name=northward_wind", v...)}
}

var (
	lambert  = layout.NewLambert(sphere, -95, 25, 25)
	lambertX = layout.Even(-1500e3, 700e3, 4)
	_, apexY = lambert.Forward(projection.LatLon{LatDeg: 40, LonDeg: -95})
	lambertY = layout.Even(apexY-1500e3, 700e3, 4)
)

// onLambert returns a file on a Lambert grid, whose mapping has some more attributes.
func onLambert(mapping string, others ...windtest.Variable) []byte {
	return windtest.NetCDF("y=4 x=4", append(others,
		declare("x(x); units=m; standard_name=projection_x_coordinate", lambertX...), declare("y(y); units=m; standard_name=projection_y_coordinate", lambertX...),
		declare("crs; grid_mapping_name=lambert_conformal_conic; standard_parallel=25; latitude_of_projection_origin=40; "+mapping, 0))...)
}

func TestSignsOfGRIBOutweighTheStandardName(t *testing.T) {
	points, u, v := alongGrid(lambert, lambertX, lambertY)
	trueEast, trueNorth := windtest.Sample(points, windtest.East), windtest.Sample(points, windtest.North)
	for attributes, row := range map[string]struct {
		u, v []float64
		note string
	}{
		"; GRIB_paramId=131":                          {u, v, "along the grid's axes, whatever they are called"},
		"; param=2.2.0":                               {u, v, "converted from GRIB"},
		"; code=33; table=2":                          {u, v, "converted from GRIB"},
		"; code=33; table=131":                        {trueEast, trueNorth, "regional reanalysis"},
		"; GRIB_paramId=131; GRIB_uvRelativeToGrid=0": {trueEast, trueNorth, ""},
		"; GRIB_id=33":                                {trueEast, trueNorth, ""}, // NOAA's own NetCDF of that reanalysis
	} {
		t.Run(attributes, func(t *testing.T) {
			source := openBytes(t, onLambert("longitude_of_central_meridian=265", compassNamed("(y,x); grid_mapping=crs"+attributes, row.u, row.v)...))
			wantKnownWind(t, load250(t, source), 0, 2e-3)
			wantNote(t, source, row.note)
		})
	}
}

func TestWhatAFileSaysOfItsOrigin(t *testing.T) {
	points, u, v := alongGrid(lambert, lambertX, lambertY)
	trueEast, trueNorth := windtest.Sample(points, windtest.East), windtest.Sample(points, windtest.North)
	const converted = "; history=cdo -f nc copy nam.grib2 nam.nc"
	for global, wind := range map[string][2][]float64{converted: {u, v}, converted + "; project_id=CORDEX": {trueEast, trueNorth}} {
		content := onLambert("longitude_of_central_meridian=265", append(compassNamed("(y,x); grid_mapping=crs", wind[0], wind[1]), declare(global))...)
		wantKnownWind(t, load250(t, openBytes(t, content)), 0, 2e-3)
	}
}

func TestAProjectionIsFoundFromItsPoints(t *testing.T) {
	for name, row := range map[string]struct {
		mapping layout.Conic
		corner  projection.LatLon
	}{
		"polar":          {layout.NewPolarStereographic(sphere, -105, 60), projection.LatLon{LatDeg: 20, LonDeg: -140}},
		"over the pole":  {layout.NewPolarStereographic(sphere, 170, 60), projection.LatLon{LatDeg: 72, LonDeg: 120}},
		"south polar":    {layout.NewPolarStereographic(sphere, 30, -60), projection.LatLon{LatDeg: -60, LonDeg: -20}},
		"Lambert":        {layout.NewLambert(sphere, -97.5, 30, 60), projection.LatLon{LatDeg: 21, LonDeg: -122}},
		"Lambert, south": {layout.NewLambert(sphere, 175, -35, -35), projection.LatLon{LatDeg: -50, LonDeg: 160}},
	} {
		t.Run(name, func(t *testing.T) {
			x, y := row.mapping.Forward(row.corner)
			points, u, v := alongGrid(row.mapping, layout.Even(x, 500e3, 7), layout.Even(y, 500e3, 6))
			wind := load250(t, openBytes(t, windtest.NetCDF("y=6 x=7", append(compassNamed("(y,x); GRIB_uvRelativeToGrid=1", u, v),
				declare("float latitude(y,x)", latitudesOf(points)...), declare("float longitude(y,x)", longitudesOf(points)...))...)))
			wantKnownWind(t, wind, 0, 5e-3)
			if _, km := nearestNode(wind.Grid, points[len(points)-1]); km > 0.1 {
				t.Errorf("the last point is %.2f km from any node", km)
			}
		})
	}
}

func TestRegriddingThatDidNotTurnTheWindIsNoted(t *testing.T) {
	source := openBytes(t, netCDF("", compassNamed("(lat,lon); GRIB_gridType=lambert", east(0), north())...))
	load250(t, source)
	wantNote(t, source, "Regridding does not turn it")
}

func TestAPatchLeftByRegridding(t *testing.T) {
	blanked := func(around float64, nodes ...int) (u, v []float64) {
		u, v = east(0), north()
		for _, k := range nodes {
			u[k], v[k] = around, around
		}
		return u, v
	}
	after := func(history string, around float64, nodes ...int) []byte {
		u, v := blanked(around, nodes...)
		return netCDF("", append(compassNamed("(lat,lon); param=2.2.0", u, v), declare("; history=cdo "+history))...)
	}
	u, v := blanked(math.NaN(), 0, 1, 19)
	for name, row := range map[string]struct {
		content []byte
		note    string
	}{
		"gaps":          {after("remapbil,r360x181 nam.grib2", math.NaN(), 0, 1, 19), "curved patch"},
		"calm air":      {after("remapbil,r360x181 nam.grib2", 0, 0, 1, 19), "curved patch"},
		"GRIB":          {windOn(windtest.LatLon2(lats, lons).Set(55, 0x38), u, v), "curved patch"},
		"a box":         {after("remapbil,r360x181 box.grib2", math.NaN(), 0, 5, 10, 15), ""},
		"turned first":  {after("remapbil,r360x181 -rotuvb,u,v cosmo.grib2", math.NaN(), 0, 1, 19), ""},
		"not regridded": {after("copy masked.grib2", math.NaN(), 0, 1, 19), ""},
	} {
		t.Run(name, func(t *testing.T) {
			source := openBytes(t, row.content)
			if wind := load250(t, source); !isMissing(wind.EastMs[15]) || isMissing(wind.EastMs[7]) {
				t.Errorf("got the wind %v", wind.EastMs)
			}
			wantNote(t, source, row.note)
		})
	}
}

func TestLambertGridsAsCDOWritesThem(t *testing.T) {
	const stepM = 500_000
	first := projection.LatLon{LatDeg: 12.19, LonDeg: 226.541}
	x, y := lambert.Forward(first)
	_, u, v := alongGrid(lambert, layout.Even(x, stepM, 4), layout.Even(y, stepM, 4))
	counted := layout.Even(0, stepM, 4)
	cut := windtest.NetCDF("y=4 x=4", append(compassNamed("(y,x); grid_mapping=crs; param=2.2.0", u, v),
		declare("x(x); units=m", counted...), declare("y(y); units=m", counted...),
		declare("crs; grid_mapping_name=lambert_conformal_conic; standard_parallel=25; latitude_of_projection_origin=25; longitude_of_central_meridian=265; "+
			"latitudeOfFirstGridPointInDegrees=12.19; longitudeOfFirstGridPointInDegrees=226.541", 0))...)
	wantKnownWind(t, load250(t, openBytes(t, cut)), 0, 2e-3)

	markedSouthward := func(first projection.LatLon) windtest.Section {
		return windtest.Grid2(30, 81, 4, 4).Micro(39, first.LatDeg).Micro(43, first.LonDeg).Set(47, 0x38).Micro(52, 265).
			With(56, 59, 1000*stepM).With(60, 63, 1000*stepM).Micro(66, 25).Micro(70, 25)
	}
	source := openBytes(t, windOn(markedSouthward(first), u, v))
	wantKnownWind(t, load250(t, source), 0, 2e-3)
	wantNote(t, source, "taken to run northward")

	first.LatDeg = 50
	x, y = lambert.Forward(first)
	_, u, v = alongGrid(lambert, layout.Even(x, stepM, 4), layout.Even(y, -stepM, 4))
	source = openBytes(t, windOn(markedSouthward(first), u, v))
	wantKnownWind(t, load250(t, source), 0, 2e-3)
	wantNote(t, source, "")
}

func TestLongFormOfGridMappingAndPrimeMeridian(t *testing.T) {
	points, _, _ := alongGrid(lambert, lambertX, lambertY)
	u, v := windtest.Sample(points, windtest.East), windtest.Sample(points, windtest.North)
	const plain = "wgs; grid_mapping_name=latitude_longitude"
	for name, content := range map[string][]byte{
		"plain first":     onLambert("longitude_of_central_meridian=265", append(compassNamed("(y,x); grid_mapping=wgs: lat lon crs: x y", u, v), declare(plain, 0))...),
		"plain last":      onLambert("longitude_of_central_meridian=265", append(compassNamed("(y,x); grid_mapping=crs: x y wgs: lat lon", u, v), declare(plain, 0))...),
		"from a meridian": onLambert("longitude_of_central_meridian=245; longitude_of_prime_meridian=20", compassNamed("(y,x); grid_mapping=crs", u, v)...),
		"from Paris": windtest.NetCDF("lat=4 lon=5", append(compassNamed("(lat,lon); grid_mapping=wgs", east(0), north()),
			declare(plain+"; longitude_of_prime_meridian=2.337", 0), declare("lat(lat)", lats...), declare("lon(lon)", layout.Even(lons[0]-2.337, 10, 5)...))...),
	} {
		t.Run(name, func(t *testing.T) { wantKnownWind(t, load250(t, openBytes(t, content)), 0, 2e-3) })
	}
}

func TestAxesBesideARotatedPole(t *testing.T) {
	pole := declare("pole; grid_mapping_name=rotated_latitude_longitude; grid_north_pole_latitude=39.25; grid_north_pole_longitude=-162", 0)
	source := openBytes(t, netCDF("", append(compassNamed("(lat,lon); grid_mapping=pole", east(0), north()), pole)...))
	wantKnownWind(t, load250(t, source), 0, 1e-4)
	wantNote(t, source, "left over from regridding")

	turned := layout.Even(-15, 10, 4)
	points, _, _ := alongGrid(layout.NewRotatedPole(projection.LatLon{LatDeg: -39.25, LonDeg: 18}), turned, turned)
	source = openBytes(t, windtest.NetCDF("lat=4 lon=4", append(compassNamed("(lat,lon); grid_mapping=pole", windtest.Sample(points, windtest.East), windtest.Sample(points, windtest.North)),
		pole, declare("lat(lat); units=degrees_north", turned...), declare("lon(lon); units=degrees_east", turned...))...))
	wantKnownWind(t, load250(t, source), 0, 1e-3)
	wantNote(t, source, "those of the rotated pole")
}

func TestListsOfPoints(t *testing.T) {
	list := func(points []projection.LatLon) []byte {
		return windtest.NetCDF("values="+number(float64(len(points))), append(compassNamed("(values)", windtest.Sample(points, windtest.East), windtest.Sample(points, windtest.North)),
			declare("float latitude(values)", latitudesOf(points)...), declare("float longitude(values)", longitudesOf(points)...))...)
	}
	wind := load250(t, openBytes(t, list(points)))
	if wantKnownWind(t, wind, 0, 1e-4); wind.Grid.Len() != len(points) {
		t.Errorf("a region's list covers %s", wind.Grid.Extent())
	}
	var reduced []projection.LatLon
	for j, lat := range layout.GaussianLatitudes(8) {
		length := 21 + 4*min(j, 15-j)
		reduced = append(reduced, windtest.Rows([]float64{lat}, layout.Even(0, 360/float64(length), length))...)
	}
	wantKnownWind(t, load250(t, openBytes(t, list(reduced))), 0, 5e-3)
	scattered := slices.Clone(points)
	scattered[7].LonDeg += 3
	wantError(t, failure(t, Options{}, windtest.Write(t, "points", list(scattered))), "list of points", "Download it on a latitude/longitude grid")
}

func TestBandsOfGDAL(t *testing.T) {
	band := func(name, element, header string, values []float64) windtest.Variable {
		return declare(name+"(lat,lon); GRIB_ELEMENT="+element+"; GRIB_UNIT=[m/s]; GRIB_REF_TIME=1740808800; GRIB_VALID_TIME=  1740830400 sec UTC; "+header, values...)
	}
	const isobaric = "GRIB_DISCIPLINE=0(Meteorological); GRIB_SHORT_NAME=25000-ISBL; GRIB_PDS_TEMPLATE_NUMBERS=2 2 2 0 96 0 0 0 1 0 0 0 6 100 0 0 0 97 168 255 0 0 0 0 0"
	for name, header := range map[string]string{"GRIB 1": "GRIB_SHORT_NAME=250-ISBL", "GRIB 2": "GRIB_PDS_PDTN=0; " + isobaric} {
		source := openBytes(t, netCDF("", band("Band1", "UGRD", "GRIB_SHORT_NAME=10-HTGL", east(9)), band("Band2", "UGRD", header, east(0)), band("Band3", "VGRD", header, north())))
		wantKnownWind(t, load(t, source, level250, noon), 0, 1e-4)
		if wantNote(t, source, ""); !source.Describe().Runs[0].Equal(hoursOn(-6)) {
			t.Errorf("%s: got the runs %v", name, source.Describe().Runs)
		}
	}
	spread := "GRIB_PDS_PDTN=2; " + isobaric + " 4 30"
	wantError(t, failure(t, Options{}, windtest.Write(t, "spread", netCDF("", band("Band1", "UGRD", spread, east(0)), band("Band2", "VGRD", spread, north())))), "spread or standard deviation")
}

func TestOddSpellingsInNetCDF(t *testing.T) {
	const layered = "?(level,lat,lon); units=m/s"
	speed := windtest.Sample(points, func(p projection.LatLon) float64 { return math.Hypot(windtest.Wind(p)) })
	toward := windtest.Sample(points, func(p projection.LatLon) float64 {
		return math.Mod(360+math.Atan2(windtest.Wind(p))/projection.RadPerDeg, 360)
	})
	// With this offset, the first u is stored as the default fill of a signed short.
	offset := east(0)[0] - 327.69
	unsigned := changed(pair("short "+flat+"; _Unsigned=true; scale_factor=0.01; add_offset="+number(offset), 0), func(ms float64) float64 {
		return float64(int16(uint16(math.Round((ms - offset) * 100))))
	})
	for name, content := range map[string][]byte{
		"levels saved as 0":  netCDF("level=3", append(pair(layered, 5, 6, 0), declare("level(level); units=mbar", 0, 0, 250))...),
		"hundreds of feet":   netCDF("level=2", append(pair(layered, 0, 1), declare("level(level); units=hft", 340, 300))...),
		"flight levels":      netCDF("level=2", append(pair(layered, 0, 1), declare("level(level); long_name=Flight level", 340, 300))...),
		"pressure altitudes": netCDF("level=2", append(pair(layered, 0, 1), declare("level(level); standard_name=barometric_altitude; units=ft", 34000, 30000))...),
		"where it blows to": netCDF("", at250, declare("wspd(lat,lon); units=m/s", speed...),
			declare("wdir(lat,lon); units=degree; standard_name=wind_to_direction", toward...)),
		"unsigned": netCDF("", append(unsigned, at250)...),
	} {
		t.Run(name, func(t *testing.T) {
			source := openBytes(t, content)
			wantKnownWind(t, load250(t, source), 0, 0.01)
			wantNote(t, source, "")
		})
	}
}

func TestClocksWithoutSeparators(t *testing.T) {
	for _, epoch := range []string{"2025-03-01 0630", "2025-03-01T0630Z", "2025-03-01 063000", "20250301T063000", "20250301 0630", "2025-03-01 0830 +0200", "2025-03-01 630"} {
		source := openBytes(t, netCDF("", append(pair(flat, 0), at250, declare("time; units=minutes since "+epoch, 330))...))
		if got := source.Describe().ValidTimes; len(got) != 1 || !got[0].Equal(noon) {
			t.Errorf("5½ hours after %s is %v", epoch, got)
		}
	}
}
