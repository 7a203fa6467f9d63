package ingest

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"zermelo/internal/grid"
	"zermelo/internal/grid/layout"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

type variables = []windtest.Variable

var declare = windtest.Var

// netCDF returns a file on the usual grid, whose dimensions are lat and lon.
func netCDF(dimensions string, others ...windtest.Variable) []byte {
	return windtest.NetCDF(dimensions+" lat=4 lon=5",
		append(others, declare("lat(lat); units=degrees_north", lats...), declare("lon(lon); units=degrees_east", lons...))...)
}

// pair declares u and v, with ? for their letter. Each field of u has something added.
func pair(declaration string, added ...float64) variables {
	var u, v []float64
	for _, add := range added {
		u, v = append(u, east(add)...), append(v, north()...)
	}
	return variables{declare(strings.NewReplacer("?", "u", "!", "U").Replace(declaration), u...), declare(strings.NewReplacer("?", "v", "!", "V").Replace(declaration), v...)}
}

func changed(vs variables, change func(float64) float64) variables {
	for _, v := range vs {
		for i, value := range v.Values {
			v.Values[i] = change(value)
		}
	}
	return vs
}

const (
	flat      = "?(lat,lon); units=m/s"
	noonHours = "; units=hours since 2025-03-01 12:00"
)

var at250 = declare("level; units=hPa", 250)

