package ingest

import (
	"bytes"
	"math"
	"slices"
	"testing"
	"time"

	"zermelo/internal/grid/layout"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

func windOn(grid windtest.Section, u, v []float64) []byte {
	return windtest.Message2(noon, grid, forecast{}.field(windtest.U, u), forecast{}.field(windtest.V, v))
}

func knownWindOn(grid windtest.Section, points []projection.LatLon) []byte {
	return windOn(grid, windtest.Sample(points, windtest.East), windtest.Sample(points, windtest.North))
}

func TestEveryScanningMode(t *testing.T) {
	for mode := 0; mode < 0x100; mode += 0x10 {
		lats, lons := slices.Clone(lats), slices.Clone(lons)
		if mode&0x80 != 0 {
			slices.Reverse(lons)
		}
		if mode&0x40 != 0 {
			slices.Reverse(lats)
		}
		points, line := windtest.Rows(lats, lons), len(lons)
		if mode&0x20 != 0 {
			points, line = nil, len(lats)
			for _, lon := range lons {
				points = append(points, windtest.Rows(lats, []float64{lon})...)
			}
		}
		for start := line; mode&0x10 != 0 && start < len(points); start += 2 * line {
			slices.Reverse(points[start:][:line])
		}
		wantKnownWind(t, load250(t, openBytes(t, knownWindOn(windtest.LatLon2(lats, lons).Set(72, mode), points))), 0, 1e-3)
	}
}

func TestLongitudesFromAnywhere(t *testing.T) {
	for _, row := range []struct {
		first           float64
		stored, columns int
		wraps           bool
	}{{0, 12, 12, true}, {180, 12, 12, true}, {-165, 12, 12, true}, {0, 13, 12, true}, {-180, 13, 12, true}, {120, 6, 6, false}, {300, 6, 6, false}, {0, 11, 11, false}} {
		lons := layout.Even(row.first, 30, row.stored)
		wind := load250(t, openBytes(t, knownWindOn(windtest.LatLon2(lats, lons), windtest.Rows(lats, lons))))
		wantKnownWind(t, wind, 0, 1e-3)
		if len(wind.Grid.X) != row.columns || wind.Grid.Wraps != row.wraps {
			t.Errorf("%+v gives the longitudes %v, wrapping: %v", row, wind.Grid.X, wind.Grid.Wraps)
		}
	}
}

func TestGaussianGrids(t *testing.T) {
	const n = 8
	lats, lons := layout.GaussianLatitudes(n), layout.Even(0, 90.0/n, 4*n)
	gaussian := func(lats, lons []float64) windtest.Section {
		return windtest.LatLon2(lats, lons).With(13, 14, 40).With(68, 71, n)
	}
	wantKnownWind(t, load250(t, openBytes(t, knownWindOn(gaussian(lats, lons), windtest.Rows(lats, lons)))), 0, 1e-3)
	wantKnownWind(t, load250(t, openBytes(t, knownWindOn(gaussian(lats[2:7], lons[3:9]), windtest.Rows(lats[2:7], lons[3:9])))), 0, 1e-3)

	reduced := func(west, east float64) []byte {
		grid := gaussian(lats, []float64{west, west + 1, east}).With(31, 34, 1<<32-1).With(64, 67, 1<<32-1).Set(11, 2).Set(12, 1)
		var points []projection.LatLon
		for j, lat := range lats {
			length := 20 + 4*min(j, 2*n-1-j) // octahedral
			grid = grid.With(73+2*j, 74+2*j, length)
			row := slices.DeleteFunc(layout.Even(-360, 360/float64(length), 2*length), func(lon float64) bool { return lon < west-1e-6 || lon > east+1e-6 })
			points = append(points, windtest.Rows([]float64{lat}, row)...)
		}
		return knownWindOn(grid.With(7, 10, len(points)), points)
	}
	wind := load250(t, openBytes(t, reduced(0, 352.5)))
	if wantKnownWind(t, wind, 0, 5e-3); !wind.Grid.Wraps {
		t.Error("a global reduced grid does not wrap")
	}
	wantKnownWind(t, load250(t, openBytes(t, reduced(-90, 90))), 0, 0.05)
}

// alongGrid returns a grid's points and the known wind along its axes, whose directions it finds by differences.
func alongGrid(m layout.Mapping, xs, ys []float64) (points []projection.LatLon, u, v []float64) {
	for _, y := range ys {
		for _, x := range xs {
			p, step := m.Inverse(x, y), (ys[1]-ys[0])*1e-6
			ahead := m.Inverse(x, y+math.Abs(step))
			sin, cos := math.Sincos(math.Atan2(math.Remainder(ahead.LonDeg-p.LonDeg, 360)*math.Cos(p.LatDeg*projection.RadPerDeg), ahead.LatDeg-p.LatDeg))
			east, north := windtest.Wind(p)
			points, u, v = append(points, p), append(u, east*cos-north*sin), append(v, east*sin+north*cos)
		}
	}
	return points, u, v
}

var sphere = layout.Earth{RadiusM: 6371229}

func TestWindAlongProjectedGrids(t *testing.T) {
	const columns, rows, stepM = 6, 5, 500_000
	onMap := func(template, length int, first projection.LatLon, trueLat float64) windtest.Section {
		return windtest.Grid2(template, length, columns, rows).Micro(39, first.LatDeg).Micro(43, first.LonDeg).Set(47, 0x38).Micro(48, trueLat)
	}
	conic := func(template, length int, first projection.LatLon, trueLat, meridian float64) windtest.Section {
		return onMap(template, length, first, trueLat).Micro(52, meridian).With(56, 59, 1000*stepM).With(60, 63, 1000*stepM).Set(65, 0x40)
	}
	north, south := projection.LatLon{LatDeg: 35, LonDeg: 200}, projection.LatLon{LatDeg: -62, LonDeg: 100}
	for name, row := range map[string]struct {
		mapping layout.Mapping
		first   projection.LatLon
		grid    windtest.Section
	}{
		"Lambert":        {layout.NewLambert(sphere, 255, 30, 60), north, conic(30, 81, north, 30, 255).Micro(66, 30).Micro(70, 60)},
		"Lambert, south": {layout.NewLambert(sphere, 135, -25, -25), south, conic(30, 81, south, -25, 135).Set(64, 0x80).Micro(66, -25).Micro(70, -25)},
		"polar":          {layout.NewPolarStereographic(sphere, 255, 60), north, conic(20, 65, north, 60, 255)},
		"polar, south":   {layout.NewPolarStereographic(sphere, 10, -60), south, conic(20, 65, south, 60, 10).Set(64, 0x80)},
		"Mercator":       {layout.NewMercator(sphere, 200, 20), north, onMap(10, 72, north, 20).Set(60, 0x40).With(65, 68, 1000*stepM).With(69, 72, 1000*stepM)},
	} {
		t.Run(name, func(t *testing.T) {
			x, y := row.mapping.Forward(row.first)
			_, u, v := alongGrid(row.mapping, layout.Even(x, stepM, columns), layout.Even(y, stepM, rows))
			wantKnownWind(t, load250(t, openBytes(t, windOn(row.grid, u, v))), 0, 2e-3)
		})
	}

	rotated := windtest.LatLon2(lats, lons).With(13, 14, 1).Micro(73, -40).Micro(77, 10).With(81, 84, 0)
	points, u, v := alongGrid(layout.NewRotatedPole(projection.LatLon{LatDeg: -40, LonDeg: 10}), lons, []float64{30, 20, 10, 0})
	rotated = rotated.Micro(47, 30).Micro(56, 0)
	wantKnownWind(t, load250(t, openBytes(t, windOn(rotated.Set(55, 0x38), u, v))), 0, 2e-3)
	wantKnownWind(t, load250(t, openBytes(t, knownWindOn(rotated, points))), 0, 2e-3)
}

func TestBitmapsLeaveGaps(t *testing.T) {
	u, v := east(0), north()
	u[0], v[0] = math.NaN(), math.NaN() // the north-west corner
	message1 := func(parameter int, values []float64) []byte {
		return windtest.Message1(windtest.Product1(7, 2, parameter, 250, noon), windtest.LatLon1(lats, lons), values)
	}
	for name, content := range map[string][]byte{
		"one bitmap for both": windOn(windtest.LatLon2(lats, lons), u, v),
		"GRIB 1, in u only":   slices.Concat(message1(33, u), message1(34, north())),
	} {
		wind := load250(t, openBytes(t, content))
		corner, _ := nearestNode(wind.Grid, points[0])
		if !isMissing(wind.EastMs[corner]) || !isMissing(wind.NorthMs[corner]) {
			t.Errorf("%s: a missing value became %v, %v", name, wind.EastMs[corner], wind.NorthMs[corner])
		}
		wind.EastMs[corner], wind.NorthMs[corner] = float32(east(0)[0]), float32(north()[0])
		wantKnownWind(t, wind, 0, 1e-3)
	}
}

func TestParameterTablesOfGRIB1(t *testing.T) {
	for name, codes := range map[string]struct{ centre, table, u, v int }{
		"WMO": {74, 3, 33, 34}, "ECMWF": {98, 128, 131, 132}, "CDO": {255, 128, 131, 132}, "JRA-55": {34, 200, 33, 34}, "HARMONIE": {99, 253, 33, 34}, "ERA-40, by ecCodes": {98, 160, 131, 132},
	} {
		t.Run(name, func(t *testing.T) {
			message := func(parameter int, values []float64) []byte {
				return windtest.Message1(windtest.Product1(codes.centre, codes.table, parameter, 250, noon), windtest.LatLon1(lats, lons), values)
			}
			wantKnownWind(t, load(t, openBytes(t, message(codes.u, east(0)), message(codes.v, north())), level250, noon), 0, 1e-3)
		})
	}
}

func TestADecimalScaleFactor(t *testing.T) {
	message := func(parameter int, values []float64) []byte {
		for i := range values {
			values[i] /= 10
		}
		content := forecast{}.only(parameter, values)
		packing := bytes.Index(content, []byte{0, 0, 0, 21, 5})
		copy(content[packing:], windtest.Section(content[packing:]).With(18, 19, -1))
		return content
	}
	wantKnownWind(t, load250(t, openBytes(t, message(windtest.U, east(0)), message(windtest.V, north()))), 0, 5e-3)
}

func TestGRIB1Past8MB(t *testing.T) {
	lats, lons := layout.Even(90, -0.15, 1201), layout.Even(0, 0.15, 2400)
	points := windtest.Rows(lats, lons)
	message := func(parameter int, quantity func(projection.LatLon) float64) []byte {
		return windtest.Message1(windtest.Product1(98, 128, parameter, 250, noon), windtest.LatLon1(lats, lons), windtest.Sample(points, quantity))
	}
	wantKnownWind(t, load250(t, openBytes(t, message(131, windtest.East), message(132, windtest.North))), 0, 1e-3)
}

func TestECMWFEnsembleInGRIB1(t *testing.T) {
	var content []byte
	for _, product := range []struct{ kind, number, added int }{{18, 0, 9}, {17, 0, 8}, {11, 2, 2}, {10, 0, 0}, {11, 1, 1}} {
		for parameter, values := range map[int][]float64{131: east(float64(product.added)), 132: north()} {
			section := windtest.Product1(98, 128, parameter, 250, noon).Set(41, 1).Set(42, 1).Set(43, product.kind).With(44, 45, 1035).
				With(46, 49, 0x30303031).Set(50, product.number).Set(51, 51).Set(52, 0)
			content = append(content, windtest.Message1(section, windtest.LatLon1(lats, lons), values)...)
		}
	}
	path := windtest.Write(t, "ens.grib", content)
	wantKnownWind(t, load250(t, open(t, Options{}, path)), 0, 1e-3)
	wantKnownWind(t, load250(t, open(t, Options{Member: new(2)}, path)), 2, 1e-3)
}

func TestOtherProductsAreNotTakenForTheWind(t *testing.T) {
	other := func(change func(windtest.Section) windtest.Section) []byte {
		return forecast{added: 7, change: change}.wind()
	}
	source := openBytes(t,
		other(func(s windtest.Section) windtest.Section { return s.Set(23, 103) }),                             // 25 km above the ground
		other(func(s windtest.Section) windtest.Section { return s.Set(23, 108) }),                             // 250 hPa above the ground
		other(func(s windtest.Section) windtest.Section { return s.With(29, 34, 100<<40|30000) }),              // a layer
		other(func(s windtest.Section) windtest.Section { return s.Set(12, 7) }),                               // an analysis error
		other(func(s windtest.Section) windtest.Section { return s.With(8, 9, 2).Set(35, 2).Set(36, 30) }),     // a spread
		other(func(s windtest.Section) windtest.Section { return s.With(8, 9, 2).Set(35, 0).Set(36, 30) }),     // a mean
		other(func(s windtest.Section) windtest.Section { return s.With(8, 9, 5).With(35, 47, 0).Set(47, 1) }), // a probability
		forecast{}.wind())
	wantKnownWind(t, load250(t, source), 0, 1e-3)
}

func TestForecastTimeUnits(t *testing.T) {
	for _, row := range []struct {
		unit, count int
		want        time.Duration
	}{{0, 90, 90 * time.Minute}, {1, -3, -3 * time.Hour}, {2, 2, 48 * time.Hour}, {11, 3, 18 * time.Hour}, {13, 7200, 2 * time.Hour}} {
		change := func(s windtest.Section) windtest.Section { return s.Set(18, row.unit) }
		if got := openBytes(t, forecast{leadHours: row.count, change: change}.wind()).Describe().ValidTimes; !got[0].Equal(noon.Add(row.want)) {
			t.Errorf("%+v is valid at %v", row, got)
		}
	}
}

func TestSpeedAndDirection(t *testing.T) {
	speed := windtest.Sample(points, func(p projection.LatLon) float64 { return math.Hypot(windtest.Wind(p)) })
	from := windtest.Sample(points, func(p projection.LatLon) float64 { return 180 + math.Atan2(windtest.Wind(p))/projection.RadPerDeg })
	wantKnownWind(t, load250(t, openBytes(t, forecast{}.only(windtest.Speed, speed), forecast{}.only(windtest.Direction, from))), 0, 1e-3)
}

func TestBytesBetweenMessages(t *testing.T) {
	source := openBytes(t, []byte("\x01\r\r\n123\r\r\nYUXE25 KWBC 011200 GRIB data follows, each message ending in 7777\r\r\n"),
		forecast{}.only(windtest.U, east(0)), make([]byte, 5000), forecast{}.only(windtest.V, north()), []byte("\r\r\n\x03"))
	wantKnownWind(t, load250(t, source), 0, 1e-3)
}

func TestShortNamesChooseInGRIB(t *testing.T) {
	const stormU, stormV = 0x021b, 0x021c
	path := windtest.Write(t, "wind", forecast{}.wind(), forecast{}.only(stormU, east(3)), forecast{}.only(stormV, north()))
	wantKnownWind(t, load250(t, open(t, Options{UVar: "ustm", VVar: "vstm"}, path)), 3, 1e-3)
	wantKnownWind(t, load250(t, open(t, Options{UVar: "U"}, path)), 0, 1e-3)
	wantError(t, failure(t, Options{UVar: "uu"}, path), `no variable "uu"`, "u, ustm, v", "--u-var")
}

func TestLevelsUnder1HPaSavedAs0(t *testing.T) {
	source := openBytes(t, wind1(9, func(s windtest.Section) windtest.Section { return s.With(11, 12, 0) }), forecast{}.wind())
	wantKnownWind(t, load250(t, source), 0, 1e-3)
	wantNote(t, source, "level of 0 hPa")
}
