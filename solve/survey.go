package solve

import (
	"github.com/golang/geo/r3"

	"zermelo/internal/barrier"
	"zermelo/internal/eikonal/front"
	"zermelo/internal/survey"
)

// Survey returns what this module's maps are drawn from. Other programs should use [Solution.Probe].
func (s *Solution) Survey() survey.Survey { return surveyor{s} }

type surveyor struct{ *Solution }

func (s surveyor) Look(x r3.Vector, buffer []front.Arrival) survey.Look {
	p, arrivals := s.probeRoutes(x, buffer)
	if !p.Reached {
		return survey.Look{Arrivals: arrivals[:0]}
	}
	return survey.Look{Arrivals: arrivals, MeshError: p.MeshError, Temporal: p.Temporal}
}

// probeRoutes is [Solution.Probe], but blind to the folds which only graze x.
func (s *Solution) probeRoutes(x r3.Vector, buffer []front.Arrival) (Probe, []front.Arrival) {
	arrivals := s.passagesOf(s.front, s.problem.Origin, x, buffer)
	p := s.probe(x, arrivals)
	p.Reached = p.Reached && (s.problem.Until == 0 || p.Time <= s.problem.Until)
	return p, arrivals
}

// passagesOf is [front.Front.Passages], and also holds at the front's own origin.
func (s *Solution) passagesOf(f *front.Front, origin, x r3.Vector, buffer []front.Arrival) []front.Arrival {
	if s.coincide(origin, x) {
		return s.arrivalsOf(f, origin, x, buffer)
	}
	return f.Passages(x, buffer)
}

func (s surveyor) NearConjugate(x r3.Vector) float64 { return s.conjugateMargin(x) }

// HalfBand is the gap at the band's edge over |∇u₁ − ∇u₂|, at which the gap grows across the locus.
func (s surveyor) HalfBand(a, b front.Arrival, meshError float64) float64 {
	slope := a.Gradient.Distance(b.Gradient)
	if slope == 0 {
		return 0
	}
	b.Time = a.Time
	return -min(s.temporalMargin(&a, &b, meshError), s.temporalMargin(&b, &a, meshError)) / slope
}

func (s surveyor) Closed() *barrier.Set { return s.problem.Barrier }

func (s surveyor) Route(a front.Arrival, x r3.Vector) []r3.Vector {
	path := s.front.Path(a, front.Sample{Time: a.Time, Point: x})
	points := make([]r3.Vector, len(path))
	for i := range path {
		points[i] = path[i].Point
	}
	return points
}
