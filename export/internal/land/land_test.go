package land

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/geom"
)

func TestWithinKeepsValidLandInsideTheCap(t *testing.T) {
	onLand := []orb.Point{{2.3, 48.9}, {-105, 40}, {134, -25}, {-178, 67}, {90, -85}, {-40, 75}, {-60, -10}, {100, 35}}
	atSea := []orb.Point{{-40, 40}, {179, 0}, {0, 89}, {51, 42}}
	for _, c := range []struct {
		centre    orb.Point
		radiusDeg float64
	}{
		{orb.Point{-40, 55}, 90}, {orb.Point{180, 0}, 90}, {orb.Point{0, 90}, 174}, {orb.Point{0, -90}, 100},
		{orb.Point{-80, -35}, 170}, {orb.Point{10, 30}, 120}, {orb.Point{100, 35}, 3},
	} {
		kept, err := Within(c.centre, c.radiusDeg)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := geom.UnmarshalWKB(wkb.MustMarshal(kept)); err != nil {
			t.Errorf("%v: %v", c, err)
		}
		for i, p := range append(onLand, atSea...) {
			want := i < len(onLand) && toSphere(p).Distance(toSphere(c.centre)).Degrees() < c.radiusDeg
			if got := planar.MultiPolygonContains(kept, p); got != want {
				t.Errorf("%v: land at %v is %t, want %t", c, p, got, want)
			}
		}
	}
}
