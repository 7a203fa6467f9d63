package spline

import "github.com/golang/geo/r3"

// quad is the four splined values, which fill one vector register: the wind's Cartesian components on
// the conformal sphere in rad/s, and the squared map scale times the temperature. The last is
// proportional to the squared airspeed in rad/s.
type quad[T float32 | float64] struct{ x, y, z, square T }

type (
	// channels are the spline's value, or a derivative of it.
	channels = quad[float64]
	// coefficient is what a node stores. Single precision halves the memory and doubles the width of the
	// vector code. It moves the wind by about 10⁻⁵ m/s, where files round it to 10⁻² or more.
	coefficient = quad[float32]
)

func (c quad[T]) plus(d quad[T], weight T) quad[T] {
	return quad[T]{c.x + d.x*weight, c.y + d.y*weight, c.z + d.z*weight, c.square + d.square*weight}
}

func (c quad[T]) times(k T) quad[T] { return quad[T]{c.x * k, c.y * k, c.z * k, c.square * k} }

func (c quad[T]) wind() r3.Vector {
	return r3.Vector{X: float64(c.x), Y: float64(c.y), Z: float64(c.z)}
}

func widen(c coefficient) channels {
	return channels{float64(c.x), float64(c.y), float64(c.z), float64(c.square)}
}

func narrow(c channels) coefficient {
	return coefficient{float32(c.x), float32(c.y), float32(c.z), float32(c.square)}
}
