package contour

import (
	"slices"

	"github.com/paulmach/orb"
)

// ring is a closed boundary, with the inside on its left.
type ring struct {
	path     []vertex // the last repeats the first
	westmost node     // the western node of its westmost edge along a row
	shell    *ring    // the exterior ring of its polygon, which may be itself
}

func (r *ring) outline() orb.LineString {
	line := make(orb.LineString, len(r.path))
	for i, v := range r.path {
		line[i] = v.at
	}
	// A vertex repeats at a corner of the world.
	return slices.Compact(line)
}

// knownRuns returns the parts of a ring that have values on both sides.
func (r *ring) knownRuns() (runs []orb.LineString) {
	first := slices.IndexFunc(r.path, func(v vertex) bool { return v.open })
	if first < 0 {
		return []orb.LineString{r.outline()}
	}
	var run orb.LineString
	for _, v := range slices.Concat(r.path[first:], r.path[1:first+1]) {
		if !v.open {
			run = append(run, v.at)
			continue
		}
		if len(run) > 1 {
			runs = append(runs, run)
		}
		run = nil
	}
	return runs
}

// follow adds the ring that crosses an edge along a row.
func (t *tracer) follow(start edge) {
	r := &ring{path: []vertex{t.crossing(start)}, westmost: start.inner}
	var p pace
	for e := start; len(r.path) == 1 || e != start; e = t.crossed[len(t.crossed)-1] {
		from := r.path[len(r.path)-1]
		if to, ok := t.leap(&p, from, e, start); ok {
			r.path = append(r.path, to)
		} else {
			t.walk(from.at, e, start)
			r.path = t.appendVertices(r.path, t.crossed)
			p = t.paceAfterWalk(from.at)
		}
		for _, e := range t.crossed[1:] {
			t.record(r, e)
		}
	}
	// With this witness content for every ring, shells and holes nest in turn.
	t.rings, t.witnesses = append(t.rings, r), append(t.witnesses, r.westmost)
}

// walk crosses edges one by one, until it has gone a little way or is back at the start.
func (t *tracer) walk(from orb.Point, e, start edge) {
	t.crossed = append(t.crossed[:0], e)
	eastScale := widestParallel(from.Bound())
	for {
		e = t.next(e)
		t.crossed = append(t.crossed, e)
		if e == start || len(t.crossed) > mostWalkedEdges || groundLength(from, t.point(e.inner), eastScale) >= walkCells*t.cellSteps {
			return
		}
	}
}

// record notes that a ring crosses an edge.
func (t *tracer) record(r *ring, e edge) {
	switch last := t.lons.last(); {
	case e.outward.j == 0:
		west := node{min(e.inner.i, e.outer().i), e.inner.j}
		t.gates[west.j] = slices.Insert(t.gates[west.j], t.gatesBefore(west), gate{west.i, e.outward.i < 0, r})
		if west.i < r.westmost.i {
			r.westmost = west
		}
	case (e.inner.i == 0 || e.inner.i == last) && t.holds(e.outer()):
		// The shape goes on beyond the antimeridian.
		t.witnesses = append(t.witnesses, node{last - e.inner.i, e.inner.j}, node{last - e.inner.i, e.outer().j})
	}
}

// next returns the edge by which the boundary leaves the cell ahead.
func (t *tracer) next(e edge) edge {
	left, right := e.beyond()
	leftInside, rightInside := t.inside(left), t.inside(right)
	return e.next(leftInside, rightInside && (leftInside || t.middleInside(e.inner, right)))
}

// middleInside says whether two opposite corners of a cell are joined through it.
func (t *tracer) middleInside(a, b node) bool {
	return t.evaluate(t.point(a).Bound().Extend(t.point(b)).Center()) <= t.level
}
