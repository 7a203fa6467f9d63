// Package medium is all that the solvers know of the world: a surface, with a wind and an
// airspeed on it. Lengths and times are in the caller's units.
package medium

import (
	"math"

	"github.com/golang/geo/r3"
)

// Surface is where flights take place. Its value is its curvature.
type Surface float64

const (
	// Plane is z = 0.
	Plane Surface = 0
	// Sphere is the unit sphere.
	Sphere Surface = 1
)

// Normal returns the upward unit vector at a point of the surface.
func (s Surface) Normal(x r3.Vector) r3.Vector {
	if s == Plane {
		return r3.Vector{Z: 1}
	}
	return x
}

// Project returns the point of the surface nearest to x.
func (s Surface) Project(x r3.Vector) r3.Vector {
	if s == Plane {
		return r3.Vector{X: x.X, Y: x.Y}
	}
	return x.Normalize()
}

// Distance returns the length of the shortest path between two points of the surface.
func (s Surface) Distance(a, b r3.Vector) float64 {
	if s == Plane {
		return a.Distance(b)
	}
	return a.Angle(b).Radians()
}

// Within reports whether two points are no more than a distance apart, erring slightly towards yes.
// It is much faster than [Surface.Distance].
func (s Surface) Within(a, b r3.Vector, distance float64) bool {
	chord := distance
	if s == Sphere {
		// The series of 2·sin(d/2), cut where it is above the sum.
		d2 := distance * distance
		chord *= 1 + d2*(-1.0/24+d2*(1.0/1920))
		if distance > math.Pi {
			return true
		}
	}
	return distance >= 0 && a.Sub(b).Norm2() <= chord*chord
}

// Air is the wind and the airspeed at a point, or a derivative of both. On the sphere the wind may
// have a slight upward part, which counts for nothing.
type Air struct {
	Wind     r3.Vector
	Airspeed float64
}

// Flyable reports whether every direction can be made good.
func (a Air) Flyable() bool { return a.Wind.Norm2() < a.Airspeed*a.Airspeed }

// AirDerivatives is the air with its derivatives by arc length along two geodesics: one straight ahead, and
// one to the left (normal × ahead).
type AirDerivatives struct{ Air, Ahead, Left, LeftLeft Air }

// Medium gives the air at any point and time, and is safe for concurrent use.
//
// Where known is false there are no data. The values there only continue the field smoothly, so
// that a step may overshoot the edge.
type Medium interface {
	Surface() Surface
	At(x r3.Vector, t float64) (air Air, known bool)
	// Derivatives takes a unit tangent vector as ahead.
	Derivatives(x, ahead r3.Vector, t float64, out *AirDerivatives) (known bool)
}
