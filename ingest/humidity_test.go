package ingest

import (
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"zermelo/internal/grid/layout"
	"zermelo/internal/vapour"
	"zermelo/internal/windtest"
)

// At 220 K and 250 hPa, ice saturates at 2.655 Pa, or 66.05 mg/kg, and water at 1.643 times that.
const coldK, saturatedKgKg, waterOverIce = 220, 66.05e-6, 1.643

// moistAir returns messages of wind, cold air and a relative humidity.
func (f forecast) moistAir(percent float64) []byte {
	return slices.Concat(f.wind(), f.only(windtest.Temperature, uniform(coldK)), f.only(windtest.RelativeHumidity, uniform(percent)))
}

func humidityOf(t *testing.T, options Options, pieces ...[]byte) (*Layers, error) {
	t.Helper()
	options.Humidity = true
	return open(t, options, windtest.Write(t, "wind", pieces...)).Humidity(t.Context())
}

// wantHumidity checks the first node of the first level and time.
func wantHumidity(t *testing.T, layers *Layers, err error, want float64) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	air, err := layers.Load(t.Context(), layers.Levels[0], layers.Times[0])
	if err != nil {
		t.Fatal(err)
	}
	if got := air[Humidity][0]; !(math.Abs(float64(got)-want) < 2e-3) || air[Temperature][0] != coldK {
		t.Errorf("got the humidity %v at %v K; want %v at %v", got, air[Temperature][0], want, coldK)
	}
}

// netCDFAir returns a file of wind and cold air at 250 hPa, with some more variables.
func netCDFAir(more ...windtest.Variable) []byte {
	return windtest.NetCDF("level=1 lat=4 lon=5", append(more,
		windtest.Var("level(level); units=hPa", 250), windtest.Var("lat(lat)", lats...), windtest.Var("lon(lon)", lons...),
		windtest.Var("u(level,lat,lon); units=m/s", east(0)...), windtest.Var("v(level,lat,lon); units=m/s", north()...),
		windtest.Var("t(level,lat,lon); units=K", uniform(coldK)...))...)
}

func TestHumidityIsReadInEverySpelling(t *testing.T) {
	grib1 := func(centre, table int, u, v, temperature, humidity int, value float64) (file []byte) {
		for parameter, values := range map[int][]float64{u: east(0), v: north(), temperature: uniform(coldK), humidity: uniform(value)} {
			file = append(file, windtest.Message1(windtest.Product1(centre, table, parameter, 250, noon), windtest.LatLon1(lats, lons), values)...)
		}
		return file
	}
	netCDF := func(declaration string, value float64) []byte {
		return netCDFAir(windtest.Var(declaration, uniform(value)...))
	}
	both := slices.Concat(forecast{}.moistAir(40), forecast{}.only(windtest.SpecificHumidity, uniform(0)))
	for name, c := range map[string]struct {
		file []byte
		want float64
	}{
		"GRIB 2":                   {forecast{}.moistAir(97), 0.97},
		"specific before relative": {both, 0},
		"WMO's GRIB 1":             {grib1(7, 2, 33, 34, 11, 52, 97), 0.97},
		"WMO's GRIB 1, specific":   {grib1(7, 2, 33, 34, 11, 51, 0), 0},
		"ECMWF's GRIB 1":           {grib1(98, 128, 131, 132, 130, 157, 120), 1.2},
		"ECMWF's GRIB 1, specific": {grib1(98, 128, 131, 132, 130, 133, 0), 0},
		"ERA5":                     {netCDF("q(level,lat,lon); units=kg kg**-1", 1.1*saturatedKgKg), 1.1},
		"grams":                    {netCDF("shum(level,lat,lon); units=g/kg", 1100*saturatedKgKg), 1.1},
		"standard name":            {netCDF("x(level,lat,lon); standard_name=specific_humidity; units=1.", 1.1*saturatedKgKg), 1.1},
		"CMIP":                     {netCDF("hur(level,lat,lon); units=%", 97), 0.97},
		"MERRA-2":                  {netCDF("RH(level,lat,lon); units=fraction", 0.97), 0.97},
		"THREDDS":                  {netCDF("Relative_humidity_isobaric(level,lat,lon); units=%", 97), 0.97},
		"wgrib2":                   {netCDF("RH_250mb(lat,lon); units=percent", 97), 0.97},
		"long name":                {netCDF("x(level,lat,lon); long_name=Relative humidity; units=%", 97), 0.97},
	} {
		t.Run(name, func(t *testing.T) {
			layers, err := humidityOf(t, Options{}, c.file)
			wantHumidity(t, layers, err, c.want)
		})
	}
}

