package hopflax

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/medium"
)

// A mesh would step over a narrow area, miss a narrow passage, and round each corner by a spacing too
// much. So near closed air every leg of the update is tested against the edges, and the barrier's
// corners serve as nodes too: posts, which are joined to all that they see nearby.
const (
	// shoreSpacings is how far a post reaches. Any node whose patch meets an edge is that close to a post:
	// a patch reaches 1.45 spacings, posts are at most one apart, and skipSpacings are added.
	shoreSpacings = 1.75
	// skipSpacings is so close to the last post that the nodes near one are those near the other.
	skipSpacings = 0.2
	// Few legs are tangents, and only those need testing. One between a post and a node may be off by an
	// angle whose sine is glancing, which a spacing subtends. One between two posts is only off by the wind's bend.
	glancing, bitangent = 0.35, 0.03

	// A node near closed air is unplaced until it is known to be outside, unsampled until it is first seen, and then ashore.
	ashore, unsampled, unplaced state = 4, 6, 8
)

// Barrier is closed air, with edges no longer than the mesh's spacing.
type Barrier struct {
	*barrier.Set
	// ToMesh and FromMesh turn the barrier's coordinates into the mesh's and back.
	ToMesh, FromMesh func(r3.Vector) r3.Vector
}

// shore is the part of a march that is near closed air. A nil shore does nothing.
type shore struct {
	*Solution
	barrier *Barrier
	reach   float64

	near, beside []bool  // by node: whether it is in reach of a post, and whether a neighbour is
	anchors      []int32 // by node: one more than the number of its anchor, or zero
	tried        []int32 // likewise the anchor that was last offered, by the queue's number plus that of the posts

	posts []node    // by corner, in the mesh's coordinates. They are queued as ^number.
	rings [][]int32 // by corner: the nodes in its reach

	marcher    *marcher
	due, edges []int32
}

// newShore takes the nodes near closed air out of a march's hands. Its seeds must be in place.
func newShore(m *marcher) *shore {
	b := m.problem.Barrier
	if b == nil {
		return nil
	}
	corners, nodes := b.Corners(), len(m.nodes)
	s := &shore{
		Solution: m.Solution, barrier: b, reach: shoreSpacings * m.mesh.Spacing, marcher: m,
		near: make([]bool, nodes), beside: make([]bool, nodes), anchors: make([]int32, nodes), tried: make([]int32, len(corners)+nodes),
		posts: make([]node, len(corners)), rings: make([][]int32, len(corners)),
	}
	last, skip := r3.Vector{X: math.Inf(1)}, skipSpacings*m.mesh.Spacing
	var ring []int32
	for i := range corners {
		x := b.ToMesh(corners[i].Point)
		s.posts[i] = (node{point: x, time: math.Inf(1), best: math.Inf(1), state: unsampled})
		if x.Sub(last).Norm2() < skip*skip {
			s.rings[i] = s.rings[i-1]
			continue
		}
		last, ring = x, s.nodesNear(x, ring[:0])
		s.rings[i] = slices.Clone(ring)
		for _, j := range ring {
			s.claim(j)
		}
	}
	return s
}

func (s *shore) claim(i int32) {
	if s.near[i] {
		return
	}
	for _, j := range s.mesh.Fan(i) {
		s.beside[j] = true
	}
	s.near[i] = true
	if !s.touched[i] {
		s.touched[i], s.nodes[i] = true, node{point: s.mesh.Points[i], time: math.Inf(1), best: math.Inf(1), state: unplaced}
	}
}

// nodesNear lists the nodes within the shore's reach of x. The list must be empty.
func (s *shore) nodesNear(x r3.Vector, nodes []int32) []int32 {
	corners, _, inside := s.mesh.Locate(x)
	if !inside {
		return nodes
	}
	nodes = append(nodes, corners[:]...)
	for k := 0; k < len(nodes); k++ {
		for _, j := range s.mesh.Fan(nodes[k]) {
			if j != s.mesh.Outside() && s.mesh.Points[j].Sub(x).Norm2() <= s.reach*s.reach && !slices.Contains(nodes, j) {
				nodes = append(nodes, j)
			}
		}
	}
	return nodes
}

func (s *shore) sees(a, b r3.Vector) bool {
	return !s.barrier.Crosses(s.barrier.FromMesh(a), s.barrier.FromMesh(b))
}

// holdPosts takes the posts out of a bucket, for the next [shore.pass], and returns the nodes.
func (s *shore) holdPosts(due []int32) []int32 {
	if s == nil {
		return due
	}
	return slices.DeleteFunc(due, func(i int32) bool {
		if i < 0 {
			s.due = append(s.due, ^i)
		}
		return i < 0
	})
}

