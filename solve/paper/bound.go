package paper

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

// Tau is the τ of Γ_τ and Ω_τ.
const Tau = 0.02

// Constants are those of the discretisation theorem that do not depend on the mesh.
type Constants struct {
	Tau          float64 `json:"tau"`
	Wind         float64 `json:"c0"`     // sup ‖w‖
	WindGradient float64 `json:"c1"`     // sup ‖w_x‖
	Hessian      float64 `json:"h_star"` // sup ‖u_xx‖ on Ω_τ
	// Lipschitz is the appendix's bound on the slowness's gradient, and SlownessGradient its supremum.
	Lipschitz        float64 `json:"lipschitz"`
	SlownessGradient float64 `json:"slowness_gradient"`
}

// bound is the theorem's, for a mesh of diameter h and aspect ratio θ on which u is at most latest.
func (k Constants) bound(h, theta, latest float64) float64 {
	fastest, slowest := airspeed+k.Wind, airspeed-k.Wind
	anisotropy := fastest / slowest
	return h*theta*(k.Hessian+2*k.Lipschitz*anisotropy*anisotropy)*fastest*latest + 7*h/slowest
}

// constants measures the suprema on the unit square. cutLocus is where u_xx is likely largest.
func (e *extremals) constants(cutLocus []r3.Vector) Constants {
	jet := new(medium.AirDerivatives)
	ofWind := func(measure func() float64) float64 {
		return supremum(nil, func(x r3.Vector) float64 {
			e.Derivatives(x, r3.Vector{X: 1}, 0, jet)
			return measure()
		})
	}
	k := Constants{
		Tau:              Tau,
		Wind:             ofWind(func() float64 { return jet.Air.Wind.Norm() }),
		WindGradient:     ofWind(func() float64 { return operatorNorm(jet.Ahead.Wind, jet.Left.Wind) }),
		SlownessGradient: ofWind(func() float64 { return slownessGradient(jet) }),
		Hessian:          supremum(cutLocus, e.regularHessianNorm),
	}
	k.Lipschitz = k.WindGradient * math.Sqrt(airspeed/math.Pow(airspeed-k.Wind, 5))
	return k
}

// regularHessianNorm returns ‖u_xx‖ in Ω_τ, and 0 elsewhere.
func (e *extremals) regularHessianNorm(x r3.Vector) float64 {
	routes := e.routes(x)
	if e.inBall(x) || len(routes) == 0 || e.nearlyConjugate(x, Tau) {
		return 0
	}
	return operatorNorm(e.hessian(e.front.Extremal(routes[0])))
}

// slownessGradient returns the greatest ‖∂(1/f)/∂x‖ over all directions, from a jet that faces along x.
// With heading n and ground velocity V, that gradient is −w_xᵀn/(‖V‖ V·n).
func slownessGradient(jet *medium.AirDerivatives) (most float64) {
	const headings = 72
	sinStep, cosStep := math.Sincos(2 * math.Pi / headings)
	n := r3.Vector{X: 1}
	for range headings {
		velocity, byX, byY := n.Mul(jet.Air.Airspeed).Add(jet.Air.Wind), jet.Ahead.Wind.Dot(n), jet.Left.Wind.Dot(n)
		most = max(most, math.Sqrt((byX*byX+byY*byY)/velocity.Norm2())/velocity.Dot(n))
		n = r3.Vector{X: n.X*cosStep - n.Y*sinStep, Y: n.X*sinStep + n.Y*cosStep}
	}
	return most
}

// operatorNorm returns the larger singular value of the 2×2 matrix with these columns.
func operatorNorm(a, b r3.Vector) float64 {
	return (math.Hypot(a.X+b.Y, a.Y-b.X) + math.Hypot(a.X-b.Y, a.Y+b.X)) / 2
}

// supremum scans the unit square and some likely places, then closes in on the highest values. It
// needs no continuity, since the supremum on Ω_τ lies at its edge.
func supremum(likely []r3.Vector, f func(r3.Vector) float64) float64 {
	const scanCells, peaks, zoomCells, zooms = 200, 16, 12, 6
	type sample struct {
		x     r3.Vector
		value float64
	}
	higher := func(a, b sample) int { return cmp.Compare(b.value, a.value) }
	scan := func(centre r3.Vector, width float64, cells int) (samples []sample) {
		for i := range cells + 1 {
			for j := range cells + 1 {
				x := centre.Add(r3.Vector{X: float64(i)/float64(cells) - 0.5, Y: float64(j)/float64(cells) - 0.5}.Mul(width))
				if min(x.X, x.Y) >= 0 && max(x.X, x.Y) <= 1 {
					samples = append(samples, sample{x, f(x)})
				}
			}
		}
		return samples
	}
	samples := scan(r3.Vector{X: 0.5, Y: 0.5}, 1, scanCells)
	for _, x := range likely {
		samples = append(samples, slices.MinFunc(scan(x, 0.1/scanCells, 2), higher))
	}
	slices.SortStableFunc(samples, higher)
	most := 0.0
	for _, best := range samples[:peaks] {
		for zoom, width := 0, 4.0/scanCells; zoom < zooms; zoom, width = zoom+1, width/2 {
			best = slices.MinFunc(scan(best.x, width, zoomCells), higher)
		}
		most = max(most, best.value)
	}
	return most
}
