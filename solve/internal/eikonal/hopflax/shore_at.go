package hopflax

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/solve/internal/eikonal/mesh"
)

// brushSpacings is how far inside closed air a place still has the time of the nearest edge. A ray
// that follows an edge may dip into it, by far less.
const brushSpacings = 0.01

// cuts reports whether closed air may reach into the triangle that holds x.
func (s *shore) cuts(corners [3]int32, x r3.Vector) bool {
	if !s.near[corners[0]] || !s.near[corners[1]] || !s.near[corners[2]] {
		return false
	}
	farthest2 := 0.0
	for _, i := range corners {
		farthest2 = max(farthest2, s.mesh.Points[i].Sub(x).Norm2())
	}
	return s.barrier.Meets(s.barrier.FromMesh(x), math.Sqrt(farthest2))
}

// AtPost returns the time of the barrier's corner at x, or +Inf if there is none.
func (s *Solution) AtPost(x r3.Vector) float64 {
	if s.shore == nil {
		return math.Inf(1)
	}
	var edges [8]int32
	for _, i := range s.shore.barrier.Near(s.shore.barrier.FromMesh(x), barrier.Touch, edges[:0]) {
		if post := &s.shore.posts[i]; post.point.Distance(x) <= barrier.Touch {
			return post.best
		}
	}
	return math.Inf(1)
}

// at returns the time of a straight flight to x from the best node or post in sight.
func (s *shore) at(x r3.Vector) float64 {
	edge, clearance := s.barrier.Nearest(s.barrier.FromMesh(x))
	if clearance < -brushSpacings*s.mesh.Spacing {
		return math.Inf(1)
	} else if clearance < 0 {
		x = s.barrier.ToMesh(edge)
	}
	if from, ok := s.best(x, math.Inf(1)); ok {
		return from.arrival
	}
	return math.Inf(1)
}

// source is a node or post from which to fly to some place.
type source struct {
	point         r3.Vector
	time, arrival float64
	seeded        bool
}

// best returns the source in sight from which x is reached first, among those reached before a time.
func (s *shore) best(x r3.Vector, before float64) (from source, ok bool) {
	var ids [128]int32
	sources := make([]source, 0, 64)
	consider := func(n *node) {
		if n.time < before || n.state == seeded {
			sources = append(sources, source{n.point, n.time, n.time + n.flight(x.Sub(n.point)), n.state == seeded})
		}
	}
	for _, i := range s.nodesNear(x, ids[:0]) {
		if s.touched[i] {
			consider(&s.nodes[i])
		}
	}
	outside := s.barrier.FromMesh(x)
	for _, i := range s.barrier.Near(outside, s.reach, ids[:0]) {
		if s.glances(i, outside) {
			consider(&s.posts[i])
		}
	}
	slices.SortFunc(sources, func(a, b source) int { return cmp.Compare(a.arrival, b.arrival) })
	for _, from := range sources {
		if s.sees(from.point, x) {
			return from, !math.IsInf(from.arrival, 1)
		}
	}
	return from, false
}

// Soonest returns the nodes' times, which the caller must not change. The corners of a triangle that an
// edge of closed air crosses take the edge's time, if that is earlier. So a march over the nodes that
// have a time passes wherever a flight can, with no barrier of its own.
func (s *Solution) Soonest() []float64 {
	const strideSpacings = 0.25 // under the shortest side of a triangle, at the origin
	if s.shore == nil {
		return s.Times
	}
	times := slices.Clone(s.Times)
	var place mesh.Place
	for i, c := range s.shore.barrier.Corners() {
		from, to := &s.shore.posts[i], &s.shore.posts[c.Next]
		time, strides := min(from.best, to.best), math.Ceil(c.Length/(strideSpacings*s.mesh.Spacing))
		for k := 0.0; k < strides && time < math.Inf(1); k++ {
			s.mesh.Move(&place, s.mesh.Surface.Project(from.point.Add(to.point.Sub(from.point).Mul(k/strides))))
			if place.Inside {
				for _, node := range place.Corners {
					times[node] = min(times[node], time)
				}
			}
		}
	}
	return times
}
