package contour

import (
	"cmp"
	"context"
	"slices"
)

// ring is a closed boundary, as the edges that it crosses, with the inside on its left.
type ring struct {
	edges    []edge
	westmost node  // the western node of its westmost edge along a row
	shell    *ring // the exterior ring of its polygon, which may be itself
}

// gate is where a ring crosses a row.
type gate struct {
	west   int32 // the column before it
	enters bool  // the column after it is inside
	ring   *ring
}

// tracer finds the rings of one level. A witness is a node whose side is known. Wherever the rings so
// far put one on the wrong side, a further ring must cross its row to the west of it.
type tracer struct {
	*Map
	level     float64
	rings     []*ring
	gates     [][]gate // by row, from west to east
	witnesses []node
}

func (m *Map) trace(ctx context.Context, level float64) (*tracer, error) {
	t := &tracer{Map: m, level: level, gates: make([][]gate, len(m.lats)), witnesses: slices.Clone(m.seeds)}
	if err := t.satisfyAll(ctx); err != nil || m.holeCells <= 0 {
		return t, err
	}
	t.witnessInteriors()
	return t, t.satisfyAll(ctx)
}

// satisfyAll goes round until no ring is found, since a new ring may enclose a witness that was content.
func (t *tracer) satisfyAll(ctx context.Context) error {
	for found := -1; found < len(t.rings); {
		found = len(t.rings)
		for k := 0; k < len(t.witnesses); k++ {
			if err := ctx.Err(); err != nil {
				return err
			}
			t.satisfy(t.witnesses[k])
		}
	}
	return nil
}

// witnessInteriors adds a sparse lattice of witnesses inside the rings so far.
func (t *tracer) witnessInteriors() {
	for j := int32(0); int(j) < len(t.gates); j += t.holeCells {
		for row, k := t.gates[j], 1; k < len(row); k++ {
			if before := row[k-1]; before.enters {
				for i := row[k].west - row[k].west%t.holeCells; i > before.west; i -= t.holeCells {
					t.witnesses = append(t.witnesses, node{i, j})
				}
			}
		}
	}
}

// inside gives a node's side. Towards the poles columns crowd together, so a node between two that are
// within a cell on the ground, and on one side, is taken to be on that side too.
func (t *tracer) inside(n node) bool {
	if !t.holds(n) {
		return false
	}
	at := func(i int32) bool { return t.value(node{i, n.j}) <= t.level }
	west := n.i - n.i%t.strides[n.j]
	east := min(west+t.strides[n.j], t.lons.last())
	for n.i != west && n.i != east {
		if side := at(west); side == at(east) {
			return side
		}
		if middle := (west + east) / 2; n.i < middle {
			east = middle
		} else {
			west = middle
		}
	}
	return at(n.i)
}

// gatesBefore counts the gates to the west of a node.
func (t *tracer) gatesBefore(n node) int {
	k, _ := slices.BinarySearchFunc(t.gates[n.j], n.i, func(g gate, i int32) int { return cmp.Compare(g.west, i) })
	return k
}

// gateBefore returns the nearest gate to the west of a node, or the way in from beyond the world.
func (t *tracer) gateBefore(n node) gate {
	if k := t.gatesBefore(n); k > 0 {
		return t.gates[n.j][k-1]
	}
	return gate{west: -2}
}

func (t *tracer) satisfy(witness node) {
	inside := t.inside(witness)
	for g := t.gateBefore(witness); g.enters != inside; g = t.gateBefore(witness) {
		west, east := node{g.west + 1, witness.j}, witness
		for east.i-west.i > 1 {
			if middle := (node{(west.i + east.i) / 2, witness.j}); t.inside(middle) == inside {
				east = middle
			} else {
				west = middle
			}
		}
		if inside {
			t.follow(edge{east, node{i: -1}})
		} else {
			t.follow(edge{west, node{i: 1}})
		}
	}
}

// follow adds the ring that crosses an edge along a row.
func (t *tracer) follow(start edge) {
	r := &ring{westmost: start.inner}
	for e := start; len(r.edges) == 0 || e != start; e = t.next(e) {
		r.edges = append(r.edges, e)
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
	// With this witness content for every ring, shells and holes nest in turn.
	t.rings, t.witnesses = append(t.rings, r), append(t.witnesses, r.westmost)
}

// next returns the edge by which the boundary leaves the cell ahead.
func (t *tracer) next(e edge) edge {
	ahead := node{-e.outward.j, e.outward.i}
	left, right := e.inner.plus(ahead), e.outer().plus(ahead)
	switch leftInside := t.inside(left); {
	case t.inside(right) && (leftInside || t.middleInside(e.inner, right)):
		return edge{right, node{-ahead.i, -ahead.j}}
	case leftInside:
		return edge{left, e.outward}
	}
	return edge{e.inner, ahead}
}

// middleInside says whether two opposite corners of a cell are joined through it.
func (t *tracer) middleInside(a, b node) bool {
	return t.evaluate(t.point(a).Bound().Extend(t.point(b)).Center()) <= t.level
}

// nest gives each ring its shell, and returns the rings with each shell before its holes.
func (t *tracer) nest() []*ring {
	slices.SortFunc(t.rings, func(a, b *ring) int {
		return cmp.Or(cmp.Compare(a.westmost.i, b.westmost.i), cmp.Compare(a.westmost.j, b.westmost.j))
	})
	for _, r := range t.rings {
		r.shell = r
		if g := t.gateBefore(r.westmost); g.enters {
			r.shell = g.ring.shell
		}
	}
	return t.rings
}
