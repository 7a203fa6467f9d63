package eikonal

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/front"
)

// trackStrides is the number of pieces to a width of the front in which the mesh's route is flown. Air
// with no flying is looked for at each half piece, which is more often than along a ray.
const trackStrides = 4

// Route is a flight from the origin, by time. It has at least one sample.
type Route []front.Sample

// Time returns how long the flight takes.
func (r Route) Time() float64 { return r[len(r)-1].Time }

// Doubt says why an answer cannot be vouched for.
type Doubt int

// The doubts.
const (
	NoDoubt Doubt = iota
	// Hidden says that a faster route may pass through air with no flying.
	Hidden
	// Disagree says that the mesh and the extremals do not bear each other out.
	Disagree
)

// Answer is all that is known of the routes to one place.
type Answer struct {
	Probe
	// Routes are the locally fastest ones that are within the slack or nearly tie, fastest first. With
	// a doubt, the first may be the mesh's own route, which is no extremal. There are none if air with no
	// flying cuts the place off.
	Routes []Route
	Doubt  Doubt
	// Obstacle is where and when the hidden route meets air with no flying.
	Obstacle front.Sample

	solution *Solution
}

// Answer returns the routes to a goal, or to a place in range.
func (s *Solution) Answer(ctx context.Context, x r3.Vector) (Answer, error) {
	p := s.problem
	arrivals := s.arrivalsOf(s.front, p.Origin, p.Barrier.OffEdge(x), nil)
	a := Answer{Probe: s.probe(x, arrivals), solution: s}
	if s.coincide(p.Origin, x) {
		a.Routes = []Route{{{Point: x}}}
		return a, nil
	}
	for i, arrival := range s.front.Rivals(arrivals, x, a.Time+a.window()+p.Tolerance) {
		if route := s.front.Route(arrival, x); route != nil {
			a.Routes = append(a.Routes, route)
		} else if i == 0 {
			a.Doubt = Disagree
		}
	}
	if !a.Reached || a.Time > a.MeshTime+s.mostLead(arrivals) || s.pastTear(x, a.Time+s.tieWindow(a.MeshError)) {
		a.Doubt = Disagree
	}
	var err error
	var hidden bool
	if a.Obstacle, hidden, err = s.hiddenRoute(ctx, x, a.MeshTime); err != nil {
		return a, err
	} else if hidden {
		a.Doubt = Hidden
	}
	slices.SortStableFunc(a.Routes, func(a, b Route) int { return cmp.Compare(a.Time(), b.Time()) })
	if len(a.Routes) > 0 {
		a.Time = a.Routes[0].Time()
		a.dropSlowRoutes()
	} else {
		a.Time = math.Inf(1)
	}
	if a.Doubt != NoDoubt {
		// The fastest route may hug the edge of the open air, as no extremal does.
		a.Offer(s.meshRoute(x))
	}
	return a, nil
}

// mostLead returns how far the mesh may be ahead of the first of some arrivals. Where two fronts meet, the
// true time has a ridge, and a triangle with edges up to L cuts under that by at most
//
//	(|∇u₁ − ∇u₂|·L − (u₂ − u₁)) / 4
//
// That counts behind closed air, where they may meet head on.
func (s *Solution) mostLead(arrivals []front.Arrival) float64 {
	best, ridge := &arrivals[0], 0.0
	for _, rival := range arrivals[1:] {
		if s.problem.Barrier != nil && !rival.Grazes {
			ridge = max(ridge, (rival.Gradient.Distance(best.Gradient)*longestEdge*s.problem.Mesh.Spacing-(rival.Time-best.Time))/4)
		}
	}
	return meshLead*s.spacingTime + ridge
}

// meshRoute flies the mesh's own route to x. It is nil if that crosses closed air or air with no
// flying, of which the mesh only sees what lies at its nodes.
func (s *Solution) meshRoute(x r3.Vector) Route {
	p := s.problem
	var track []Knot
	for i, knot := range s.mesh.routeTo(p.Origin, x) {
		if i > 0 {
			// The first leg spans the ball of exact data, and may have to go round something in it.
			via, ok := p.Barrier.Skirt(track[len(track)-1].Point, knot.Point, p.ExactWithin)
			if !ok {
				return nil
			}
			for _, corner := range via {
				track = append(track, Knot{Point: corner})
			}
		}
		track = append(track, knot)
	}
	if route, known := Follow(p.Medium, track, p.Scale.Width/trackStrides); known {
		return route
	}
	return nil
}

// pastTear reports whether a route lost in a tear of the front could have reached x by a time.
func (s *Solution) pastTear(x r3.Vector, by float64) bool {
	return slices.ContainsFunc(s.front.Tears, func(tear front.Sample) bool {
		return s.surface.Within(x, tear.Point, (by-tear.Time)*s.covered.topSpeed+s.problem.Scale.Width)
	})
}

// Offer takes a route that was found another way, if it is clearly the fastest. That casts doubt on the answer.
func (a *Answer) Offer(route Route) {
	if route == nil || route.Time() >= a.Time-a.solution.problem.Tolerance {
		return
	}
	a.Routes, a.Time = slices.Insert(a.Routes, 0, route), route.Time()
	a.MeshError = max(a.MeshError, a.solution.meshError(math.Abs(a.MeshTime-a.Time)))
	a.dropSlowRoutes()
	if a.Doubt == NoDoubt {
		a.Doubt = Disagree
	}
}

func (a *Answer) window() float64 {
	return max(a.solution.problem.Slack, a.solution.tieWindow(a.MeshError))
}

func (a *Answer) dropSlowRoutes() {
	a.Routes = slices.DeleteFunc(a.Routes, func(r Route) bool { return r.Time() > a.Time+a.window() })
}
