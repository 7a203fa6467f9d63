package eikonal

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/solve/internal/eikonal/front"
	"zermelo/solve/internal/survey"
)

// A route has a point each sketchLevels, about 400 km, but at least sketchPieces pieces. That finds its
// farthest from another within a percent or so.
const sketchLevels, sketchPieces = 4, 16

// Survey returns what this module's maps are drawn from. Other programs should use [Solution.Probe].
func (s *Solution) Survey() survey.Survey { return surveyor{s} }

type surveyor struct{ *Solution }

func (s surveyor) Look(x r3.Vector, buffer []front.Arrival) survey.Look {
	return s.look(x, s.passagesOf(s.front, s.problem.Origin, x, buffer))
}

func (s surveyor) LookWithFolds(x r3.Vector, buffer []front.Arrival) survey.Look {
	return s.look(x, s.arrivalsOf(s.front, s.problem.Origin, x, buffer))
}

func (s surveyor) look(x r3.Vector, arrivals []front.Arrival) survey.Look {
	if reaches(arrivals) {
		if p := s.probeRivals(x, arrivals); s.tells(&p) {
			return survey.Look{Arrivals: arrivals, MeshError: p.MeshError, TieWindow: s.tieWindow(p.MeshError), NearTie: p.NearTie, Temporal: p.Temporal}
		}
	}
	return survey.Look{Arrivals: arrivals[:0]}
}

// tells reports whether a probed place is reached in time.
func (s *Solution) tells(p *Probe) bool {
	return p.Reached && (s.problem.Until == 0 || p.Time <= s.problem.Until)
}

// passagesOf is [front.Front.Passages], and also holds at the front's own origin.
func (s *Solution) passagesOf(f *front.Front, origin, x r3.Vector, buffer []front.Arrival) []front.Arrival {
	if s.coincide(origin, x) {
		return s.arrivalsOf(f, origin, x, buffer)
	}
	return f.Passages(x, buffer)
}

func (s surveyor) MeshTime(x r3.Vector) float64 { return s.mesh.at(x) }

func (s surveyor) NearConjugate(x r3.Vector) float64 { return s.conjugateMargin(x) }

func (s surveyor) Temporal(best, rival *front.Arrival, meshError float64) float64 {
	return s.temporalMargin(best, rival, meshError)
}

func (s surveyor) Closed() *barrier.Set { return s.problem.Barrier }

func (s surveyor) Route(a front.Arrival, x r3.Vector) []r3.Vector {
	return s.front.Sketch(a, x, int32(max(1, min(sketchLevels, a.Time/s.problem.Scale.Step/sketchPieces))))
}
