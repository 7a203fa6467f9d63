package layout

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"zermelo/internal/seeded"
	"zermelo/projection"
)

func at(latDeg, lonDeg float64) projection.LatLon {
	return projection.LatLon{LatDeg: latDeg, LonDeg: lonDeg}
}

// The worked examples of Snyder's Map Projections: A Working Manual.
func TestProjectionsMatchSnyder(t *testing.T) {
	clarke, international := Ellipsoid(6378206.4, 6356583.8), Ellipsoid(6378388, 6356911.946)
	for _, row := range []struct {
		conic         Conic
		origin, place projection.LatLon
		x, y          float64
	}{
		{NewLambert(clarke, -96, 33, 45), at(23, -96), at(35, -75), 1894410.9, 1564649.5},
		{NewPolarStereographic(international, -100, -71), at(-90, 0), at(-75, 150), -1540033.6, -560526.4},
		{NewMercator(clarke, -180, 0), at(0, -180), at(35, -75), 11688673.7, 4139145.6},
	} {
		originX, originY := row.conic.Forward(row.origin)
		if x, y := row.conic.Forward(row.place); math.Hypot(x-originX-row.x, y-originY-row.y) > 0.5 {
			t.Errorf("%s gives %.1f, %.1f; want %.1f, %.1f", row.conic.Name(), x-originX, y-originY, row.x, row.y)
		}
	}
}

func TestMappingsInvert(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		angle := func(name string, most float64) float64 { return rapid.Float64Range(-most, most).Draw(t, name) }
		earth, meridian := Ellipsoid(6378137, 6356752), angle("meridian", 360)
		parallel := math.Copysign(45, angle("side", 1)) + angle("parallel", 35)
		p := at(angle("latitude", 89), angle("longitude", 180))
		for _, m := range []Mapping{
			NewLambert(earth, meridian, parallel, parallel+angle("second", 8)), NewPolarStereographic(earth, meridian, parallel),
			NewMercator(earth, meridian, parallel), NewRotatedPole(at(parallel, meridian)),
		} {
			if back := m.Inverse(m.Forward(p)); !(back.Point().Distance(p.Point()) < 1e-9) {
				t.Fatalf("%s takes %v to %v", m.Name(), p, back)
			}
		}
	})
}

func TestGaussianLatitudes(t *testing.T) {
	lats := GaussianLatitudes(32) // T42
	if math.Abs(lats[0]-87.8638) > 1e-4 || math.Abs(lats[31]-1.395307) > 1e-6 || math.Abs(GaussianLatitudes(1280)[0]-89.946188) > 1e-6 {
		t.Errorf("got %v", lats)
	}
}

func TestAnyRunOfLongitudesKeepsItsValues(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		round := rapid.IntRange(8, 400).Draw(t, "columns round the Earth")
		count, step := rapid.IntRange(2, round+2).Draw(t, "columns"), 360/float64(round)
		lons := Even(float64(rapid.IntRange(-720, 720).Draw(t, "first"))/4, step, count)
		if rapid.Bool().Draw(t, "reduced to ±180") && count <= round {
			for i := range lons {
				lons[i] = math.Remainder(lons[i], 360)
			}
		}
		if rapid.Bool().Draw(t, "westward") {
			slices.Reverse(lons)
		}
		var stored []float32
		for i := range lons {
			lons[i] = float64(float32(lons[i]))
			stored = append(stored, float32(lons[i]))
		}
		l, err := New(nil, lons, []float64{0, 1}, Order{})
		if err != nil {
			t.Fatal(err)
		}
		if len(l.Grid.X) != min(count, round) || l.Grid.Wraps != (count >= round) || !slices.IsSorted(l.Grid.X) {
			t.Fatalf("got %v, wrapping: %v", l.Grid.X, l.Grid.Wraps)
		}
		for i, value := range l.Arrange(slices.Repeat(stored, 2))[:len(l.Grid.X)] {
			if math.Abs(math.Remainder(float64(value)-l.Grid.X[i], 360)) > 1e-3 {
				t.Fatalf("the value of %v is put at %v", value, l.Grid.X[i])
			}
		}
	})
}
