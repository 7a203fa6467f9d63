package eikonal_test

import (
	"math"
	"testing"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/eikonal/mesh"
)

// flow is a wind given by a formula, at airspeed 1, with derivatives by differences.
type flow struct {
	surface medium.Surface
	wind    func(x r3.Vector, t float64) r3.Vector
	hole    func(x r3.Vector) bool // nil if there are data everywhere
}

func (f flow) Surface() medium.Surface { return f.surface }

func (f flow) At(x r3.Vector, t float64) (medium.Air, bool) {
	return medium.Air{Wind: f.wind(x, t), Airspeed: 1}, f.hole == nil || !f.hole(x)
}

func (f flow) Derivatives(x, ahead r3.Vector, t float64, out *medium.AirDerivatives) bool {
	const h = 2e-5
	x = f.surface.Project(x)
	along := func(direction r3.Vector, step float64) r3.Vector {
		return f.wind(f.surface.Project(x.Add(direction.Mul(step))), t)
	}
	air, known := f.At(x, t)
	toLeft := f.surface.Normal(x).Cross(ahead)
	left, right := along(toLeft, h), along(toLeft, -h)
	*out = medium.AirDerivatives{
		Air:      air,
		Ahead:    medium.Air{Wind: along(ahead, h).Sub(along(ahead, -h)).Mul(0.5 / h)},
		Left:     medium.Air{Wind: left.Sub(right).Mul(0.5 / h)},
		LeftLeft: medium.Air{Wind: left.Add(right).Sub(air.Wind.Mul(2)).Mul(1 / (h * h))},
	}
	return known
}

func (f flow) reversed() flow {
	return flow{f.surface, func(x r3.Vector, t float64) r3.Vector { return f.wind(x, t).Mul(-1) }, f.hole}
}

func steady(wind r3.Vector) flow {
	return flow{wind: func(r3.Vector, float64) r3.Vector { return wind }}
}

// window shrinks a square of the plane, and time with it, to the unit square that the grid mesh covers.
type window struct{ low, size float64 }

func (w window) point(x, y float64) r3.Vector {
	return r3.Vector{X: (x - w.low) / w.size, Y: (y - w.low) / w.size}
}

func (w window) flow(wind func(x, y, t float64) (u, v float64)) flow {
	return flow{wind: func(p r3.Vector, t float64) r3.Vector {
		u, v := wind(w.low+w.size*p.X, w.low+w.size*p.Y, w.size*t)
		return r3.Vector{X: u, Y: v}
	}}
}

// ferraro is the four vortices of Ferraro et al., whose wind reaches 0.96 of the airspeed.
func ferraro(x, y, _ float64) (u, v float64) {
	for _, vortex := range [4][3]float64{{2, 2, -1}, {4, 4, -1}, {2, 5, -1}, {5, 1, 1}} {
		dx, dy := x-vortex[0], y-vortex[1]
		strength := 1.7 * vortex[2] / (3*(dx*dx+dy*dy) + 1)
		u, v = u-dy*strength, v+dx*strength
	}
	return u, v
}

func problemFor(f flow, detail float64, from r3.Vector, to ...r3.Vector) eikonal.Problem {
	p := eikonal.Problem{
		Medium: f, Origin: from, Mesh: mesh.Grid(161), Scale: front.ScaleFor(detail, 1), ExactWithin: 0.05,
		TopSpeed: func(float64) float64 { return 2 }, Slack: 0.05, TieFloor: 0.002, Tolerance: 1e-4,
	}
	if f.surface == medium.Sphere {
		p.Mesh = mesh.Rings(0.02, math.Pi)
	}
	for _, x := range to {
		p.Goals = append(p.Goals, eikonal.Goal{Point: x, Latest: math.Inf(1)})
	}
	return p
}

func mustSolve(t *testing.T, p eikonal.Problem) *eikonal.Solution {
	t.Helper()
	s, err := eikonal.Solve(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Release)
	return s
}

func mustAnswer(t *testing.T, s *eikonal.Solution, x r3.Vector) eikonal.Answer {
	t.Helper()
	a, err := s.Answer(t.Context(), x)
	if err != nil || len(a.Routes) == 0 {
		t.Fatalf("no route to %v: %v", x, err)
	}
	return a
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.9f, want %.9f within %g", what, got, want, tolerance)
	}
}
