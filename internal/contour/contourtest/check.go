// Package contourtest checks geometry against RFC 7946 and the Simple Features rules, for tests.
package contourtest

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/peterstace/simplefeatures/geom"
)

// longestSegmentDeg is dense enough for any projection.
const longestSegmentDeg = 2

// T is what the checks need of testing.T or rapid.T.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// CheckArea fails the test unless the polygons are valid, dense, cut and rightly wound.
func CheckArea(t T, area orb.MultiPolygon) {
	t.Helper()
	for _, polygon := range area {
		for i, ring := range polygon {
			checkPath(t, ring)
			if (ring.Orientation() == orb.CCW) != (i == 0) {
				t.Fatalf("ring %d, at %v, is wound the wrong way", i, ring[0])
			}
		}
	}
	if len(area) == 0 {
		return
	}
	if _, err := geom.UnmarshalWKB(wkb.MustMarshal(area)); err != nil {
		t.Fatalf("invalid polygons: %v", err)
	}
}

// CheckLines fails the test unless the lines are dense and cut.
func CheckLines(t T, lines orb.MultiLineString) {
	t.Helper()
	for _, line := range lines {
		checkPath(t, line)
	}
}

func checkPath(t T, path []orb.Point) {
	t.Helper()
	if len(path) < 2 {
		t.Fatalf("the path %v is too short", path)
	}
	for i, p := range path {
		if !(math.Abs(p.Lon()) <= 180 && math.Abs(p.Lat()) <= 90) {
			t.Fatalf("%v is out of range", p)
		}
		if i == 0 {
			continue
		}
		if before := path[i-1]; before == p || max(math.Abs(p.Lon()-before.Lon()), math.Abs(p.Lat()-before.Lat())) > longestSegmentDeg {
			t.Fatalf("the segment from %v to %v is empty or too long", before, p)
		}
	}
}
