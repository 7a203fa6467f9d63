//go:build integration

package wind

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/config"
	"zermelo/field"
	"zermelo/ingest"
	"zermelo/internal/grid/layout"
	"zermelo/internal/places"
	"zermelo/internal/units"
	"zermelo/internal/windtest"
	"zermelo/projection"
	"zermelo/solve"
	"zermelo/solve/findings"
)

// tilted is a wind that turns about a tilted axis, so that it is smooth at the poles too.
func tilted(p projection.LatLon) (eastMs, northMs float64) {
	sinLat, cosLat := math.Sincos(p.LatDeg * projection.RadPerDeg)
	sinLon, cosLon := math.Sincos(p.LonDeg * projection.RadPerDeg)
	wind := r3.Vector{X: 30, Y: -20, Z: 35}.Cross(r3.Vector{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat})
	return wind.Dot(r3.Vector{X: -sinLon, Y: cosLon}), wind.Dot(r3.Vector{X: -sinLat * cosLon, Y: -sinLat * sinLon, Z: cosLat})
}

// tiltedOn returns a file of that wind along a grid's axes. A nil mapping is for latitude and longitude.
func tiltedOn(section windtest.Section, m layout.Mapping, xs, ys []float64) []byte {
	var u, v []float64
	for _, y := range ys {
		for _, x := range xs {
			p, sin, cos := projection.LatLon{LatDeg: y, LonDeg: x}, 0.0, 1.0
			if m != nil {
				p = m.Inverse(x, y)
				sin, cos = m.Turn(x, y)
			}
			east, north := tilted(p)
			u, v = append(u, east*cos-north*sin), append(v, east*sin+north*cos)
		}
	}
	return windtest.Message2(noon, section,
		windtest.Field2{Product: windtest.Product2(windtest.U, 250, 0), Values: u}, windtest.Field2{Product: windtest.Product2(windtest.V, 250, 0), Values: v})
}

func flightTimeS(t *testing.T, content []byte, from, to projection.LatLon) float64 {
	source, err := ingest.Open(t.Context(), []string{windtest.Write(t, "wind", content)}, ingest.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer source.Close()
	solver, err := solve.New(t.Context(), field.NewForecast(source), config.Settings{Level: units.Pressure(250), Airspeed: units.Airspeed{TrueMs: 240}})
	if err != nil {
		t.Fatal(err)
	}
	pair := config.Pair{From: places.Place{LatLon: from}, To: places.Place{LatLon: to}}
	origin, err := solver.Fly(t.Context(), []config.Pair{pair}, nil, findings.Layers{})
	if err != nil || origin.Flights[0].Verdict != findings.Unique {
		t.Fatalf("%v: %+v", err, origin.Flights)
	}
	return origin.Flights[0].Optimal.TimeS
}

func TestOneWindGivesOneTimeOnEveryKindOfGrid(t *testing.T) {
	at := func(lat, lon float64) projection.LatLon { return projection.LatLon{LatDeg: lat, LonDeg: lon} }
	lats, lons, gaussian := layout.Even(90, -2, 91), layout.Even(0, 2, 180), layout.GaussianLatitudes(45)
	plain := tiltedOn(windtest.LatLon2(lats, lons), nil, lons, lats)

	const side, stepM = 61, 120_000
	earth := layout.Earth{RadiusM: 6371229}
	around := func(m layout.Conic, middle projection.LatLon, section windtest.Section) []byte {
		x, y := m.Forward(middle)
		xs, ys := layout.Even(x-stepM*(side/2), stepM, side), layout.Even(y-stepM*(side/2), stepM, side)
		first := m.Inverse(xs[0], ys[0])
		return tiltedOn(section.Micro(39, first.LatDeg).Micro(43, first.LonDeg).Set(47, 0x38).With(56, 59, 1000*stepM).With(60, 63, 1000*stepM).Set(65, 0x40), m, xs, ys)
	}
	rotated := func(lats, lons []float64) []byte {
		section := windtest.LatLon2(lats, lons).With(13, 14, 1).Set(55, 0x38).Micro(73, -5).Micro(77, 180).With(81, 84, 0)
		return tiltedOn(section, layout.NewRotatedPole(at(-5, 180)), lons, lats)
	}
	for name, row := range map[string]struct {
		content  []byte
		from, to projection.LatLon
	}{
		"Gaussian, over the pole":          {tiltedOn(windtest.LatLon2(gaussian, lons).With(13, 14, 40).With(68, 71, 45), nil, lons, gaussian), at(70, 10), at(72, -171)},
		"rotated, over the true pole":      {rotated(layout.Even(35, -1, 66), layout.Even(-35, 1, 71)), at(72, 10), at(74, -171)},
		"rotated, over its own pole":       {rotated(lats, lons), at(-10, -15), at(22, 16)},
		"polar, over the pole":             {around(layout.NewPolarStereographic(earth, 255, 60), at(90, 0), windtest.Grid2(20, 65, side, side).Micro(48, 60).Micro(52, 255)), at(72, 10), at(74, -171)},
		"Lambert, across the antimeridian": {around(layout.NewLambert(earth, 180, -30, -30), at(-30, 180), windtest.Grid2(30, 81, side, side).Micro(52, 180).Micro(66, -30).Micro(70, -30)), at(-34, 165), at(-20, -165)},
	} {
		t.Run(name, func(t *testing.T) {
			if got, want := flightTimeS(t, row.content, row.from, row.to), flightTimeS(t, plain, row.from, row.to); math.Abs(got-want) > 0.1 {
				t.Errorf("takes %.3f s, and %.3f s on a plain grid", got, want)
			}
		})
	}
}
