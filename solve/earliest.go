package solve

import (
	"math"

	"zermelo/internal/eikonal/front"

	"github.com/golang/geo/r3"
)

// Earliest returns the time of the first arrival at x, or +Inf where the solve does not tell. Behind
// air with no flying the fastest route hugs its edge, as no extremal does, so there it is the mesh's time.
func (s surveyor) Earliest(x r3.Vector) float64 {
	var buffer [8]front.Arrival
	p, _ := s.probeRoutes(x, buffer[:0])
	lead := meshLead * s.spacingTime
	if p.Time > p.MeshTime+lead && s.covered.holds(x, p.MeshTime+s.tieWindow(lead), 0) && (s.problem.Until == 0 || p.MeshTime <= s.problem.Until) {
		if _, open := s.openAir(x, p.MeshTime); open {
			return p.MeshTime
		}
	}
	if !p.Reached {
		return math.Inf(1)
	}
	return p.Time
}
