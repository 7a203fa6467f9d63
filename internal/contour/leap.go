package contour

import (
	"math"

	"github.com/paulmach/orb"
)

const (
	// walkCells is long enough to show a boundary's direction. Beside a pole, that many cells on the
	// ground would be a whole row, so a walk also ends after mostWalkedEdges.
	walkCells       = 1.5
	mostWalkedEdges = 64
	// Leaps shorter than shortestLeapCells save nothing. They double in length up to longestLeapTolerances,
	// which is about as long as a chord of a bent boundary can be.
	shortestLeapCells     = 2
	longestLeapTolerances = 300
	// LongestLeapKm is about the longest segment, and a few grid cells of the wind.
	LongestLeapKm = 150
	// swingTolerances is how far to either side of straight ahead a leap may land. On an even bend the
	// chord then strays from the boundary by an eighth of that.
	swingTolerances = 6
	// aimedSwing is the share of that which the next leap is sized for, so that few of them fail.
	aimedSwing = 0.6
)

// pace is what the last stretch of a boundary says of the next. Lengths are on the ground, in steps north.
type pace struct {
	behind orb.Point // where the last stretch began
	length float64   // of the next leap
	// bend is half the curvature. After a stretch of length l, a leap of length L lands bend·L·(L + l)
	// to the right of straight ahead.
	bend float64
	// clear is the way left to a corner that a longer leap has met, or +Inf.
	clear float64
}

func (m *Map) longestLeap() float64 {
	return min(LongestLeapKm*stepsPerKm, longestLeapTolerances*m.toleranceSteps)
}

// swing stays inside the cell's clearance that a landing checks.
func (m *Map) swing() float64 { return min(swingTolerances*m.toleranceSteps, m.cellSteps/2) }

func (t *tracer) paceAfterWalk(from orb.Point) pace {
	return pace{behind: from, length: min(t.longestLeap(), 2*walkCells*t.cellSteps), clear: math.Inf(1)}
}

// leap follows a smooth boundary for several cells, from a vertex on edge e, and never past the ring's
// start. It reports false at a corner. Where values end it does not try, since the mouth of an inlet
// there is in line with both its sides.
func (t *tracer) leap(p *pace, from vertex, e, start edge) (to vertex, ok bool) {
	if from.open || p.length == 0 || p.behind == from.at {
		return to, false
	}
	eastScale := widestParallel(from.at.Bound())
	last := groundLength(p.behind, from.at, eastScale)
	// The longest segment may be short on the ground, and still cross many columns.
	longest := longestSegment * last / max(math.Abs(from.at.X()-p.behind.X()), math.Abs(from.at.Y()-p.behind.Y()))
	for ; p.length >= shortestLeapCells*t.cellSteps; p.length = p.clear / 2 {
		length := min(p.length, longestLeapShare*longest)
		landing, ok := t.aim(from.at, p.behind, length/last, eastScale)
		if !ok {
			return to, false
		}
		asked := length
		length = groundLength(from.at, landing.straight, eastScale)
		if t.fenced != nil && t.fenced(toPlace(from.at).Point(), toPlace(landing.straight).Point()) {
			p.clear = asked
			continue
		}
		swerve, ok := t.land(&landing, p.bend*length*(length+last))
		bend := swerve / (length * (length + last))
		if !t.forLines {
			// A chord strays to one side, by bend·L²/4 in its middle. Moved by two thirds of that, it keeps the area.
			swerve -= bend * length * length / 6
		}
		if to.at = landing.at(swerve); !ok || !t.settleAlong(from.at, to.at, &landing, e, start) {
			p.clear = asked
			continue
		}
		p.behind, p.bend = from.at, bend
		p.length = min(t.longestLeap(), 2*p.length, math.Sqrt(aimedSwing*t.swing()/math.Abs(2*p.bend)))
		// If the longer leap failed only for being long, there is no corner.
		if p.clear -= length; p.clear >= 2*shortestLeapCells*t.cellSteps {
			p.length = min(p.length, p.clear)
		} else {
			p.clear, p.length = math.Inf(1), min(p.length, max(length, shortestLeapCells*t.cellSteps))
		}
		return to, true
	}
	return to, false
}

// longestLeapShare of the longest segment leaves room for landing on a line of the lattice.
const longestLeapShare = 0.85

// settleAlong puts the nodes beside a chord on their side of it, and lists the edges that it crosses.
// It does neither if that would overrule a node, touch the world's edge or pass the ring's start.
func (t *tracer) settleAlong(from, to orb.Point, l *landing, e, start edge) bool {
	if tooLong(from, to) {
		return false
	}
	agrees := func(n node) (isInside, ok bool) {
		if n.i <= 0 || n.i >= t.lons.last() || n.j <= 0 || n.j >= t.lats.last() {
			return false, false
		}
		left, settled := leftOf(from, to, t.point(n)), *t.sides.of(n)
		return left > 0, left != 0 && (settled == unsettled || settled == sideOf(left > 0))
	}
	if !t.chordCrosses(from, to, []edge{e}) {
		return false
	}
	for t.crossed = append(t.crossed[:0], e); !l.holds(e); t.crossed = append(t.crossed, e) {
		left, right := e.beyond()
		leftInside, leftOK := agrees(left)
		rightInside, rightOK := agrees(right)
		if e = e.next(leftInside, rightInside); !leftOK || !rightOK || e == start {
			return false
		}
	}
	// All corners of the cells are settled, so that no other ring can take the same way through one.
	for _, e := range t.crossed[:len(t.crossed)-1] {
		left, right := e.beyond()
		*t.sides.of(left), *t.sides.of(right) = sideOf(leftOf(from, to, t.point(left)) > 0), sideOf(leftOf(from, to, t.point(right)) > 0)
	}
	return true
}
