package front

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

const (
	// firstRays are a power of two, so that halving their launches is exact.
	firstRays = 32
	// mostRays holds a front to about 1.2 GB. A level with mostInLevel would pass that within 16 steps.
	mostRays    = 8 << 20
	mostInLevel = mostRays / 16
)

// ErrTooIntricate says that the front outgrew its memory limit.
var ErrTooIntricate = errors.New("the front of routes folds too often to follow")

// Advance sweeps the front until its horizon, or until no part of it is wanted.
func Advance(ctx context.Context, p Problem) (*Front, error) {
	f := &Front{
		integrator: integrator{medium: p.Medium, surface: p.Medium.Surface()}, scale: p.Scale,
		posts: p.Barrier.Divided(p.Post), fringe: fringeGrazes * p.Graze,
	}
	s := sweep{Front: f, prune: p.Prune, firstOnly: p.FirstOnly, tolerance: p.Tolerance, ways: make([][]int32, len(f.posts.Corners()))}
	s.launch(f.posts.OffEdge(p.Origin))
	for s.time < p.Horizon && s.advance() {
		if s.store.kept > cmp.Or(p.MostRays, mostRays) || len(s.rays) > mostInLevel || len(s.fans) >= mostFans {
			return nil, ErrTooIntricate
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	s.keep(len(s.levels) - 1)
	f.arrange()
	f.linkMerges()
	f.index, f.arcs = f.indexOf(0), make([]atomic.Pointer[[]Sample], len(f.fans))
	return f, nil
}

// sweep is the work in progress on a front.
type sweep struct {
	*Front
	prune       Pruner
	firstOnly   bool
	time        float64 // of the newest level
	flown       []ray   // those of the level before that go on, moved to the newest
	rays        []ray   // the level being built
	spare       []ray
	airspeed    float64 // at the origin
	tolerance   float64
	derivatives medium.AirDerivatives

	cutter
	visits visits
	ways   [][]int32 // the fans at each post
}

// keep stores a level for good. Until the step from it is done, new fans may add to it.
func (s *sweep) keep(level int) {
	s.spare, s.levels[level] = s.levels[level], s.store.keep(s.levels[level])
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
	for i := range s.rays {
		s.rays[i].flags |= apex
	}
	s.levels, s.fans = append(s.levels, s.rays), []fan{{post: noPost, landing: Sample{Point: origin}}}
}

// advance adds a level, unless nothing is left of the front.
func (s *sweep) advance() bool {
	level, firstCell := len(s.levels)-1, len(s.cells)
	if len(s.visits) == 0 && !slices.ContainsFunc(s.rays, func(r ray) bool { return r.has(joined) }) {
		return false
	}
	s.time, s.rays, s.levels = s.timeOf(int32(level+1)), s.spare[:0], append(s.levels, nil)
	s.step(int32(level), 0, s.timeOf(int32(level)), s.scale.Step)
	s.spread()
	s.findFoci()
	s.keep(level)
	s.thin(firstCell)
	return true
}

// step flies a level's rays, from the first given on, into the newest level.
func (s *sweep) step(level int32, first int, start, span float64) {
	before := s.levels[level]
	count := len(before) - first
	s.flown, s.rays, s.cells = roomFor(s.flown[:0], count), roomFor(s.rays, count+count/4), roomFor(s.cells, count)
	for i := first; i < len(before); i++ {
		if before[i].has(joined) || i > 0 && before[i-1].has(joined) {
			s.flown = append(s.flown, before[i])
			r := &s.flown[len(s.flown)-1]
			r.parent, r.flags = int32(i), r.flags&^(joined|apex|walled)
			if r.has(conjugate) {
				r.flags |= wasConjugate
			}
		}
	}
	s.flyAll(s.flown, start, span, s.substepsFor(span), &s.derivatives)
	// A new fan's post has just been submitted, and most of its rays end at a wall within the step.
	if first == 0 {
		s.submitFlown(before)
	}
	for k := range s.flown {
		r := &s.flown[k]
		i := r.parent
		if r.has(crossedBlocked) && !before[i].has(crossedBlocked) {
			s.Blocked = append(s.Blocked, s.sampleOf(r))
		}
		if i > 0 && before[i-1].has(joined) {
			s.pass(cell{level, i - 1}, r)
		} else {
			s.rays = append(s.rays, *r)
		}
		before[i].next = int32(len(s.rays) - 1)
	}
	s.levels[level+1] = s.rays
}

// substepsFor returns the fewest Runge–Kutta steps for a span of time, forwards or back.
func (f *Front) substepsFor(span float64) int {
	return max(1, int(math.Ceil(float64(f.scale.Substeps)*(math.Abs(span)/f.scale.Step))))
}

func (s *sweep) sampleOf(r *ray) Sample { return Sample{s.time, r.x, r.heading, r.rate.x} }

// gapBetween bounds the length of the front between two neighbours, folded or not.
func gapBetween(right, left *ray) float64 {
	return max(right.x.Distance(left.x), max(math.Abs(right.jacobiOffset), math.Abs(left.jacobiOffset))*(left.launch-right.launch).Radians())
}

// submitFlown submits each flown ray with the wider of the gaps beside it.
func (s *sweep) submitFlown(before []ray) {
	rightGap := 0.0
	for i := range s.flown {
		r, leftGap := &s.flown[i], 0.0
		if before[r.parent].has(joined) {
			leftGap = gapBetween(r, &s.flown[i+1])
		}
		s.submit(r, max(rightGap, leftGap))
		rightGap = leftGap
	}
}

func (s *sweep) submit(r *ray, gap float64) {
	if s.prune == nil {
		return
	}
	maxMeshLag, wanted := s.prune(r.x, s.time, min(gap, s.scale.Width)/2, float64(r.maxMeshLag))
	r.maxMeshLag, r.flags = float32(maxMeshLag), r.flags&^unwanted
	if !wanted {
		r.flags |= unwanted
	}
}
