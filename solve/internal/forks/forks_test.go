package forks

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/projection"
)

func line(degrees ...float64) (points []r3.Vector) {
	for i := 0; i < len(degrees); i += 2 {
		points = append(points, projection.LatLon{LatDeg: degrees[i], LonDeg: degrees[i+1]}.Point())
	}
	return points
}

func TestSeparationIsToTheLineAndNotToItsPoints(t *testing.T) {
	// Three degrees of meridian from the equator are 331.726 km, and three of the equator 333.958 km.
	if km, side := Separation(line(0, 170, 0, 178, 0, -170), line(0, 170, -3, -178, 0, -170)); math.Abs(km-331.726) > 0.01 || side != "south" {
		t.Errorf("%v km to the %s", km, side)
	}
	if km, side := Separation(line(-10, 0, 10, 0), line(-10, 0, 0, -3, 10, 0)); math.Abs(km-333.958) > 0.01 || side != "west" {
		t.Errorf("%v km to the %s", km, side)
	}
}
