package front

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
)

// Closed air is seen by the front as a chain of posts: its corners, and points along its longer edges.
// A ray is stopped where it passes between two neighbouring posts. So from one post to the next a wall
// bends as the rays do, by some tens of metres, and a route that follows an edge is one that rounds
// each post on it. No ray need be tangent to anything.
const (
	// fringeGrazes, in grazing distances, is how far beside a corner the front's interpolation may put
	// the ray that hits it. A route may cut a corner by that much, which gains it a metre or so.
	fringeGrazes = 0.1
	// fringeRad narrows the fringe near the point at which a ray is pinned.
	fringeRad = 0.005
	// hindsightSteps is how far before its start a cell looks for a wall that the cell before put just after its end.
	hindsightSteps = 0.1
	// curvedSteps is how far past its step a ray is continued with its curve: as far as the next post, in most winds.
	curvedSteps = 0.5
)

// beam is a cell as it meets the walls.
type beam struct {
	*Front
	cell                             cell
	right, left, nextRight, nextLeft *ray
	fan                              *fan
	start, end                       float64
	speed                            float64 // about that over the ground

	frame           gate
	courses         [2]course
	halfRad, curved float64
}

// passing tells how the rays of a beam pass a point, from −1 on the right to 1 on the left: how far to
// its left, and at what time.
type passing struct {
	side, when cubic
	roots      [3]float64 // of the side: the rays that hit it, once they have been looked for
	rootCount  int
}

func (p *passing) findHits() { p.rootCount = len(p.side.appendRoots(p.roots[:0])) }

func (p *passing) hits() []float64 { return p.roots[:p.rootCount] }

// wall is the edge from one post to the next, as a beam passes it.
type wall struct {
	edge     int32
	from, to passing
}

func (f *Front) beamOf(c cell, right, left, nextRight, nextLeft *ray) beam {
	return beam{
		Front: f, cell: c, right: right, left: left, nextRight: nextRight, nextLeft: nextLeft,
		fan: &f.fans[right.fan()], start: f.startOf(c), end: f.timeOf(c.level + 1), speed: right.rate.x.Norm(),
	}
}

// lee is how far aside a ray may be, at a distance from where it is pinned.
func (f *Front) lee(distance float64) float64 { return min(f.fringe, fringeRad*math.Abs(distance)) }

// leeAt is the lee at some time of a ray that is pinned at its fan's point, and again at a later time.
func (b *beam) leeAt(time, pinned float64) float64 {
	return b.lee(b.speed * min(math.Abs(pinned-time), math.Abs(time-b.fan.landing.Time)))
}

// owns reports whether an edge ends at the post from which the beam comes.
func (b *beam) owns(edge int32) bool {
	return edge == b.fan.post || b.posts.Corners()[edge].Next == b.fan.post
}

// edges appends the edges that the beam may meet.
func (b *beam) edges(edges []int32) []int32 {
	duration := b.end - b.start
	first, last := b.right.x.Add(b.left.x).Mul(0.5), b.nextRight.x.Add(b.nextLeft.x).Mul(0.5)
	chord, bow2, jacobi := last.Sub(first), 0.0, 0.0
	for _, r := range [4]*ray{b.right, b.left, b.nextRight, b.nextLeft} {
		bow2, jacobi = max(bow2, r.rate.x.Mul(duration).Sub(chord).Norm2()), max(jacobi, math.Abs(r.jacobiOffset))
	}
	width := math.Sqrt(max(b.right.x.Sub(b.left.x).Norm2(), b.nextRight.x.Sub(b.nextLeft.x).Norm2()))
	// A cubic strays from its chord by at most a quarter of the most by which its slope at an end does.
	reach := max(width, jacobi*(b.left.launch-b.right.launch).Radians())/2 + math.Sqrt(bow2)/4 + b.scale.Graze/2
	if !(reach < wildWidths*b.scale.Width) {
		return edges
	}
	margin := chord.Mul(hindsightSteps * b.scale.Step / duration)
	return b.posts.Along(b.surface.Project(first.Sub(margin)), b.surface.Project(last.Add(margin)), reach, edges)
}

// walls returns how the beam passes some edges, without their hits. It reuses the buffer.
func (b *beam) walls(edges []int32, buffer []wall) []wall {
	posts, walls := b.posts.Corners(), slices.Grow(buffer[:0], len(edges))[:len(edges)]
	for i, edge := range edges {
		w := &walls[i]
		w.edge = edge
		b.pass(posts[posts[edge].Next].Point, &w.to)
		if i > 0 && posts[edges[i-1]].Next == edge {
			w.from.side, w.from.when = walls[i-1].to.side, walls[i-1].to.when
		} else {
			b.pass(posts[edge].Point, &w.from)
		}
	}
	return walls
}

// aim readies the beam for passing points.
func (b *beam) aim() {
	middle := b.surface.Project(b.right.x.Add(b.left.x).Add(b.nextRight.x).Add(b.nextLeft.x).Mul(0.25))
	up := b.surface.Normal(middle)
	ahead := tangent(b.right.heading.Add(b.left.heading).Add(b.nextRight.heading).Add(b.nextLeft.heading), up)
	b.frame = gate{middle, ahead, up.Cross(ahead)}
	b.courses[0].set(&b.frame, b.right, b.nextRight, b.start, b.end)
	b.courses[1].set(&b.frame, b.left, b.nextLeft, b.start, b.end)
	b.halfRad, b.curved = (b.left.launch-b.right.launch).Radians()/2, 1+2*curvedSteps*b.scale.Step/(b.end-b.start)
}