// wideAir returns global air whose humidity over ice runs from 0.2 to 1.05, given over ice or over water.
func wideAir(over Saturation) []byte {
	lats, lons := layout.Even(80, -5, 33), layout.Even(0, 5, 72)
	field := func(parameter int, value func(k int) float64) windtest.Field2 {
		values := make([]float64, len(lats)*len(lons))
		for k := range values {
			values[k] = value(k)
		}
		return windtest.Field2{Product: windtest.Product2(parameter, 250, 0), Values: values}
	}
	percent := 100.0
	if over == OverWater {
		percent *= vapour.OverIcePa(coldK) / vapour.OverWaterPa(coldK)
	}
	calm := func(int) float64 { return 0 }
	return windtest.Message2(noon, windtest.LatLon2(lats, lons), field(windtest.U, calm), field(windtest.V, calm),
		field(windtest.Temperature, func(int) float64 { return coldK }),
		field(windtest.RelativeHumidity, func(k int) float64 { return percent * (1.05 - 0.05*float64(k%18)) }))
}

func TestRelativeHumidityIsSettledByItsValues(t *testing.T) {
	for _, over := range []Saturation{OverIce, OverWater} {
		source := open(t, Options{Humidity: true}, windtest.Write(t, "wind", wideAir(over)))
		layers, err := source.Humidity(t.Context())
		wantHumidity(t, layers, err, 1.05)
		wantNote(t, source, "read as over "+string(over))
	}
}

func TestRelativeHumidityInDoubtNeedsTheFlag(t *testing.T) {
	small := forecast{}.moistAir(60)
	_, err := humidityOf(t, Options{}, small)
	wantError(t, err, "--humidity-over ice", "--humidity-over water")
	for over, want := range map[Saturation]float64{OverIce: 0.6, OverWater: 0.6 * waterOverIce} {
		layers, err := humidityOf(t, Options{HumidityOver: over}, small)
		wantHumidity(t, layers, err, want)
	}

	source := open(t, Options{Humidity: true, HumidityOver: OverWater}, windtest.Write(t, "wind", wideAir(OverIce)))
	if _, err := source.Humidity(t.Context()); err != nil {
		t.Fatal(err)
	}
	wantNote(t, source, "its values show it to be over ice")

	if over, err := ParseSaturation(" Water"); over != OverWater || err != nil {
		t.Errorf("got %q, %v", over, err)
	}
	_, err = ParseSaturation("snow")
	wantError(t, err, "ice or water")
}

func TestHumidityLiesOnItsOwnLevels(t *testing.T) {
	var file []byte
	for _, hPa := range []float64{70, 200, 300, 500} {
		file = append(file, forecast{hPa: hPa}.moistAir(97)...)
	}
	file = slices.Concat(file, forecast{hPa: 250}.wind(), forecast{hPa: 200, leadHours: 6}.moistAir(97))
	layers, err := humidityOf(t, Options{}, file)
	wantHumidity(t, layers, err, 0.97)
	later := noon.Add(6 * time.Hour)
	if !slices.Equal(layers.Levels, []Level{Pressure(200), Pressure(300)}) || !slices.Equal(layers.Times, []time.Time{noon, later}) {
		t.Errorf("got the levels %v and the times %v", layers.Levels, layers.Times)
	}
	_, err = layers.Load(t.Context(), Pressure(300), later)
	wantError(t, err, "lacks the humidity at 300 hPa for 2025-03-01T18:00Z")
}

func TestHumidityIsOfTheNewestRun(t *testing.T) {
	layers, err := humidityOf(t, Options{}, forecast{runHour: 6}.moistAir(99), forecast{leadHours: 6}.moistAir(95))
	wantHumidity(t, layers, err, 0.99)
}

