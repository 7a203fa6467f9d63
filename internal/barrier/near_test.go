package barrier

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"

	"zermelo/internal/bulk"
	"zermelo/internal/medium"
)

// islets returns enough triangles on the sphere for a tree of three levels. Some are a few centimetres wide.
func islets(random *rand.Rand) *Set {
	var rings [][]r3.Vector
	for i := range 900 {
		lat, lon, size := float64(i/30)*4-60, float64(i%30)*12, 3*math.Pow(2e-7, random.Float64())
		at := func(north, east float64) r3.Vector {
			return s2.PointFromLatLng(s2.LatLngFromDegrees(lat+size*north, lon+size*east)).Vector
		}
		rings = append(rings, []r3.Vector{at(0, 0), at(0, 1), at(1, random.Float64())})
	}
	return New(medium.Sphere, rings)
}

// The tree is in single precision, and must still miss no edge, down to a reach of centimetres.
func TestSearchesMissNoEdgeThatGolangGeoFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	s := islets(random)
	for range 400 {
		reach := 0.1 * math.Pow(1e-7, random.Float64())
		about := func(x r3.Vector) s2.Point {
			return s2.Point{Vector: x.Add(r3.Vector{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}.Mul(reach)).Normalize()}
		}
		a := about(s.corners[random.IntN(len(s.corners))].Point)
		b := about(a.Vector)
		near, along, least := s.Near(a.Vector, reach, nil), s.Along(a.Vector, b.Vector, reach, nil), math.Inf(1)
		for i, c := range s.corners {
			start, end := s2.Point{Vector: c.Point}, s2.Point{Vector: s.corners[c.Next].Point}
			fromA := s2.DistanceFromSegment(a, start, end).Radians()
			if least = min(least, fromA); fromA < reach && (!slices.Contains(near, int32(i)) || !s.Meets(a.Vector, reach)) {
				t.Fatalf("edge %d is not found within %g of %v", i, reach, a)
			}
			if min(fromA, s2.DistanceFromSegment(b, start, end).Radians()) < reach && !slices.Contains(along, int32(i)) {
				t.Fatalf("edge %d is not found within %g of the leg from %v to %v", i, reach, a, b)
			}
		}
		if _, clearance := s.Nearest(a.Vector); math.Abs(math.Abs(clearance)-2*math.Sin(least/2)) > Touch {
			t.Fatalf("the clearance of %v is %g, want %g", a, clearance, least)
		}
		if len(near) > 100 {
			t.Fatalf("%d edges are near %v", len(near), a)
		}
	}
}

func TestVectorMeetingMatchesItsPortableTwin(t *testing.T) {
	if !hasAVX2 {
		t.Skip("no vector code")
	}
	random, met := rand.New(rand.NewPCG(5, 6)), 0
	s := islets(random)
	for range 200 {
		c := s.corners[random.IntN(len(s.corners))]
		var w walk
		w.startAlong(s, &c.Edge, c.Point, random.Float64(), random.Float64()/10)
		for i := range s.tree {
			got, want := meetingAVX2(&s.tree[i], &w.probe), s.tree[i].meetingPortably(&w.probe)
			if met += bulk.OneIf(want != 0); got != want {
				t.Fatalf("branch %d meets %+v in %b, want %b", i, w.probe, got, want)
			}
		}
	}
	if met < 200 {
		t.Errorf("only %d branches were met", met)
	}
}
