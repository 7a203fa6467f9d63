package front

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

const (
	// overlap is how far past its start and end, in half steps, a cell is searched. Levels meet only to
	// within the interpolation's error, and an arrival must not slip between them.
	overlap = 0.05
	// sideOverlap, in widths of the front, does the same for rounding along the ray that two cells share.
	sideOverlap = 1e-9
)

// Arrival is a locally fastest route's passage of a place.
type Arrival struct {
	// Time is interpolated in the cell; [Front.Land] has it exactly.
	Time   float64
	Launch Launch
	// Gradient is that of the arrival time among the neighbouring routes. It points along the heading.
	Gradient, Velocity r3.Vector
	MaxMeshLag         float64
	// Grazes says that this is no route, but a fold that misses the place by under [Scale.Graze].
	Grazes bool

	cell cell
}

// Arrivals returns all arrivals at x by time, grazing ones last. It reuses the buffer, which may be nil.
func (f *Front) Arrivals(x r3.Vector, buffer []Arrival) []Arrival {
	var ids [64]int32
	return f.arrivalsIn(f.index.Holding(x, ids[:0]), x, buffer)
}

func (f *Front) arrivalsIn(cells []int32, x r3.Vector, buffer []Arrival) []Arrival {
	found := buffer[:0]
	for _, id := range cells {
		found = f.appendArrivals(found, f.cells[id], x)
	}
	slices.SortFunc(found, func(a, b Arrival) int {
		if a.Grazes != b.Grazes {
			if a.Grazes {
				return 1
			}
			return -1
		}
		return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Launch, b.Launch))
	})
	kept := found[:0]
	for i := range found {
		a := &found[i]
		if !slices.ContainsFunc(kept, func(b Arrival) bool { return f.same(a, &b) }) && f.clear(a, x) {
			kept = append(kept, *a)
		}
	}
	return kept
}

// same reports whether two arrivals are one, found on both sides of a level or of a ray.
func (f *Front) same(a, b *Arrival) bool {
	if a.cell == b.cell || math.Abs(a.Time-b.Time) >= overlap*f.scale.Step {
		return false
	}
	if a.cell.level > b.cell.level {
		a, b = b, a
	}
	_, _, aRight, aLeft := f.corners(a.cell)
	bRight, bLeft, _, _ := f.corners(b.cell)
	apart, width := a.Launch.Apart(b.Launch), max(aLeft.launch-aRight.launch, bLeft.launch-bRight.launch)
	if a.cell.level == b.cell.level {
		return apart <= width/128
	}
	// However close their launches, a fold between them makes them two.
	for _, r := range [4]*ray{aRight, aLeft, bRight, bLeft} {
		if r.has(conjugate) && max(r.launch.Apart(a.Launch), r.launch.Apart(b.Launch)) < apart {
			return false
		}
	}
	return apart <= width/2
}

// clear reports whether a route keeps out of blocked air. Between two rays that did, it is taken to.
func (f *Front) clear(a *Arrival, x r3.Vector) bool {
	_, _, right, left := f.corners(a.cell)
	if !(right.flags | left.flags).has(crossedBlocked) {
		return true
	}
	open := func(x r3.Vector, t float64) bool {
		air, known := f.medium.At(x, t)
		return known && air.Flyable()
	}
	if !open(x, a.Time) {
		return false
	}
	for c := a.cell; c.level > 0; c = f.parentOf(c) {
		right, left := &f.levels[c.level][c.ray], &f.levels[c.level][c.ray+1]
		if !(right.flags | left.flags).has(crossedBlocked) {
			break
		}
		if !open(f.between(right, left, a.Launch).x, f.timeOf(c.level)) {
			return false
		}
	}
	return true
}

func (f *Front) parentOf(c cell) cell { return cell{c.level - 1, f.levels[c.level][c.ray].parent} }

// gate is the line through a place, across a cell's heading.
type gate struct{ x, ahead, toLeft r3.Vector }

// crossing is where a ray passes a gate. Its rates are per radian of launch.
type crossing struct {
	when, whenRate    float64 // from −1 at the cell's start to 1 at its end
	side, sideRate    float64
	heading, velocity r3.Vector
	maxMeshLag        float64
}

