package solve

import (
	"sync/atomic"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal"
)

// differenceStep, in details, balances the rounding of a second difference against its truncation.
const differenceStep = 1e-3

// unitSquare is a problem as the solvers see it: shrunk to the square that the mesh covers, at airspeed 1.
type unitSquare struct {
	Problem
	corner    r2.Point
	side      float64
	tooStrong atomic.Pointer[float64] // a speed above the problem's bound
}

func newUnitSquare(p Problem) *unitSquare {
	side := max(p.Bounds.Size().X, p.Bounds.Size().Y) / (1 - 2*rim)
	return &unitSquare{Problem: p, corner: p.Bounds.Center().Sub(r2.Point{X: side / 2, Y: side / 2}), side: side}
}

func (s *unitSquare) place(p r2.Point) r3.Vector {
	p = p.Sub(s.corner).Mul(1 / s.side)
	return r3.Vector{X: p.X, Y: p.Y}
}

func (s *unitSquare) point(x r3.Vector) r2.Point {
	return s.corner.Add(r2.Point{X: x.X, Y: x.Y}.Mul(s.side))
}

func (s *unitSquare) time(t float64) float64 { return t * s.side / s.Airspeed }

func (s *unitSquare) wind(x r3.Vector, t float64) r3.Vector {
	wind := s.Wind(s.point(x), s.time(t)).Mul(1 / s.Airspeed)
	return r3.Vector{X: wind.X, Y: wind.Y}
}

func (*unitSquare) Surface() medium.Surface { return medium.Plane }

func (s *unitSquare) At(x r3.Vector, t float64) (air medium.Air, known bool) {
	// rounding keeps a point on the bounds, or a wind at its limit, from counting as beyond.
	const rounding = 1e-9
	air, known = medium.Air{Wind: s.wind(x, t), Airspeed: 1}, s.Bounds.ExpandedByMargin(rounding*s.side).ContainsPoint(s.point(x))
	if speed := air.Wind.Norm() * s.Airspeed; known && speed > s.Strongest*(1+rounding) {
		s.tooStrong.Store(&speed)
	}
	return air, known
}

// Derivatives are central differences.
func (s *unitSquare) Derivatives(x, ahead r3.Vector, t float64, out *medium.AirDerivatives) (known bool) {
	h := differenceStep * s.Detail / s.side
	forward, sideways := ahead.Mul(h), r3.Vector{X: -ahead.Y, Y: ahead.X}.Mul(h)
	left, right := s.wind(x.Add(sideways), t), s.wind(x.Sub(sideways), t)
	out.Air, known = s.At(x, t)
	out.Ahead = medium.Air{Wind: s.wind(x.Add(forward), t).Sub(s.wind(x.Sub(forward), t)).Mul(0.5 / h)}
	out.Left = medium.Air{Wind: left.Sub(right).Mul(0.5 / h)}
	out.LeftLeft = medium.Air{Wind: left.Add(right).Sub(out.Air.Wind.Mul(2)).Mul(1 / (h * h))}
	return known
}

func (s *unitSquare) answer(found eikonal.Answer) Answer {
	a := Answer{Verdict: Unique}
	if found.Doubt != eikonal.NoDoubt {
		a.Verdict = Unverified
	} else if found.Contested() {
		a.Verdict = Contested
	}
	for _, samples := range found.Routes {
		route := Route{Time: s.time(samples.Time())}
		for _, sample := range samples {
			route.Points = append(route.Points, s.point(sample.Point))
		}
		a.Routes = append(a.Routes, route)
	}
	return a
}