func TestProducersOfNetCDF(t *testing.T) {
	sixBefore := noon.Add(-6 * time.Hour)
	for name, row := range map[string]struct {
		dimensions string
		variables  variables
		step       grid.Step
		note       string
	}{
		"cfgrib, scalar coordinates": {"", append(pair(flat+"; coordinates=time step isobaricInhPa heightAboveGround valid_time", 0),
			declare("time; standard_name=forecast_reference_time"+noonHours, -6), declare("step; units=hours", 6), declare("valid_time"+noonHours, 0),
			declare("isobaricInhPa; units=hPa", 250), declare("heightAboveGround; units=m; positive=up", 10)), grid.Step{Valid: noon, Run: sixBefore}, ""},
		"run and lead only": {"time=1 prediction_timedelta=2", append(pair("?_component_of_wind(time,prediction_timedelta,lat,lon); units=m s**-1", 0, 1), at250,
			declare("time(time)"+noonHours, -6), declare("prediction_timedelta(prediction_timedelta); units=hours", 6, 12)), grid.Step{Valid: noon, Run: sixBefore}, "first is used"},
		"THREDDS, with a layer above the ground": {"time=1 isobaric=2 pressure_difference_layer=1", slices.Concat(
			pair("?-component_of_wind_isobaric(time,isobaric,lat,lon); units=m/s; coordinates=reftime time", 5, 0),
			pair("?-component_of_wind_pressure_difference_layer(time,pressure_difference_layer,lat,lon); units=m/s", 9),
			variables{declare("isobaric(isobaric); units=Pa", 20000, 25000), declare("pressure_difference_layer(pressure_difference_layer); units=Pa", 25000),
				declare("time(time); units=Hour since 2025-03-01T06:00:00Z", 6), declare("reftime; units=Hour since 2025-03-01T06:00:00Z", 0)}), grid.Step{Valid: noon, Run: sixBefore}, ""},
		"wgrib2": {"time=1", slices.Concat(pair("!GRD_200mb(time,lat,lon); units=m/s", 4), pair("!GRD_250mb(time,lat,lon); units=m/s", 0),
			pair("!GRD_10maboveground(time,lat,lon); units=m/s", 9), pair("!GRD_250M0mbaboveground(time,lat,lon); units=m/s", 9), pair("!GRD_tropopause(time,lat,lon); units=m/s", 9),
			variables{declare("time(time); units=seconds since 1970-01-01 00:00:00.0 0:00; reference_time=1740808800; reference_time_type=3", 1740830400)}), grid.Step{Valid: noon, Run: sixBefore}, ""},
		"NCL": {"lv_ISBL0=1", append(pair("!GRD_P0_L100_GLL0(lv_ISBL0,lat,lon); units=m s-1; initial_time=03/01/2025 (06:00); forecast_time=6; forecast_time_units=hours", 0),
			declare("lv_ISBL0(lv_ISBL0); units=Pa; long_name=Isobaric surface", 25000)), grid.Step{Valid: noon, Run: sixBefore}, ""},
		"MERRA-2, single levels": {"", slices.Concat(pair("!250(lat,lon); units=m s-1; long_name=wind_at_250_hPa", 0), pair("!10M(lat,lon); units=m s-1", 9)), grid.Step{}, ""},
		"CESM":                   {"", slices.Concat(pair("!250(lat,lon); units=m/s; long_name=wind at 250 mbar pressure surface", 0), pair("!10(lat,lon); units=m/s; long_name=10m wind", 9)), grid.Step{}, ""},
		"GrADS": {"lev=1", slices.Concat(pair("?grdprs(lev,lat,lon)", 0), pair("?grd30_0mb(lat,lon); long_name=** 250-0 mb above ground", 9), pair("?grdtrop(lat,lon)", 9),
			variables{declare("lev(lev); units=millibar", 250)}), grid.Step{}, "m/s"},
		"NCEP, packed with a range of values": {"level=1 time=1", append(changed(pair("short ?wnd(time,level,lat,lon); units=m/s; scale_factor=0.01; add_offset=202.66; valid_range=-125,160; missing_value=32766s", 0),
			func(ms float64) float64 { return (ms - 202.66) * 100 }), declare("level(level); units=millibar", 250),
			declare("time(time); units=hours since 1-1-1 00:00:0.0", 17743500)), grid.Step{Valid: noon}, ""},
		"CDO's codes and dates": {"lev=1 time=1", variables{declare("var131(time,lev,lat,lon)", east(0)...), declare("var132(time,lev,lat,lon)", north()...),
			declare("lev(lev); units=Pa", 25000), declare("time(time); units=day as %Y%m%d.%f", 20250301.5)}, grid.Step{Valid: noon}, "taken to be in m/s"},
		"standard names": {"", variables{at250, declare("a(lat,lon); standard_name=eastward_wind; units=m s-1", east(0)...), declare("b(lat,lon); standard_name=northward_wind; units=m s-1", north()...),
			declare("u(lat,lon); standard_name=eastward_sea_water_velocity; units=m s-1", east(9)...)}, grid.Step{}, ""},
		"beside its anomaly":   {"", slices.Concat(variables{at250}, pair(flat, 0), pair("?_anom(lat,lon); units=m/s; long_name=wind anomaly; standard_name=eastward_wind", 9)), grid.Step{}, ""},
		"km/h":                 {"", append(changed(pair("?(lat,lon); units=km h-1", 0), func(ms float64) float64 { return ms * 3.6 }), at250), grid.Step{}, ""},
		"knots":                {"", append(changed(pair("?(lat,lon); units=kt", 0), func(ms float64) float64 { return ms * 3600 / 1852 }), at250), grid.Step{}, ""},
		"no level":             {"", pair(flat, 0), grid.Step{}, "unlabelled, and is taken to be 250hPa"},
		"levels with no unit":  {"plev=2", append(pair("?a(plev,lat,lon); units=m/s", 3, 0), declare("plev(plev)", 30000, 25000)), grid.Step{}, "taken to be in Pa"},
		"flight levels":        {"flight_level=2", append(pair("?(flight_level,lat,lon); units=m/s", 0, 1), declare("flight_level(flight_level)", 340, 300)), grid.Step{}, ""},
		"months with no dates": {"month=2", append(pair("?(month,lat,lon); units=m/s", 0, 4), at250), grid.Step{}, "month has 2 entries"},
		"an ensemble":          {"number=3", append(pair("?(number,lat,lon); units=m/s", 2, 0, 1), at250, declare("number(number)", 2, 0, 1)), grid.Step{}, "the control, member 0"},
		"expver":               {"expver=2", append(pair("?(expver,lat,lon); units=m/s", math.NaN(), 0), at250), grid.Step{}, ""},
		"30 February": {"time=2", append(pair("?(time,lat,lon); units=m/s", 5, 0), at250,
			declare("time(time); units=days since 2025-01-01; calendar=360_day", 59.5, 60.5)), grid.Step{Valid: noon}, "30 February"},
	} {
		t.Run(name, func(t *testing.T) {
			source := openBytes(t, netCDF(row.dimensions, row.variables...))
			wind, steps, err := source.LoadAt(t.Context(), level250, time.Time{}, true)
			if err != nil {
				t.Fatal(err)
			}
			wantKnownWind(t, wind, 0, 0.01)
			wantNote(t, source, row.note)
			if steps[0] != row.step {
				t.Errorf("got the step %v, want %v", steps[0], row.step)
			}
		})
	}
}

