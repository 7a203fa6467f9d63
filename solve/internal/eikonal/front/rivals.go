package front

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/golang/geo/r3"
)

const (
	// Fans overlap, so one route may be found in two. Such twins are this close: in time, in heading,
	// and all along the way. The margin of a fan parts them by 3 km at most.
	twinTolerances = 25
	twinRad        = 0.05
	twinGrazes     = 2.5

	// A chain of islets gives thousands of ways that differ by a few kilometres. The first sureRoutes are all
	// listed. Each later one must stray from all before it by strayGrazes (50 km) more than the last had
	// to, up to forkGrazes (300 km), which makes it a way between which a planner would choose.
	sureRoutes = 8
	// crowdedFans are more than flight information regions or storms give, and a fifth of what a coast does.
	// Beyond them only the best route and the runner-up are sure.
	crowdedFans = 3000
	strayGrazes = 25
	forkGrazes  = 150
)

// Rivals returns the routes to x that arrive by a time, fastest first, given its [Front.Arrivals]. These hold only
// the nearest of the ways round closed air that merge before x, and this finds the others.
func (f *Front) Rivals(arrivals []Arrival, x r3.Vector, by float64) (routes []Arrival) {
	open := slices.DeleteFunc(slices.Clone(arrivals), func(a Arrival) bool { return a.Grazes || a.via != nil || a.Time > by })
	if len(f.fans) == 1 {
		return open
	}
	sure := sureRoutes
	if len(f.fans) > crowdedFans {
		sure = 2
	}
	for len(open) > 0 {
		a := open[0]
		grazes := max(twinGrazes, min(forkGrazes, strayGrazes*float64(len(routes)+1-sure)))
		open = open[1:]
		if grazes > twinGrazes && a.via != nil && f.strayOf(a.via.last()) < grazes || slices.ContainsFunc(routes, func(b Arrival) bool {
			// Near a fold, two extremals of one fan are two routes however close they are.
			if f.fanOf(a.cell) == f.fanOf(b.cell) && a.via == nil && b.via == nil {
				return false
			}
			return (grazes > twinGrazes || a.Time-b.Time < twinTolerances*f.scale.Tolerance) && !f.strays(&a, &b, x, grazes)
		}) {
			continue
		}
		// The latest come first for now, since a later route most often resembles those.
		routes, open = slices.Insert(routes, 0, a), f.appendMerged(open, a, by)
		slices.SortStableFunc(open, func(a, b Arrival) int { return cmp.Compare(a.Time, b.Time) })
	}
	slices.Reverse(routes)
	return routes
}

// strayOf returns how far a way strays from the one into which it merges, in grazing distances, rounded
// down to a multiple of strayGrazes. It is measured once, and spares most candidates a longer test.
func (f *Front) strayOf(m *merge) float64 {
	if known := atomic.LoadInt32(&m.strayPlusOne); known > 0 {
		return float64(known - 1)
	}
	way, grazes := &f.fans[m.way], int32(0)
	for grazes < forkGrazes && f.strays(&way.from, &f.fans[m.fan].from, way.landing.Point, float64(grazes+strayGrazes)) {
		grazes += strayGrazes
	}
	atomic.StoreInt32(&m.strayPlusOne, grazes+1)
	return float64(grazes)
}

// appendMerged appends the arrivals by a time that differ from one by a merge upstream of all that it has.
func (f *Front) appendMerged(arrivals []Arrival, a Arrival, by float64) []Arrival {
	from := &a
	if a.via != nil {
		from = &f.fans[a.via.last().way].from
	}
	for id := f.fanOf(from.cell); id > 0; id = f.fanOf(from.cell) {
		one := &f.fans[id]
		for i, turn := 0, one.turnAt(from.launch); i < len(one.merges); i++ {
			if m := &one.merges[i]; m.leastRad <= turn && turn <= m.mostRad && a.Time+m.delay <= by {
				arrivals = append(arrivals, mergedBy(a, m))
			}
		}
		from = &one.from
	}
	return arrivals
}

