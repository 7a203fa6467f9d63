package front

import (
	"context"
	"errors"
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

const (
	firstRays = 32
	// widestTurnRad is the most by which neighbours' headings differ in calm air. It narrows in a
	// headwind, where a small change of heading swings the track.
	widestTurnRad = 0.15
	// slowestAdvance, as a share of the ground speed's scale, ends that narrowing.
	slowestAdvance = 0.02
	// mostSplits bounds the halvings of one span in one step.
	mostSplits = 6
	// mostRays holds a front to about 1.2 GB.
	mostRays = 8 << 20
)

// ErrTooIntricate says that the front outgrew its memory limit.
var ErrTooIntricate = errors.New("the front of routes folds too often to follow")

// Advance sweeps the front until its horizon, or until no part of it is wanted.
func Advance(ctx context.Context, p Problem) (*Front, error) {
	f := &Front{integrator: integrator{p.Medium, p.Medium.Surface()}, scale: p.Scale}
	s := sweep{Front: f, prune: p.Prune, tolerance: p.Tolerance}
	s.launch(p.Origin)
	for s.time < p.Horizon && s.advance() {
		if s.store.kept > mostRays || len(s.rays) > mostRays/16 {
			return nil, ErrTooIntricate
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	f.index = f.indexOf(0)
	return f, nil
}

// sweep is the work in progress on a front.
type sweep struct {
	*Front
	prune       func(x r3.Vector, t, maxMeshLag float64) (float64, bool)
	time        float64 // of the newest level
	flown       []ray   // those of the level before that go on, moved to the newest
	rays        []ray   // the level being built
	airspeed    float64 // at the origin
	tolerance   float64
	derivatives medium.AirDerivatives
}

func (s *sweep) launch(origin r3.Vector) {
	up := s.surface.Normal(origin)
	first := r3.Vector{X: 1}
	if s.surface == medium.Sphere {
		first = up.Ortho()
	}
	// The last ray repeats the first, and so closes the front.
	rays := make([]ray, firstRays+1)
	for i := range rays {
		r := &rays[i]
		r.launch = Launch(i) * (fullTurn / firstRays)
		sin, cos := math.Sincos((r.launch % fullTurn).Radians())
		r.state = state{x: origin, heading: first.Mul(cos).Add(up.Cross(first).Mul(sin)), jacobiAngle: 1}
		s.start(r, 0, &s.derivatives)
	}
	s.airspeed = s.derivatives.Air.Airspeed
	s.rays = append(s.rays, rays[0])
	for _, r := range rays[1:] {
		s.join(&r, mostSplits)
	}
	s.levels = append(s.levels, s.store.keep(s.rays))
}

// advance adds a level, unless nothing is left of the front.
func (s *sweep) advance() bool {
	level := int32(len(s.levels) - 1)
	before, start := s.levels[level], s.time
	s.time, s.rays = s.timeOf(level+1), s.rays[:0]
	s.flown = s.flown[:0]
	firstCell := len(s.cells)
	for i := range before {
		if before[i].has(joined) || i > 0 && before[i-1].has(joined) {
			s.flown = append(s.flown, before[i])
			r := &s.flown[len(s.flown)-1]
			if r.parent, r.flags = int32(i), r.flags&^joined; r.has(conjugate) {
				r.flags |= wasConjugate
			}
		}
	}
	if len(s.flown) == 0 {
		return false
	}
	s.flyAll(s.flown, start, s.scale.Step, s.scale.Substeps, &s.derivatives)
	for i := range s.flown {
		s.submit(&s.flown[i])
	}
	for k := range s.flown {
		r := &s.flown[k]
		i := r.parent
		if r.has(crossedBlocked) && !before[i].has(crossedBlocked) {
			s.Blocked = append(s.Blocked, s.sampleOf(r))
		}
		if i > 0 && before[i-1].has(joined) {
			s.cells = append(s.cells, cell{level, i - 1})
			s.join(r, mostSplits)
		} else {
			s.rays = append(s.rays, *r)
		}
		before[i].next = int32(len(s.rays) - 1)
	}
	s.findFoci()
	s.levels = append(s.levels, s.store.keep(s.rays))
	s.thin(firstCell)
	return true
}

func (s *sweep) sampleOf(r *ray) Sample { return Sample{s.time, r.x, r.heading, r.rate.x} }

func (s *sweep) submit(r *ray) {
	if s.prune == nil {
		return
	}
	maxMeshLag, wanted := s.prune(r.x, s.time, float64(r.maxMeshLag))
	if r.maxMeshLag, r.flags = float32(maxMeshLag), r.flags&^unwanted; !wanted {
		r.flags |= unwanted
	}
}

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
	// Past a right angle, or with NaN from far outside the data, there is no curve to speak of.
	sound := right.heading.Dot(left.heading) > 0 && math.Abs(p.side.c1) < 4*s.scale.Width
	if both.has(conjugate) && !(sound && splits > 0 && left.launch-right.launch >= 4 && p.side.risesBetweenFalls()) {
		s.rays = append(s.rays, *left)
		return
	}
	// Between two folds a narrow band of rays may still run forward, and may widen again.
	switch coarse := both.has(conjugate) || s.coarse(&p, right, left); {
	case !sound, coarse && left.launch-right.launch < 4:
		if !(right.flags | left.flags).has(crossedBlocked) {
			s.Tears = append(s.Tears, s.sampleOf(right))
		}
	case coarse && splits > 0:
		middle := s.halve(&p, right, left)
		s.join(&middle, splits-1)
		s.join(left, splits-1)
		return
	default:
		right.flags |= joined
	}
	s.rays = append(s.rays, *left)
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

func (s *sweep) halve(p *span, right, left *ray) ray {
	r := ray{
		state: p.at(s.surface, 0), launch: right.launch + (left.launch-right.launch)/2,
		maxMeshLag: (right.maxMeshLag + left.maxMeshLag) / 2, parent: right.parent,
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
	s.submit(&r)
	return r
}