func TestAnyOrderOfDimensions(t *testing.T) {
	sizes := map[string]int{"time": 2, "level": 3, "lat": len(lats), "lon": len(lons)}
	for _, order := range []string{"time,level,lat,lon", "lon,lat,level,time", "level,lon,time,lat", "lat,time,lon,level"} {
		names := strings.Split(order, ",")
		var u, v []float64
		for n := range 2 * 3 * len(points) {
			index := map[string]int{}
			for _, name := range slices.Backward(names) {
				n, index[name] = n/sizes[name], n%sizes[name]
			}
			east, north := windtest.Wind(projection.LatLon{LatDeg: lats[index["lat"]], LonDeg: lons[index["lon"]]})
			u, v = append(u, east+float64(10*index["time"]+index["level"])), append(v, north)
		}
		source := openBytes(t, netCDF("time=2 level=3", declare("u("+order+"); units=m/s", u...), declare("v("+order+"); units=m/s", v...),
			declare("time(time)"+noonHours, -6, 0), declare("level(level); units=hPa", 300, 200, 250)))
		wantKnownWind(t, load(t, source, level250, noon), 12, 1e-4)
	}
}

func TestMissingValuesInNetCDF(t *testing.T) {
	for attributes, mark := range map[string]float64{
		"; _FillValue=-99": -99, "; missing_value=99.9": 99.9, "; missing_value=-99.f": -99, "; valid_max=100": 120, "; valid_range=-100,100": -101,
		"": 9.969209968386869e36, "; comment=undeclared": -9999, "; comment=not a number": math.NaN(), "; comment=infinite": math.Inf(1),
	} {
		wind := pair("float "+flat+attributes, 0)
		wind[0].Values[7] = mark
		got := load250(t, openBytes(t, netCDF("", append(wind, at250)...)))
		gap, _ := nearestNode(got.Grid, points[7])
		for k := range got.EastMs {
			if isMissing(got.EastMs[k]) != (k == gap) || isMissing(got.NorthMs[k]) != (k == gap) {
				t.Errorf("%q: node %d has %v, %v; the gap is at %d", attributes, k, got.EastMs[k], got.NorthMs[k], gap)
			}
		}
	}
}

