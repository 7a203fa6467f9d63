// Package polish moves a route on the unit sphere sideways until its cost is locally least, and keeps
// it out of closed air. It finds the bottom of the valley that it starts in, and no other.
package polish

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
)

const (
	// mostRounds is several times what Newton's method takes, which leaves room for corners met one by one.
	mostRounds  = 60
	finestShare = 5e-7
	// longestMoveRad, about 200 km, keeps a step from leaping across a jet stream.
	longestMoveRad = 0.03
	// A whole step is halved down to metres; the move of one impossible leg is soon given up.
	mostHalvings, localHalvings = 16, 4
)

// Problem says what a route costs and where it may not go.
type Problem struct {
	// Cost returns the cost of the great circle from a to b, or +Inf if it cannot be flown. It must be
	// smooth in a and b. share is how much of the route's length lies before the leg's middle.
	Cost func(a, b r3.Vector, share float64) float64
	// SpacingRad is the length of the result's legs, roughly. Corners add shorter ones.
	SpacingRad float64
	Closed     *barrier.Set // nil for open air
	// Rate, unless nil, is the mean along a leg of a part of the cost that jumps at borders. A route bends on a
	// border, so a point that lies on one moves along it.
	Rate func(a, b r3.Vector) float64
	// SettledShare of the cost is a gain too small for another round; zero for a fiftieth of a second in ten hours.
	SettledShare float64
	// ProbeShare of a leg is the step of the finite differences. A wide one sees across a kink in the cost; zero is for a smooth one.
	ProbeShare float64
}

// Route returns the polished route, which has the same ends, and a point on each corner that it bends round.
// The start is taken as great circles, and may cut into closed air by up to a kilometre.
func (p Problem) Route(start []r3.Vector) []r3.Vector {
	route := p.Respace(start)
	for round := 0; round < mostRounds && len(route) > 2; round++ {
		q := p.expand(route)
		next, gain := p.descend(q, p.newtonMoves(q))
		route = p.respace(next)
		if gain < cmp.Or(p.SettledShare, finestShare)*q.total {
			break
		}
	}
	return route
}

// Respace returns the route as it is polished: in legs of about the spacing, and just outside closed air.
func (p Problem) Respace(route []r3.Vector) []r3.Vector {
	if len(route) < 2 {
		return slices.Clone(route)
	}
	return p.clear(p.respace(route))
}

// respace splits long legs, and drops the points of short legs and of hairpins, unless closed air needs them.
func (p Problem) respace(route []r3.Vector) []r3.Vector {
	const short, long = 0.3, 1.4 // spacings; far enough apart that no split leg is joined again
	spaced := append(make([]r3.Vector, 0, len(route)+8), route[0])
	for i := 1; i < len(route); i++ {
		last, x := spaced[len(spaced)-1], route[i]
		length := last.Angle(x).Radians()
		if i < len(route)-1 {
			next := route[i+1]
			crowded := length < short*p.SpacingRad || x.Distance(next) < short*p.SpacingRad && (i == len(route)-2 || p.touches(next))
			hairpin := x.Sub(last).Dot(next.Sub(x)) < 0 && max(length, x.Distance(next)) < 2*long*p.SpacingRad
			if length < barrier.Touch || (crowded || hairpin) && !p.touches(x) && !p.Closed.Crosses(last, next) {
				continue
			}
		}
		if length > long*p.SpacingRad {
			pieces := math.Ceil(length / p.SpacingRad)
			for k := 1.0; k < pieces; k++ {
				spaced = append(spaced, last.Mul(math.Sin(length*(1-k/pieces))).Add(x.Mul(math.Sin(length*k/pieces))).Normalize())
			}
		}
		spaced = append(spaced, x)
	}
	return spaced
}

// descend takes the moves, or the largest half, quarter and so on of them that lowers the cost.
func (p Problem) descend(q *quadratic, moves []float64) (route []r3.Vector, gain float64) {
	longest := max(slices.Max(moves), -slices.Min(moves))
	scale := min(1, longestMoveRad/longest)
	scaled := make([]float64, len(moves))
	for range mostHalvings {
		for i := range moves {
			scaled[i] = scale * moves[i]
		}
		route, gain = p.move(q, scaled)
		if gain > 0 {
			return route, gain
		}
		scale /= 2
	}
	return q.points, 0
}

// move shifts the points to the left, as far as closed air lets them. Where a leg would then be
// impossible it shortens the moves of its ends, which must not hold up the rest of the route.
func (p Problem) move(q *quadratic, moves []float64) (route []r3.Vector, gain float64) {
	for attempt := 0; ; attempt++ {
		route, gain = append(route[:0], q.points[0]), 0
		from, possible := q.points[0], true
		for leg, before := range q.costs {
			to := q.shifted(leg+1, moves[leg+1])
			if hit, crosses := p.Closed.FirstHit(q.points[leg+1], to); crosses {
				to = hit.Point
			}
			if moves[leg] == 0 && moves[leg+1] == 0 {
				route, from = append(route, to), to
				continue
			}
			first, after := len(route), 0.0
			var clear bool
			route, clear = p.wrap(route, from, to, q.points[leg], q.points[leg+1], barrier.Touch)
			for i := first; i < len(route); i++ {
				after += p.Cost(route[i-1], route[i], q.shares[leg])
			}
			from, gain = to, gain+before-after
			if !clear || !finite(after) {
				possible = false
				keep := 0.5
				if attempt >= localHalvings {
					keep = 0
				}
				moves[leg] *= keep
				moves[leg+1] *= keep
			}
		}
		if possible {
			return route, gain
		}
	}
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
