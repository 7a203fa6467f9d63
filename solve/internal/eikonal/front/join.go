package front

import "math"

const (
	// widestTurnRad is the most by which neighbours' headings differ in calm air. It narrows in a
	// headwind, where a small change of heading swings the track.
	widestTurnRad = 0.15
	// slowestAdvance, as a share of the ground speed's scale, ends that narrowing.
	slowestAdvance = 0.02
	// mostSplits bounds the halvings of one span in one step.
	mostSplits = 6
	// fewestLaunches between two rays leave room for one more, with an exact half width on each side.
	fewestLaunches = 4
	// wildWidths is a half width that a span only reaches when a ray runs wild outside the data.
	wildWidths = 4
)

// join appends a ray to the level, after as many more as the front needs between the last and it.
func (s *sweep) join(left *ray, splits int) {
	right := &s.rays[len(s.rays)-1]
	both := right.flags & left.flags
	if both.has(crossedBlocked | unwanted) {
		s.rays = append(s.rays, *left)
		return
	}
	var p span
	p.set(s.surface, right, left)
	sound := s.sound(&p, right, left)
	if both.has(conjugate) && !(sound && splits > 0 && left.launch-right.launch >= fewestLaunches && p.side.risesBetweenFalls()) {
		s.rays = append(s.rays, *left)
		return
	}
	// Between two folds a narrow band of rays may still run forward, and may widen again.
	switch coarse := both.has(conjugate) || s.coarse(&p, right, left); {
	case !sound, coarse && left.launch-right.launch < fewestLaunches:
		s.tear(right, left)
	case coarse && splits > 0:
		middle := s.insert(&p, right, left, right.launch+(left.launch-right.launch)/2, 0)
		s.submit(&middle, gapBetween(right, left))
		s.join(&middle, splits-1)
		s.join(left, splits-1)
		return
	default:
		right.flags |= joined
	}
	s.rays = append(s.rays, *left)
}

// sound is false past a right angle, or with NaN from far outside the data, where there is no curve to speak of.
func (s *sweep) sound(p *span, right, left *ray) bool {
	return right.heading.Dot(left.heading) > 0 && math.Abs(p.side.c1) < wildWidths*s.scale.Width
}

func (s *sweep) tear(right, left *ray) {
	if !(right.flags | left.flags).has(crossedBlocked) {
		s.Tears = append(s.Tears, s.sampleOf(right))
	}
}

// coarse reports whether a span needs a ray in its middle.
func (s *sweep) coarse(p *span, right, left *ray) bool {
	advance := max(slowestAdvance*s.airspeed, min(right.rate.x.Dot(right.heading), left.rate.x.Dot(left.heading)))
	steepest := func(c cubic) float64 { return max(math.Abs(c.c1), math.Abs(c.c1+3*c.c3)+2*math.Abs(c.c2)) }
	if 2*steepest(p.side) > s.scale.Width || math.Abs(p.defect) > s.tolerance*advance ||
		2*steepest(p.slope) > widestTurnRad*min(1, advance/s.airspeed) {
		return true
	}
	// A fold that opens between two rays gets a ray of its own, which will mark it as conjugate.
	_, turns := p.side.turns()
	return turns == 2 && !(right.flags | left.flags).has(conjugate)
}

// insert returns a new ray, at a place in a span.
func (s *sweep) insert(p *span, right, left *ray, launch Launch, at float64) ray {
	r := ray{
		state: p.at(s.surface, at), launch: launch, parent: right.parent, flags: right.flags >> fanShift << fanShift,
		maxMeshLag: (right.maxMeshLag*float32(1-at) + left.maxMeshLag*float32(1+at)) / 2,
	}
	if s.time > 0 && !(r.jacobiOffset > 0) {
		r.flags |= conjugate | (right.flags|left.flags)&wasConjugate
	}
	// Beside a ray that is only now in blocked air, the new ray's own place decides. Beside one that
	// has come through, there is no telling.
	for _, side := range [2]*ray{right, left} {
		if side.has(crossedBlocked) && !side.has(blocked) {
			r.flags |= crossedBlocked
		}
	}
	s.start(&r, s.time, &s.derivatives)
	return r
}
