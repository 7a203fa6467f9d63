package paper

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
	"zermelo/solve/internal/eikonal/front"
)

const (
	// tiedLag is above the error of the extremals' times; see [extremals.lag].
	tiedLag = 1e-4
	// focusLag is wider, since a focus is found on the nearest ray and so lies just past its cusp.
	focusLag = 2e-3
	// sameHeadingRad is below the angle at which any two routes that can be told apart meet.
	sameHeadingRad = 1e-4
	// tieShare, of the time to fly from ray to ray, is above the gap left at a point of the cut locus.
	tieShare = 0.005
	// exitHalvings places the end of a route within a thousandth of the time searched.
	exitHalvings = 10
)

// extremals is the value function u, known from the Hamiltonian system and with no mesh.
type extremals struct {
	world
	front *front.Front
	// conjugatePoints is Γ: those on fastest routes.
	conjugatePoints []r3.Vector
}

// routes returns the locally fastest routes to x, by time.
func (e *extremals) routes(x r3.Vector) []front.Arrival {
	return slices.DeleteFunc(e.front.Arrivals(x, nil), func(a front.Arrival) bool { return a.Grazes })
}

// gap returns how far the runner-up is behind at x, or +Inf if there is none.
func (e *extremals) gap(x r3.Vector) float64 {
	routes := e.routes(x)
	for _, rival := range routes {
		if rival.Gradient.Angle(routes[0].Gradient) > sameHeadingRad {
			return rival.Time - routes[0].Time
		}
	}
	return math.Inf(1)
}

// timeAt returns u(x), or +Inf if no route gets there.
func (e *extremals) timeAt(x r3.Vector) float64 {
	if x == e.origin {
		return 0
	}
	routes := e.routes(x)
	if len(routes) == 0 {
		return math.Inf(1)
	}
	return e.front.Land(routes[0], x).Time
}

// lag returns how far behind the fastest a flight is, as a share of the time to fly the wind's detail.
func (e *extremals) lag(x r3.Vector, t float64) float64 {
	return (t - e.timeAt(x)) * e.airspeed / e.detail
}

// exit returns where a fastest route meets Σ ∪ Γ, if it does within the time.
func (e *extremals) exit(route front.Extremal, within float64) (end front.Sample, ok bool) {
	// A route that has lost the lead never regains it.
	leadsAfter := func(span float64) (front.Extremal, bool) {
		later := route
		later.Fly(span)
		at := later.Sample()
		return later, !later.Conjugate() && e.lag(at.Point, at.Time) <= tiedLag
	}
	if _, leads := leadsAfter(within); leads {
		return end, false
	}
	for range exitHalvings {
		within /= 2
		if later, leads := leadsAfter(within); leads {
			route = later
		}
	}
	return route.Sample(), true
}

func (e *extremals) nearConjugatePoint(x r3.Vector, distance float64) bool {
	return slices.ContainsFunc(e.conjugatePoints, func(p r3.Vector) bool { return p.Sub(x).Norm2() <= distance*distance })
}

// nearlyConjugate reports whether x is in Γ_τ: its route ends within the time τ, and within τ·v̄ of Γ.
func (e *extremals) nearlyConjugate(x r3.Vector, tau float64) bool {
	// The ground speed is under twice the airspeed.
	if !e.nearConjugatePoint(x, 3*tau*e.airspeed) {
		return false
	}
	routes := e.routes(x)
	if len(routes) == 0 {
		return true // x is a conjugate point, to within rounding
	}
	end, ok := e.exit(e.front.Extremal(routes[0]), tau)
	return ok && e.nearConjugatePoint(end.Point, tau*e.airspeed)
}

// hessian returns u_xx = p_{ξ,t}·y_{ξ,t}⁻¹ on the plane, by columns, from the Jacobians along a route.
// The costate is p = n/(v̄ + w·n) for the heading n, and p_t = −H_x = −w_xᵀp.
func (e *extremals) hessian(route front.Extremal) (byX, byY r3.Vector) {
	at, jet := route.Sample(), new(medium.AirDerivatives)
	e.Derivatives(at.Point, at.Heading, at.Time, jet)
	heading, left := at.Heading, r3.Vector{X: -at.Heading.Y, Y: at.Heading.X}
	yLaunch, headingLaunch := route.Jacobi()
	advance := at.Velocity.Dot(heading)
	advanceLaunch := jet.Left.Wind.Dot(heading)*yLaunch.Dot(left) + jet.Air.Wind.Dot(headingLaunch)
	p := heading.Mul(1 / advance)
	pLaunch := headingLaunch.Sub(p.Mul(advanceLaunch)).Mul(1 / advance)
	pTime := heading.Mul(-jet.Ahead.Wind.Dot(p)).Sub(left.Mul(jet.Left.Wind.Dot(p)))
	yTime := at.Velocity
	inverse := 1 / yLaunch.Cross(yTime).Z
	return pLaunch.Mul(yTime.Y).Sub(pTime.Mul(yLaunch.Y)).Mul(inverse), pTime.Mul(yLaunch.X).Sub(pLaunch.Mul(yTime.X)).Mul(inverse)
}

// cutLocus returns points of Σ in the region, about evenly spaced along it.
func (e *extremals) cutLocus() []r3.Vector {
	// Ties crowd where rays do. Thinning them makes a share of the points a share of the length.
	apart := e.raySpacing
	cube := func(x r3.Vector) [3]int {
		return [3]int{int(math.Floor(x.X / apart)), int(math.Floor(x.Y / apart)), int(math.Floor(x.Z / apart))}
	}
	var points []r3.Vector
	taken := map[[3]int]bool{}
	for x := range e.front.Ties(func(x r3.Vector, _ float64) bool { return e.clamp(x).Distance(x) < apart }) {
		if e.holds(x) && !taken[cube(x)] && e.gap(x) <= tieShare*apart/e.airspeed {
			points, taken[cube(x)] = append(points, x), true
		}
	}
	return points
}