// pass offers the times of some nodes, and of the posts that are due, to the nodes ashore and to the posts.
func (s *shore) pass(published []int32) {
	if s == nil {
		return
	}
	for _, i := range published {
		if s.beside[i] {
			s.passToNeighbours(i)
		}
		if s.anchors[i] > 0 {
			s.passAnchor(i)
		}
		if s.near[i] {
			x := s.barrier.FromMesh(s.nodes[i].point)
			s.edges = s.barrier.Near(x, s.reach, s.edges[:0])
			for _, j := range s.edges {
				if s.glances(j, x) {
					s.offerToPost(i, j)
				}
			}
		}
	}
	for _, i := range s.due {
		if from := &s.posts[i]; from.best < from.time {
			from.time = from.best
			s.passFromPost(i)
		}
	}
	s.due = s.due[:0]
}

// passToNeighbours is the Hopf–Lax update by way of one node, for its neighbours ashore.
func (s *shore) passToNeighbours(i int32) {
	from, fan := &s.nodes[i], s.mesh.Fan(i)
	for k, j := range fan {
		if !s.near[j] {
			continue
		}
		n := &s.nodes[j]
		s.offer(from, j, n, false)
		if n.state != ashore {
			continue
		}
		for _, side := range [2]int32{fan[(k+len(fan)-1)%len(fan)], fan[(k+1)%len(fan)]} {
			other := &s.nodes[side]
			if math.IsInf(other.time, 1) {
				continue
			}
			edge := other.point.Sub(from.point)
			time, share := n.minimiseOverEdge(n.point.Sub(from.point), edge, from.time, other.time)
			if time < n.best-s.marcher.negligible && s.sees(from.point, other.point) && s.sees(s.mesh.Surface.Project(from.point.Add(edge.Mul(share))), n.point) {
				n.best = time
				s.queue.file(j, time)
			}
		}
	}
}

func (s *shore) offerToPost(i, post int32) {
	from, to := &s.nodes[i], &s.posts[post]
	s.offer(from, ^post, to, false)
	if anchor := s.anchors[i] - 1; anchor >= 0 && to.state == ashore &&
		from.time+to.flight(to.point.Sub(from.point)) < to.best+hopefulSpacings*s.mesh.Spacing/to.airspeed() && s.glances(post, s.barrier.Corners()[anchor].Point) {
		s.offerFromAfar(anchor, ^post, to)
	}
}

func (s *shore) passFromPost(i int32) {
	from, corners := &s.posts[i], s.barrier.Corners()
	c := &corners[i]
	s.offer(from, ^c.Next, &s.posts[c.Next], true)
	s.offer(from, ^c.Previous, &s.posts[c.Previous], true)
	if c.TurnRad < -glancing {
		return
	}
	for _, j := range s.rings[i] {
		if s.glances(i, s.barrier.FromMesh(s.mesh.Points[j])) && s.offer(from, j, &s.nodes[j], false) {
			s.anchors[j] = i + 1
		}
	}
	if c.TurnRad < -bitangent {
		return
	}
	s.edges = s.barrier.Near(c.Point, s.reach, s.edges[:0])
	for _, j := range s.edges {
		if to := &s.posts[j]; to.best > from.time && s.glancesWithin(i, corners[j].Point, bitangent) && s.glancesWithin(j, c.Point, bitangent) {
			s.offer(from, ^j, to, false)
		}
	}
}

// glances reports whether the line from x is about a tangent at a post, or the post is on a straight edge.
func (s *shore) glances(post int32, x r3.Vector) bool { return s.glancesWithin(post, x, glancing) }

func (s *shore) glancesWithin(post int32, x r3.Vector, sine float64) bool {
	corners := s.barrier.Corners()
	c := &corners[post]
	if c.TurnRad < -sine {
		return false
	}
	before, after := corners[c.Previous].Edge.Side(x), c.Edge.Side(x)
	nearer := min(before*before, after*after)
	return before*after <= 0 || nearer < sine*sine*x.Sub(c.Point).Norm2() || before < 0 && c.Length > skipSpacings*s.mesh.Spacing
}

// offer gives a node ashore, or a post, the time of a straight flight from another, if that gains and stays in
// open air, as it is seen to along an edge.
func (s *shore) offer(from *node, id int32, to *node, seen bool) (gains bool) {
	leg := to.point.Sub(from.point)
	if to.state == unplaced {
		to.state = unsampled
		if s.barrier.Holds(s.barrier.FromMesh(to.point)) {
			to.state = blocked
		}
	}
	if to.state == unsampled {
		seen = seen || s.sees(from.point, to.point)
		if !seen {
			return false
		}
		s.sample(id, to, from.time+from.flight(leg))
	}
	if to.state != ashore {
		return false
	}
	// By the trapezoid rule, since the errors of hundreds of legs along an edge would add up.
	if time := from.time + (from.flight(leg)+to.flight(leg))/2; time < to.best-s.marcher.negligible && (seen || s.sees(from.point, to.point)) {
		to.best = time
		s.queue.file(id, time)
		return true
	}
	return false
}

func (s *shore) sample(id int32, n *node, estimate float64) {
	air, open := s.marcher.problem.Air(n.point, estimate)
	if !open {
		air = medium.Air{}
	}
	if id >= 0 {
		n.open(s.mesh, id, &air)
	}
	n.state = blocked
	if n.set(air, s.mesh.Surface.Normal(n.point)) {
		n.state = ashore
	}
}
