package ingest

import (
	"math"
	"slices"
	"testing"

	"zermelo/internal/grid/layout"
	"zermelo/internal/windtest"
	"zermelo/projection"
)

func tile(lats, lons []float64) []byte {
	return knownWindOn(windtest.LatLon2(lats, lons), windtest.Rows(lats, lons))
}

// octant returns one of the eight thinned grids of the World Area Forecast System.
func octant(southDeg, westDeg float64) []byte {
	lats := layout.Even(southDeg, 7.5, 13)
	grid := windtest.LatLon2(lats, []float64{westDeg, westDeg + 1, westDeg + 90}).With(31, 34, 1<<32-1).With(64, 67, 1<<32-1).Set(11, 1).Set(12, 2)
	var points []projection.LatLon
	for j, lat := range lats {
		length := 7 + int(6*math.Cos(lat*projection.RadPerDeg))
		grid, points = grid.Set(73+j, length), append(points, windtest.Rows([]float64{lat}, layout.Even(westDeg, 90/float64(length-1), length))...)
	}
	return knownWindOn(grid.With(7, 10, len(points)), points)
}

func TestTilesAreJoined(t *testing.T) {
	north, south := layout.Even(60, -10, 4), layout.Even(20, -10, 3)
	var octants [][]byte
	for west := -30.0; west < 330; west += 90 {
		octants = append(octants, octant(0, west), octant(-90, west))
	}
	for name, row := range map[string]struct {
		tiles         [][]byte
		columns, rows int
		wraps         bool
	}{
		"halves that share 180°": {[][]byte{tile(north, layout.Even(180, 10, 4)), tile(north, layout.Even(140, 10, 5))}, 8, 4, false},
		"halves of the globe":    {[][]byte{tile(north, layout.Even(-180, 10, 18)), tile(north, layout.Even(0, 10, 18))}, 36, 4, true},
		"quadrants": {[][]byte{
			tile(north, layout.Even(-30, 10, 3)), tile(south, layout.Even(0, 10, 4)), tile(south, layout.Even(-30, 10, 3)), tile(north, layout.Even(0, 10, 4)),
		}, 7, 7, false},
		"octants": {octants, 48, 25, true},
	} {
		t.Run(name, func(t *testing.T) {
			source := openBytes(t, row.tiles...)
			wind := load250(t, source)
			// The known wind is no one wind at a pole, so those rows are mended.
			inner, width := *wind, len(wind.Grid.X)
			if inner.Grid.Y[0] == -90 {
				inner.Grid.Y, inner.EastMs, inner.NorthMs = inner.Grid.Y[1:len(inner.Grid.Y)-1], inner.EastMs[width:], inner.NorthMs[width:]
			}
			if wantKnownWind(t, &inner, 0, 5e-3); len(wind.Grid.X) != row.columns || len(wind.Grid.Y) != row.rows || wind.Grid.Wraps != row.wraps {
				t.Errorf("got %d×%d nodes, over %s", len(wind.Grid.X), len(wind.Grid.Y), wind.Grid.Extent())
			}
			wantNote(t, source, "tiles are joined")
		})
	}
}

func TestGridsThatAreNoTiles(t *testing.T) {
	for name, other := range map[string][]byte{
		"far apart": tile(lats, layout.Even(100, 10, 3)), "staggered": tile(lats, layout.Even(25, 10, 3)),
		"finer": tile(lats, layout.Even(20, 5, 3)), "within": tile(lats[1:], lons[1:]),
	} {
		t.Run(name, func(t *testing.T) {
			source := openBytes(t, forecast{}.wind(), other)
			if wind := load250(t, source); wind.Grid.Len() != len(points) {
				t.Errorf("the wind covers %s", wind.Grid.Extent())
			}
			wantNote(t, source, "2 different grids")
		})
	}
	beside := tile(lats, layout.Even(20, 10, 3))
	wantError(t, failure(t, Options{}, windtest.Write(t, "tiles", forecast{added: 2}.wind(), beside)), "differs by up to 2 ", "overlap")
}

func TestWhatATileLacks(t *testing.T) {
	source := openBytes(t, forecast{}.wind(), forecast{leadHours: 6}.wind(), tile(lats[:2], layout.Even(30, 10, 2)))
	wind := load250(t, source)
	if corner, _ := nearestNode(wind.Grid, projection.LatLon{LatDeg: 30, LonDeg: 40}); !isMissing(wind.EastMs[corner]) {
		t.Errorf("where no tile lies the wind is %v", wind.EastMs[corner])
	}
	wantNote(t, source, "leave part of their grid open")
	wantNote(t, source, "not every tile has are left out: u at 250 hPa for 2025-03-01T18:00Z")
}

func TestAGlobalGridThatLacksOneColumn(t *testing.T) {
	for _, first := range []float64{0, -180, 2.5} {
		source := openBytes(t, tile(lats, layout.Even(first, 5, 71)))
		wind := load250(t, source)
		if wantKnownWind(t, wind, 0, 1e-3); !wind.Grid.Wraps || len(wind.Grid.X) != 72 {
			t.Errorf("from %v° the wind covers %s", first, wind.Grid.Extent())
		}
		wantNote(t, source, "column at "+number(math.Mod(first+355, 360))+"°E")
	}
	if wind := load250(t, openBytes(t, tile(lats, layout.Even(0, 5, 70)))); wind.Grid.Wraps {
		t.Error("two missing columns were made up")
	}
}

func TestReducedRowsOfOddLengthFrom180(t *testing.T) {
	const n, longest = 8, 48
	lats := layout.GaussianLatitudes(n)
	// A row's last point is kept by some producers, and cut off at the grid's edge by ecCodes.
	for _, edge := range []float64{540 - 360.0/longest, 540 - 1e-6} {
		grid := windtest.LatLon2(lats, []float64{180, 181, 540 - 360.0/longest}).With(13, 14, 40).With(68, 71, n).With(31, 34, 1<<32-1).With(64, 67, 1<<32-1).Set(11, 2).Set(12, 1)
		var points []projection.LatLon
		for j, lat := range lats {
			length := longest - 3*max(n-1-j, j-n)
			grid = grid.With(73+2*j, 74+2*j, length)
			row := slices.DeleteFunc(layout.Even(0, 360/float64(length), 2*length), func(lon float64) bool { return lon < 180-1e-9 || lon > edge+1e-9 })
			points = append(points, windtest.Rows([]float64{lat}, row)...)
		}
		wantKnownWind(t, load250(t, openBytes(t, knownWindOn(grid.With(7, 10, len(points)), points))), 0, 5e-3)
	}
}

func TestNeighboursOfAnotherForecastAreNoTiles(t *testing.T) {
	const centreOctet = 16 + 7
	beside := tile(lats, layout.Even(30, 10, 3))
	byECMWF := slices.Clone(beside)
	byECMWF[centreOctet-1] = 98
	longer := slices.Concat(forecast{}.wind(), forecast{leadHours: 6}.wind(), forecast{leadHours: 12}.wind())
	for _, files := range [][2][]byte{{forecast{}.wind(), byECMWF}, {longer, beside}} {
		source := open(t, Options{}, windtest.Write(t, "west", files[0]), windtest.Write(t, "east", files[1]))
		load250(t, source)
		wantNote(t, source, "2 different grids")
	}
}
