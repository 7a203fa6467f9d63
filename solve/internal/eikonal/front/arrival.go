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
	// sameLaunchShare, as a divisor of a cell's width, is far above that rounding, and below what parts
	// the two routes of a fold, which lie either side of a conjugate ray.
	sameLaunchShare = 128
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
	// GrazeEnd is then how far to the left of the place, across the heading, the fold ceases to graze.
	GrazeEnd float64

	cell     cell
	launch   Launch  // in the cell's fan
	via      *detour // nil unless the route has merged into that fan, or one before it
	inFringe bool    // the front was cut just short of the place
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
		switch {
		case a.Grazes && !b.Grazes:
			return 1
		case b.Grazes && !a.Grazes:
			return -1
		case a.Time != b.Time:
			return cmp.Compare(a.Time, b.Time)
		}
		return cmp.Compare(a.launch, b.launch)
	})
	kept := 0
	for i := range found {
		a, isNew := &found[i], true
		for k := 0; k < kept && isNew; k++ {
			isNew = !f.same(a, &found[k], x)
		}
		if isNew && f.open(a, x) && f.clear(a, x) {
			a.Launch = f.label(f.fanOf(a.cell), a.launch)
			if kept < i {
				found[kept] = *a
			}
			kept++
		}
	}
	return f.withRunnerUp(found[:kept])
}

// same reports whether two arrivals are one, found on both sides of a level, a ray or a fan's edge.
func (f *Front) same(a, b *Arrival, x r3.Vector) bool {
	if f.posts != nil && (a.inFringe || b.inFringe || f.fanOf(a.cell) != f.fanOf(b.cell)) {
		return f.twins(a, b, x)
	}
	if a.cell == b.cell || math.Abs(a.Time-b.Time) >= overlap*f.scale.Step {
		return false
	}
	if a.cell.level > b.cell.level {
		a, b = b, a
	}
	_, _, aRight, aLeft := f.corners(a.cell)
	bRight, bLeft, _, _ := f.corners(b.cell)
	apart, width := a.launch.Apart(b.launch), max(aLeft.launch-aRight.launch, bLeft.launch-bRight.launch)
	if a.cell.level == b.cell.level {
		return apart <= width/sameLaunchShare
	}
	// However close their launches, a fold between them makes them two.
	for _, r := range [4]*ray{aRight, aLeft, bRight, bLeft} {
		if r.has(conjugate) && max(r.launch.Apart(a.launch), r.launch.Apart(b.launch)) < apart {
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
	for c := a.cell; ; c = f.parentOf(c) {
		right, left := &f.levels[c.level][c.ray], &f.levels[c.level][c.ray+1]
		if right.has(apex) || !(right.flags | left.flags).has(crossedBlocked) {
			return true
		}
		if !open(f.between(right, left, a.launch).x, f.timeOf(c.level)) {
			return false
		}
	}
}

func (f *Front) parentOf(c cell) cell { return cell{c.level - 1, f.levels[c.level][c.ray].parent} }