// pass sets how the beam passes x, which may lie somewhat beyond its step.
func (b *beam) pass(x r3.Vector, p *passing) {
	offset := x.Sub(b.frame.x)
	ahead, side := offset.Dot(b.frame.ahead), offset.Dot(b.frame.toLeft)
	rightSide, rightSideRate, rightWhen, rightWhenRate := b.courses[0].at(ahead, b.curved)
	leftSide, leftSideRate, leftWhen, leftWhenRate := b.courses[1].at(ahead, b.curved)
	p.side = hermite(rightSide-side, leftSide-side, rightSideRate*b.halfRad, leftSideRate*b.halfRad)
	p.when = hermite(rightWhen, leftWhen, rightWhenRate*b.halfRad, leftWhenRate*b.halfRad)
}

// pass is how one ray passes a post.
type pass struct{ side, when float64 }

func (p *passing) at(s float64) pass { return pass{p.side.at(s), p.when.at(s)} }

// between returns the time at which a ray passes between two posts, if it has one on each side.
func between(from, to pass) float64 {
	return from.when + (to.when-from.when)*max(0, min(1, from.side/(from.side-to.side)))
}

// stops reports whether a wall stops a ray that passes its posts so, at some time since the fan began.
func (b *beam) stops(edge int32, from, to pass) bool {
	e, began := &b.posts.Corners()[edge], b.fan.landing.Time
	if b.owns(edge) {
		// The fan is a little wider than the shadow. Its rays must keep the next post on the closed side.
		next := to
		if b.fan.hand == rightHand {
			next = from
		}
		return b.right.has(apex) && edge == b.fan.onwardEdge(b.posts) && next.when > began && float64(b.fan.hand)*next.side > 0
	}
	if (from.side < 0) == (to.side < 0) || max(from.when, to.when) <= began {
		return false
	}
	// Beside the fan's own point the edge's true place decides. To leave closed air also stops a ray,
	// which can only be one that rounding let in.
	return min(from.when, to.when) > began || from.side < 0 && e.Edge.Side(b.fan.landing.Point) <= barrier.Touch
}

// stopTime returns when a wall stops a ray, if it does.
func (b *beam) stopTime(w *wall, s float64) float64 {
	if b.owns(w.edge) {
		return b.start
	}
	return max(b.fan.landing.Time, between(w.from.at(s), w.to.at(s)))
}

// reaches reports whether the ray at s gets past the walls to x, which it passes as given. If x is a
// post, its own edges do not count. cut is how far the ray had to be moved aside for that.
func (b *beam) reaches(walls []wall, s float64, x r3.Vector, at pass, post int32) (cut float64, ok bool) {
	posts, since := b.posts.Corners(), b.start-hindsightSteps*b.scale.Step
	if at.side != 0 {
		// A thin wall may lie between the ray and x. The leg across is slanted, to get into a nook.
		const slant = 10
		aside, back := b.surface.Normal(x).Cross(b.nextRight.heading).Mul(at.side), b.nextRight.rate.x.Normalize().Mul(slant*math.Abs(at.side))
		if b.posts.Crosses(b.surface.Project(x.Add(aside)), x) && b.posts.Crosses(b.surface.Project(x.Add(aside).Sub(back)), x) {
			return 0, false
		}
	}
	stopped := func(swerve float64) bool {
		for i := range walls {
			w := &walls[i]
			e, from, to := &posts[w.edge], w.from.at(s), w.to.at(s)
			if w.edge == post || e.Next == post || min(from.when, to.when) >= at.when {
				continue
			}
			from.side += swerve*b.leeAt(from.when, at.when) - at.side
			to.side += swerve*b.leeAt(to.when, at.when) - at.side
			if !b.stops(w.edge, from, to) || !b.right.has(apex) && between(from, to) < since {
				continue
			}
			if leaves := from.side >= 0 && !b.owns(w.edge); leaves {
				if between(from, to) < at.when {
					return true
				}
			} else if (at.when-max(from.when, to.when))*b.speed > b.fringe || e.Edge.Side(x) > barrier.Touch {
				return true // beside x too, the edge's true place decides
			}
		}
		return false
	}
	if !stopped(0) {
		return math.Abs(at.side), true
	}
	return b.fringe, !stopped(1) || !stopped(-1)
}

// open reports whether an arrival in a cell that meets walls gets past them.
func (f *Front) open(a *Arrival, x r3.Vector) bool {
	right, left, nextRight, nextLeft := f.corners(a.cell)
	if !right.has(walled) {
		return true
	}
	b := f.beamOf(a.cell, right, left, nextRight, nextLeft)
	var edges [64]int32
	var walls [16]wall
	var passing passing
	b.aim()
	b.pass(x, &passing)
	s := 2*share(right, left, a.launch) - 1
	near := b.posts.Along(b.surface.Project(right.x.Add(left.x.Sub(right.x).Mul((s+1)/2)).Sub(right.rate.x.Mul(hindsightSteps*f.scale.Step))), x, b.bow(), edges[:0])
	at := passing.at(s)
	if !a.inFringe {
		at.side = 0
	}
	_, ok := b.reaches(b.walls(near, walls[:]), s, x, at, noPost)
	return ok
}

// bow bounds how far a ray of the beam is from the straight line that starts between the two sides.
func (b *beam) bow() float64 {
	halfWidth := (b.left.launch - b.right.launch).Radians() / 2
	uneven := math.Abs(b.right.jacobiOffset-b.left.jacobiOffset) * halfWidth
	if (b.right.flags | b.left.flags).has(conjugate) {
		uneven += max(math.Abs(b.right.jacobiOffset), math.Abs(b.left.jacobiOffset)) * halfWidth
	}
	return uneven + b.nextRight.rate.x.Distance(b.right.rate.x)*(b.end-b.start)/4 + b.scale.Graze
}
