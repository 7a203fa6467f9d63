package front

import (
	"math"
	"slices"
)

// Several ways round the areas upstream may come to one post, and among islands their number doubles with
// each. A way that is not first there is never first again, and from there on it is the first one's
// route, only later. So it merges into that one's fan, and has rays of its own only for the
// headings that the fan lacks.
const (
	// mostFansAtPost bounds those slivers. Each is behind all the others, which lead to faster rivals.
	mostFansAtPost = 6
	// slightRad is a turn that a route may skip, within the fringe on each side of the post. It then passes
	// the post in another fan, so a later way cannot count on the rays that turn by less.
	slightRad = 2 * (fringeRad + marginRad)
	// wrapRad is how far a route may still turn round an area once it has met a faster one that came
	// round the other side. With more it would come to cross itself.
	wrapRad = math.Pi / 2
)

// merge is a later way that goes on in a fan's rays.
type merge struct {
	fan, way int32 // the way has a fan's record, perhaps with no rays
	// Only the rays that turn by this much are taut for it.
	leastRad, mostRad float64
	delay             float64
	strayPlusOne      int32 // see [Front.strayOf]; zero until then
}

// admits reports whether a route to a post is a way of its own that is worth following, and sets how far it may turn.
func (s *sweep) admits(next *fan) bool {
	posts, parent := s.posts.Corners(), &s.fans[s.fanOf(next.from.cell)]
	next.spareRad = math.Inf(1)
	if parent.hand == next.hand && posts[parent.post].Ring == posts[next.post].Ring {
		next.spareRad = parent.spareRad - parent.turnAt(next.from.launch)
	}
	first := true
	for _, id := range s.ways[next.post] {
		way := &s.fans[id]
		if way.hand == next.hand && math.Abs(way.from.Time-next.from.Time) < twinTolerances*s.scale.Tolerance && !s.strays(&way.from, &next.from, next.landing.Point, twinGrazes) {
			return false
		}
		if way.from.Time < next.from.Time {
			first = false
			if way.hand != next.hand {
				next.spareRad = min(next.spareRad, wrapRad)
			}
		}
	}
	if first {
		next.spareRad = math.Inf(1)
	}
	return next.spareRad > 0 && (first || !s.firstOnly)
}

// mergeNewest merges the newest way into the earlier fans at its post. It returns the turn up to which it needs its own.
func (s *sweep) mergeNewest() (ownRad float64) {
	id := int32(len(s.fans) - 1)
	way, hosts := &s.fans[id], 0
	ahead := way.landing.Heading
	inwards := s.surface.Normal(way.landing.Point).Cross(ahead).Mul(float64(way.hand))
	ownRad = way.spareRad
	for _, other := range s.ways[way.post] {
		host := &s.fans[other]
		if host.hand != way.hand || host.least == host.most || host.landing.Time >= way.landing.Time {
			continue
		}
		turn := math.Atan2(host.landing.Heading.Dot(inwards), host.landing.Heading.Dot(ahead))
		host.merges = append(host.merges, merge{other, id, max(slightRad, -turn), way.spareRad - turn, way.landing.Time - host.landing.Time, 0})
		ownRad = min(ownRad, turn+slightRad)
		if hosts == mostFansAtPost {
			ownRad = math.Inf(-1)
		}
		hosts++
	}
	return ownRad
}

// detour is a route's merges, from its end backwards.
type detour struct {
	*merge
	before *detour
	total  float64 // the delay by this merge and those before
}

func (d *detour) delayOf() float64 {
	if d == nil {
		return 0
	}
	return d.total
}

// last returns the merge that lies furthest upstream.
func (d *detour) last() *merge {
	for d.before != nil {
		d = d.before
	}
	return d.merge
}

// then returns the detour with one more merge, upstream of all that it has.
func (d *detour) then(m *merge) *detour {
	if d == nil {
		return &detour{m, nil, m.delay}
	}
	return &detour{d.merge, d.before.then(m), d.total + m.delay}
}

// mergedBy returns an arrival as it is by way of one more merge.
func mergedBy(a Arrival, m *merge) Arrival {
	a.Time, a.via = a.Time+m.delay, a.via.then(m)
	return a
}

// nearestMerge returns the merge with the least delay on the route of a fan's ray, or nil.
func (f *fan) nearestMerge(launch Launch) *merge {
	nearest, turn := f.upstream, f.turnAt(launch)
	for i := range f.merges {
		if m := &f.merges[i]; m.leastRad <= turn && turn <= m.mostRad && (nearest == nil || m.delay < nearest.delay) {
			nearest = m
		}
	}
	return nearest
}

// linkMerges finds, for each fan, the nearest merge on the route to its post.
func (f *Front) linkMerges() {
	for id := 1; id < len(f.fans); id++ {
		from := &f.fans[id].from
		f.fans[id].upstream = f.fans[f.fanOf(from.cell)].nearestMerge(from.launch)
	}
}

// withRunnerUp adds the nearest way that has merged into the first of some arrivals.
func (f *Front) withRunnerUp(arrivals []Arrival) []Arrival {
	if len(f.fans) == 1 || len(arrivals) == 0 || arrivals[0].Grazes {
		return arrivals
	}
	m := f.fans[f.fanOf(arrivals[0].cell)].nearestMerge(arrivals[0].launch)
	if m == nil {
		return arrivals
	}
	merged, place := mergedBy(arrivals[0], m), 1
	for place < len(arrivals) && !arrivals[place].Grazes && arrivals[place].Time <= merged.Time {
		place++
	}
	return slices.Insert(arrivals, place, merged)
}
