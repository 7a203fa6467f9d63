package hopflax

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/internal/solve/medium"
)

// metric gives flight times in one node's air. With wind w, airspeed v and L = v² − |w|², a
// displacement d takes √(|d|²/L + (w·d/L)²) − w·d/L: a Randers metric.
//
// Single precision halves the memory, and perturbs the air by a ten-millionth. All arithmetic on it
// is in double precision. The zero metric marks a node that is not open.
type metric struct {
	driftX, driftY, driftZ float32 // w/L
	stretch                float32 // 1/L
}

// newMetric returns the zero metric for air that cannot be flown in. up is the surface's normal.
func newMetric(air medium.Air, up r3.Vector) metric {
	wind := air.Wind.Sub(up.Mul(air.Wind.Dot(up)))
	stretch := 1 / (air.Airspeed*air.Airspeed - wind.Norm2())
	if !air.Flyable() || !(stretch < math.MaxFloat32) {
		return metric{}
	}
	return metric{float32(wind.X * stretch), float32(wind.Y * stretch), float32(wind.Z * stretch), float32(stretch)}
}

func (m *metric) open() bool { return m.stretch > 0 }

func (m *metric) drift(d r3.Vector) float64 {
	return float64(m.driftX)*d.X + float64(m.driftY)*d.Y + float64(m.driftZ)*d.Z
}

// time returns how long the displacement d takes.
func (m *metric) time(d r3.Vector) float64 {
	drift := m.drift(d)
	return math.Sqrt(float64(m.stretch)*d.Norm2()+drift*drift) - drift
}

// across minimises, over the points strictly between a and b, the linear arrival time there plus
// the flight from there to a target. fromA and fromB are the displacements to the target. It
// returns the time and how far toward b the best point lies, or +Inf if an end is best.
func (m *metric) across(fromA, fromB r3.Vector, timeA, timeB float64) (time, share float64) {
	stretch, driftA, driftB := float64(m.stretch), m.drift(fromA), m.drift(fromB)
	// The drift is linear, so it joins the times at the ends. What is left is a Euclidean problem
	// under the inner product of the square root, with e the edge.
	aa := stretch*fromA.Norm2() + driftA*driftA
	ab := stretch*fromA.Dot(fromB) + driftA*driftB
	bb := stretch*fromB.Norm2() + driftB*driftB
	ae, ee := ab-aa, aa+bb-2*ab
	rise := (timeB - driftB) - (timeA - driftA)
	room := ee - rise*rise
	if !(room > 0) {
		return math.Inf(1), 0
	}
	length := math.Sqrt(max(0, aa*bb-ab*ab) / room)
	share = -(ae + rise*length) / ee
	if !(share > 0 && share < 1) {
		return math.Inf(1), 0
	}
	return timeA - driftA + share*rise + length, share
}

func (m *metric) airspeed() float64 {
	drift := r3.Vector{X: float64(m.driftX), Y: float64(m.driftY), Z: float64(m.driftZ)}
	return math.Sqrt(float64(m.stretch)+drift.Norm2()) / float64(m.stretch)
}
