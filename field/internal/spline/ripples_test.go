package spline

import (
	"math"
	"testing"

	"zermelo/internal/grid"
	"zermelo/projection"
)

func TestFlightSmoothsOnlyPolarRipplesOfFineGrids(t *testing.T) {
	// A steady stream across the pole, with a ripple of the shortest wave along each parallel.
	stream := func(p projection.LatLon) (east, north float64) {
		sin, cos := math.Sincos(p.LonDeg * projection.RadPerDeg)
		return 40 * sin, 40 * cos * math.Sin(p.LatDeg*projection.RadPerDeg)
	}
	for _, c := range []struct{ stepDeg, latDeg, rippleLeftMs float64 }{{0.25, 89.5, 0}, {0.25, 86, 0}, {0.25, 60, 0.1}, {0.5, 86, 0.1}} {
		g := grid.Grid{X: steps(0, c.stepDeg, int(360/c.stepDeg)), Y: steps(55, c.stepDeg, int(35/c.stepDeg)+1), Wraps: true}
		f, err := FitForFlight(sampled(g, func(p projection.LatLon) (east, north, kelvin float64) {
			east, north = stream(p)
			return east + 0.1*math.Cos(math.Pi*p.LonDeg/c.stepDeg), north, 220
		}))
		if err != nil {
			t.Fatal(err)
		}
		at := projection.LatLon{LatDeg: c.latDeg, LonDeg: 30}
		east, north, _ := f.WindAt(at)
		wantEast, wantNorth := stream(at)
		if off := math.Hypot(east-wantEast-c.rippleLeftMs, north-wantNorth); off > 0.002 {
			t.Errorf("on a %g° grid at %g°N the wind is off by %.4f m/s", c.stepDeg, c.latDeg, off)
		}
	}
}
