package overlay

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// ErrTangled refuses rings that would take minutes and gigabytes.
var ErrTangled = errors.New("its edges cross or crowd each other too often; check the order of the vertices, or simplify them with ogr2ogr -simplify 0.002")

// These limits are reached within seconds, and are over ten times what the world's regions or coasts need.
const (
	maxCuts  = 4_000_000
	maxTests = 200_000_000
)

// usualRounds are enough to split nearly any rings.
const usualRounds = 8

// A cut is a corner through which an edge is to be led.
type cut struct {
	edge int
	at   Point
}

// node splits edges until they meet only at their ends, by iterated snap rounding: an edge is led
// through the grid point nearest to each crossing, and through each corner whose cell it passes.
// The pieces have smaller boxes than their edge, so this ends.
func node(edges []Edge) (noded []Edge, crossed bool, err error) {
	tests, cutsMade := 0, 0
	for round := 0; ; round++ {
		// Two edges that nearly coincide can cross again a few cells on, for thousands of rounds. Those rounds leave the rest alone.
		if round >= usualRounds {
			var apart []Edge
			edges, apart = nearUnsettled(edges)
			noded = append(noded, apart...)
		}
		var cuts []cut
		index := newIndex(edges)
		for i, e := range edges {
			if tests > maxTests || cutsMade+len(cuts) > maxCuts {
				return nil, false, ErrTangled
			}
			if e.settled {
				continue
			}
			index.Search(e.box(), func(j int) {
				other := edges[j]
				if tests++; j <= i && !other.settled {
					return
				}
				if at, ok := crossing(e, other); ok {
					cuts, crossed = append(cuts, cut{i, at}, cut{j, at}), true
				}
				for _, c := range [...]cut{{i, other.From}, {i, other.To}, {j, e.From}, {j, e.To}} {
					if edges[c.edge].passes(c.at) {
						cuts = append(cuts, c)
					}
				}
			})
		}
		if len(cuts) == 0 {
			return append(edges, noded...), crossed, nil
		}
		edges, cutsMade = merge(split(edges, cuts)), cutsMade+len(cuts)
	}
}

// nearUnsettled parts the edges that may yet be cut from those that cannot.
func nearUnsettled(edges []Edge) (near, apart []Edge) {
	unsettled := newIndex(slices.DeleteFunc(slices.Clone(edges), func(e Edge) bool { return e.settled }))
	for _, e := range edges {
		meets := false
		unsettled.Search(e.box(), func(int) { meets = true })
		if meets {
			near = append(near, e)
		} else {
			apart = append(apart, e)
		}
	}
	return near, apart
}

// crossing returns the grid point nearest to where two edges cross between their ends.
func crossing(e, o Edge) (Point, bool) {
	opposite := func(a, b int64) bool { return a < 0 && b > 0 || a > 0 && b < 0 }
	from, to := Cross(o.From, o.To, e.From), Cross(o.From, o.To, e.To)
	if !opposite(from, to) || !opposite(Cross(e.From, e.To, o.From), Cross(e.From, e.To, o.To)) {
		return Point{}, false
	}
	return Between(e.From, e.To, float64(from)/float64(from-to)), true
}

// Between returns the grid point nearest to a share of the way from a to b.
func Between(a, b Point, share float64) Point {
	return Point{a.X + int32(math.Round(share*float64(b.X-a.X))), a.Y + int32(math.Round(share*float64(b.Y-a.Y)))}
}

// passes reports whether the edge runs through the cell of a grid point that is not one of its ends.
func (e Edge) passes(p Point) bool {
	box := e.box()
	if p == e.From || p == e.To || !box.meets(Box{p, p}) {
		return false
	}
	side := Cross(e.From, e.To, p)
	return 2*max(side, -side) < int64(box.Max.X-box.Min.X)+int64(box.Max.Y-box.Min.Y)
}

func split(edges []Edge, cuts []cut) []Edge {
	slices.SortFunc(cuts, func(a, b cut) int {
		if a.edge != b.edge {
			return a.edge - b.edge
		}
		e := edges[a.edge]
		return cmp.Or(cmp.Compare(dot(e.From, e.To, a.at), dot(e.From, e.To, b.at)), cmp.Compare(a.at.X, b.at.X), cmp.Compare(a.at.Y, b.at.Y))
	})
	pieces := make([]Edge, 0, len(edges)+len(cuts))
	for i, e := range edges {
		e.settled = true
		for ; len(cuts) > 0 && cuts[0].edge == i; cuts = cuts[1:] {
			if at := cuts[0].at; at != e.From && at != e.To {
				pieces = append(pieces, Edge{From: e.From, To: at, weight: e.weight})
				e.From, e.settled = at, false
			}
		}
		pieces = append(pieces, e)
	}
	return pieces
}
