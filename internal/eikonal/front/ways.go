package front

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

// Each way round the closed areas behind a post starts a fan there, and among islands their number
// doubles with each. A way that is not first at a post is never first again, so it only matters as a rival.
const (
	// sureWays are kept at each post: the first, and the runner-up, on which a verdict depends.
	sureWays = 2
	// mostWays are kept if each later one strays from all before it, by strayGrazes more than the last had to.
	mostWays    = 7
	strayGrazes = 25
	// wrapRad is how far a route may still turn round an area once it has met a faster one that came
	// round the other side. With more it would come to cross itself.
	wrapRad = math.Pi / 2

	// Fans overlap, so one route may be found in two. Such twins are this close: in time, in heading,
	// and all along the way. The margin of a fan parts them by 3 km at most.
	twinTolerances = 25
	twinRad        = 0.05
	twinGrazes     = 2.5
)

// admits reports whether a route to a post is a way of its own that is worth following, and sets how far it may turn.
func (s *sweep) admits(next *fan) bool {
	posts, parent := s.posts.Corners(), &s.fans[s.fanOf(next.from.cell)]
	next.spareRad = math.Inf(1)
	if parent.hand == next.hand && posts[parent.post].Ring == posts[next.post].Ring {
		next.spareRad = parent.spareRad - parent.turnAt(next.from.launch)
	}
	ways, x, earlier := s.ways[next.post], next.landing.Point, 0
	for _, id := range ways {
		way := &s.fans[id]
		if way.hand == next.hand && math.Abs(way.from.Time-next.from.Time) < twinTolerances*s.scale.Tolerance && !s.strays(&way.from, &next.from, x, twinGrazes) {
			return false
		}
		if way.from.Time < next.from.Time {
			if earlier++; way.hand != next.hand {
				next.spareRad = min(next.spareRad, wrapRad)
			}
		}
	}
	if earlier == 0 {
		next.spareRad = math.Inf(1)
	}
	if next.spareRad <= 0 || earlier >= mostWays || earlier > 0 && s.firstOnly {
		return false
	}
	return earlier < sureWays || !slices.ContainsFunc(ways, func(id int32) bool {
		return !s.strays(&s.fans[id].from, &next.from, x, strayGrazes*float64(earlier+1-sureWays))
	})
}

// twins reports whether arrivals at x in two fans are one route.
func (f *Front) twins(a, b *Arrival, x r3.Vector) bool {
	return math.Abs(a.Time-b.Time) < twinTolerances*f.scale.Tolerance &&
		a.Gradient.Sub(b.Gradient).Norm2() < twinRad*twinRad*a.Gradient.Norm2() && !f.strays(a, b, x, twinGrazes)
}

// strays reports whether two routes to x are anywhere more than some grazing distances apart.
func (f *Front) strays(a, b *Arrival, x r3.Vector, grazes float64) bool {
	var bufferA, bufferB [256]r3.Vector
	one, other := trail{a.cell, a.launch, append(bufferA[:0], x)}, trail{b.cell, b.launch, append(bufferB[:0], x)}
	// Before the cell that they last share, they only draw closer.
	for one.cell != other.cell && max(one.cell.level, other.cell.level, f.fanOf(one.cell), f.fanOf(other.cell)) > 0 {
		if one.cell.level > other.cell.level || one.cell.level == other.cell.level && one.cell.ray > other.cell.ray {
			one = f.back(one)
		} else {
			other = f.back(other)
		}
	}
	one, other = f.back(one), f.back(other)
	limit := grazes * f.scale.Graze
	return leaves(one.points, other.points, limit) || leaves(other.points, one.points, limit)
}

// trail is a route as it is followed back: roughly, a point for each cell that it has left.
type trail struct {
	cell   cell
	launch Launch
	points []r3.Vector
}

func (f *Front) back(t trail) trail {
	right, left := &f.levels[t.cell.level][t.cell.ray], &f.levels[t.cell.level][t.cell.ray+1]
	t.points = append(t.points, right.x.Add(left.x.Sub(right.x).Mul(share(right, left, t.launch))))
	if !right.has(apex) {
		t.cell = f.parentOf(t.cell)
	} else if from := &f.fans[right.fan()].from; right.fan() > 0 {
		t.cell, t.launch = from.cell, from.launch
	}
	return t
}

// leaves reports whether some point of a line is further than a limit from another line that starts with it.
func leaves(line, other []r3.Vector, limit float64) bool {
	distance2 := func(x r3.Vector, leg int) float64 {
		offset, chord := x.Sub(other[leg]), other[leg+1].Sub(other[leg])
		return offset.Sub(chord.Mul(max(0, min(1, offset.Dot(chord)/(chord.Norm2()+math.SmallestNonzeroFloat64))))).Norm2()
	}
	leg := 0
	for _, x := range line {
		for distance2(x, leg) > limit*limit {
			if leg++; leg == len(other)-1 {
				return true
			}
		}
	}
	return false
}
