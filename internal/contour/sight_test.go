package contour

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/paulmach/orb"

	"zermelo/internal/contour/contourtest"
	"zermelo/projection"
)

// A cap whose function only says in or out is drawn as exactly as its sightings tell, and keeps its area.
func TestSightingsPlaceAnEdgeWithFewLooks(t *testing.T) {
	const radiusKm, toleranceKm = 2000, 0.75
	centre, looks := place(20, 30), 0
	beyondKm := func(x r3.Vector) float64 { return x.Angle(centre.Point()).Radians()*projection.KmPerRad - radiusKm }
	side := func(x r3.Vector) float64 {
		looks++
		return math.Copysign(1, beyondKm(x))
	}
	draw := func(o Options) orb.Ring {
		looks, o.CellDeg, o.ToleranceKm, o.Seeds = 0, 0.1, toleranceKm, []projection.LatLon{centre}
		area, err := New(func(p projection.LatLon) float64 { return side(p.Point()) }, o).Area(t.Context(), 0)
		if err != nil || len(area) != 1 {
			t.Fatalf("got %d polygons, %v", len(area), err)
		}
		contourtest.CheckArea(t, area)
		return area[0][0]
	}
	draw(Options{})
	blindLooks := looks
	ring := draw(Options{Sight: func(x, outward r3.Vector, _ float64) Sighting {
		return Sighting{Value: side(x), Cells: beyondKm(x) / (beyondKm(x) - beyondKm(x.Add(outward))), Clear: true}
	}})
	if 3*looks > blindLooks {
		t.Errorf("%d looks with sightings, and %d without", looks, blindLooks)
	}
	const placesPerSide = 10
	var sumKm, worstKm float64
	for i, to := range ring[1:] {
		for k := 0.5; k < placesPerSide; k++ {
			from, share := ring[i], k/placesPerSide
			km := beyondKm(place(from.Lat()+share*(to.Lat()-from.Lat()), from.Lon()+share*(to.Lon()-from.Lon())).Point())
			sumKm, worstKm = sumKm+km, max(worstKm, math.Abs(km))
		}
	}
	if meanKm := sumKm / float64(placesPerSide*(len(ring)-1)); math.Abs(meanKm) > toleranceKm/10 || worstKm > toleranceKm {
		t.Errorf("the outline is %.3f km out on average, and off by up to %.3f km", meanKm, worstKm)
	}
}