func TestProjectedNetCDF(t *testing.T) {
	lambert := layout.NewLambert(sphere, -95, 25, 25)
	_, originY := lambert.Forward(projection.LatLon{LatDeg: 40, LonDeg: -95})
	km := layout.Even(-1500, 700, 4)
	metres := func(from float64) []float64 { return layout.Even(from-1500e3, 700e3, 4) }
	axesKm := variables{declare("x(x); units=km; standard_name=projection_x_coordinate", km...), declare("y(y); units=km; standard_name=projection_y_coordinate", km...)}
	const lambertCF = "crs; grid_mapping_name=lambert_conformal_conic; standard_parallel=25; longitude_of_central_meridian=265; latitude_of_projection_origin=40"
	turned := layout.Even(-15, 10, 4)
	for name, row := range map[string]struct {
		mapping    layout.Mapping
		xs, ys     []float64
		attributes string
		others     variables
	}{
		"Lambert": {lambert, metres(0), metres(originY), "; grid_mapping=crs", append(axesKm, declare(lambertCF, 0))},
		"false origin": {lambert, metres(-100e3), metres(originY + 200e3), "; grid_mapping=crs",
			append(axesKm, declare(lambertCF+"; false_easting=100; false_northing=-200", 0))},
		"no axes": {lambert, metres(0), metres(originY), "; grid_mapping=crs", variables{declare(lambertCF, 0)}},
		"cfgrib":  {lambert, metres(0), metres(originY), "; GRIB_uvRelativeToGrid=1; GRIB_Latin1InDegrees=25; GRIB_Latin2InDegrees=25; GRIB_LoVInDegrees=265", nil},
		"polar": {layout.NewPolarStereographic(sphere, 30, -71), metres(0), metres(0), "; grid_mapping=crs", append(axesKm,
			declare("crs; grid_mapping_name=polar_stereographic; standard_parallel=-71; straight_vertical_longitude_from_pole=30; latitude_of_projection_origin=-90", 0))},
		"CORDEX": {layout.NewRotatedPole(projection.LatLon{LatDeg: -39.25, LonDeg: 18}), turned, turned, "; grid_mapping=crs", variables{
			declare("x(x); standard_name=grid_longitude; units=degrees", turned...), declare("y(y); standard_name=grid_latitude; units=degrees", turned...),
			declare("crs; grid_mapping_name=rotated_latitude_longitude; grid_north_pole_latitude=39.25; grid_north_pole_longitude=-162", 0)}},
	} {
		t.Run(name, func(t *testing.T) {
			points, u, v := alongGrid(row.mapping, row.xs, row.ys)
			file := func(uName, vName string, u, v []float64, shiftDeg float64) string {
				return windtest.Write(t, "wind.nc", windtest.NetCDF("y=4 x=4", slices.Concat(row.others, variables{at250,
					declare(uName+"(y,x); units=m/s"+row.attributes, u...), declare(vName+"(y,x); units=m/s"+row.attributes, v...),
					declare("float lat(y,x); units=degrees_north", windtest.Sample(points, func(p projection.LatLon) float64 { return p.LatDeg + shiftDeg })...),
					declare("float lon(y,x); units=degrees_east", windtest.Sample(points, func(p projection.LatLon) float64 { return p.LonDeg })...)})...))
			}
			wantKnownWind(t, load250(t, open(t, Options{}, file("x_wind", "y_wind", u, v, 0))), 0, 2e-3)
			if name != "cfgrib" {
				trueEast, trueNorth := windtest.Sample(points, windtest.East), windtest.Sample(points, windtest.North)
				wantKnownWind(t, load250(t, open(t, Options{}, file("eastward_wind", "northward_wind", trueEast, trueNorth, 0))), 0, 2e-3)
				unsaid := open(t, Options{}, file("u", "v", u, v, 0))
				wantKnownWind(t, load250(t, unsaid), 0, 2e-3)
				wantNote(t, unsaid, "along the grid's axes")
			}
			wantError(t, failure(t, Options{}, file("x_wind", "y_wind", u, v, -6)), "projection", "Give the GRIB file")
		})
	}
}

func TestPlainGridSpelledOutForEveryPoint(t *testing.T) {
	content := windtest.NetCDF("j=4 i=5", append(pair("?(j,i); units=m/s; coordinates=nav_lat nav_lon", 0), at250,
		declare("nav_lat(j,i)", windtest.Sample(points, func(p projection.LatLon) float64 { return p.LatDeg })...),
		declare("nav_lon(j,i)", windtest.Sample(points, func(p projection.LatLon) float64 { return p.LonDeg })...))...)
	wantKnownWind(t, load250(t, openBytes(t, content)), 0, 1e-4)
}

func TestLongitudesCountedWestward(t *testing.T) {
	content := windtest.NetCDF("lat=4 lon=5", append(pair(flat, 0), at250, declare("lat(lat)", lats...), declare("lon(lon); units=degrees_west", layout.Even(20, -10, 5)...))...)
	wantKnownWind(t, load250(t, openBytes(t, content)), 0, 1e-4)
}

func TestNamesSettleWhatIsAmbiguous(t *testing.T) {
	path := windtest.Write(t, "two.nc", netCDF("", slices.Concat(variables{at250}, pair(flat, 0), pair("?wnd(lat,lon); units=m/s", 2), pair("odd_?(lat,lon); units=m/s", 3))...))
	wantError(t, failure(t, Options{}, path), "two.nc has both u and uwnd", "--u-var")
	wantKnownWind(t, load250(t, open(t, Options{UVar: "uwnd", VVar: "vwnd"}, path)), 2, 1e-4)
	wantKnownWind(t, load250(t, open(t, Options{UVar: "ODD_U", VVar: "odd_v"}, path)), 3, 1e-4)
	wantError(t, failure(t, Options{UVar: "u", VVar: "w"}, path), `no variable "w"`, "odd_u, odd_v", "--v-var")
	wantError(t, failure(t, Options{UVar: "u", VVar: "v", TVar: "heat"}, path), `no variable "heat"`, "--t-var")
}

