package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/grid/layout"
	"zermelo/internal/units"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

const (
	coarse     = "gfs_2p5_20110115_full.grib2"
	oneDegree  = "gfs_1deg_20190421_250.grib2"
	eightSteps = "ecmwf_2deg_natl_8steps_uvt.grib1"
)

// table is a CSV file's rows, by column name.
type table []map[string]string

func readTable(path string) (table, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil || len(records) == 0 {
		return nil, fmt.Errorf("%s is no table: %v", path, err)
	}
	t := make(table, len(records)-1)
	for i, record := range records[1:] {
		t[i] = map[string]string{}
		for j, name := range records[0] {
			t[i][strings.TrimPrefix(name, "\ufeff")] = record[j]
		}
	}
	return t, nil
}

// numbers returns a column, with NaN where it holds no number.
func (t table) numbers(column string) []float64 {
	values := make([]float64, len(t))
	for i, row := range t {
		var err error
		if values[i], err = strconv.ParseFloat(row[column], 64); err != nil {
			values[i] = math.NaN()
		}
	}
	return values
}

func (t table) places(end string) (places []projection.LatLon) {
	lons := t.numbers(end + "_lon")
	for i, lat := range t.numbers(end + "_lat") {
		places = append(places, projection.LatLon{LatDeg: lat, LonDeg: lons[i]})
	}
	return places
}

// randomPairs writes a table from each origin to each destination, all spread evenly from 50°S to 65°N.
func (b *bench) randomPairs(origins, destinations int) (path string, err error) {
	places := func(seed uint64, count int) (spelled []string) {
		random := rand.New(rand.NewPCG(seed, 0))
		low, high := math.Sin(-50*projection.RadPerDeg), math.Sin(65*projection.RadPerDeg)
		for range count {
			spelled = append(spelled, fmt.Sprintf("%.4f,%.4f", math.Asin(low+(high-low)*random.Float64())/projection.RadPerDeg, 360*random.Float64()-180))
		}
		return spelled
	}
	lines := []string{"from_lat,from_lon,to_lat,to_lon"}
	for _, from := range places(1, origins) {
		for _, to := range places(2, destinations) {
			lines = append(lines, from+","+to)
		}
	}
	return b.write(fmt.Sprintf("pairs-%dx%d.csv", origins, destinations), strings.Join(lines, "\n")+"\n")
}

func (b *bench) write(name, text string) (path string, err error) {
	return b.scratch(name), os.WriteFile(b.scratch(name), []byte(text), 0o644)
}

// islands writes ten ragged areas in the North Atlantic, with so many corners in all.
func (b *bench) islands(corners int) (path string, err error) {
	var areas orb.MultiPolygon
	for island := range 10 {
		var ring orb.Ring
		for i := range corners / 10 {
			angle := 2 * math.Pi * float64(i) / float64(corners/10)
			radiusDeg := 1.5 + 0.3*math.Sin(7*angle) + 0.05*math.Sin(97*angle)
			ring = append(ring, orb.Point{-55 + 4.5*float64(island) + radiusDeg*math.Cos(angle), 45 + 4*float64(island%3) + radiusDeg*math.Sin(angle)})
		}
		areas = append(areas, orb.Polygon{append(ring, ring[0])})
	}
	text, err := json.Marshal(areas)
	if err != nil {
		return "", err
	}
	return b.write(fmt.Sprintf("islands-%d.geojson", corners), `{"type":"MultiPolygon","coordinates":`+string(text)+"}")
}

// resampled writes a wind as NetCDF on a global grid of so many columns, and calls its level 250 hPa.
// Each further member lies up to 2.5° farther east or west. The path is a pattern for their files.
func (b *bench) resampled(name string, hPa float64, columns, members int) (path string, err error) {
	source, err := ingest.Open(b.ctx, []string{b.wind(name)}, ingest.Options{})
	if err != nil {
		return "", err
	}
	defer source.Close()
	wind, _, err := source.LoadAt(b.ctx, units.Pressure(hPa), time.Time{}, false)
	if err != nil {
		return "", err
	}
	fitted, err := field.Fit(wind)
	if err != nil {
		return "", err
	}
	stepDeg := 360 / float64(columns)
	lats, lons := layout.Even(-90, stepDeg, columns/2+1), layout.Even(0, stepDeg, columns)
	for member := range members {
		var east, north []float64
		for _, p := range windtest.Rows(lats, lons) {
			p.LonDeg += 2.5 * math.Sin(float64(member))
			eastMs, northMs, _ := fitted.WindAt(p)
			east, north = append(east, eastMs), append(north, northMs)
		}
		_, err := b.write(fmt.Sprintf("wind-%dx%d-%d.nc", columns, members, member), string(windtest.NetCDF(fmt.Sprintf("number=1 level=1 lat=%d lon=%d", len(lats), len(lons)),
			windtest.Var("number(number); standard_name=realization", float64(member)), windtest.Var("level(level); units=hPa", 250),
			windtest.Var("lat(lat); units=degrees_north", lats...), windtest.Var("lon(lon); units=degrees_east", lons...),
			windtest.Var("float u(number,level,lat,lon); units=m/s", east...), windtest.Var("float v(number,level,lat,lon); units=m/s", north...),
		)))
		if err != nil {
			return "", err
		}
	}
	return b.scratch(fmt.Sprintf("wind-%dx%d-*.nc", columns, members)), nil
}
