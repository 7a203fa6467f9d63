package barrier

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"

	"zermelo/internal/medium"
)

func xy(x, y float64) r3.Vector { return r3.Vector{X: x, Y: y} }

// ell is the square from (0, 0) to (2, 2) without its upper right quarter.
var ell = []r3.Vector{xy(0, 0), xy(1, 0), xy(2, 0), xy(2, 1), xy(1, 1), xy(1, 2), xy(0, 2), xy(0, 0)}

func TestTouchingIsNotCrossing(t *testing.T) {
	s := New(medium.Plane, [][]r3.Vector{ell})
	for name, c := range map[string]struct {
		a, b    r3.Vector
		crosses bool
	}{
		"along an edge":             {xy(-1, 0), xy(3, 0), false},
		"past a corner":             {xy(-1, 1), xy(1, -1), false},
		"across the bay":            {xy(2, 1), xy(1, 2), false},
		"into the bay's corner":     {xy(2, 2), xy(1, 1), false},
		"up to an edge":             {xy(0.5, -1), xy(0.5, 0), false},
		"through":                   {xy(-1, 0.5), xy(3, 0.5), true},
		"corner to corner inside":   {xy(0, 0), xy(1, 1), true},
		"edge to edge inside":       {xy(0.5, 0), xy(0.5, 2), true},
		"along an edge and then in": {xy(3, 1), xy(0.5, 1), true},
		"in at a straight corner":   {xy(1, -1), xy(1, 0.5), true},
	} {
		if s.Crosses(c.a, c.b) != c.crosses || s.Crosses(c.b, c.a) != c.crosses {
			t.Errorf("%s: want crossing %v, both ways", name, c.crosses)
		}
	}
	if hit, ok := s.FirstHit(xy(3, 0.5), xy(-1, 0.5)); !ok || hit.Edge != 2 || hit.Point.Distance(xy(2, 0.5)) > Touch {
		t.Errorf("the first hit is %v, %v", hit, ok)
	}
	if s.Holds(xy(1, 1)) || s.Holds(xy(0.5, 0)) || !s.Holds(xy(0.9, 0.9)) || !s.Holds(xy(1, 0.1)) || s.Holds(xy(1.1, 1.1)) {
		t.Error("Holds is wrong near the edges")
	}
}

func TestNilIsOpenAir(t *testing.T) {
	s := New(medium.Plane, [][]r3.Vector{{xy(0, 0), xy(1, 0), xy(0, 0)}})
	if s != nil || s.Holds(xy(0, 0)) || s.Crosses(xy(0, 0), xy(1, 1)) || len(s.Corners()) > 0 {
		t.Error("a ring of two points closes something")
	}
}

// A ragged ring round a pole, against golang/geo's own tests.
func TestAgreesWithS2(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var ring []r3.Vector
	var points []s2.Point
	for i := range 500 {
		p := s2.PointFromLatLng(s2.LatLngFromDegrees(20+40*random.Float64(), float64(i)*360/500))
		ring, points = append(ring, p.Vector), append(points, p)
	}
	s, loop := New(medium.Sphere, [][]r3.Vector{ring}), s2.LoopFromPoints(points)
	anywhere := func() s2.Point {
		return s2.PointFromCoords(random.NormFloat64(), random.NormFloat64(), random.NormFloat64())
	}
	for range 2000 {
		a, b := anywhere(), anywhere()
		if s.Holds(a.Vector) != loop.ContainsPoint(a) {
			t.Fatalf("Holds(%v) is %v", a, s.Holds(a.Vector))
		}
		first := math.Inf(1)
		for i := range points {
			if p, q := loop.Vertex(i), loop.Vertex(i+1); s2.CrossingSign(a, b, p, q) == s2.Cross {
				first = min(first, s2.Intersection(a, b, p, q).Vector.Distance(a.Vector))
			}
		}
		hit, crosses := s.FirstHit(a.Vector, b.Vector)
		if crosses != (first < math.Inf(1)) || crosses && math.Abs(hit.Point.Distance(a.Vector)-first) > Touch {
			t.Fatalf("from %v to %v the first hit is %v, %v; want one %g away", a, b, hit, crosses, first)
		}
	}
}

func TestSkirtGoesRoundWhatJutsOutAndNotIntoABay(t *testing.T) {
	// From the first tooth, a leg passes a shallow bay and clips the second.
	saw := []r3.Vector{xy(0, 0), xy(0, -5), xy(9, -5), xy(9, -1), xy(3, 0.3), xy(2, 0.1), xy(1, -0.01)}
	s := New(medium.Plane, [][]r3.Vector{saw})
	if via, ok := s.Skirt(xy(0, 0), xy(9, 0), 1); !ok || !slices.Equal(via, []r3.Vector{xy(3, 0.3)}) {
		t.Errorf("the way round is %v, %v", via, ok)
	}
	if via, ok := s.Skirt(xy(0, 0), xy(9, 0), 0.2); ok {
		t.Errorf("%v swerves too far", via)
	}
}

func TestARingPartsOnlyWhatItEncloses(t *testing.T) {
	outer, hole := []r3.Vector{xy(0, 0), xy(9, 0), xy(9, 9), xy(0, 9)}, []r3.Vector{xy(3, 3), xy(3, 6), xy(6, 6), xy(6, 3)}
	s := New(medium.Plane, [][]r3.Vector{outer, hole})
	for _, c := range []struct {
		a, b   r3.Vector
		parted bool
	}{{xy(-1, -1), xy(10, 10), false}, {xy(0, 4), xy(9, 4), false}, {xy(3, 3), xy(5, 5), false}, {xy(-1, -1), xy(4, 4), true}, {xy(0, 4), xy(3, 4), true}} {
		if _, parted := s.Parts(c.a, c.b); parted != c.parted {
			t.Errorf("%v and %v: parted is %v", c.a, c.b, parted)
		}
	}
}

func TestFilledLeavesTheBaysThatHoldSomething(t *testing.T) {
	bay, islet := xy(1.2, 1.2), []r3.Vector{xy(1.1, 1.1), xy(1.2, 1.1), xy(1.1, 1.2)}
	alone := New(medium.Plane, [][]r3.Vector{ell})
	if !alone.Filled(nil, 2).Holds(bay) {
		t.Error("an empty bay is left open")
	}
	for name, s := range map[string]*Set{
		"is too wide": alone.Filled(nil, 1), "holds a place": alone.Filled([]r3.Vector{xy(1.4, 1.4)}, 2),
		"holds an islet": New(medium.Plane, [][]r3.Vector{ell, islet}).Filled(nil, 2),
	} {
		if s.Holds(bay) {
			t.Errorf("a bay that %s is filled", name)
		}
	}
}
