package overlay

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/peterstace/simplefeatures/geom"
	"pgregory.net/rapid"

	"zermelo/internal/seeded"
)

func toGeom(polygons [][]Ring) geom.Geometry {
	var all []geom.Polygon
	for _, rings := range polygons {
		var lines []geom.LineString
		for _, r := range rings {
			var xy []float64
			for _, p := range append(r, r[0]) {
				xy = append(xy, float64(p.X), float64(p.Y))
			}
			lines = append(lines, geom.NewLineString(geom.NewSequence(xy, geom.DimXY)))
		}
		all = append(all, geom.NewPolygon(lines))
	}
	return geom.NewMultiPolygon(all).AsGeometry()
}

// points lie on a few lines, so that edges often touch and overlap.
func points(lines, apart int32) *rapid.Generator[Point] {
	return rapid.Custom(func(t *rapid.T) Point {
		return Point{apart * rapid.Int32Range(0, lines).Draw(t, "x"), apart * rapid.Int32Range(0, lines).Draw(t, "y")}
	})
}

func TestAnyRingsGiveValidPolygonsThatHoldWhatTheyWindRound(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		apart := rapid.SampledFrom([]int32{1, 3, 1_000_000}).Draw(t, "apart")
		var rings []Ring
		for _, r := range rapid.SliceOfN(rapid.SliceOfN(points(12, apart), 3, 20), 1, 5).Draw(t, "rings") {
			rings = append(rings, r)
		}
		outline, _, err := Outline(rings, NonZero)
		if err == nil {
			err = toGeom(Polygons(outline)).Validate()
		}
		if err != nil {
			t.Fatal(err)
		}
		drawn, found := NewIndex(rings), NewIndex(outline)
		for random, i := rand.New(rand.NewPCG(1, 2)), 0; i < 200 && apart > 3; i++ {
			p := Point{random.Int32N(12 * apart), random.Int32N(12 * apart)}
			if want := drawn.windingAt(p, p) != 0; found.Holds(p) != want {
				t.Fatalf("%v: inside should be %v", p, want)
			}
		}
	})
}

// simplefeatures 0.50 leaves a twelfth of a unit out of this union. GEOS gives 2¼ too.
func TestUnionOfTrianglesThatShareEdges(t *testing.T) {
	const u = 1_000_000
	outline, _, err := Outline([]Ring{
		{{0, u}, {0, 0}, {u, 0}}, {{0, u}, {0, 0}, {3 * u, 0}}, {{0, u}, {2 * u, 0}, {0, 2 * u}}, {{u, 0}, {u, u}, {0, 0}},
	}, Positive)
	if err != nil || len(outline) != 1 || outline[0].Area() != 2.25*u*u {
		t.Errorf("got %v, %v", outline, err)
	}
}

func TestScribbleIsRefused(t *testing.T) {
	random, scribble := rand.New(rand.NewPCG(1, 2)), make(Ring, 20_000)
	for i := range scribble {
		scribble[i] = Point{random.Int32N(1e7), random.Int32N(1e7)}
	}
	if _, _, err := Outline([]Ring{scribble}, NonZero); !errors.Is(err, ErrTangled) {
		t.Errorf("got %v", err)
	}
}
