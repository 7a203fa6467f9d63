package contour

import (
	"cmp"
	"context"
	"slices"
)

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
	forLines  bool // open vertices will be left out
	rings     []*ring
	gates     [][]gate // by row, from west to east
	witnesses []node
	sides     sides
	crossed   []edge // by the last walk or leap
}

func (m *Map) trace(ctx context.Context, level float64, forLines bool) (*tracer, error) {
	t := &tracer{Map: m, level: level, forLines: forLines, gates: make([][]gate, len(m.lats)), witnesses: slices.Clone(m.seeds), sides: sides{tiles: map[node]*tile{}}}
	// No leap may settle a seed's side.
	for _, seed := range m.seeds {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		t.inside(seed)
	}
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
		for _, s := range t.samples {
			if t.gateBefore(s.node).enters != (s.value <= t.level) {
				t.satisfy(s.node)
			}
		}
	}
	return nil
}

// witnessInteriors adds a sparse lattice of witnesses inside the rings so far.
func (t *tracer) witnessInteriors() {
	for j := int32(0); int(j) < len(t.gates); j += t.holeCells {
		for row, k := t.gates[j], 1; k < len(row); k++ {
			if before := row[k-1]; before.enters {
				apart := t.holeCells * t.strides[j]
				for i := row[k].west - row[k].west%apart; i > before.west; i -= apart {
					t.witnesses = append(t.witnesses, node{i, j})
				}
			}
		}
	}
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