// appendArrivals finds the rays of a cell that pass x. The side on which rays pass it is a cubic
// across the cell; where that rises through zero, a ray that is not conjugate hits.
func (f *Front) appendArrivals(found []Arrival, c cell, x r3.Vector) []Arrival {
	right, left, nextRight, nextLeft := f.corners(c)
	early, late := right.heading.Add(left.heading), nextRight.heading.Add(nextLeft.heading)
	past := x.Sub(right.x.Add(left.x).Mul(0.5)).Dot(early)
	short := nextRight.x.Add(nextLeft.x).Mul(0.5).Sub(x).Dot(late)
	lateShare := 0.5
	if past+short > 0 {
		lateShare = max(0, min(1, past/(past+short)))
	}
	up := f.surface.Normal(x)
	g := gate{x: x, ahead: tangent(early.Mul(1-lateShare).Add(late.Mul(lateShare)), up)}
	g.toLeft = up.Cross(g.ahead)
	var a, b crossing
	if !a.set(&g, right, nextRight, f.scale.Step/2) || !b.set(&g, left, nextLeft, f.scale.Step/2) {
		return found
	}

	width := left.launch - right.launch
	halfRad := width.Radians() / 2
	side := hermite(a.side, b.side, a.sideRate*halfRad, b.sideRate*halfRad)
	when := hermite(a.when, b.when, a.whenRate*halfRad, b.whenRate*halfRad)
	add := func(s float64, grazes bool) {
		at, toLeft := when.at(s), max(0, (s+1)/2)
		if !(math.Abs(at) <= 1+overlap) || c.level == 0 && at < -1 {
			return
		}
		heading := tangent(a.heading.Mul(1-toLeft).Add(b.heading.Mul(toLeft)), up)
		velocity := a.velocity.Mul(1 - toLeft).Add(b.velocity.Mul(toLeft))
		gradient := heading.Mul(1 / velocity.Dot(heading))
		found = append(found, Arrival{
			Time:     f.timeOf(c.level) + (at+1)/2*f.scale.Step - side.at(s)*gradient.Dot(g.toLeft),
			Launch:   right.launch + min(width-1, Launch(toLeft*float64(width))),
			Gradient: gradient, Velocity: velocity, MaxMeshLag: a.maxMeshLag*(1-toLeft) + b.maxMeshLag*toLeft, Grazes: grazes, cell: c,
		})
	}
	turns, count := side.turns()
	from, fromSide := -1.0, a.side
	for i := 0; i <= count; i++ {
		to, toSide := 1.0, b.side
		if i < count {
			to, toSide = turns[i], side.at(turns[i])
			if bend := side.c2 + 3*side.c3*to; toSide*bend > 0 && math.Abs(toSide) < f.grazeAt(c.level) && c.level > 0 {
				add(to, true)
			}
		}
		if fromSide <= 0 && toSide > 0 {
			add(side.rootBetween(from, to), false)
		} else if i == 0 && fromSide > 0 && fromSide < min(toSide, sideOverlap*f.scale.Width) {
			add(-1, false)
		}
		from, fromSide = to, toSide
	}
	return found
}

// set reports false if the ray passes the gate far from its step.
func (c *crossing) set(g *gate, start, end *ray, halfStep float64) bool {
	const farthest = 2.5
	along := func(direction r3.Vector) cubic {
		return hermite(start.x.Sub(g.x).Dot(direction), end.x.Sub(g.x).Dot(direction),
			start.rate.x.Dot(direction)*halfStep, end.rate.x.Dot(direction)*halfStep)
	}
	forward := along(g.ahead)
	s := -(forward.c0 + forward.c2) / (forward.c1 + forward.c3)
	if !(math.Abs(s) < farthest) {
		return false
	}
	for range 3 {
		s -= forward.at(s) / forward.slope(s)
	}
	speed := forward.slope(s)
	if !(math.Abs(s) < farthest && speed > 0) {
		return false
	}
	facing := func(direction r3.Vector) float64 {
		return hermite(start.heading.Dot(direction), end.heading.Dot(direction),
			start.rate.heading.Dot(direction)*halfStep, end.rate.heading.Dot(direction)*halfStep).at(s)
	}
	side, cos, sin := along(g.toLeft), facing(g.ahead), facing(g.toLeft)
	jacobiOffset := hermite(start.jacobiOffset, end.jacobiOffset, start.rate.jacobiOffset*halfStep, end.rate.jacobiOffset*halfStep).at(s)
	drift := side.slope(s)
	c.when, c.whenRate = s, jacobiOffset*sin/speed
	c.side, c.sideRate = side.at(s), jacobiOffset*cos+drift*c.whenRate
	c.heading = g.ahead.Mul(cos).Add(g.toLeft.Mul(sin))
	c.velocity = g.ahead.Mul(speed / halfStep).Add(g.toLeft.Mul(drift / halfStep))
	c.maxMeshLag = float64(start.maxMeshLag) + float64(end.maxMeshLag-start.maxMeshLag)*max(0, min(1, (s+1)/2))
	return true
}
