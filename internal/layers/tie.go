package layers

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/solve/front"
)

const newtonSteps = 6

// tie is a point of a cut locus, with the two routes that reach it together.
type tie struct {
	x           r3.Vector
	left, right front.Launch // the routes that come from either side of ahead
	ahead       r3.Vector    // the unit direction of the locus
}

func (t tie) reversed() tie { return tie{t.x, t.right, t.left, t.ahead.Mul(-1)} }

// driftFrom returns how far the launches are from another tie's, in radians.
func (t tie) driftFrom(other tie) float64 {
	return t.left.Apart(other.left).Radians() + t.right.Apart(other.right).Radians()
}

// continuing turns the tie to face as an earlier one does, and reports whether both are of the same
// two families of routes.
func (t tie) continuing(earlier tie) (turned tie, same bool) {
	if t.reversed().driftFrom(earlier) < t.driftFrom(earlier) {
		t = t.reversed()
	}
	return t, t.driftFrom(earlier) < max(t.left.Apart(t.right), earlier.left.Apart(earlier.right)).Radians()/2
}

// settle moves a point onto the nearest cut locus, by Newton's method on the runner-up's gap. It
// reports false if there is none within reach.
func (s *sheet) settle(start r3.Vector, reach, tolerance float64) (tie, bool) {
	x := start
	for range newtonSteps {
		p, ok := s.probe(x)
		if !ok || !p.HasRival || p.Rival.Grazes {
			break
		}
		slope := p.Best.Gradient.Sub(p.Rival.Gradient)
		move := slope.Mul((p.Rival.Time - p.Time) / slope.Norm2())
		if x = x.Add(move).Normalize(); !(x.Distance(start) <= reach) {
			break
		}
		if move.Norm() <= tolerance {
			return tie{x, p.Best.Launch, p.Rival.Launch, x.Cross(slope).Normalize()}, true
		}
	}
	return tie{}, false
}

// stretch is a traced part of a cut locus. Each launch ends at one tie, and fastest routes do not
// cross, so the launches at its ends tell exactly which ties are on it.
type stretch struct{ first, last tie }

func (s stretch) holds(t tie) bool {
	on := func(t tie) bool {
		return between(s.first.left, t.left, s.last.left) && between(s.last.right, t.right, s.first.right)
	}
	return on(t) || on(t.reversed())
}

// between reports whether a launch is on the counter-clockwise arc from low to high.
func between(low, launch, high front.Launch) bool {
	// Doubled, launches wrap as whole numbers do.
	arc, part := uint64(high-low)<<1, uint64(launch-low)<<1
	// An arc of almost a turn is a tiny one whose ends rounding has swapped.
	return part <= arc && arc < math.MaxUint64-math.MaxUint64/64
}
