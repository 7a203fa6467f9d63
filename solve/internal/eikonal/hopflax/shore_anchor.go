package hopflax

import (
	"math"

	"zermelo/internal/medium"
)

// Behind a corner the front is as sharply curved as at the origin, and linear elements lose as much in
// each doubling of the distance from it. So a node there also tries the straight flight from the post
// that served its neighbour: its anchor.
const (
	// anchorSpacings is how far a post serves. That takes in three of the five or six doublings that follow.
	anchorSpacings = 16
	// sampleSpacings is the most between samples of the air on such a flight, which resolves a jet.
	sampleSpacings = 2
	// hopefulSpacings, in flight time, is the most by which a post's best time can be below the offer of the node beside it,
	// and still be beaten by that node's anchor.
	hopefulSpacings = 0.25
)

// passAnchor offers a node's neighbours the flight from its anchor.
func (s *shore) passAnchor(i int32) {
	post := s.anchors[i] - 1
	for _, j := range s.mesh.Fan(i) {
		if s.offerFromAfar(post, j, &s.nodes[j]) {
			s.anchors[j] = post + 1
		}
	}
}

// offerFromAfar reports whether a straight flight from a post gains time at a node or another post.
func (s *shore) offerFromAfar(post, id int32, to *node) bool {
	from, tried := &s.posts[post], &s.tried[len(s.posts)+int(id)]
	if *tried == post+1 || to.state != free && to.state != ashore || to.best <= from.time {
		return false
	}
	leg := to.point.Sub(from.point)
	spacings := leg.Norm() / s.mesh.Spacing
	*tried = post + 1
	if spacings > anchorSpacings {
		return false
	}
	// Simpson's rule. On the sphere the chord's pieces are stretched as they are lifted to the surface.
	pieces := 2 * max(1, int(math.Ceil(spacings/(2*sampleSpacings))))
	length, rough := 1.0, to.flight(leg)
	if s.mesh.Surface == medium.Sphere {
		length += leg.Norm2() / 24
	}
	sum := from.flight(leg) + rough
	for k := 1; k < pieces; k++ {
		share := float64(k) / float64(pieces)
		x := s.mesh.Surface.Project(from.point.Add(leg.Mul(share)))
		var between metric
		if air, open := s.marcher.problem.Air(x, from.time+share*rough); !open || !between.set(air, s.mesh.Surface.Normal(x)) {
			return false
		}
		sum += float64(2+2*(k%2)) * between.flight(leg)
	}
	time := from.time + length*sum/float64(3*pieces)
	if !(time < to.best-s.marcher.negligible) || !s.sees(from.point, to.point) {
		return false
	}
	to.best = time
	s.queue.file(id, time)
	return true
}