func TestEachMemberHasItsOwnHumidity(t *testing.T) {
	member := func(number int) forecast {
		return forecast{change: func(s windtest.Section) windtest.Section { return s.Member(number) }}
	}
	// Member 1 is too dry to show what its humidity is over, and follows the control.
	source := open(t, Options{Humidity: true, AllMembers: true}, windtest.Write(t, "wind", member(0).moistAir(97), member(1).moistAir(30)))
	for number, want := range []float64{0.97, 0.3} {
		own, err := source.Member(t.Context(), number)
		if err != nil {
			t.Fatal(err)
		}
		layers, err := own.Humidity(t.Context())
		wantHumidity(t, layers, err, want)
	}
	_, err := humidityOf(t, Options{Member: new(1)}, member(0).moistAir(97), member(1).wind())
	wantError(t, err, "no humidity for the ensemble member")
}

func TestFaultyHumidityNamesItsCauseAndRefusesNoWind(t *testing.T) {
	plain := forecast{}
	badLevel := forecast{hPa: 5000}.only(windtest.RelativeHumidity, uniform(50))
	humid := func(declaration string, value float64) windtest.Variable {
		return windtest.Var(declaration, uniform(value)...)
	}
	for want, file := range map[string][]byte{
		"has no humidity on pressure levels": plain.wind(),
		"no temperature on the same grid":    slices.Concat(plain.wind(), plain.only(windtest.RelativeHumidity, uniform(97))),
		"only at 700 hPa":                    slices.Concat(plain.wind(), forecast{hPa: 700}.only(windtest.RelativeHumidity, uniform(97))),
		"is damaged":                         slices.Concat(plain.wind(), badLevel),
		"only missing values":                netCDFAir(humid("q(level,lat,lon)", math.NaN())),
		"implausible humidity":               netCDFAir(humid("q(level,lat,lon); units=kg/kg", 1000*saturatedKgKg)),
		"seems to be a fraction":             netCDFAir(humid("r(level,lat,lon); units=%", 0.97)),
		"no known unit":                      netCDFAir(humid("q(level,lat,lon); units=K/s", 1)),
		"ncks -x":                            netCDFAir(humid("r(level,lat,lon)", 97), humid("rh(level,lat,lon)", 97)),
	} {
		t.Run(want, func(t *testing.T) {
			path := windtest.Write(t, "wind", file)
			wantKnownWind(t, load250(t, open(t, Options{}, path)), 0, 1e-3)
			source, err := Open(t.Context(), []string{path}, Options{Humidity: true})
			var layers *Layers
			if err == nil {
				defer source.Close()
				layers, err = source.Humidity(t.Context())
			}
			if err == nil {
				_, err = layers.Load(t.Context(), layers.Levels[0], layers.Times[0])
			}
			wantError(t, err, want)
		})
	}
}

func TestAFileOfHumidityAloneJoinsItsForecastOnlyWhenAsked(t *testing.T) {
	path := windtest.Write(t, "rh", forecast{}.only(windtest.RelativeHumidity, uniform(97)))
	if _, _, err := Survey(t.Context(), path, Options{}); !errors.Is(err, ErrNoWind) {
		t.Errorf("got %v; want no wind", err)
	}
	if _, steps, err := Survey(t.Context(), path, Options{Humidity: true}); err != nil || len(steps) != 1 {
		t.Errorf("got %v, %v; want one step", steps, err)
	}
}

func TestTheSampleHasTheExampleForecastsHumidity(t *testing.T) {
	var fields [][]float32
	for _, source := range []*Source{Sample(), open(t, Options{Humidity: true}, "../examples/forecasts/gfs-2011011012-f120.grib2")} {
		layers, err := source.Humidity(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		air, err := layers.Load(t.Context(), level250, layers.Times[0])
		if err != nil {
			t.Fatal(err)
		}
		wantNote(t, source, "read as over ice")
		fields = append(fields, air[Humidity])
	}
	if !slices.Equal(fields[0], fields[1]) || slices.Max(fields[0]) != 1 {
		t.Error("the two differ, or never reach saturation")
	}
}
