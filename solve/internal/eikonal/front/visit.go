package front

import (
	"container/heap"
	"math"

	"github.com/golang/geo/r3"
)

const (
	// leastTurnRad is a turn that rounding cannot fake. Past a post that needs less, the fringe reaches the next.
	leastTurnRad = 1e-6
	// sharpestNookRad is the most by which a wall may turn away at a post that a route rounds. The
	// rays would have to curve by more between two posts.
	sharpestNookRad = 0.3
	// approachGrazes is a stretch over which a ray is straight to well within the fringe.
	approachGrazes = 2
)

// visit is a route's passage of a post that casts a shadow.
type visit struct {
	Arrival
	post int32
	hand hand
	// due is the time, made later for a route that is taut only within the margins. Where several
	// visits are one and the same, the truest thus comes first.
	due float64
}

// visits is a heap, by the time due.
type visits []visit

func (v visits) Len() int           { return len(v) }
func (v visits) Less(i, j int) bool { return v[i].due < v[j].due }
func (v visits) Swap(i, j int)      { v[i], v[j] = v[j], v[i] }

// Push and Pop are for package heap alone. The element is already in place, so that none is boxed.
func (v *visits) Push(any) {}
func (v *visits) Pop() any { return nil }

func (v *visits) add(one visit) {
	*v = append(*v, one)
	heap.Push(v, nil)
}

func (v *visits) take() visit {
	heap.Pop(v)
	first := (*v)[len(*v)-1]
	*v = (*v)[:len(*v)-1]
	return first
}

// findVisits looks for rays of a beam that round the first post of one of its walls.
func (s *sweep) findVisits(b *beam, i int) {
	w := &s.walls[i]
	if w.edge == b.fan.post || s.posts.Corners()[w.edge].TurnRad < -sharpestNookRad {
		return
	}
	side := w.from.side
	for _, at := range w.from.hits() {
		if side.slope(at) > 0 {
			s.tryVisit(b, i, at, pass{when: w.from.when.at(at)})
		}
	}
	for end, r := range [2]*ray{b.right, b.left} {
		if !r.has(rim) {
			continue
		}
		at := float64(2*end - 1)
		if p := w.from.at(at); p.side*at <= 0 && math.Abs(p.side) < b.lee(b.speed*(p.when-b.fan.landing.Time)) && side.slope(at) > 0 {
			s.tryVisit(b, i, at, p)
		}
	}
}

// tryVisit queues a visit if the ray at a place in the beam reaches a post, with the wall on one hand.
func (s *sweep) tryVisit(b *beam, i int, at float64, p pass) {
	margin := overlap * s.scale.Step / 2
	if p.when <= max(b.start-margin, b.fan.landing.Time) || p.when > b.end+margin {
		return
	}
	w, posts := &s.walls[i], s.posts.Corners()
	post := &posts[w.edge]
	next, previous := w.to.at(at), pass{}
	if i > 0 && s.walls[i-1].edge == post.Previous {
		previous = s.walls[i-1].from.at(at)
	} else {
		var passing passing
		b.pass(posts[post.Previous].Point, &passing)
		previous = passing.at(at)
	}
	for _, h := range [2]hand{leftHand, rightHand} {
		onward, behind, behindEdge := next, previous, post.Previous
		if h == rightHand {
			onward, behind, behindEdge = previous, next, w.edge
		}
		cut, rounds := b.rounds(h, p, onward, behind, behindEdge)
		if !rounds {
			continue
		}
		aside, reaches := b.reaches(s.walls, at, post.Point, p, w.edge)
		if !reaches || !b.approaches(post.Point, at, p.when) {
			return
		}
		width := b.left.launch - b.right.launch
		v := visit{post: w.edge, hand: h, Arrival: Arrival{
			Time: p.when, launch: b.right.launch + min(width-1, Launch((at+1)/2*float64(width))), cell: b.cell,
			MaxMeshLag: float64(b.right.maxMeshLag*float32(1-at)+b.left.maxMeshLag*float32(1+at)) / 2,
		}}
		doubt := max(cut, aside)/s.fringe + b.fan.slackAt(v.launch)/marginRad
		v.due = v.Time + 2*doubt*twinTolerances*s.scale.Tolerance
		s.visits.add(v)
	}
}

// approaches checks the last stretch to a post against the true edges. A ray that runs along an edge
// may be on either side of it, and so slip under a wall that stands on that edge.
func (b *beam) approaches(post r3.Vector, at, when float64) bool {
	from := b.fan.landing.Point
	if span := approachGrazes * b.scale.Graze / b.speed; when-span > b.fan.landing.Time {
		late, toLeft := (when-b.start)/(b.end-b.start), (at+1)/2
		mix := func(a, b r3.Vector, share float64) r3.Vector { return a.Add(b.Sub(a).Mul(share)) }
		velocity := mix(mix(b.right.rate.x, b.left.rate.x, toLeft), mix(b.nextRight.rate.x, b.nextLeft.rate.x, toLeft), late)
		from = b.surface.Project(post.Sub(velocity.Mul(span)))
	}
	if !b.posts.Crosses(from, post) {
		return true
	}
	if edge, clearance := b.posts.Nearest(from); clearance < -b.fringe {
		return false
	} else if clearance < 0 {
		from = edge
	}
	_, ok := b.posts.Skirt(from, post, b.fringe)
	return ok
}

// rounds reports whether a ray through a post has both its edges on one hand, so that it could turn
// round the post that way. cut is how far it passes on the wrong side of the post behind.
func (b *beam) rounds(h hand, at, onward, behind pass, behindEdge int32) (cut float64, ok bool) {
	// A neighbour lies so far ahead of the post, and so far inwards: towards the closed hand.
	place := func(p pass) (ahead, inwards float64) {
		return (p.when - at.when) * b.speed, float64(h) * (at.side - p.side)
	}
	onwardAhead, onwardIn := place(onward)
	if !(onwardIn > leastTurnRad*math.Abs(onwardAhead)) {
		return 0, false
	}
	behindAhead, behindIn := place(behind)
	if behindIn >= 0 {
		return 0, onwardAhead*behindIn > onwardIn*behindAhead
	}
	if behind.when < b.fan.landing.Time && b.fan.hand == 0 {
		return 0, b.posts.Corners()[behindEdge].Edge.Side(b.fan.landing.Point) < 0 && behindAhead < 0
	}
	return -behindIn, behindAhead < 0 && -behindIn < b.lee(behindAhead)
}
