package solve

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/eikonal/front"
)

// meshLead, in spacing times, is the most by which the mesh may be ahead of a true fastest route.
// It is mostly behind, but gains where its nodes happen to sample a narrow jet.
const meshLead = 0.5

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
	arrivals := s.arrivalsOf(s.front, p.Origin, x, nil)
	a := Answer{Probe: s.probe(x, arrivals), solution: s}
	if s.coincide(p.Origin, x) {
		a.Routes = []Route{{{Point: x}}}
		return a, nil
	}
	for _, arrival := range arrivals {
		if !arrival.Grazes && arrival.Time <= a.Time+a.window()+p.Tolerance {
			a.Routes = append(a.Routes, s.front.Path(arrival, s.front.Land(arrival, x)))
		}
	}
	if !a.Reached || a.Time > a.MeshTime+meshLead*s.spacingTime || s.pastTear(x, a.Time+s.tieWindow(a.MeshError)) {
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
	}
	if a.Doubt != NoDoubt {
		// The fastest route may hug the edge of the open air, as no extremal does.
		route, _ := Follow(p.Medium, s.mesh.routeTo(p.Origin, x), p.Scale.Width/4)
		a.Offer(route)
	}
	return a, nil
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
