package ingest

import (
	"slices"
	"strings"
	"testing"

	"zermelo/internal/windtest"
)

// wind1 returns GRIB 1 messages of u and v by ECMWF, with something added to u.
func wind1(added float64, change func(windtest.Section) windtest.Section) []byte {
	message := func(parameter int, values []float64) []byte {
		return windtest.Message1(change(windtest.Product1(98, 128, parameter, 250, noon)), windtest.LatLon1(lats, lons), values)
	}
	return slices.Concat(message(131, east(added)), message(132, north()))
}

// labelled adds one of ECMWF's local sections, with its MARS type and stream.
func labelled(s windtest.Section, definition, kind, stream int) windtest.Section {
	return s.Set(41, definition).Set(42, 1).Set(43, kind).With(44, 45, stream).With(46, 49, 0x30303031).Set(120, 0)
}

func TestStatisticsAreRefusedAndMeansNoted(t *testing.T) {
	type section = windtest.Section
	mars := func(kind, stream int) []byte {
		return wind1(0, func(s section) section { return labelled(s, 1, kind, stream) })
	}
	timeRange := func(indicator int) []byte { return wind1(0, func(s section) section { return s.Set(21, indicator) }) }
	grib2 := func(change func(section) section) []byte { return forecast{change: change}.wind() }
	process := func(code int) []byte { return grib2(func(s section) section { return s.Set(12, code) }) }
	derived := func(code int) []byte {
		return grib2(func(s section) section { return s.With(8, 9, 2).Set(35, code).Set(36, 30) })
	}
	interval := func(codes ...int) []byte {
		return grib2(func(s section) section {
			s = s.With(8, 9, 8).With(35, 36, 2025).Set(37, 3).Set(38, 1).Set(39, 12).Set(42, len(codes))
			for i, code := range codes {
				s = s.Set(47+12*i, code).Set(58+12*i, 0)
			}
			return s
		})
	}
	saying := func(attribute string) []byte { return netCDF("", append(pair(flat+"; "+attribute, 0), at250)...) }
	afterCDO := func(operator string) []byte {
		return netCDF("", append(pair(flat, 0), at250, declare("; history=cdo "+operator+" in.nc out.nc"))...)
	}
	const overTime, overMembers = "mean over time", "ensemble's mean"
	for name, row := range map[string]struct {
		content []byte
		want    string // a note on a mean, or else the statistic that is refused
	}{
		"fcstdev": {mars(83, 1221), "standard deviation"}, "fcmax": {mars(81, 1221), "a maximum"}, "efi": {mars(27, 1035), "an index"},
		"a stream of anomalies": {mars(9, 1224), "an anomaly"}, "fcmean": {mars(80, 1221), overTime}, "taem": {mars(47, 1035), overMembers},
		"GRIB 1's variance": {timeRange(118), "time range 118"}, "GRIB 1's extreme": {timeRange(2), "a maximum or minimum"}, "GRIB 1's mean": {timeRange(130), overTime},
		"an anomaly": {process(23), "an anomaly"}, "a difference": {process(18), "a difference"}, "a climatology": {process(9), overTime},
		"NCEP's percentile": {derived(193), "code 193"}, "a cluster's mean": {derived(6), overMembers},
		"NCEP's average": {interval(193), overTime}, "NCEP's deviation": {interval(202), "code 202"}, "a mean of maxima": {interval(0, 2), "a maximum"},
		"a cell's maximum":  {saying("cell_methods=area: mean time: maximum (interval: 1 hr)"), "maximum"},
		"a mean of minima":  {saying("cell_methods=time: minimum within days time: mean over days"), "minimum"},
		"a cell's mean":     {saying("cell_methods=area: time: mean (comment: maximum of 4 a day)"), overTime},
		"NCO's rms":         {saying("cell_methods=time: root_mean_square"), "root mean square"},
		"a picked level":    {saying("cell_methods=level: interpolation time: mean"), overTime},
		"a running maximum": {afterCDO("-runmax,3"), "cdo runmax"}, "a mean of months": {afterCDO("ymonmean"), overTime},
		"CDO's ensemble":    {afterCDO("ensmean"), overMembers},
		"over realizations": {saying("cell_methods=realization: mean"), overMembers},
		"cfgrib's type":     {saying("GRIB_dataType=fcstdev"), "standard deviation"}, "cfgrib's mean": {saying("GRIB_dataType=fcmean"), overTime},
		"cfgrib's step": {saying("GRIB_stepType=max"), "max"}, "THREDDS": {saying("Grib_Statistical_Interval_Type=Minimum"), "minimum"},
		"a modifier": {saying("standard_name=eastward_wind standard_error"), "standard_error"}, "NOAA's": {saying("statistic=Anomaly"), "anomaly"},
	} {
		t.Run(name, func(t *testing.T) {
			path := windtest.Write(t, "wind", row.content)
			if row.want != overTime && row.want != overMembers {
				err := failure(t, Options{}, path)
				if wantError(t, err, "holds a statistic (", row.want); err != nil && strings.Contains(err.Error(), "--u-var") {
					t.Errorf("%v offers a way round", err)
				}
				return
			}
			source := open(t, Options{}, path)
			wantKnownWind(t, load250(t, source), 0, 1e-3)
			wantNote(t, source, row.want)
		})
	}
}
