// Package eikonal finds the fastest routes from one origin by two methods that check each other. The
// mesh solution is global but first order. The front of extremals is exact and holds every rival
// route, but needs the mesh to tell it which rays are too late to follow.
//
// Lengths and times are in the medium's units.
package eikonal

import (
	"context"
	"errors"
	"math"
	"sync"

	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/eikonal/mesh"
	"zermelo/solve/internal/nearby"
)

const (
	// worstMeshError, in spacing times, is what the mesh's error stays under.
	worstMeshError = 1
	// meshLead, in spacing times, is the most by which the mesh may be ahead of a true fastest route.
	// It is mostly behind, but gains where its nodes happen to sample a narrow jet.
	meshLead = 0.5
	// longestEdge, in spacings, bounds a triangle's size in both kinds of mesh.
	longestEdge = 1.5
)

// Problem is a medium, an origin, and the places to reach from it.
type Problem struct {
	Medium medium.Medium
	Origin r3.Vector
	// Barrier is closed air, or nil. Unlike air with no flying it is known, and casts no doubt on an answer.
	Barrier *barrier.Set
	// Mesh is used as it is on the plane. On the sphere it is turned to put +z at the origin.
	Mesh  *mesh.Mesh
	Scale front.Scale
	// ExactWithin is the radius of the ball on which the mesh takes its times from the extremals.
	ExactWithin float64
	// TopSpeed bounds the ground speed at any place up to the given time.
	TopSpeed func(until float64) float64

	Slack     float64 // how far behind the best a rival is still found
	TieFloor  float64 // a rival this close is a near tie, however exact the mesh
	Tolerance float64 // a difference in time that counts for nothing

	// The solve covers the Goals and all within Range of the origin, and little else.
	Goals []Goal
	Range float64
	// GoalsOnly says that only the Goals and their corridors will be asked about, which saves most of the front.
	GoalsOnly bool
	// Leeway widens it to all that lies on a route this much slower still.
	Leeway float64
	// Until, if above zero, is the latest arrival that [Solution.Probe] reports.
	Until float64
}

// Goal is a destination, with a time by which it can surely be reached, or +Inf.
type Goal struct {
	Point  r3.Vector
	Latest float64
}

// ErrOriginBlocked says that there is no flying at the origin.
var ErrOriginBlocked = errors.New("there is no flying at the origin")

// Solution answers for any place that its problem covers. It is safe for concurrent use.
type Solution struct {
	problem     Problem
	surface     medium.Surface
	airspeed    float64 // at the origin
	spacingTime float64 // the mesh's spacing at that speed: the scale of its error

	mesh    *meshTimes
	front   *front.Front
	covered zone
	foci    []front.Focus // those on fastest routes
	nearing *nearby.Index // of foci

	bounding   sync.Mutex
	lowerBound *meshTimes // made when first needed
}

// Solve solves a problem. Call [Solution.Release] when done with it.
func Solve(ctx context.Context, p Problem) (*Solution, error) {
	air, known := p.Medium.At(p.Origin, 0)
	if !known || !air.Flyable() || p.Barrier.Holds(p.Origin) {
		return nil, ErrOriginBlocked
	}
	p.Scale.Post = min(p.Scale.Post, p.Mesh.Spacing) // the mesh and the front share their posts
	s := &Solution{problem: p, surface: p.Medium.Surface(), airspeed: air.Airspeed, spacingTime: p.Mesh.Spacing / air.Airspeed}
	seeds, err := s.seeds(ctx)
	if err != nil {
		return nil, err
	}
	if s.mesh, err = s.march(ctx, seeds, nil); err != nil {
		return nil, err
	}
	s.covered = s.zoneOf(s.goalsByMesh(), s.rangeTime(), s.overrun())
	if p.GoalsOnly {
		if err := s.narrowToGoals(ctx); err != nil {
			return nil, err
		}
	}
	s.front, err = front.Advance(ctx, front.Problem{
		Medium: p.Medium, Origin: p.Origin, Barrier: p.Barrier, Scale: p.Scale, Horizon: s.covered.horizon, Prune: s.pruner(),
	})
	if err != nil {
		return nil, err
	}
	s.indexFoci()
	return s, nil
}

// Release lends the solution's memory to a later solve. The solution must not be used after it.
func (s *Solution) Release() {
	s.mesh.release()
	s.front.Release()
	s.covered.release()
	if s.lowerBound != nil {
		s.lowerBound.release()
	}
}

// overrun is how long after a place's mesh time the front is followed there. It holds the 2ε window
// even where that exceeds the slack.
func (s *Solution) overrun() float64 {
	return s.problem.Slack + s.problem.Leeway + 2*worstMeshError*s.spacingTime
}

// goalsByMesh returns the goals with the times that the mesh takes to them.
func (s *Solution) goalsByMesh() []Goal {
	goals := make([]Goal, len(s.problem.Goals))
	last := sync.OnceValue(func() float64 { return s.mesh.latestWithin(s.problem.Origin, math.Inf(1)) })
	for i, goal := range s.problem.Goals {
		goals[i] = (Goal{goal.Point, min(goal.Latest, s.mesh.at(goal.Point))})
		if math.IsInf(goals[i].Latest, 1) {
			goals[i].Latest = last() // a ray may yet slip through where the mesh is too coarse to
		}
	}
	return goals
}

// rangeTime returns the last arrival within the range.
func (s *Solution) rangeTime() float64 {
	if s.problem.Range == 0 {
		return 0
	}
	last := s.mesh.latestWithin(s.problem.Origin, s.rangeWithRim())
	if s.problem.Until > 0 {
		return min(last, s.problem.Until)
	}
	return last
}

// rangeWithRim takes in the triangles that the range's edge cuts.
func (s *Solution) rangeWithRim() float64 {
	return s.problem.Range + longestEdge*s.problem.Mesh.Spacing
}
