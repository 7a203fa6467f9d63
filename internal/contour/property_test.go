package contour

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"

	"zermelo/internal/contour/contourtest"
	"zermelo/internal/seeded"
	"zermelo/projection"
)

// anyPlace favours the poles and the antimeridian.
func anyPlace() *rapid.Generator[projection.LatLon] {
	upTo := func(end float64) *rapid.Generator[float64] {
		steps := int(end * 1000)
		return rapid.OneOf(
			rapid.Map(rapid.IntRange(-steps, steps), func(k int) float64 { return float64(k) / 1000 }),
			rapid.Map(rapid.IntRange(-9000, 9000), func(k int) float64 { return math.Copysign(end, float64(k)) - float64(k)/1000 }),
		)
	}
	return rapid.Custom(func(t *rapid.T) projection.LatLon { return place(upTo(90).Draw(t, "lat"), upTo(180).Draw(t, "lon")) })
}

// anyShape adds and removes caps and bands. Its value changes by no more than the degrees moved.
func anyShape(t *rapid.T) (f Func, centres []projection.LatLon) {
	f = func(projection.LatLon) float64 { return 180 }
	centres = rapid.SliceOfN(anyPlace(), 1, 6).Draw(t, "centres")
	for i, centre := range centres {
		before, arc := f, degreesFrom(centre)
		radius := float64(rapid.IntRange(1, 1500).Draw(t, "radius")) / 10
		halfWidth := float64(rapid.IntRange(0, 100).Draw(t, "halfWidth")) / 10
		removes := i > 0 && rapid.Bool().Draw(t, "removes")
		f = func(p projection.LatLon) float64 {
			part := arc(p) - radius
			if halfWidth > 0 {
				part = math.Abs(part) - halfWidth
			}
			if removes {
				return max(before(p), -part)
			}
			return min(before(p), part)
		}
	}
	return f, centres
}

func scan(stepDeg float64) (places []projection.LatLon) {
	for lat := -90.0; lat <= 90; lat += stepDeg {
		for lon := -180.0; lon < 180; lon += stepDeg {
			places = append(places, place(lat, lon))
		}
	}
	return places
}

func TestRandomShapesAreValidAndHoldTheRightPlaces(t *testing.T) {
	const cellDeg, scanDeg = 1.5, 6
	seeded.Check(t, func(t *rapid.T) {
		f, centres := anyShape(t)
		area := validArea(t, f, 0, Options{CellDeg: cellDeg, ToleranceKm: 5, Seeds: scan(scanDeg), Pins: centres})
		for _, p := range rapid.SliceOfN(anyPlace(), 30, 30).Draw(t, "places") {
			if v := f(p); math.Abs(v) > scanDeg && planar.MultiPolygonContains(area, position(p)) != (v < 0) {
				t.Fatalf("%v has value %g and is on the wrong side", p, v)
			}
		}
	})
}

// farthestVertexKm draws the zero level of a function that changes by the degrees moved.
func farthestVertexKm(t *rapid.T, f Func, o Options) (missKm float64) {
	lines, err := New(f, o).Lines(context.Background(), 0)
	if err != nil {
		t.Fatal(err)
	}
	contourtest.CheckLines(t, lines)
	for _, line := range lines {
		for _, p := range line {
			missKm = max(missKm, math.Abs(f(place(p.Lat(), p.Lon())))*kmPerDeg)
		}
	}
	return missKm
}

func TestRandomLinesStayWithinACellOfTheLevel(t *testing.T) {
	const cellDeg = 1.5
	seeded.Check(t, func(t *rapid.T) {
		f, centres := anyShape(t)
		if missKm := farthestVertexKm(t, f, Options{CellDeg: cellDeg, ToleranceKm: 2, Seeds: centres}); missKm > cellDeg*kmPerDeg/2 {
			t.Fatalf("a vertex is %g km off", missKm)
		}
	})
}

func TestRandomCirclesStayWithinTwiceTheTolerance(t *testing.T) {
	const toleranceKm = 2
	seeded.Check(t, func(t *rapid.T) {
		centre, radius := anyPlace().Draw(t, "centre"), float64(rapid.IntRange(50, 1700).Draw(t, "radius"))/10
		f := func(p projection.LatLon) float64 { return degreesFrom(centre)(p) - radius }
		o := Options{CellDeg: 0.3, ToleranceKm: toleranceKm, Seeds: []projection.LatLon{centre}}
		if missKm := farthestVertexKm(t, f, o); missKm > 2*toleranceKm {
			t.Fatalf("a vertex is %g km off", missKm)
		}
	})
}

// Noise has saddles, nested islands and unseeded holes everywhere, and the tolerance invites any short cut.
func TestNoiseIsValidAndKeepsItsPins(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		seed, level := rapid.Uint64().Draw(t, "seed"), float64(rapid.IntRange(20, 80).Draw(t, "level"))/100
		centre := anyPlace().Draw(t, "centre")
		noise := func(p projection.LatLon) float64 {
			if degreesFrom(centre)(p) > 4 {
				return math.Inf(1)
			}
			at := toSteps(p)
			return rand.New(rand.NewPCG(seed+uint64(int64(math.Round(at.X()))), uint64(int64(math.Round(at.Y()))))).Float64()
		}
		var pins []projection.LatLon
		for _, k := range rapid.SliceOfN(rapid.IntRange(0, 59*59), 1, 10).Draw(t, "pins") {
			p := place(centre.LatDeg+float64(k/59-29)/10, math.Remainder(centre.LonDeg+float64(k%59-29)/10, 360))
			if math.Abs(p.LatDeg) <= 90 {
				pins = append(pins, p)
			}
		}
		area := validArea(t, noise, level, Options{CellDeg: 0.5, ToleranceKm: 60, SpeckKm: 100, Pins: pins})
		for _, pin := range pins {
			if planar.MultiPolygonContains(area, position(pin)) != (noise(pin) <= level) {
				t.Fatalf("pin %v is on the wrong side", pin)
			}
		}
	})
}
