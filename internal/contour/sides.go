package contour

// side is where a node has been put, by its value or by a chord. It is never changed, so whatever
// decided it, all rings agree.
type side uint8

const (
	unsettled side = iota
	inside
	outside
)

func sideOf(isInside bool) side {
	if isInside {
		return inside
	}
	return outside
}

// tileNodes along each edge of a tile keep most steps of a boundary within one.
const tileNodes = 16

type tile [tileNodes][tileNodes]side

// sides is a sparse grid.
type sides struct {
	tiles  map[node]*tile
	last   *tile
	lastAt node
}

func (s *sides) of(n node) *side {
	i, j := uint32(n.i), uint32(n.j)
	if at := (node{int32(i / tileNodes), int32(j / tileNodes)}); s.last == nil || at != s.lastAt {
		if s.last, s.lastAt = s.tiles[at], at; s.last == nil {
			s.last = new(tile)
			s.tiles[at] = s.last
		}
	}
	return &s.last[j%tileNodes][i%tileNodes]
}

// inside gives a node's side, and settles it.
func (t *tracer) inside(n node) bool {
	if !t.holds(n) {
		return false
	}
	n = t.canonical(n)
	settled := t.sides.of(n)
	if *settled == unsettled {
		*settled = sideOf(t.judge(n))
	}
	return *settled == inside
}

// judge finds a node's side. Towards the poles columns crowd together, so a node between two that are
// within a cell on the ground, and on one side, is taken to be on that side too.
func (t *tracer) judge(n node) bool {
	west := n.i - n.i%t.strides[n.j]
	east := min(west+t.strides[n.j], t.lons.last())
	for n.i != west && n.i != east {
		if isInside := t.inside(node{west, n.j}); isInside == t.inside(node{east, n.j}) {
			// Between two nodes with no value, one that has a low one would pass for a line at every level.
			if !isInside && t.forLines {
				break
			}
			return isInside
		}
		if middle := (west + east) / 2; n.i < middle {
			east = middle
		} else {
			west = middle
		}
	}
	return t.value(n) <= t.level
}
