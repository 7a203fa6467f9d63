package eikonal

import (
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/hopflax"
)

// airFunc gives the air at a place and time, and whether there is flying in it.
type airFunc func(x r3.Vector, t float64) (air medium.Air, open bool)

// sampler gives a march the air of its nodes, in the mesh's coordinates. It blocks those outside a zone.
type sampler struct {
	*meshTimes
	needed zone
	goal   int // of the zone, that served last
	airAt  airFunc

	steady medium.Steady
	points []r3.Vector
	known  []bool
}

// sampleFor sets a march's air. If airAt is nil, it is the medium's own.
func (s *Solution) sampleFor(p hopflax.Problem, m *meshTimes, needed zone, airAt airFunc) hopflax.Problem {
	a := &sampler{meshTimes: m, needed: needed, airAt: airAt}
	p.Air = a.at
	if airAt == nil {
		a.airAt, a.steady = s.openAir, medium.AsSteady(s.problem.Medium)
		if a.steady != nil {
			p.AirAll = a.all
		}
	}
	return p
}

func (a *sampler) needs(x r3.Vector, t float64) bool {
	return t <= a.needed.horizon && a.needed.atTopSpeed(x, t, 0, &a.goal)
}

func (a *sampler) at(node r3.Vector, t float64) (air medium.Air, open bool) {
	if x := a.fromMesh(node); a.needs(x, t) {
		air, open = a.airAt(x, t)
		air.Wind, a.metBlocked = a.toMesh(air.Wind), a.metBlocked || !open
	}
	return air, open
}

// read sets the steady air of some nodes, in the medium's coordinates, with their points and whether it is known.
func (a *sampler) read(nodes []int32, airs []medium.Air) {
	a.points, a.known = a.points[:0], slices.Grow(a.known[:0], len(nodes))[:len(nodes)]
	for _, node := range nodes {
		a.points = append(a.points, a.fromMesh(a.mesh.Points[node]))
	}
	a.steady.AtAll(a.points, airs, a.known)
}

func (a *sampler) all(nodes []int32, times []float64, airs []medium.Air) {
	a.read(nodes, airs)
	for k, x := range a.points {
		switch air := &airs[k]; {
		case !a.needs(x, times[k]):
			*air = medium.Air{}
		case !a.known[k] || !air.Flyable():
			*air, a.metBlocked = medium.Air{}, true
		default:
			air.Wind = a.toMesh(air.Wind)
		}
	}
}