// twins reports whether arrivals at x in two fans are one route.
func (f *Front) twins(a, b *Arrival, x r3.Vector) bool {
	return math.Abs(a.Time-b.Time) < twinTolerances*f.scale.Tolerance &&
		a.Gradient.Sub(b.Gradient).Norm2() < twinRad*twinRad*a.Gradient.Norm2() && !f.strays(a, b, x, twinGrazes)
}

// spareLines spare a route that hugs a coast, with hundreds of points, from growing its own.
var spareLines = sync.Pool{New: func() any { return new([2][]r3.Vector) }}

// strays reports whether two routes to x are anywhere more than some grazing distances apart.
func (f *Front) strays(a, b *Arrival, x r3.Vector, grazes float64) bool {
	buffers := spareLines.Get().(*[2][]r3.Vector)
	defer spareLines.Put(buffers)
	one, other := trail{a.cell, a.launch, a.via}, trail{b.cell, b.launch, b.via}
	line, otherLine := append(buffers[0][:0], x), append(buffers[1][:0], x)
	// Before the cell that they last share, they only draw closer.
	for (one.cell != other.cell || one.via != nil || other.via != nil) && !(f.atOrigin(one.cell) && f.atOrigin(other.cell)) {
		switch order := cmp.Or(cmp.Compare(one.cell.level, other.cell.level), cmp.Compare(one.cell.ray, other.cell.ray)); {
		case order > 0:
			line = append(line, f.back(&one))
		case order < 0:
			otherLine = append(otherLine, f.back(&other))
		case one.launch == other.launch && f.fanOf(one.cell) > 0:
			// They share this arc, so its start will do.
			id := f.fanOf(one.cell)
			f.leaveFan(&one, id)
			f.leaveFan(&other, id)
			line, otherLine = append(line, f.fans[id].landing.Point), append(otherLine, f.fans[id].landing.Point)
		default:
			line, otherLine = append(line, f.back(&one)), append(otherLine, f.back(&other))
		}
	}
	line, otherLine = append(line, f.back(&one)), append(otherLine, f.back(&other))
	buffers[0], buffers[1] = line, otherLine
	limit := grazes * f.scale.Graze
	return leaves(line, otherLine, limit) || leaves(otherLine, line, limit)
}

func (f *Front) atOrigin(c cell) bool { return c.level == 0 && f.fanOf(c) == 0 }

// trail is a place on a route, as that is followed back.
type trail struct {
	cell   cell
	launch Launch
	via    *detour
}

// back returns roughly where a route enters its cell, and moves to the cell before, if there is one.
func (f *Front) back(t *trail) r3.Vector {
	right, left := &f.levels[t.cell.level][t.cell.ray], &f.levels[t.cell.level][t.cell.ray+1]
	if !right.has(apex) {
		t.cell = f.parentOf(t.cell)
		return right.x.Add(left.x.Sub(right.x).Mul(share(right, left, t.launch)))
	}
	f.leaveFan(t, right.fan())
	return right.x
}

// leaveFan moves from a fan to the way by which the route came to its post, and returns that way's number.
func (f *Front) leaveFan(t *trail, id int32) int32 {
	if t.via != nil && t.via.fan == id {
		id, t.via = t.via.way, t.via.before
	}
	if id > 0 {
		t.cell, t.launch = f.fans[id].from.cell, f.fans[id].from.launch
	}
	return id
}

// leaves reports whether some point of a line is further than a limit from another line that starts with it.
func leaves(line, other []r3.Vector, limit float64) bool {
	distance2 := func(x r3.Vector, leg int) float64 {
		offset, chord := x.Sub(other[leg]), other[leg+1].Sub(other[leg])
		return offset.Sub(chord.Mul(max(0, min(1, offset.Dot(chord)/(chord.Norm2()+math.SmallestNonzeroFloat64))))).Norm2()
	}
	leg := 0
	for _, x := range line {
		for x.Sub(other[leg+1]).Norm2() > limit*limit && distance2(x, leg) > limit*limit {
			leg++
			if leg == len(other)-1 {
				return true
			}
		}
	}
	return false
}
