package eikonal

import (
	"math"

	"github.com/golang/geo/r3"

	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/survey"
)

// Earliest returns the time of the first arrival at x, or +Inf where the solve does not tell. Behind
// air with no flying the fastest route hugs its edge, as no extremal does, so there it is the mesh's time.
func (s surveyor) Earliest(x, offset r3.Vector) survey.Transect {
	var buffer [8]front.Arrival
	arrivals := s.passagesOf(s.front, s.problem.Origin, x, buffer[:0])
	p := s.probeRivals(x, arrivals)
	lead := meshLead * s.spacingTime
	if p.Time > p.MeshTime+lead && s.covered.holds(x, p.MeshTime+s.tieWindow(lead), 0) && (s.problem.Until == 0 || p.MeshTime <= s.problem.Until) {
		if _, open := s.openAir(x, p.MeshTime); open {
			return withoutRoutes(p.MeshTime)
		}
	}
	if !s.tells(&p) {
		return withoutRoutes(math.Inf(1))
	}
	return firstOf(arrivals, offset)
}

// firstOf is the transect of the first of a place's arrivals. Another may be first at the offset.
func firstOf(arrivals []front.Arrival, offset r3.Vector) survey.Transect {
	if !reaches(arrivals) {
		return withoutRoutes(math.Inf(1))
	}
	t := survey.Transect{Before: math.Inf(1), At: arrivals[0].Time, After: math.Inf(1)}
	for i := range arrivals {
		rise := arrivals[i].Gradient.Dot(offset)
		t.Before, t.After = min(t.Before, arrivals[i].Time-rise), min(t.After, arrivals[i].Time+rise)
	}
	return t
}

func withoutRoutes(time float64) survey.Transect {
	return survey.Transect{Before: math.NaN(), At: time, After: math.NaN()}
}