func TestTemperatureUnits(t *testing.T) {
	for _, row := range []struct {
		unit          string
		value         float64
		note, refusal string
	}{
		{"K", 223.15, "", ""}, {"degC", -50, "", ""}, {"degF", -58, "", ""}, {"C", 223.15, "read as kelvin", ""}, {"K", -50, "read as degrees Celsius", ""},
		{"K", 340, "", "implausible temperature"}, {"K", 0.5, "", "implausible temperature"},
	} {
		path := windtest.Write(t, "t.nc", netCDF("", append(pair(flat, 0), at250, declare("t(lat,lon); units="+row.unit, uniform(row.value)...))...))
		if row.refusal != "" {
			wantError(t, failure(t, Options{}, path), row.refusal, "--tas")
			continue
		}
		source := open(t, Options{}, path)
		if got := load250(t, source).TemperatureK[3]; math.Abs(float64(got)-223.15) > 1e-3 {
			t.Errorf("%v %s is read as %v K", row.value, row.unit, got)
		}
		wantNote(t, source, row.note)
	}
}

func TestUnusableNetCDF(t *testing.T) {
	const layered = "?(lev,lat,lon); units=m/s"
	for name, row := range map[string]struct {
		content []byte
		want    string
	}{
		"u10":                 {netCDF("", pair("?10(lat,lon); units=m/s", 0)...), "only surface wind"},
		"u10 beside a level":  {netCDF("", append(pair("?10(lat,lon); units=m/s; coordinates=level", 0), at250)...), "only surface wind"},
		"100 m":               {netCDF("", pair("?200(lat,lon); units=m/s; long_name=200 metre ! wind component", 0)...), "only surface wind"},
		"a scalar height":     {netCDF("", append(pair(flat+"; coordinates=height", 0), declare("height; units=m", 10))...), "only surface wind"},
		"a level attribute":   {netCDF("", pair(flat+"; level=1000", 0)...), "holds wind at 1000 hPa"},
		"hybrid, in hPa":      {netCDF("lev=2", append(pair(layered, 0, 0), declare("lev(lev); units=hPa; standard_name=atmosphere_hybrid_sigma_pressure_coordinate", 200, 300))...), "cdo ml2pl"},
		"numbered levels":     {netCDF("lev=2", append(pair(layered, 0, 0), declare("lev(lev)", 75, 76))...), "model levels"},
		"altitudes":           {netCDF("lev=2", append(pair(layered, 0, 0), declare("lev(lev); units=m", 9000, 11000))...), "only on heights"},
		"WRF":                 {netCDF("bottom_top=1", pair("!(bottom_top,lat,lon); units=m s-1", 0)...), "staggered"},
		"a strange dimension": {netCDF("k=2", pair("?(k,lat,lon); units=m/s", 0, 0)...), "dimension k"},
		"a strange unit":      {netCDF("", pair("?(lat,lon); units=Pa/s", 0)...), "no known unit of speed"},
		"a spread":            {netCDF("", pair(flat+"; GRIB_dataType=es", 0)...), "spread"},
		"cm/s called m/s":     {netCDF("", changed(pair(flat, 0), func(ms float64) float64 { return 100 * ms })...), "implausible wind"},
		"all missing":         {netCDF("", pair(flat, math.NaN())...), "only missing values"},
		"no coordinates":      {windtest.NetCDF("lat=4 lon=5", pair(flat, 0)...), "no latitudes and longitudes"},
		"two regions":         {windtest.NetCDF("lat=4 lon=5", append(pair(flat, 0), declare("lat(lat)", 60, 59, 30, 29), declare("lon(lon)", lons...))...), "latitudes jump from 30 to 59"},
		"staggered": {netCDF("lon_1=5", pair(flat, 0)[0], pair("?(lat,lon_1); units=m/s", 0)[1], declare("lon_1(lon_1)", layout.Even(-15, 10, 5)...)),
			"staggered grids"},
	} {
		t.Run(name, func(t *testing.T) {
			wantError(t, failure(t, Options{}, windtest.Write(t, "bad.nc", row.content)), "bad.nc ", row.want)
		})
	}
}
