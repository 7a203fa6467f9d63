package hopflax

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/medium"
)

// metric gives flight times in one node's air. With wind w, airspeed v and L = v² − |w|², a
// displacement d takes √(|d|²/L + (w·d/L)²) − w·d/L: a Randers metric.
//
// Single precision halves the memory, and perturbs the air by a ten-millionth. All arithmetic on it
// is in double precision.
type metric struct {
	driftX, driftY, driftZ float32 // w/L
	stretch                float32 // 1/L
}

// set returns false for air that cannot be flown in. up is the surface's normal.
func (m *metric) set(air medium.Air, up r3.Vector) bool {
	wind := air.Wind.Sub(up.Mul(air.Wind.Dot(up)))
	stretch := 1 / (air.Airspeed*air.Airspeed - wind.Norm2())
	if !air.Flyable() || !(stretch < math.MaxFloat32) {
		return false
	}
	*m = metric{float32(wind.X * stretch), float32(wind.Y * stretch), float32(wind.Z * stretch), float32(stretch)}
	return m.stretch > 0
}

func (m *metric) drift(d r3.Vector) float64 {
	return float64(m.driftX)*d.X + float64(m.driftY)*d.Y + float64(m.driftZ)*d.Z
}

// flight returns how long the displacement d takes.
func (m *metric) flight(d r3.Vector) float64 {
	drift := m.drift(d)
	return math.Sqrt(float64(m.stretch)*d.Norm2()+drift*drift) - drift
}

// minimiseOverEdge minimises, over the points strictly between a and b, the linear arrival time there plus
// the flight from there to a target. d leads from a to the target, and e from a to b. It returns
// the time and how far toward b the best point lies, or +Inf if an end is best.
func (m *metric) minimiseOverEdge(d, e r3.Vector, timeA, timeB float64) (time, share float64) {
	stretch, driftD, driftE := float64(m.stretch), m.drift(d), m.drift(e)
	// The drift is linear, so it joins the times at the ends. What is left is a Euclidean problem
	// under the inner product of the square root.
	dd := stretch*d.Norm2() + driftD*driftD
	de := stretch*d.Dot(e) + driftD*driftE
	ee := stretch*e.Norm2() + driftE*driftE
	rise := timeB - timeA + driftE
	room := ee - rise*rise
	root := math.Sqrt((dd*ee - de*de) * room)
	part, whole := de*room-rise*root, ee*room
	if !(part > 0 && part < whole) {
		return math.Inf(1), 0
	}
	return timeA + ((de*rise+root)/ee - driftD), part / whole
}

func (m *metric) airspeed() float64 {
	drift := r3.Vector{X: float64(m.driftX), Y: float64(m.driftY), Z: float64(m.driftZ)}
	return math.Sqrt(float64(m.stretch)+drift.Norm2()) / float64(m.stretch)
}
