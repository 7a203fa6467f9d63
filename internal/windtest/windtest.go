// Package windtest writes small GRIB and NetCDF files of a known wind, for tests.
package windtest

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"zermelo/projection"
)

// Wind is a smooth wind with no symmetry, so that any mix-up of places or components shows.
func Wind(p projection.LatLon) (eastMs, northMs float64) {
	lat, lon := p.LatDeg*projection.RadPerDeg, p.LonDeg*projection.RadPerDeg
	return 20 + 15*math.Sin(lat) + 25*math.Cos(lat)*math.Sin(lon+0.3), -5 + 8*math.Sin(lat) + 18*math.Cos(lat)*math.Cos(2*lon+1)
}

// East and North are the components of [Wind].
func East(p projection.LatLon) float64 {
	east, _ := Wind(p)
	return east
}

// North is the other component; see [East].
func North(p projection.LatLon) float64 {
	_, north := Wind(p)
	return north
}

// Rows returns the points of a grid, row by row.
func Rows(lats, lons []float64) (points []projection.LatLon) {
	for _, lat := range lats {
		for _, lon := range lons {
			points = append(points, projection.LatLon{LatDeg: lat, LonDeg: lon})
		}
	}
	return points
}

// Sample returns a quantity's value at each point.
func Sample(points []projection.LatLon, quantity func(projection.LatLon) float64) []float64 {
	values := make([]float64, len(points))
	for i, p := range points {
		values[i] = quantity(p)
	}
	return values
}

// Write joins pieces into a file in a new temporary folder, and returns its path.
func Write(t testing.TB, name string, pieces ...[]byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, slices.Concat(pieces...), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}
